//! The outline of each kind of node.

use super::{Node, leaf, node};
use crate::ast::*;
use crate::{Interner, Symbol};

pub struct Outliner<'a>(pub &'a Interner);

/// A node, unless it would have no children.
fn optional(label: &str, children: impl IntoIterator<Item = Node>) -> Option<Node> {
    Some(node(label, children))
        .filter(|node| node.children.as_ref().is_some_and(|children| !children.is_empty()))
}

fn lower_case(value: impl std::fmt::Debug) -> String {
    format!("{value:?}").to_lowercase()
}

fn literal(literal: &Literal) -> Node {
    let escape = |&code: &u32| {
        char::from_u32(code)
            .map_or_else(|| format!("\\u{{{code:x}}}"), |known| known.escape_debug().to_string())
    };
    leaf(match literal {
        Literal::Integer(value) => value.to_string(),
        Literal::Fractional { digits, exponent } => format!("{digits}e{exponent}"),
        Literal::Char(code) => format!("'{}'", escape(code)),
        Literal::String(codes) => format!("\"{}\"", codes.iter().map(escape).collect::<String>()),
        Literal::Int(value) => value.to_string(),
        Literal::Double(value) => format!("{value:?}"),
    })
}

fn tuple_constructor(size: usize) -> Node {
    leaf(format!("({})", ",".repeat(size - 1)))
}

