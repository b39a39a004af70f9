//! Makes the nodes that stand for a piece of Clean, all with that piece's place.

use crate::ast::*;
use crate::parse::{self, Place};
use crate::{Interner, Span, Symbol};

pub struct Build<'a> {
    pub interner: &'a mut Interner,
    pub span: Span,
}

/// A builder for what a parser has just read.
pub fn at<'a>(place: &'a mut Place) -> Build<'a> {
    let span = parse::span(place);
    Build { interner: place.state().interner, span }
}

impl Build<'_> {
    pub fn expr(&self, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span }
    }

    pub fn pattern(&self, kind: PatternKind) -> Pattern {
        Pattern { kind, span: self.span }
    }

    pub fn ty(&self, kind: TypeKind) -> Type {
        Type { kind, span: self.span }
    }

    pub fn declaration(&self, kind: DeclarationKind) -> Declaration {
        Declaration { kind, span: self.span }
    }

    pub fn statement(&self, kind: StatementKind) -> Statement {
        Statement { kind, span: self.span }
    }

    pub fn ident(&mut self, text: &str) -> Ident {
        Ident { symbol: self.interner.intern(text), span: self.span }
    }

    pub fn wired(&mut self, text: &str) -> Name {
        Name::wired(self.interner.intern(text), self.span)
    }

    /// A library function or constructor, applied to `arguments`.
    pub fn call(&mut self, function: &str, arguments: Vec<Expr>) -> Expr {
        let function = self.wired(function);
        let function = self.expr(ExprKind::Name(function));
        if arguments.is_empty() {
            function
        } else {
            self.expr(ExprKind::Apply(Box::new(function), arguments))
        }
    }

    /// A library type or class, applied to `arguments`.
    pub fn library_type(&mut self, name: &str, arguments: Vec<Type>) -> Type {
        let name = self.wired(name);
        self.applied(name, arguments)
    }

    pub fn applied(&self, name: Name, arguments: Vec<Type>) -> Type {
        let head = Type { kind: TypeKind::Constructor(name), span: name.span };
        if arguments.is_empty() {
            head
        } else {
            self.ty(TypeKind::Apply(Box::new(head), arguments))
        }
    }

    /// A variable that no program can name, as a pattern and as an expression.
    pub fn fresh(&mut self, text: &str) -> (Pattern, Expr) {
        let ident = self.ident(&format!("{text}'"));
        (self.pattern(PatternKind::Variable(ident.symbol)), self.expr(ExprKind::Name(ident.into())))
    }

    pub fn clause(&self, patterns: Vec<Pattern>, body: Expr) -> Clause {
        Clause { patterns, rhs: body.into(), span: self.span }
    }

    /// `body`, where the variable `pattern` stands for `value`, which cannot see it.
    pub fn bind(&self, pattern: Pattern, value: Expr, body: Expr) -> Expr {
        self.expr(ExprKind::Case(Box::new(value), vec![self.clause(vec![pattern], body)]))
    }

    /// `elements` in front of `rest`.
    pub fn cons<T>(&self, elements: Vec<T>, rest: T) -> Vec<ChainItem<T>> {
        let cons = || ChainItem::Operator(Name::wired(Symbol::CONS, self.span));
        let front = elements.into_iter().flat_map(|element| [ChainItem::Operand(element), cons()]);
        front.chain([ChainItem::Operand(rest)]).collect()
    }

    /// The field `name`, of the type `owner` if that is given. The scope pass knows it by its dot.
    pub fn field(&mut self, owner: Option<Symbol>, name: Ident) -> Name {
        let symbol = self.interner.intern(&format!(".{}", &self.interner[name.symbol]));
        Name {
            qualifier: owner.map_or(Qualifier::None, Qualifier::Module),
            symbol,
            span: name.span,
        }
    }
}

/// The name that a record's type gives its constructor, which no program can write.
pub fn record_constructor(interner: &mut Interner, record: Symbol) -> Symbol {
    interner.intern(&format!("{{{}}}", &interner[record]))
}

/// The name of a field in the tree. Records may share their fields' names, and functions may too.
pub fn field_function(interner: &mut Interner, record: Symbol, field: Symbol) -> Symbol {
    interner.intern(&format!("{}.{}", &interner[record], &interner[field]))
}
