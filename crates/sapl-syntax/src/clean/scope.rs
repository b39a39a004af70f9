//! What has to be known of the declarations in scope before the tree can be finished.

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::variable;
use crate::ast::*;
use crate::{Diagnostic, Interner, Symbol};

/// The library's infix names that are words. Of its names that are symbols, only `~` is not infix.
const INFIX_WORDS: &[&str] = &["o", "rem", "mod", "bitand", "bitor", "bitxor", "`bind`"];

pub struct Record {
    pub name: Symbol,
    pub constructor: Symbol,
    /// The selector function of each field.
    pub fields: Vec<Symbol>,
}

#[derive(Default)]
pub struct Known {
    /// Whether each top-level name is infix.
    pub infix: FxHashMap<Symbol, bool>,
    /// The macros that stand for a literal or a constructor, and so may be patterns.
    pub constants: FxHashMap<Symbol, PatternKind>,
    records: Vec<Record>,
    /// For a field as the grammar writes it, `.x`, its records and its selector in each.
    fields: FxHashMap<Symbol, Vec<(usize, Symbol)>>,
    /// The parameters of types, by position, that stand for type constructors.
    pub higher_kinded: FxHashSet<(Symbol, usize)>,
}

/// The name that a function, a signature, a fixity or a pragma is about.
pub fn subject(declaration: &Declaration) -> Option<Symbol> {
    match &declaration.kind {
        DeclarationKind::Function(Function { name, .. }) | DeclarationKind::Inline(_, name) => {
            Some(name.symbol)
        }
        DeclarationKind::Signature(names, _) | DeclarationKind::Fixity(_, names) => {
            names.first().map(|name| name.symbol)
        }
        _ => None,
    }
}

pub fn pattern_variables(pattern: &Pattern, found: &mut impl FnMut(Symbol)) {
    use PatternKind::*;
    match &pattern.kind {
        Variable(symbol) => found(*symbol),
        As(name, inner) => {
            found(name.symbol);
            pattern_variables(inner, found);
        }
        Constructor(_, inner) | Tuple(inner) | List(inner) => {
            inner.iter().for_each(|inner| pattern_variables(inner, found))
        }
        Operators(items) => {
            for item in items {
                if let ChainItem::Operand(inner) = item {
                    pattern_variables(inner, found);
                }
            }
        }
        Record(_, fields) => {
            fields.fields.iter().for_each(|(_, inner)| pattern_variables(inner, found))
        }
        Lazy(inner) | Bang(inner) | View(_, inner) | Typed(inner, _) => {
            pattern_variables(inner, found)
        }
        Wildcard | Literal(_) => {}
    }
}

/// Calls `visit` on `ty` and on each type inside it.
pub fn each_type<'a>(ty: &'a Type, visit: &mut impl FnMut(&'a Type)) {
    visit(ty);
    match &ty.kind {
        TypeKind::Apply(head, types) | TypeKind::Qualified(types, head) => {
            types.iter().chain([&**head]).for_each(|ty| each_type(ty, visit))
        }
        TypeKind::Function(from, to) => [from, to].into_iter().for_each(|ty| each_type(ty, visit)),
        TypeKind::Tuple(types) => types.iter().for_each(|ty| each_type(ty, visit)),
        TypeKind::List(ty) | TypeKind::Forall(_, ty) => each_type(ty, visit),
        _ => {}
    }
}

impl Known {
    pub fn new(interner: &mut Interner) -> Known {
        let words = INFIX_WORDS.iter().map(|word| (interner.intern(word), true));
        Known { infix: words.chain([(Symbol::TILDE, false)]).collect(), ..Known::default() }
    }

    /// Adds a module's declarations, which hide those learnt before.
    pub fn learn(&mut self, declarations: &[Declaration], interner: &mut Interner) {
        let mut macros = FxHashSet::default();
        for declaration in declarations {
            match &declaration.kind {
                DeclarationKind::Inline(_, name) => _ = macros.insert(name.symbol),
                DeclarationKind::Function(function) if macros.contains(&function.name.symbol) => {
                    self.learn_constant(function)
                }
                DeclarationKind::Class(class) => self
                    .infix
                    .extend(class.body.iter().filter_map(subject).map(|name| (name, false))),
                DeclarationKind::Data(data) => self.learn_data(data, interner),
                _ => {}
            }
            self.infix.extend(subject(declaration).map(|name| (name, false)));
        }
        let fixities = declarations
            .iter()
            .filter(|declaration| matches!(declaration.kind, DeclarationKind::Fixity(..)));
        self.infix.extend(fixities.filter_map(subject).map(|name| (name, true)));
        while declarations.iter().filter(|declaration| self.learn_kinds(declaration)).count() > 0 {}
    }

    fn learn_constant(&mut self, function: &Function) {
        let Clause { patterns, rhs: Rhs { body: Body::Plain(body), .. }, .. } =
            &function.clauses[0]
        else {
            return;
        };
        if let Some(pattern) = self.as_pattern(body).filter(|_| patterns.is_empty()) {
            self.constants.insert(function.name.symbol, pattern);
        }
    }

    fn as_pattern(&self, expr: &Expr) -> Option<PatternKind> {
        let pattern = |expr: &Expr| Some(Pattern { kind: self.as_pattern(expr)?, span: expr.span });
        Some(match &expr.kind {
            ExprKind::Literal(literal) => PatternKind::Literal(literal.clone()),
            ExprKind::Parenthesised(inner) => self.as_pattern(inner)?,
            ExprKind::Name(name) => self
                .constants
                .get(&name.symbol)
                .cloned()
                .unwrap_or(PatternKind::Constructor(*name, Vec::new())),
            ExprKind::List(elements) if elements.is_empty() => PatternKind::List(Vec::new()),
            // A string is `cleanString` applied to a literal.
            ExprKind::Apply(_, arguments)
                if matches!(
                    arguments[..],
                    [Expr { kind: ExprKind::Literal(Literal::String(_)), .. }]
                ) =>
            {
                pattern(&arguments[0])?.kind
            }
            _ => return None,
        })
    }

