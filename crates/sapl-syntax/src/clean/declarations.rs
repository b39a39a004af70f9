//! A file: its header, imports, types, classes and instances.

use chumsky::prelude::*;

use super::bindings::{self, Definition, Head, assemble, head};
use super::build::{Build, at, field_function, record_constructor};
use super::types::{self, Types, attributes, class_name, is_quantifier, parameter, quantifier};
use super::{FUNCTION_NAMES, File, expressions, patterns, selections};
use crate::Symbol;
use crate::ast::*;
use crate::parse::layout::{Style, block, braced};
use crate::parse::{Place, Rule, State, commas, one_of, parenthesised, span, token, when, word};
use crate::token::{Kind, Kinds};

enum Entry {
    Imports(Vec<Import>),
    Declarations(Vec<Declaration>),
    Definition(Definition),
}

pub fn file<'a>() -> Rule<'a, File> {
    let (types, patterns) = (types::rules(), patterns::rules());
    let mut inner = None;
    let expression = recursive(|expression| {
        let expression = expression.boxed();
        let selections = selections::rules(&expression);
        let bindings = bindings::rules(&expression, &patterns, &types, &selections);
        inner = Some(bindings.definition.clone());
        expressions::expression(&expression, &patterns, &bindings, &selections)
    });
    let definition = inner.expect("`recursive` calls its function at once");
    let entry = choice((
        imports(&types).map(Entry::Imports),
        choice((
            type_definition(&types),
            class(&types, &definition),
            instance(&types, &definition),
        ))
        .map(Entry::Declarations),
        definition.map(Entry::Definition),
    ));
    // The word before `module`: `definition`, `implementation` or `system`.
    let kind = when(|state, position| state.token(position + 1).kind == Kind::Module)
        .then(token(Kind::Variable));
    let header = kind
        .or_not()
        .then(one_of(Kinds::of(&[Kind::Module]), "`module` and a name"))
        .ignore_then(module_name());
    // The inner rules hold these weakly.
    let owners = (expression, types.ty, patterns.atom);
    (header
        .then_ignore(token(Kind::Semicolon).or_not())
        .then(block(Style::TopLevel, entry.boxed())))
    .map_with(move |(name, entries), place| {
        let _ = &owners;
        let (mut imports, mut declarations, mut definitions) = (Vec::new(), Vec::new(), Vec::new());
        for entry in entries {
            match entry {
                Entry::Imports(more) => imports.extend(more),
                Entry::Declarations(more) => declarations.extend(more),
                Entry::Definition(definition) => definitions.push(definition),
            }
        }
        declarations.extend(assemble(place.state(), definitions));
        declarations.sort_by_key(|declaration| declaration.span.start);
        File { name, imports, declarations }
    })
    .boxed()
}

fn module_name<'a>() -> Rule<'a, Ident> {
    let parts = one_of(Kinds::NAMES, "the name of a module")
        .separated_by(token(Kind::Dot))
        .at_least(1)
        .collect::<Vec<_>>();
    parts
        .map_with(|parts, place| {
            let mut build = at(place);
            let text =
                parts.iter().map(|part| &build.interner[part.symbol]).collect::<Vec<_>>().join(".");
            // Older programs import these two parts of the library by their inner names.
            build.ident(match text.as_str() {
                "_SystemArray" => "StdArray",
                "_SystemEnum" => "StdEnum",
                other => other,
            })
        })
        .boxed()
}

fn imports<'a>(types: &Types<'a>) -> Rule<'a, Vec<Import>> {
    let qualified = word(Symbol::QUALIFIED, "`qualified`").or_not().map(|word| word.is_some());
    let module = module_name().then(word(Symbol::AS, "`as`").ignore_then(module_name()).or_not());
    let whole = token(Kind::Import).ignore_then(qualified).then(commas(module, 1)).map(
        |(qualified, modules)| {
            let import = |(module, alias): (Ident, _)| Import {
                module,
                qualified,
                alias,
                list: ImportList::Everything,
                span: module.span,
            };
            modules.into_iter().map(import).collect()
        },
    );
    let is_explicit =
        |state: &State, position| state.ahead(position).any(|token| token.kind == Kind::Import);
    let from = when(|state, position| state.token(position).is(Symbol::FROM))
        .then(when(is_explicit))
        .then(token(Kind::Variable));
    let explicit = (from
        .ignore_then(module_name())
        .then_ignore(token(Kind::Import))
        .then(qualified)
        .then(commas(item(types), 1)))
    .map_with(|((module, qualified), items), place| {
        vec![Import {
            module,
            qualified,
            alias: None,
            list: ImportList::Only(items.into_iter().flatten().collect()),
            span: span(place),
        }]
    });
    whole.or(explicit).boxed()
}

