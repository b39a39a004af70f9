//! Clean prints the value of `Start` whatever its type. Here every type gets an instance of the
//! library's class `CleanValue`, and the program's entry is `cleanPrint Start`.

use super::build::Build;
use super::declarations::variables;
use super::scope::{Known, each_type};
use super::unsupported;
use crate::ast::*;
use crate::{Diagnostic, Interner, Symbol};

/// The library has `CleanValue` instances for tuples up to this size.
const WIDEST_TUPLE: usize = 32;

pub fn add(
    declarations: &mut Vec<Declaration>,
    known: &Known,
    interner: &mut Interner,
) -> Result<(), Diagnostic> {
    let mut added = Vec::new();
    for declaration in declarations.iter() {
        match &declaration.kind {
            DeclarationKind::Data(data) => {
                added.push(instance(&mut Build { interner, span: data.name.span }, data, known))
            }
            DeclarationKind::Function(Function { name, clauses })
                if name.symbol == Symbol::START =>
            {
                if let Some(world) = clauses[0].patterns.first() {
                    return Err(unsupported(
                        "Programs whose `Start` takes the `*World`",
                        world.span,
                    ));
                }
                let mut build = Build { interner, span: name.span };
                let body = build.call(
                    "cleanPrint",
                    vec![Expr { kind: ExprKind::Name((*name).into()), span: name.span }],
                );
                let main = Function {
                    name: Ident { symbol: Symbol::CLEAN_MAIN, ..*name },
                    clauses: vec![build.clause(Vec::new(), body)],
                };
                added.retain(|earlier: &Declaration| {
                    !matches!(earlier.kind, DeclarationKind::Function(_))
                });
                added.push(build.declaration(DeclarationKind::Function(main)));
            }
            _ => {}
        }
    }
    declarations.extend(added);
    Ok(())
}

fn instance(build: &mut Build, data: &Data, known: &Known) -> Declaration {
    let is_printable = |&(index, _): &(usize, &TypeBinder)| {
        !known.higher_kinded.contains(&(data.name.symbol, index))
    };
    let printable: Vec<_> = data
        .parameters
        .iter()
        .enumerate()
        .filter(is_printable)
        .map(|(_, parameter)| parameter.clone())
        .collect();
    let context = variables(build, &printable)
        .into_iter()
        .map(|variable| build.library_type("CleanValue", vec![variable]))
        .collect();
    let mut clauses: Vec<_> = data
        .constructors
        .iter()
        .map(|constructor| clause(build, constructor, &printable))
        .collect();
    if clauses.is_empty() {
        let body = build.call("cleanShowHidden", Vec::new());
        clauses.push(build.clause(vec![build.pattern(PatternKind::Wildcard)], body));
    }
    let name = build.ident("cleanShow");
    let body = vec![build.declaration(DeclarationKind::Function(Function { name, clauses }))];
    let (class, arguments) = (
        build.wired("CleanValue"),
        vec![build.applied(data.name.into(), variables(build, &data.parameters))],
    );
    let instance = Instance {
        overlap: None,
        forall: Vec::new(),
        context,
        class,
        arguments,
        body,
        head_span: build.span,
    };
    build.declaration(DeclarationKind::Instance(Box::new(instance)))
}

/// `cleanShow (C a b) = cleanShowConstructor "C" [cleanShow a, cleanShow b]`
fn clause(build: &mut Build, constructor: &Constructor, printable: &[TypeBinder]) -> Clause {
    let (mut patterns, mut parts) = (Vec::new(), Vec::new());
    for (index, field) in constructor.fields.iter().enumerate() {
        let mut is_hidden = false;
        each_type(&field.ty, &mut |ty| {
            is_hidden |= match &ty.kind {
                TypeKind::Variable(variable) => {
                    !printable.iter().any(|parameter| parameter.name.symbol == *variable)
                }
                TypeKind::Tuple(components) => components.len() > WIDEST_TUPLE,
                TypeKind::Forall(..) => true,
                _ => false,
            }
        });
        let (pattern, value) = build.fresh(&format!("field{index}"));
        patterns.push(pattern);
        parts.push(if is_hidden {
            build.call("cleanShowHidden", Vec::new())
        } else {
            build.call("cleanShow", vec![value])
        });
    }
    let name = build.interner[constructor.name.symbol]
        .trim_matches(['{', '}'])
        .chars()
        .map(u32::from)
        .collect();
    let arguments = vec![
        build.expr(ExprKind::Literal(Literal::String(name))),
        build.expr(ExprKind::List(parts)),
    ];
    let body = build.call("cleanShowConstructor", arguments);
    build.clause(
        vec![build.pattern(PatternKind::Constructor(constructor.name.into(), patterns))],
        body,
    )
}
