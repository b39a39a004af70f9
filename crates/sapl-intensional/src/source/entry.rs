//! Finds what a Haskell or Clean program prints.

use std::mem::take;

use sapl_ir::{Expr, Origin, Program};

use super::place_of;
use crate::format::Format;
use crate::operator::Kind;
use crate::refusal::Refusal;

/// Makes the printed expression the program's only entry, and says how to print it.
pub fn isolate_result(program: &mut Program) -> Result<Format, Refusal> {
    let entry = *program.entries.first().ok_or_else(|| Refusal::effect("there is no `main`"))?;
    let mut main = entry;
    if let Some(function) = program[entry].function() {
        function.body.for_each_global(&mut |&id| {
            if program[id].origin == Origin::User {
                main = id;
            }
        });
    }
    let place = place_of(program, main);
    let mut body = program[main].function().map(|main| main.body.clone()).unwrap_or_default();
    let format = unwrap_print(program, &mut body).map_err(|refusal| refusal.at(&place))?;
    program[main].name = program.names.intern("result");
    if let Some(function) = program[main].function_mut() {
        function.body = body;
    }
    program.entries = vec![main];
    Ok(format)
}

fn unwrap_print(program: &Program, action: &mut Expr) -> Result<Format, Refusal> {
    if let Expr::Let(_, _, body) | Expr::LetRec(_, body) = action {
        return unwrap_print(program, body);
    }
    let more = || Refusal::effect("this does more than print one value");
    let (mut name, mut arguments) = library_call(program, take(action)).ok_or_else(more)?;
    let mut wanted = if name == "cleanPrint" { name } else { "print" };
    if let ("putStrLn", [text]) = (name, &mut arguments[..]) {
        (name, arguments) = library_call(program, take(text)).ok_or_else(more)?;
        wanted = "show";
    }
    let instance = match (&arguments[..], name.strip_suffix("_show")) {
        // A method of a known instance is called by a name of its own.
        ([_], Some(instance)) if wanted == "show" => instance,
        ([Expr::Global(id), _], _) if name == wanted && program[*id].origin == Origin::Library => {
            program.name(*id)
        }
        ([_, _], _) if name == wanted => "",
        _ => return Err(more()),
    };
    *action = arguments.pop().unwrap_or_default();
    format_of(instance)
        .ok_or_else(|| Refusal::data("this prints something other than a number or a `Bool`"))
}

/// The library function that an expression calls and its arguments, looking through `$` and `.`.
fn library_call(program: &Program, expr: Expr) -> Option<(&str, Vec<Expr>)> {
    let Expr::Apply(head, mut arguments) = expr else { return None };
    let id = match *head {
        Expr::Global(id) if program[id].origin == Origin::Library => id,
        Expr::Apply(..) => return library_call(program, head.apply(arguments)),
        _ => return None,
    };
    match (program.name(id), &mut arguments[..]) {
        ("$" | "$!", [function, argument]) => {
            library_call(program, take(function).apply(vec![take(argument)]))
        }
        (".", [outer, inner, argument]) => {
            library_call(program, take(outer).apply(vec![take(inner).apply(vec![take(argument)])]))
        }
        (name, _) => Some((name, arguments)),
    }
}

fn format_of(instance: &str) -> Option<Format> {
    // Clean prints only these as Haskell does.
    let clean = instance.strip_prefix("CleanValue_").filter(|name| ["Int", "Bool"].contains(name));
    Some(match clean.or(instance.strip_prefix("Show_"))? {
        "Int" | "Int8" | "Int16" | "Int32" | "Int64" => Format::Signed,
        "Word" | "Word8" | "Word16" | "Word32" | "Word64" => Format::Unsigned,
        "Integer" | "Natural" => Format::Integer,
        "Double" => Format::Double,
        "Float" => Format::Float,
        "Bool" => Format::of(Kind::Choice),
        _ => return None,
    })
}