/// An entry of `from M import`. Instances are always visible, so an entry for one is dropped.
fn item<'a>(types: &Types<'a>) -> Rule<'a, Option<Item>> {
    let name = one_of(FUNCTION_NAMES, "a name");
    let members = token(Kind::DotDot)
        .map(|_| Members::All)
        .or(commas(name.map(|name| name.ident()), 1).map(Members::Some))
        .boxed();
    let members = parenthesised(members.clone()).or(braced(members).map(|_| Members::All)).or_not();
    let ty = token(Kind::DoubleColon).ignore_then(name).then(members.clone());
    let class = token(Kind::Class).ignore_then(class_name()).then_ignore(members);
    let instance = token(Kind::Instance).then(class_name()).then(types.atom.clone().repeated());
    choice((
        ty.map(|(name, members)| Some(Item::Type(name.name(), members.unwrap_or(Members::None)))),
        class.map(|name| Some(Item::Type(name, Members::All))),
        instance.map(|_| None),
        head("a name").map(|head| Some(Item::Value(head.name.into()))),
    ))
    .boxed()
}

enum TypeBody {
    Synonym(Type),
    Constructors { is_newtype: bool, constructors: Vec<(Constructor, Head)> },
    Record(Option<Vec<TypeBinder>>, Vec<Field>),
}

fn type_definition<'a>(types: &Types<'a>) -> Rule<'a, Vec<Declaration>> {
    let exists = quantifier(|state, position| is_quantifier(state, position, "E")).or_not();
    let field = |name, marked: types::Marked| Field { name, strict: marked.strict, ty: marked.ty };
    let fields = types.atom.clone().map(move |marked| field(None, marked)).repeated().collect();
    let context = token(Kind::Ampersand)
        .ignore_then(types.constraints.clone())
        .or_not()
        .map(Option::unwrap_or_default);
    let constructor =
        exists.clone().then(head("a constructor")).then(fields).then(context).map_with(
            |(((forall, head), fields), context), place| {
                (
                    Constructor {
                        name: head.name,
                        forall,
                        context,
                        shape: Shape::Prefix,
                        fields,
                        result: None,
                        span: span(place),
                    },
                    head,
                )
            },
        );
    let named = one_of(Kinds::of(&[Kind::Variable]), "the name of a field")
        .then_ignore(token(Kind::DoubleColon))
        .then(types.ty.clone());
    let is_record = |state: &State, position| {
        let first =
            state.ahead(position).find(|token| matches!(token.kind, Kind::OpenBrace | Kind::Bar));
        first.and_then(|brace| brace.partner()).is_some_and(|close| {
            state.token(state.token(close).link as usize + 2).kind == Kind::DoubleColon
        })
    };
    let record = (when(is_record).ignore_then(exists).then_ignore(attributes()))
        .then(braced(commas(named.map(move |(name, marked)| field(Some(name.ident()), marked)), 1)))
        .map(|(forall, fields)| TypeBody::Record(forall, fields));
    let constructors = constructor.separated_by(token(Kind::Bar)).at_least(1).collect().boxed();
    let synonym = token(Kind::ColonEquals)
        .ignore_then(types.ty.clone())
        .map(|marked| TypeBody::Synonym(marked.ty))
        .boxed();
    let body = choice((
        token(Kind::EqualsColon)
            .ignore_then(constructors.clone())
            .map(|constructors| TypeBody::Constructors { is_newtype: true, constructors }),
        parenthesised(synonym.clone()),
        synonym,
        token(Kind::Equals).ignore_then(
            record.or(constructors
                .map(|constructors| TypeBody::Constructors { is_newtype: false, constructors })),
        ),
    ));
    let name = token(Kind::DoubleColon)
        .then(attributes())
        .ignore_then(token(Kind::Constructor))
        .map(|name| name.ident());
    name.then(parameter().repeated().collect())
        .then(body.boxed().or_not())
        .map_with(declare_type)
        .boxed()
}

fn declare_type(
    ((name, parameters), body): ((Ident, Vec<TypeBinder>), Option<TypeBody>),
    place: &mut Place,
) -> Vec<Declaration> {
    let build = at(place);
    let mut data = Data {
        is_newtype: false,
        name,
        parameters,
        kind: None,
        constructors: Vec::new(),
        deriving: Vec::new(),
    };
    let mut declarations = Vec::new();
    match body {
        None => {}
        Some(TypeBody::Synonym(ty)) => {
            return vec![build.declaration(DeclarationKind::Synonym(Box::new(Synonym {
                name,
                parameters: data.parameters,
                ty,
            })))];
        }
        Some(TypeBody::Constructors { is_newtype, constructors }) => {
            data.is_newtype =
                is_newtype && matches!(&constructors[..], [(only, _)] if only.fields.len() == 1);
            for (mut constructor, head) in constructors {
                if head.is_infix {
                    declarations.push(build.declaration(DeclarationKind::Fixity(
                        head.fixity.unwrap_or(Fixity::DEFAULT),
                        vec![head.name],
                    )));
                }
                constructor.fields.iter_mut().for_each(|field| field.strict &= !data.is_newtype);
                data.constructors.push(constructor);
            }
        }
        Some(TypeBody::Record(forall, mut fields)) => {
            for field in fields.iter_mut().filter_map(|field| field.name.as_mut()) {
                field.symbol = field_function(build.interner, name.symbol, field.symbol);
            }
            let name = Ident { symbol: record_constructor(build.interner, name.symbol), ..name };
            data.constructors.push(Constructor {
                name,
                forall,
                context: Vec::new(),
                shape: Shape::Record,
                fields,
                result: None,
                span: build.span,
            });
        }
    }
    declarations.push(build.declaration(DeclarationKind::Data(Box::new(data))));
    declarations
}

