//! Both papers' compilers. The output is the run-time support in this folder, followed by a C
//! function for each definition, actual and call.
//!
//! The support for an engine defines the type `Tag` and the operations that the functions use;
//! expressions are the same for both.

use std::fmt::Write;

use crate::Engine;
use crate::dimensions::{self, Dimensions, TIME};
use crate::format::Format;
use crate::operator::{Constant, Operator};
use crate::program::{Callee, Expr, FunctionId, Program, Site, VariableId};

const NUMBERS: &str = include_str!("numbers.c");
const START: &str = include_str!("start.c");
const RECORDS: &str = include_str!("records.c");
const EDUCTION: &str = include_str!("eduction.c");

struct Compiler<'a> {
    program: &'a Program,
    engine: Engine,
    masks: Dimensions,
    /// Declarations and tables, which come before all the functions.
    declarations: String,
    functions: String,
    /// The digits of each large integer in the program.
    integers: Vec<String>,
    helpers: usize,
}

pub fn compile(program: &Program, format: Format, engine: Engine) -> String {
    let mut compiler = Compiler {
        program,
        engine,
        masks: dimensions::analyse(program),
        declarations: String::new(),
        functions: String::new(),
        integers: Vec::new(),
        helpers: 0,
    };
    (0..program.functions.len()).for_each(|index| compiler.function(FunctionId(index)));
    program.sites.iter().enumerate().for_each(|(index, site)| compiler.site(index, site));
    let tables = compiler.tables();
    let main = compiler.main(format);
    let (title, support) = match engine {
        Engine::Records => ("lazy activation records", RECORDS.to_string()),
        Engine::Eduction => {
            let (order, streams) = (program.order(), u8::from(program.uses_time.is_some()));
            ("eduction", format!("#define ORDER {order}\n#define STREAMS {streams}\n\n{EDUCTION}"))
        }
    };
    let Compiler { declarations, functions, .. } = compiler;
    format!(
        "/* Compiled by sapl, for {title}. Build it with: cc -O2 FILE -lm */\n\n\
         {START}\n{NUMBERS}\n{support}\n/* The program. */\n\n{declarations}{tables}{functions}{main}"
    )
}