impl Outliner<'_> {
    fn symbol(&self, symbol: Symbol) -> Node {
        leaf(&self.0[symbol])
    }

    fn idents<'b>(&'b self, idents: &'b [Ident]) -> impl Iterator<Item = Node> + 'b {
        idents.iter().map(|ident| self.symbol(ident.symbol))
    }

    fn name(&self, name: &Name) -> Node {
        match name.qualifier {
            Qualifier::Module(module) => {
                leaf(format!("{}.{}", &self.0[module], &self.0[name.symbol]))
            }
            Qualifier::None | Qualifier::Wired => self.symbol(name.symbol),
        }
    }

    fn named(&self, label: &str, name: Ident, children: impl IntoIterator<Item = Node>) -> Node {
        node(format!("{label} {}", &self.0[name.symbol]), children)
    }

    pub fn module(&self, module: &Module) -> Vec<Node> {
        let export = |export: &Export| match export {
            Export::Item(item) => self.item(item),
            Export::Module(name) => self.named("module", *name, []),
        };
        let exports =
            module.exports.as_ref().map(|exports| node("exports", exports.iter().map(export)));
        let header = module.name.map(|name| self.named("module", name, exports));
        let imports = module.imports.iter().map(|import| self.import(import));
        header.into_iter().chain(imports).chain(self.declarations(&module.declarations)).collect()
    }

    fn item(&self, item: &Item) -> Node {
        match item {
            Item::Value(name) => self.name(name),
            Item::Type(name, members) => {
                let members = match members {
                    Members::None => Vec::new(),
                    Members::All => vec![leaf("..")],
                    Members::Some(members) => self.idents(members).collect(),
                };
                node("type", [self.name(name)].into_iter().chain(members))
            }
        }
    }

    pub fn import(&self, import: &Import) -> Node {
        let list = match &import.list {
            ImportList::Everything => None,
            ImportList::Only(items) => Some(node("only", items.iter().map(|item| self.item(item)))),
            ImportList::Hiding(items) => {
                Some(node("hiding", items.iter().map(|item| self.item(item))))
            }
        };
        let alias = import.alias.map(|alias| self.named("as", alias, []));
        self.named(
            "import",
            import.module,
            [import.qualified.then(|| leaf("qualified")), alias, list].into_iter().flatten(),
        )
    }

    fn declarations<'b>(
        &'b self,
        declarations: &'b [Declaration],
    ) -> impl Iterator<Item = Node> + 'b {
        declarations.iter().map(|declaration| self.declaration(declaration))
    }

    pub fn declaration(&self, declaration: &Declaration) -> Node {
        use DeclarationKind::*;
        match &declaration.kind {
            Function(function) => {
                self.named("function", function.name, self.clauses(&function.clauses))
            }
            Pattern(pattern, rhs) => {
                node("binding", [self.pattern(pattern)].into_iter().chain(self.rhs(rhs)))
            }
            Signature(names, ty) => node("signature", self.idents(names).chain([self.ty(ty)])),
            DefaultSignature(names, ty) => {
                node("default-signature", self.idents(names).chain([self.ty(ty)]))
            }
            Fixity(fixity, names) => node(
                format!("infix {} {}", lower_case(fixity.associativity), fixity.precedence),
                self.idents(names),
            ),
            Fusion(role, name) => self.named("fusion", *name, [leaf(lower_case(role))]),
            Inline(when, name) => self.named("inline", *name, [leaf(lower_case(when))]),
            Data(data) => self.data(data),
            Synonym(synonym) => self.named(
                "type",
                synonym.name,
                self.binders(&synonym.parameters).chain([node("=", [self.ty(&synonym.ty)])]),
            ),
            Class(class) => {
                let dependency = |Dependency { from, to }: &Dependency| {
                    node("dependency", self.idents(from).chain([leaf("->")]).chain(self.idents(to)))
                };
                let head = self.binders(&class.parameters).chain(self.context(&class.context));
                self.named(
                    "class",
                    class.name,
                    head.chain(class.dependencies.iter().map(dependency))
                        .chain(self.declarations(&class.body)),
                )
            }
            Instance(instance) => self.instance(instance),
            Deriving(strategy, instance) => node(
                "deriving",
                strategy.map(lower_case).map(leaf).into_iter().chain([self.instance(instance)]),
            ),
            KindSignature(name, kind) => self.named("kind", *name, [self.ty(kind)]),
            Default(types) => node("default", self.types(types)),
            Primitive { primitive, name, ty } => {
                self.named("primitive", *name, [self.symbol(primitive.symbol), self.ty(ty)])
            }
        }
    }

    fn data(&self, data: &Data) -> Node {
        let derived = |derived: &Derived| match derived.strategy {
            Some(strategy) => node(lower_case(strategy), [self.ty(&derived.class)]),
            None => self.ty(&derived.class),
        };
        let children = (self
            .binders(&data.parameters)
            .chain(optional("kind", data.kind.iter().map(|kind| self.ty(kind)))))
        .chain(data.constructors.iter().map(|constructor| self.constructor(constructor)))
        .chain(optional("deriving", data.deriving.iter().map(derived)));
        self.named(if data.is_newtype { "newtype" } else { "data" }, data.name, children)
    }

    fn constructor(&self, constructor: &Constructor) -> Node {
        let field = |field: &Field| {
            let ty = if field.strict {
                node("strict", [self.ty(&field.ty)])
            } else {
                self.ty(&field.ty)
            };
            match field.name {
                Some(name) => self.named("field", name, [ty]),
                None => ty,
            }
        };
        let forall = constructor.forall.iter().map(|binders| node("forall", self.binders(binders)));
        let result = constructor.result.iter().map(|result| node("result", [self.ty(result)]));
        let children = forall
            .chain(self.context(&constructor.context))
            .chain(constructor.fields.iter().map(field))
            .chain(result);
        self.named(
            if constructor.shape == Shape::Infix { "infix-constructor" } else { "constructor" },
            constructor.name,
            children,
        )
    }

    fn instance(&self, instance: &Instance) -> Node {
        let marks = [
            instance.overlap.map(lower_case).map(leaf),
            optional("forall", self.binders(&instance.forall)),
            self.context(&instance.context),
        ];
        let children = self
            .types(&instance.arguments)
            .chain(marks.into_iter().flatten())
            .chain(self.declarations(&instance.body));
        node(format!("instance {}", self.name(&instance.class).label), children)
    }

    fn context(&self, context: &[Type]) -> Option<Node> {
        optional("context", self.types(context))
    }

    fn binders<'b>(&'b self, binders: &'b [TypeBinder]) -> impl Iterator<Item = Node> + 'b {
        binders.iter().map(|TypeBinder { name, kind }| match kind {
            Some(kind) => node("::", [self.symbol(name.symbol), self.ty(kind)]),
            None => self.symbol(name.symbol),
        })
    }

    fn types<'b>(&'b self, types: &'b [Type]) -> impl Iterator<Item = Node> + 'b {
        types.iter().map(|ty| self.ty(ty))
    }

    pub fn ty(&self, ty: &Type) -> Node {
        use TypeKind::*;
        match &ty.kind {
            Variable(symbol) => self.symbol(*symbol),
            Constructor(name) => self.name(name),
            Apply(head, arguments) => {
                node("apply", [self.ty(head)].into_iter().chain(self.types(arguments)))
            }
            Function(from, to) => node("->", [self.ty(from), self.ty(to)]),
            List(element) => node("list", [self.ty(element)]),
            Tuple(types) => node("tuple", self.types(types)),
            ListConstructor => leaf("[]"),
            FunctionConstructor => leaf("(->)"),
            TupleConstructor(size) => tuple_constructor(*size),
            Operators(items) => self.chain(items, Self::ty),
            Forall(binders, ty) => node("forall", self.binders(binders).chain([self.ty(ty)])),
            Qualified(context, ty) => node("=>", self.types(context).chain([self.ty(ty)])),
            Kinded(ty, kind) => node("::", [self.ty(ty), self.ty(kind)]),
            Star => leaf("*"),
            Wildcard => leaf("_"),
        }
    }

    fn chain<T>(&self, items: &[ChainItem<T>], operand: fn(&Self, &T) -> Node) -> Node {
        let item = |item: &ChainItem<T>| match item {
            ChainItem::Operand(value) => operand(self, value),
            ChainItem::Operator(name) => self.name(name),
            ChainItem::Negate(_) => leaf("negate"),
        };
        node("operators", items.iter().map(item))
    }

    fn clauses<'b>(&'b self, clauses: &'b [Clause]) -> impl Iterator<Item = Node> + 'b {
        clauses.iter().map(|clause| {
            node("clause", self.patterns(&clause.patterns).chain(self.rhs(&clause.rhs)))
        })
    }

    fn rhs(&self, rhs: &Rhs) -> Vec<Node> {
        let mut nodes = match &rhs.body {
            Body::Plain(expr) => vec![node("=", [self.expr(expr)])],
            Body::Guarded(bodies) => bodies.iter().map(|body| self.guarded(body)).collect(),
        };
        nodes.extend(optional("where", self.declarations(&rhs.bindings)));
        nodes
    }

    fn guarded(&self, guarded: &Guarded) -> Node {
        node(
            "guard",
            self.statements(&guarded.guards).chain([node("=", [self.expr(&guarded.body)])]),
        )
    }

    fn statements<'b>(&'b self, statements: &'b [Statement]) -> impl Iterator<Item = Node> + 'b {
        statements.iter().map(|statement| match &statement.kind {
            StatementKind::Bind(pattern, expr) => {
                node("<-", [self.pattern(pattern), self.expr(expr)])
            }
            StatementKind::Let(bindings) => node("let", self.declarations(bindings)),
            StatementKind::Expr(expr) => self.expr(expr),
        })
    }

    fn fields<T>(&self, fields: &[(Name, T)], value: fn(&Self, &T) -> Node) -> Vec<Node> {
        fields
            .iter()
            .map(|(name, field)| node("field", [self.name(name), value(self, field)]))
            .collect()
    }

    fn record<T>(&self, name: &Name, fields: &Fields<T>, value: fn(&Self, &T) -> Node) -> Node {
        let dots = fields.wildcard.map(|_| leaf(".."));
        node(
            "record",
            [self.name(name)].into_iter().chain(self.fields(&fields.fields, value)).chain(dots),
        )
    }

    fn exprs<'b>(&'b self, exprs: &'b [Expr]) -> impl Iterator<Item = Node> + 'b {
        exprs.iter().map(|expr| self.expr(expr))
    }

    pub fn expr(&self, expr: &Expr) -> Node {
        use ExprKind::*;
        let first = |expr: &Expr| std::iter::once(self.expr(expr));
        match &expr.kind {
            Name(name) => self.name(name),
            Literal(value) => literal(value),
            Hole => leaf("_"),
            Apply(function, arguments) => {
                node("apply", first(function).chain(self.exprs(arguments)))
            }
            TypeApply(function, ty) => node("@", [self.expr(function), self.ty(ty)]),
            Operators(items) => self.chain(items, Self::expr),
            Parenthesised(inner) => self.expr(inner),
            LeftSection(operand, operator) => {
                node("left-section", [self.expr(operand), self.name(operator)])
            }
            RightSection(operator, operand) => {
                node("right-section", [self.name(operator), self.expr(operand)])
            }
            Lambda(patterns, body) => node("lambda", self.patterns(patterns).chain(first(body))),
            LambdaCase(alternatives) => node("lambda-case", self.clauses(alternatives)),
            Let(bindings, body) => {
                node("let", self.declarations(bindings).chain([node("in", first(body))]))
            }
            If(condition, yes, no) => {
                node("if", [self.expr(condition), self.expr(yes), self.expr(no)])
            }
            MultiWayIf(bodies) => node("if", bodies.iter().map(|body| self.guarded(body))),
            Case(subject, alternatives) => {
                node("case", first(subject).chain(self.clauses(alternatives)))
            }
            Do(statements) => node("do", self.statements(statements)),
            Tuple(components) => node("tuple", self.exprs(components)),
            TupleSection(components) => node(
                "tuple-section",
                components
                    .iter()
                    .map(|given| given.as_ref().map_or_else(|| leaf("_"), |expr| self.expr(expr))),
            ),
            TupleConstructor(size) => tuple_constructor(*size),
            List(elements) => node("list", self.exprs(elements)),
            Range { from, then, to } => {
                let start = first(from).chain(then.iter().map(|then| self.expr(then)));
                node("range", start.chain([leaf("..")]).chain(to.iter().map(|to| self.expr(to))))
            }
            Comprehension(body, branches) => node(
                "comprehension",
                first(body).chain(branches.iter().map(|branch| node("|", self.statements(branch)))),
            ),
            Record(name, fields) => self.record(name, fields, Self::expr),
            Update(record, fields) => {
                node("update", first(record).chain(self.fields(fields, Self::expr)))
            }
            Typed(expr, ty) => node("::", [self.expr(expr), self.ty(ty)]),
        }
    }

    fn patterns<'b>(&'b self, patterns: &'b [Pattern]) -> impl Iterator<Item = Node> + 'b {
        patterns.iter().map(|pattern| self.pattern(pattern))
    }

    fn pattern(&self, pattern: &Pattern) -> Node {
        use PatternKind::*;
        match &pattern.kind {
            Wildcard => leaf("_"),
            Variable(symbol) => self.symbol(*symbol),
            Literal(value) => literal(value),
            Constructor(name, arguments) => node(self.name(name).label, self.patterns(arguments)),
            Operators(items) => self.chain(items, Self::pattern),
            Record(name, fields) => self.record(name, fields, Self::pattern),
            Tuple(components) => node("tuple", self.patterns(components)),
            List(elements) => node("list", self.patterns(elements)),
            As(name, inner) => self.named("as", *name, [self.pattern(inner)]),
            Lazy(inner) => node("lazy", [self.pattern(inner)]),
            Bang(inner) => node("strict", [self.pattern(inner)]),
            View(function, inner) => node("view", [self.expr(function), self.pattern(inner)]),
            Typed(inner, ty) => node("::", [self.pattern(inner), self.ty(ty)]),
        }
    }
}