fn context<'a>(types: &Types<'a>) -> Rule<'a, Vec<Type>> {
    token(Kind::Bar)
        .ignore_then(types.constraints.clone())
        .or_not()
        .map(Option::unwrap_or_default)
        .boxed()
}

fn members<'a>(definition: &Rule<'a, Definition>) -> Rule<'a, Vec<Definition>> {
    token(Kind::Where)
        .ignore_then(block(Style::Ordinary, definition.clone()))
        .or_not()
        .map(Option::unwrap_or_default)
        .boxed()
}

fn class<'a>(types: &Types<'a>, definition: &Rule<'a, Definition>) -> Rule<'a, Vec<Declaration>> {
    // `~b` says that the other parameters determine `b`.
    let parameter = word(Symbol::TILDE, "a type variable")
        .or_not()
        .map(|mark| mark.is_some())
        .then(parameter());
    let single = token(Kind::DoubleColon).ignore_then(types.signature.clone());
    let start = token(Kind::Class)
        .ignore_then(head("the name of a class"))
        .then(parameter.repeated().at_least(1).collect::<Vec<_>>());
    (start.boxed().then(context(types)).then(single.or_not()).then(members(definition)))
        .map_with(|((((head, marked), context), single), mut definitions), place| {
            definitions
                .extend(single.map(|signature| Definition::Signature(head, Some(signature))));
            let names = |wanted| {
                marked
                    .iter()
                    .filter(|(is_determined, _)| *is_determined == wanted)
                    .map(|(_, binder)| binder.name)
                    .collect::<Vec<_>>()
            };
            let dependencies = Vec::from_iter(
                Some(Dependency { from: names(false), to: names(true) })
                    .filter(|dependency| !dependency.to.is_empty()),
            );
            let parameters = marked.into_iter().map(|(_, binder)| binder).collect();
            let body = assemble(place.state(), definitions);
            let name = Ident {
                symbol: types::class_symbol(place.state().interner, head.name.symbol),
                ..head.name
            };
            declare_class(&mut at(place), Class { context, name, parameters, dependencies, body })
        })
        .boxed()
}

/// A class, and beside it its macros: they are functions that need the class, not members of it.
fn declare_class(build: &mut Build, mut class: Class) -> Vec<Declaration> {
    let is_macro = |declaration: &Declaration| {
        if let DeclarationKind::Inline(_, name) = declaration.kind {
            Some(name.symbol)
        } else {
            None
        }
    };
    let macros: Vec<_> = class.body.iter().filter_map(is_macro).collect();
    let is_outside = |declaration: &mut Declaration| {
        matches!(declaration.kind, DeclarationKind::Fixity(..))
            || super::scope::subject(declaration).is_some_and(|name| macros.contains(&name))
    };
    let mut declarations: Vec<_> = class.body.extract_if(.., is_outside).collect();
    for declaration in &mut declarations {
        if let DeclarationKind::Signature(_, ty) = &mut declaration.kind
            && !matches!(ty.kind, TypeKind::Qualified(..))
        {
            let constraint = build.applied(class.name.into(), variables(build, &class.parameters));
            *ty = types::qualified(build, vec![constraint], ty.clone());
        }
    }
    declarations.push(build.declaration(DeclarationKind::Class(Box::new(class))));
    declarations
}

pub fn variables(build: &Build, parameters: &[TypeBinder]) -> Vec<Type> {
    parameters.iter().map(|parameter| build.ty(TypeKind::Variable(parameter.name.symbol))).collect()
}

fn instance<'a>(
    types: &Types<'a>,
    definition: &Rule<'a, Definition>,
) -> Rule<'a, Vec<Declaration>> {
    let arguments =
        types.atom.clone().map(|atom| atom.ty).repeated().at_least(1).collect::<Vec<_>>();
    let head = class_name()
        .then(commas(arguments.then(context(types)), 1))
        .map_with(|parts, place| (parts, span(place)));
    (token(Kind::Instance).ignore_then(head).then(members(definition)))
        .map_with(|(((class, heads), head_span), definitions), place| {
            // A member's signature only repeats the class's, and its fixity is the class's too.
            let mut body = assemble(place.state(), definitions);
            body.retain(|declaration| {
                !matches!(
                    declaration.kind,
                    DeclarationKind::Signature(..) | DeclarationKind::Fixity(..)
                )
            });
            let mut build = at(place);
            let declare = |(mut arguments, mut context): (Vec<Type>, Vec<Type>)| {
                types::replace_array_class(&mut build, &mut context, &mut arguments);
                let (overlap, body) = (Some(Overlap::Overlaps), body.clone());
                build.declaration(DeclarationKind::Instance(Box::new(Instance {
                    overlap,
                    forall: Vec::new(),
                    context,
                    class,
                    arguments,
                    body,
                    head_span,
                })))
            };
            heads.into_iter().map(declare).collect()
        })
        .boxed()
}
