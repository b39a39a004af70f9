//! Turning a flat chain of operators into a tree, as section 10.6 of the Report describes.

use sapl_syntax::ast::{Associativity, ChainItem, Fixity, Name};
use sapl_syntax::{Diagnostic, Interner, Span};

use super::written;

pub(crate) struct Operation<'a, T> {
    pub form: Form<'a, T>,
    pub span: Span,
}

pub(crate) enum Form<'a, T> {
    Operand(&'a T),
    Binary(Name, Box<[Operation<'a, T>; 2]>),
    Negate(Box<Operation<'a, T>>),
}

/// An operator that waits for its right operand. A negation has no name.
#[derive(Clone, Copy)]
pub(crate) struct Operator {
    name: Option<Name>,
    fixity: Fixity,
    span: Span,
}

/// The most operators in one chain.
const LONGEST_CHAIN: usize = 60_000;

/// The tree of a chain. Operators that cannot be mixed add to `errors`, and group to the left.
pub(crate) fn resolve_chain<'a, T>(
    chain: &'a [ChainItem<T>],
    span_of: impl Fn(&T) -> Span,
    fixity_of: impl Fn(Name) -> Fixity,
    interner: &Interner,
    errors: &mut Vec<Diagnostic>,
) -> Operation<'a, T> {
    let (mut operands, mut waiting) = (Vec::new(), Vec::<Operator>::new());
    for (index, item) in chain.iter().enumerate() {
        match item {
            ChainItem::Operand(operand) => {
                operands.push(Operation { form: Form::Operand(operand), span: span_of(operand) });
            }
            &ChainItem::Negate(span) => {
                let negation = Operator { name: None, fixity: Fixity::NEGATION, span };
                let too_tight = |left: &&Operator| left.fixity.precedence >= 6;
                if let Some(&left) = waiting.last().filter(too_tight) {
                    errors.push(clash(left, negation, interner));
                }
                waiting.push(negation);
            }
            ChainItem::Operator(name) if index > 2 * LONGEST_CHAIN => {
                errors.push(
                    Diagnostic::error("Expression too long")
                        .label(name.span, format!("more than {LONGEST_CHAIN} operators in a row")),
                );
                break;
            }
            &ChainItem::Operator(name) => {
                let right = Operator { name: Some(name), fixity: fixity_of(name), span: name.span };
                while let Some(&left) = waiting.last() {
                    match left_goes_first(left.fixity, right.fixity) {
                        Some(false) => break,
                        Some(true) => {}
                        None => errors.push(clash(left, right, interner)),
                    }
                    waiting.pop();
                    reduce(left, &mut operands);
                }
                waiting.push(right);
            }
        }
    }
    waiting.into_iter().rev().for_each(|operator| reduce(operator, &mut operands));
    operands.pop().expect("a chain has an operand")
}

fn reduce<T>(operator: Operator, operands: &mut Vec<Operation<T>>) {
    let mut pop = || operands.pop().expect("operands and operators alternate");
    let right = pop();
    let operation = match operator.name {
        None => {
            Operation { span: operator.span.to(right.span), form: Form::Negate(Box::new(right)) }
        }
        Some(name) => {
            let left = pop();
            Operation {
                span: left.span.to(right.span),
                form: Form::Binary(name, Box::new([left, right])),
            }
        }
    };
    operands.push(operation);
}

/// Which of two neighbours takes the operand between them, if either can.
fn left_goes_first(left: Fixity, right: Fixity) -> Option<bool> {
    match (left.associativity, right.associativity) {
        _ if left.precedence != right.precedence => Some(left.precedence > right.precedence),
        (Associativity::Left, Associativity::Left) => Some(true),
        (Associativity::Right, Associativity::Right) => Some(false),
        _ => None,
    }
}

/// Checks that the unparenthesised `operand` of a section binds tighter than its `operator`.
pub(crate) fn check_section<T>(
    operator: Name,
    operand: &Operation<T>,
    operand_is_left: bool,
    fixity_of: impl Fn(Name) -> Fixity,
    interner: &Interner,
) -> Option<Diagnostic> {
    let named =
        |name: Name| Operator { name: Some(name), fixity: fixity_of(name), span: name.span };
    let inner = match operand.form {
        Form::Operand(_) => return None,
        Form::Binary(name, _) => named(name),
        Form::Negate(_) => Operator { name: None, fixity: Fixity::NEGATION, span: operand.span },
    };
    let outer = named(operator);
    let (left, right) = if operand_is_left { (inner, outer) } else { (outer, inner) };
    (left_goes_first(left.fixity, right.fixity) != Some(operand_is_left)).then(|| {
        Diagnostic::error("Section needs parentheses")
            .label(outer.span, outer.describe(interner))
            .label(inner.span, inner.describe(interner))
            .explain("The operator of a section must bind less tightly than those in its operand.")
            .hint("Put the operand in parentheses.")
    })
}

fn clash(left: Operator, right: Operator, interner: &Interner) -> Diagnostic {
    let is_comparison = |operator: Operator| {
        operator.fixity == Fixity { associativity: Associativity::None, precedence: 4 }
    };
    Diagnostic::error("Operators need parentheses")
        .label(right.span, right.describe(interner))
        .label(left.span, left.describe(interner))
        .explain("Their fixities do not say which of them takes the operand in between.")
        .hint(match right.name {
            None => "Put the negative operand in parentheses, as in `x * (-1)`.",
            _ if is_comparison(left) && is_comparison(right) => {
                "Comparisons do not chain: write `a < b && b < c`."
            }
            _ => "Add parentheses to say which comes first.",
        })
}

impl Operator {
    fn describe(self, interner: &Interner) -> String {
        let keyword = match self.fixity.associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        let name = self.name.map_or("negation".into(), |name| {
            format!("`{}`", written(name.qualifier, name.symbol, interner))
        });
        format!("{name} is {keyword} {}", self.fixity.precedence)
    }
}