    fn learn_data(&mut self, data: &Data, interner: &mut Interner) {
        self.infix
            .extend(data.constructors.iter().map(|constructor| (constructor.name.symbol, false)));
        let Some(constructor) =
            data.constructors.first().filter(|constructor| constructor.shape == Shape::Record)
        else {
            return;
        };
        let fields: Vec<_> =
            constructor.fields.iter().filter_map(|field| Some(field.name?.symbol)).collect();
        for &selector in &fields {
            let written = interner[selector][interner[data.name.symbol].len()..].to_owned();
            let owners = self.fields.entry(interner.intern(&written)).or_default();
            owners.retain(|&(_, other)| other != selector);
            owners.push((self.records.len(), selector));
        }
        self.records.push(Record {
            name: data.name.symbol,
            constructor: constructor.name.symbol,
            fields,
        });
    }

    /// Notes the parameters that are applied, or passed as such a parameter. Says whether any is
    /// new.
    fn learn_kinds(&mut self, declaration: &Declaration) -> bool {
        let (name, parameters, types): (_, _, Vec<_>) = match &declaration.kind {
            DeclarationKind::Synonym(synonym) => {
                (synonym.name, &synonym.parameters, vec![&synonym.ty])
            }
            DeclarationKind::Data(data) => (
                data.name,
                &data.parameters,
                data.constructors
                    .iter()
                    .flat_map(|each| &each.fields)
                    .map(|field| &field.ty)
                    .collect(),
            ),
            _ => return false,
        };
        let mut higher = Vec::new();
        let mut visit = |ty: &Type| {
            let TypeKind::Apply(head, arguments) = &ty.kind else { return };
            higher.extend(variable(head));
            if let TypeKind::Constructor(head) = head.kind {
                let passed = arguments
                    .iter()
                    .enumerate()
                    .filter(|&(index, _)| self.higher_kinded.contains(&(head.symbol, index)));
                higher.extend(passed.filter_map(|(_, argument)| variable(argument)));
            }
        };
        types.into_iter().for_each(|ty| each_type(ty, &mut visit));
        let before = self.higher_kinded.len();
        let positions =
            (0..parameters.len()).filter(|&index| higher.contains(&parameters[index].name.symbol));
        self.higher_kinded.extend(positions.map(|index| (name.symbol, index)));
        self.higher_kinded.len() > before
    }

    /// The one record that has all of `fields`, which are changed to its selectors.
    pub fn resolve_fields(
        &self,
        fields: &mut [&mut Name],
        interner: &Interner,
    ) -> Result<&Record, Diagnostic> {
        let mut candidates: Option<Vec<usize>> = None;
        for field in fields.iter() {
            let is_meant = |&record: &usize| {
                [Qualifier::None, Qualifier::Module(self.records[record].name)]
                    .contains(&field.qualifier)
            };
            let owners = self
                .fields
                .get(&field.symbol)
                .into_iter()
                .flatten()
                .map(|&(record, _)| record)
                .filter(is_meant);
            let mut owners: Vec<_> = owners.collect();
            if owners.is_empty() {
                return Err(self.unknown_field(field, interner));
            }
            owners.retain(|record| {
                candidates.as_ref().is_none_or(|candidates| candidates.contains(record))
            });
            if owners.is_empty() {
                return Err(Diagnostic::error("Fields of different records")
                    .label(field.span, "no record has both this field")
                    .label(fields[0].span, "and the ones before it"));
            }
            candidates = Some(owners);
        }
        let candidates = candidates.unwrap_or_default();
        let [record] = candidates[..] else {
            let names: Vec<_> =
                candidates.iter().map(|&record| &interner[self.records[record].name]).collect();
            let (field, first) = (&interner[fields[0].symbol][1..], names.first().unwrap_or(&""));
            return Err(Diagnostic::error(format!("Ambiguous field `{field}`"))
                .label(
                    fields[0].span,
                    format!("this could be a field of `{}`", names.join("` or of `")),
                )
                .hint(format!(
                    "Name the record, as in `r.{first}.{field}` or `{{{first} | {field} = ...}}`."
                )));
        };
        for field in fields {
            let selector = self.fields[&field.symbol].iter().find(|&&(owner, _)| owner == record);
            (field.qualifier, field.symbol) =
                (Qualifier::None, selector.map_or(field.symbol, |&(_, selector)| selector));
        }
        Ok(&self.records[record])
    }

    fn unknown_field(&self, field: &Name, interner: &Interner) -> Diagnostic {
        let text = &interner[field.symbol][1..];
        let message = match field.qualifier {
            Qualifier::Module(record) => {
                format!("no record `{}` in scope has this field", &interner[record])
            }
            _ => "no record in scope has this field".to_owned(),
        };
        let others = self.fields.keys().map(|&other| &interner[other][1..]);
        let closest = others.map(|other| (strsim::osa_distance(text, other), other)).min();
        let mut error =
            Diagnostic::error(format!("Unknown field `{text}`")).label(field.span, message);
        error.hint = closest
            .filter(|&(distance, _)| (1..=text.len() / 3).contains(&distance))
            .map(|(_, other)| format!("Did you mean `{other}`?"));
        error
    }
}
