//! Short ways to write syntax. Every name is a local, a wired name or a constructor of the type, so
//! nothing that the user defines or hides can change what derived code means.

use std::cell::{Cell, RefCell};

use sapl_syntax::ast::{
    Clause, Declaration, DeclarationKind, Expr, ExprKind, Function, Ident, Literal, Name, Pattern,
    PatternKind,
};
use sapl_syntax::{Interner, Span, Symbol};

use super::Constructor;

/// To give a function its arguments one at a time takes code in proportion to the square of their
/// number. So more fields than this are gathered into tuples first.
pub const GROUP: usize = 32;

pub struct Builder<'a> {
    interner: RefCell<&'a mut Interner>,
    span: Span,
    fresh: Cell<usize>,
}

impl<'a> Builder<'a> {
    pub fn new(interner: &'a mut Interner, span: Span) -> Self {
        Builder { interner: RefCell::new(interner), span, fresh: Cell::new(0) }
    }

    pub fn text(&self, symbol: Symbol) -> String {
        self.interner.borrow()[symbol].to_string()
    }

    fn symbol(&self, text: &str) -> Symbol {
        self.interner.borrow_mut().intern(text)
    }

    /// The name of a variable that nothing else in this instance has.
    pub fn fresh(&self) -> String {
        self.fresh.set(self.fresh.get() + 1);
        format!("x{}", self.fresh.get())
    }

    pub fn expr(&self, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span }
    }

    pub fn pattern(&self, kind: PatternKind) -> Pattern {
        Pattern { kind, span: self.span }
    }

    pub fn var(&self, name: &str) -> Expr {
        self.expr(ExprKind::Name(Ident { symbol: self.symbol(name), span: self.span }.into()))
    }

    pub fn bind(&self, name: &str) -> Pattern {
        self.pattern(PatternKind::Variable(self.symbol(name)))
    }

    pub fn wildcard(&self) -> Pattern {
        self.pattern(PatternKind::Wildcard)
    }

    pub fn int(&self, value: usize) -> Expr {
        self.expr(ExprKind::Literal(Literal::Int(value as i64)))
    }

    pub fn string(&self, text: &str) -> Expr {
        self.expr(ExprKind::Literal(Literal::String(text.chars().map(u32::from).collect())))
    }

    pub fn apply(&self, function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let arguments: Vec<_> = arguments.into_iter().collect();
        if arguments.is_empty() {
            return function;
        }
        self.expr(ExprKind::Apply(Box::new(function), arguments))
    }

    /// A wired function or constructor, applied.
    pub fn call(&self, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.expr(ExprKind::Name(Name::wired(self.symbol(name), self.span))), arguments)
    }

    pub fn wired(&self, name: &str) -> Expr {
        self.call(name, [])
    }

    pub fn wired_pattern(&self, name: &str) -> Pattern {
        self.pattern(PatternKind::Constructor(Name::wired(self.symbol(name), self.span), vec![]))
    }

    pub fn construct(
        &self,
        constructor: &Constructor,
        fields: impl IntoIterator<Item = Expr>,
    ) -> Expr {
        self.apply(self.expr(ExprKind::Name(Name { span: self.span, ..constructor.name })), fields)
    }

    /// The pattern `C a1 .. an` for the prefix `a`.
    pub fn destruct(&self, constructor: &Constructor, prefix: &str) -> Pattern {
        let fields = self.binders(constructor, prefix);
        self.pattern(PatternKind::Constructor(Name { span: self.span, ..constructor.name }, fields))
    }

    pub fn binders(&self, constructor: &Constructor, prefix: &str) -> Vec<Pattern> {
        (1..=constructor.fields.len()).map(|n| self.bind(&format!("{prefix}{n}"))).collect()
    }

    /// The variables that [`Builder::destruct`] binds.
    pub fn fields(&self, constructor: &Constructor, prefix: &str) -> Vec<Expr> {
        (1..=constructor.fields.len()).map(|n| self.var(&format!("{prefix}{n}"))).collect()
    }

    /// A tuple, or its only component.
    pub fn tuple(&self, mut components: Vec<Expr>) -> Expr {
        if components.len() == 1 {
            components.remove(0)
        } else {
            self.expr(ExprKind::Tuple(components))
        }
    }

    pub fn tuple_pattern(&self, mut components: Vec<Pattern>) -> Pattern {
        if components.len() == 1 {
            return components.remove(0);
        }
        self.pattern(PatternKind::Tuple(components))
    }

    pub fn lambda(&self, patterns: Vec<Pattern>, body: Expr) -> Expr {
        if patterns.is_empty() {
            body
        } else {
            self.expr(ExprKind::Lambda(patterns, Box::new(body)))
        }
    }

    /// `liftA2 (\x y z -> body) first second <*> third`, for these patterns and actions.
    pub fn lifted(&self, patterns: Vec<Pattern>, body: Expr, mut actions: Vec<Expr>) -> Expr {
        let later = actions.split_off(actions.len().min(2));
        let lift = ["pure", "fmap", "liftA2"][actions.len()];
        let start = self.call(lift, [self.lambda(patterns, body)].into_iter().chain(actions));
        later.into_iter().fold(start, |before, action| self.call("<*>", [before, action]))
    }

    /// Tuples of up to [`GROUP`] of the patterns each.
    pub fn grouped(&self, patterns: &[Pattern]) -> Vec<Pattern> {
        patterns.chunks(GROUP).map(|group| self.tuple_pattern(group.to_vec())).collect()
    }

    /// The function that makes one of the tuples that [`Builder::grouped`] matches.
    pub fn group_constructor(&self, size: usize) -> Expr {
        match size {
            1 => self.lambda(vec![self.bind("x")], self.var("x")),
            _ => self.expr(ExprKind::TupleConstructor(size)),
        }
    }

    pub fn clause(&self, patterns: impl Into<Vec<Pattern>>, body: Expr) -> Clause {
        Clause { patterns: patterns.into(), rhs: body.into(), span: self.span }
    }

    pub fn case(&self, subject: Expr, clauses: Vec<Clause>) -> Expr {
        self.expr(ExprKind::Case(Box::new(subject), clauses))
    }

    pub fn method(&self, name: &str, clauses: Vec<Clause>) -> Declaration {
        let name = Ident { symbol: self.symbol(name), span: self.span };
        Declaration { kind: DeclarationKind::Function(Function { name, clauses }), span: self.span }
    }

    /// A method with one equation, whose parameters are plain variables.
    pub fn equation(&self, name: &str, parameters: &[&str], body: Expr) -> Declaration {
        let patterns: Vec<_> = parameters.iter().map(|parameter| self.bind(parameter)).collect();
        self.method(name, vec![self.clause(patterns, body)])
    }
}