fn string(text: &str) -> String {
    let escape = |byte: u8| match byte {
        b' '..=b'~' if !b"\"\\?".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", text.bytes().map(escape).collect::<String>())
}

impl Compiler<'_> {
    fn define(&mut self, name: &str, body: &str) {
        _ = writeln!(self.declarations, "static Word {name}(Tag *t);");
        _ = write!(self.functions, "\nstatic Word {name}(Tag *t) {{\n{body}}}\n");
    }

    /// Defines a function that evaluates an expression, after some statements.
    fn code(&mut self, name: &str, before: &str, expr: &Expr) {
        let value = self.expr(expr);
        self.define(name, &format!("  check_stack();\n{before}  return {value};\n"));
    }

    fn helper(&mut self) -> String {
        self.helpers += 1;
        format!("part_{}", self.helpers)
    }

    fn function_name(&self, id: FunctionId) -> String {
        let letters: String =
            self.program[id].name.chars().filter(char::is_ascii_alphanumeric).collect();
        format!("f{}_{letters}", id.0)
    }

    fn function(&mut self, id: FunctionId) {
        let function = &self.program[id];
        let mut before = String::new();
        if self.engine == Engine::Records && !function.locals.is_empty() {
            // The caller does not know of the locals, so the record moves to a larger place.
            let (formals, locals) = (function.formals.len(), function.locals.len());
            before = format!(
                "  Tag r[SIZE({})];\n  t = memcpy(r, t, SIZE({formals}) * sizeof *t);\n",
                formals + locals
            );
        }
        for &local in &function.locals {
            let variable = &self.program[local];
            if self.engine == Engine::Records {
                _ = writeln!(before, "  NAME(t, {}) = local_{};", variable.slot, local.0);
            }
            variable
                .definition
                .iter()
                .for_each(|value| self.code(&format!("local_{}", local.0), "", value));
        }
        self.code(&self.function_name(id), &before, &function.body);
    }

    fn site(&mut self, index: usize, site: &Site) {
        let callee = match site.callee {
            Callee::Function(id) => self.function_name(id),
            Callee::Formal(id) => format!("functions[{}]", self.variable(id)),
        };
        let mut body = match self.engine {
            Engine::Records => format!("  Tag r[SIZE({})];\n  LINK(r) = t;\n", site.actuals.len()),
            Engine::Eduction => format!("  Tag r[1] = {{call({index}, t)}};\n"),
        };
        let mut names = Vec::new();
        for (slot, actual) in site.actuals.iter().enumerate() {
            let name = format!("actual_{index}_{slot}");
            let known = matches!(actual, Expr::Operate(Operator::Constant(_), _))
                || self.program.named_function(actual).is_some();
            match self.engine {
                Engine::Records if known => {
                    let value = self.expr(actual);
                    _ = writeln!(body, "  save(r, {slot}, {value});");
                }
                Engine::Records => {
                    self.code(&name, "  t = LINK(t);\n", actual);
                    _ = writeln!(body, "  NAME(r, {slot}) = {name};");
                }
                Engine::Eduction => {
                    self.code(&name, "", actual);
                    names.push(format!("{{{name}, {}}}", u8::from(known)));
                }
            }
        }
        if self.engine == Engine::Eduction {
            _ = writeln!(
                self.declarations,
                "static const Actual actuals_{index}[] = {{{}}};",
                names.join(", ")
            );
        }
        // The function is found first, since a sweep meanwhile would not know of the new tag.
        self.define(
            &format!("call_{index}"),
            &format!("  Code *callee = {callee};\n{body}  return callee(r);\n"),
        );
    }

    fn tables(&self) -> String {
        let program = self.program;
        let mut out = String::new();
        if program.sites.iter().any(|site| matches!(site.callee, Callee::Formal(_))) {
            let names =
                (0..program.functions.len()).map(|index| self.function_name(FunctionId(index)));
            _ = writeln!(
                out,
                "static Code *const functions[] = {{{}}};",
                names.collect::<Vec<_>>().join(", ")
            );
        }
        if self.engine == Engine::Records {
            _ = writeln!(out, "static Constant constants[{}];", program.functions.len());
            return out;
        }
        out += "const Site sites[] = {\n";
        for (index, site) in program.sites.iter().enumerate() {
            let dimensions: u32 =
                program.shape(site.callee).dimensions().iter().map(|d| 1 << d).sum();
            _ = writeln!(out, "  {{actuals_{index}, {dimensions}}},");
        }
        out + "  {NULL, 0}};\n"
    }

    fn main(&mut self, format: Format) -> String {
        let result = self.expr(&Expr::Global(self.program.result));
        let print = match format {
            Format::Signed => format!("printf(\"%\" PRId64 \"\\n\", (int64_t){result})"),
            Format::Unsigned => format!("printf(\"%\" PRIu64 \"\\n\", {result})"),
            Format::Integer => format!("print_integer({result})"),
            Format::Double => format!("print_real(real({result}), 0)"),
            Format::Float => format!("print_real(real({result}), 1)"),
            Format::Bool([yes, no]) => format!("puts({result} == TRUE ? \"{yes}\" : \"{no}\")"),
        };
        let mut out = "\nstatic void program(void) {\n  Tag t[1] = {{0}};\n".to_string();
        for (index, digits) in self.integers.iter().enumerate() {
            _ = writeln!(out, "  integer_{index} = read_integer(\"{digits}\");");
        }
        if self.engine == Engine::Eduction {
            out += "  open_stores();\n";
        }
        if self.masks.functions[self.program.result.0] & TIME != 0 {
            out += "  for (uint64_t time = 0; time < elements && !ferror(stdout); time++)\n";
            out += "    t->time = checked_time((int64_t)time),\n  ";
        }
        out + &format!("  {print};\n}}\n")
    }

    fn variable(&self, id: VariableId) -> String {
        let (variable, mask) = (&self.program[id], self.masks.variables[id.0]);
        match self.engine {
            Engine::Records => format!("arg(t, {})", variable.slot),
            _ if variable.definition.is_some() => {
                format!("defined({}, {mask:#x}, local_{}, t)", id.0 + 1, id.0)
            }
            _ => format!(
                "formal({}, {mask:#x}, {}, {}, t)",
                id.0 + 1,
                variable.shape.order,
                variable.slot
            ),
        }
    }

    fn constant(&mut self, constant: &Constant) -> String {
        match constant {
            Constant::Int(value @ 0..) => value.to_string() + "u",
            Constant::Int(value) => format!("{value:#x}u"),
            Constant::Double(value) => format!("{:#x}u /* {value:?} */", value.to_bits()),
            Constant::Choice { tag, .. } => format!("{tag}u"),
            Constant::Integer(value) => {
                match i64::try_from(value).ok().and_then(|v| v.checked_mul(2)) {
                    Some(_) => format!("SMALL({value})"),
                    None => {
                        let name = format!("integer_{}", self.integers.len());
                        _ = writeln!(self.declarations, "static Word {name};");
                        self.integers.push(value.to_string());
                        name
                    }
                }
            }
        }
    }

    fn expr(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Variable(id) => self.variable(*id),
            Expr::Global(id) if self.program[*id].shape.order > 0 => format!("{}u", id.0),
            Expr::Global(id) if self.engine == Engine::Records => {
                format!("constant(&constants[{}], {})", id.0, self.function_name(*id))
            }
            Expr::Global(id) => {
                let identifier = self.program.variables.len() + id.0 + 1;
                format!(
                    "defined({identifier}, {:#x}, {}, t)",
                    self.masks.functions[id.0],
                    self.function_name(*id)
                )
            }
            Expr::Call(site) => format!("call_{}(t)", site.0),
            Expr::Operate(operator, operands) => self.operation(operator, operands),
        }
    }

    fn operation(&mut self, operator: &Operator, operands: &[Expr]) -> String {
        let mut parts: Vec<_> = operands.iter().map(|operand| self.expr(operand)).collect();
        match operator {
            Operator::Constant(constant) => format!("(Word){}", self.constant(constant)),
            Operator::Primitive(primitive) => {
                format!("p_{}({})", primitive.signature().name, parts.join(", "))
            }
            Operator::Whole => format!("whole({})", parts[0]),
            Operator::If => format!("({} == TRUE ? {} : {})", parts[0], parts[1], parts[2]),
            Operator::Sequence => format!("((void){}, {})", parts[0], parts[1]),
            Operator::Fail(message) => format!("fail({})", string(message)),
            Operator::Switch(_, keys) => {
                let (name, default) = (self.helper(), parts.pop().unwrap_or_default());
                let case = |(key, value)| format!("  case {key:#x}u: return {value};\n");
                let cases: String = keys.iter().zip(&parts[1..]).map(case).collect();
                self.define(
                    &name,
                    &format!("  switch ({}) {{\n{cases}  }}\n  return {default};\n", parts[0]),
                );
                format!("{name}(t)")
            }
            Operator::First => self.at("0", &parts[0]),
            Operator::Next => self.at("(int64_t)t->time + 1", &parts[0]),
            Operator::At => self.at(&format!("given_time({})", parts[1]), &parts[0]),
            Operator::FollowedBy => {
                format!("(t->time == 0 ? {} : {})", parts[0], self.at("t->time - 1", &parts[1]))
            }
            Operator::End => "finish()".to_string(),
        }
    }

    fn at(&mut self, time: &str, value: &str) -> String {
        let name = self.helper();
        self.define(
            &name,
            &format!(
                "  Tag r = *t;\n  r.time = checked_time({time});\n  t = &r;\n  return {value};\n"
            ),
        );
        format!("{name}(t)")
    }
}
