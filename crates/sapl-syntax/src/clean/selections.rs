//! Selecting from records and arrays, and updating them along a path such as `.grid.[i].name`.

use chumsky::prelude::*;

use super::build::{Build, at};
use crate::Symbol;
use crate::ast::{Expr, ExprKind, Name, Qualifier};
use crate::parse::{Rule, bracketed, commas, one_of, span, token, when};
use crate::token::{Kind, Kinds};

#[derive(Clone)]
pub enum Selection {
    Field(Name),
    Index(Expr),
}

/// `path = value`
pub type Assignment = (Vec<Selection>, Expr);

pub struct Selections<'a> {
    /// Any number of `.field` and `.[index]`.
    pub path: Rule<'a, Vec<Selection>>,
    /// The same without the first dot.
    pub bare_path: Rule<'a, Vec<Selection>>,
    pub assignments: Rule<'a, Vec<Assignment>>,
}

pub fn rules<'a>(expression: &Rule<'a, Expr>) -> Selections<'a> {
    let owner = token(Kind::Constructor).then_ignore(token(Kind::Dot)).map(|owner| owner.symbol);
    let field = (owner.or_not().then(one_of(Kinds::of(&[Kind::Variable]), "the name of a field")))
        .map_with(|(owner, name), place| {
            vec![Selection::Field(at(place).field(owner, name.ident()))]
        });
    let indices = bracketed(commas(expression.clone().map(Selection::Index), 1));
    let step = indices.or(field).boxed();
    let path = token(Kind::Dot)
        .ignore_then(step.clone())
        .repeated()
        .collect::<Vec<_>>()
        .map(|steps| steps.concat())
        .boxed();
    let bare_path = step
        .then(path.clone())
        .map(|(first, rest)| first.into_iter().chain(rest).collect())
        .boxed();
    let assignment = bare_path.clone().then_ignore(token(Kind::Equals)).then(expression.clone());
    let assignments = commas(assignment, 1).map_with(|mut assignments: Vec<Assignment>, place| {
        let (depth, span) = (assignments.iter().map(|(path, _)| 2 * path.len()).sum(), span(place));
        if !place.state().check_depth(depth, span) {
            assignments.clear();
        }
        assignments
    });
    Selections { path, bare_path, assignments: assignments.boxed() }
}

/// `atom` and what is selected from it. `atom!path` also gives the atom back.
pub fn selected<'a>(atom: Rule<'a, Expr>, selections: &Selections<'a>) -> Rule<'a, Expr> {
    let unique = when(|state, position| state.kind(position + 1) != Kind::CloseBracket)
        .then(token(Kind::Bang))
        .ignore_then(selections.bare_path.clone());
    atom.then(unique.map(|path| (path, true)).or(selections.path.clone().map(|path| (path, false))))
        .map_with(|(atom, (path, is_unique)), place| {
            if path.is_empty() || !place.state().check_depth(path.len(), atom.span) {
                return atom;
            }
            let mut build = at(place);
            if !is_unique {
                return path.into_iter().fold(atom, |whole, step| select(&mut build, whole, step));
            }
            let (pattern, whole) = build.fresh("whole");
            let part =
                path.into_iter().fold(whole.clone(), |whole, step| select(&mut build, whole, step));
            build.bind(pattern, atom, build.expr(ExprKind::Tuple(vec![part, whole])))
        })
        .boxed()
}

fn select(build: &mut Build, whole: Expr, step: Selection) -> Expr {
    match step {
        Selection::Field(name) => build.expr(ExprKind::Apply(
            Box::new(Expr { kind: ExprKind::Name(name), span: name.span }),
            vec![whole],
        )),
        Selection::Index(index) => build.call("cleanSelect", vec![whole, index]),
    }
}

/// `{owner | whole & assignments}`
pub fn update(
    build: &mut Build,
    owner: Option<Symbol>,
    whole: Expr,
    assignments: Vec<Assignment>,
) -> Expr {
    // Fields are set together: between them they say which record it is, and may change its type.
    let (mut fields, mut paths) = (Vec::new(), Vec::new());
    for (mut path, value) in assignments {
        if let (Selection::Field(name), Some(owner)) = (&mut path[0], owner) {
            name.qualifier = Qualifier::Module(owner);
        }
        match path[..] {
            [Selection::Field(name)] => fields.push((name, value)),
            _ => paths.push((path, value)),
        }
    }
    let whole = if fields.is_empty() {
        whole
    } else {
        build.expr(ExprKind::Update(Box::new(whole), fields))
    };
    paths.into_iter().fold(whole, |whole, (path, value)| assign(build, whole, &path, value))
}

fn assign(build: &mut Build, whole: Expr, path: &[Selection], value: Expr) -> Expr {
    match path {
        [] => value,
        [Selection::Field(name)] => {
            build.expr(ExprKind::Update(Box::new(whole), vec![(*name, value)]))
        }
        [Selection::Index(index)] => build.call("cleanUpdate", vec![whole, index.clone(), value]),
        [first, rest @ ..] => {
            let (pattern, variable) = build.fresh(&format!("whole{}", rest.len()));
            // The index is used twice, and a copy of it could hold copies in turn.
            let (index_pattern, index) = build.fresh(&format!("index{}", rest.len()));
            let (step, shared) = match first {
                Selection::Index(written) => (Selection::Index(index), Some(written.clone())),
                field => (field.clone(), None),
            };
            let part = select(build, variable.clone(), step.clone());
            let part = assign(build, part, rest, value);
            let updated = assign(build, variable, &[step], part);
            let updated = build.bind(pattern, whole, updated);
            match shared {
                Some(index) => build.bind(index_pattern, index, updated),
                None => updated,
            }
        }
    }
}
