//! The frontend's stages, shown for the user's own definitions.

use sapl_ir::Program;
use sapl_syntax::ast::{Declaration, DeclarationKind, Pattern, PatternKind};
use sapl_syntax::{Symbol, print};

use crate::Compiler;
use crate::matching::TreeView;

/// Each view is of the definition called `only`, if that is given, and `None` if there is no such.
impl Compiler {
    /// The syntax trees, which must have been [kept](crate::Options::keep_syntax).
    pub fn show_syntax(&self, only: Option<&str>) -> Option<String> {
        let interner = &self.world.interner;
        let Some(name) = only else {
            return Some(
                self.syntax.iter().map(|module| print::module(module, interner)).collect(),
            );
        };
        let name = interner.get(name)?;
        let declarations = self.syntax.iter().flat_map(|module| &module.declarations);
        let wanted = declarations.filter(|declaration| declares(declaration, name));
        wanted
            .map(|declaration| print::declaration(declaration, interner))
            .reduce(|all, next| all + &next)
    }

    /// The decision trees, which must have been [recorded](crate::code::Code::record_trees), as
    /// text or as DOT.
    pub fn show_trees(&self, only: Option<&str>, as_dot: bool) -> Option<String> {
        let code = self.code();
        if only.is_some_and(|name| {
            code.users_definitions().iter().all(|&global| code.name(global) != name)
        }) {
            return None;
        }
        let mut trees: Vec<_> = code
            .trees()
            .iter()
            .filter(|tree| only.is_none_or(|name| tree.definition == name))
            .collect();
        trees.sort_by_key(|tree| tree.span);
        if as_dot {
            return Some(TreeView::to_dot(&trees));
        }
        Some(match (&trees[..], only) {
            ([], Some(name)) => format!("-- {name} matches no patterns\n"),
            _ => trees.iter().map(|tree| tree.to_text()).collect::<Vec<_>>().join("\n"),
        })
    }

    /// A program whose entries are all the user's definitions, in the order of their source.
    pub fn users_program(&self) -> Program {
        self.link(&self.code().users_definitions())
    }
}

fn declares(declaration: &Declaration, name: Symbol) -> bool {
    match &declaration.kind {
        DeclarationKind::Function(function) => function.name.symbol == name,
        DeclarationKind::Signature(names, _) => names.iter().any(|other| other.symbol == name),
        DeclarationKind::Pattern(pattern, _) => binds(pattern, name),
        DeclarationKind::Data(data) => {
            data.name.symbol == name
                || data.constructors.iter().any(|other| other.name.symbol == name)
        }
        DeclarationKind::Synonym(synonym) => synonym.name.symbol == name,
        DeclarationKind::Class(class) => {
            class.name.symbol == name || class.body.iter().any(|member| declares(member, name))
        }
        _ => false,
    }
}

fn binds(pattern: &Pattern, name: Symbol) -> bool {
    use sapl_syntax::ast::ChainItem::Operand;
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Literal(_) => false,
        PatternKind::Variable(variable) => *variable == name,
        PatternKind::As(variable, inner) => variable.symbol == name || binds(inner, name),
        PatternKind::Constructor(_, parts)
        | PatternKind::Tuple(parts)
        | PatternKind::List(parts) => parts.iter().any(|part| binds(part, name)),
        PatternKind::Operators(items) => {
            items.iter().any(|item| matches!(item, Operand(part) if binds(part, name)))
        }
        PatternKind::Record(_, fields) => fields.fields.iter().any(|(_, field)| binds(field, name)),
        PatternKind::Lazy(inner)
        | PatternKind::Bang(inner)
        | PatternKind::View(_, inner)
        | PatternKind::Typed(inner, _) => binds(inner, name),
    }
}
