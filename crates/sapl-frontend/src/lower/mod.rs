//! The core tree to SAPL.
//!
//! Constructors become selector functions, and clauses become one function without patterns, by way
//! of a decision tree. Source names are kept.
//!
//! ```text
//! length []     = 0                  length p1 = select p1 0 (\x xs = add 1 (length xs))
//! length (x:xs) = 1 + length xs
//! ```

mod bindings;
mod call;
mod clauses;
mod cut;
mod declarations;
mod expression;
mod failure;
mod outline;
mod sequence;
mod table;
mod tree;

use rustc_hash::FxHashMap;
use sapl_ir::{Body, Expr, Function, Hint, Name, Parameter, Var};
use sapl_syntax::{Diagnostic, Interner, Sources, Span, Symbol};

use crate::code::Code;
use crate::core::{self, Global, Local, Variable};
use crate::matching::Notation;

pub(crate) use declarations::{identity_function, label_function, wrapper_function};

/// What lowering reads besides the module, and what it is asked to report.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub interner: &'a Interner,
    pub sources: &'a Sources,
    /// The name of the module.
    pub module: &'a str,
    /// Whether to look for missing and unreachable patterns.
    pub warnings: bool,
}

/// Adds the SAPL of a well-typed module to `code`, and returns the warnings about its patterns.
pub fn lower_module(code: &mut Code, module: &core::Module, context: Context) -> Vec<Diagnostic> {
    let mut lowerer = Lowerer {
        code,
        context,
        holes: &module.holes,
        names: FxHashMap::default(),
        meanings: FxHashMap::default(),
        current: (Global::UNIT, Span::default()),
        variables: Vec::new(),
        groups: Vec::new(),
        own_instances: Vec::new(),
        warnings: Vec::new(),
    };
    lowerer.module(module);
    let mut warnings = lowerer.warnings;
    warnings.sort_by_key(Diagnostic::span);
    warnings.dedup();
    warnings
}

/// A new entry that runs the action `main` as a whole program.
pub fn main_entry(code: &mut Code, main: Global) -> Global {
    let entry = code.declare_hidden("", "main");
    let run = global(Global::RUN_MAIN).apply(vec![global(main), Expr::int(0)]);
    let result = Var { index: 0, name: Name::NONE };
    code.define(entry, function(Expr::unpack(vec![result], run, Expr::int(0)), 1, Hint::None));
    entry
}

struct Lowerer<'a> {
    code: &'a mut Code,
    context: Context<'a>,
    holes: &'a [core::Expr],
    names: FxHashMap<Symbol, Name>,
    /// Nothing is ever removed: a variable is only mentioned in the scope of its latest binding.
    meanings: FxHashMap<Variable, Meaning>,
    /// The top-level definition that is being lowered, and its variables.
    current: (Global, Span),
    variables: Vec<Usage>,
    /// The `let`s and `where`s around the expression that is being lowered, outermost first.
    groups: Vec<bindings::Group>,
    own_instances: Vec<bindings::OwnInstance>,
    warnings: Vec<Diagnostic>,
}

/// What a variable of the core tree stands for.
#[derive(Clone, Copy)]
enum Meaning {
    Var(Var),
    Global(Global),
}

#[derive(Clone, Copy, Default)]
struct Usage {
    mentions: u32,
    /// For a variable of one of the open groups, the index of that group and of its binding there.
    owner: Option<(u32, u32)>,
}

impl<'a> Lowerer<'a> {
    fn name(&mut self, symbol: Symbol) -> Name {
        *self
            .names
            .entry(symbol)
            .or_insert_with(|| self.code.intern(&self.context.interner[symbol]))
    }

    fn fresh(&mut self, name: Name) -> Var {
        self.variables.push(Usage::default());
        Var { index: self.variables.len() as u32 - 1, name }
    }

    fn fresh_named(&mut self, name: &str) -> Var {
        let name = self.code.intern(name);
        self.fresh(name)
    }

    fn fresh_for(&mut self, variable: Variable) -> Var {
        let name = match variable {
            Variable::Local(local) => self.name(local.name),
            Variable::Global(global) => self.code.intern(&self.code.name(global)),
        };
        self.fresh(name)
    }

    fn bind_all(&mut self, locals: &[Local]) -> Vec<Var> {
        let bind = |&local| {
            let var = self.fresh_for(Variable::Local(local));
            self.meanings.insert(Variable::Local(local), Meaning::Var(var));
            var
        };
        locals.iter().map(bind).collect()
    }

    /// A use of `var`. This is how bindings learn what they depend on.
    fn mention(&mut self, var: Var) -> Expr {
        let usage = &mut self.variables[var.index as usize];
        usage.mentions += 1;
        if let Some((group, binding)) = usage.owner {
            self.groups[group as usize].note_mention(binding);
        }
        Expr::Var(var)
    }

    fn mentions(&self, var: Var) -> u32 {
        self.variables[var.index as usize].mentions
    }

    fn variable(&mut self, variable: Variable) -> Expr {
        match (self.meanings.get(&variable), variable) {
            (Some(&meaning), _) => self.meaning(meaning),
            (None, Variable::Global(global)) => self.global(global),
            (None, Variable::Local(local)) => {
                panic!("`{}` is not in scope in the core tree", &self.context.interner[local.name])
            }
        }
    }

    fn meaning(&mut self, meaning: Meaning) -> Expr {
        match meaning {
            Meaning::Var(var) => self.mention(var),
            Meaning::Global(global) => self.global(global),
        }
    }

    /// Gives `body` an atom for `value`, which it may then mention many times.
    fn share(&mut self, value: Expr, body: impl FnOnce(&mut Self, Expr) -> Expr) -> Expr {
        if value.is_atom() {
            return body(self, value);
        }
        let var = self.fresh(Name::NONE);
        Expr::let_in(var, value, body(self, Expr::Var(var)))
    }

    fn notation(&self) -> Notation<'_> {
        let is_clean =
            self.context.sources.iter().next().is_some_and(|(_, main)| main.path.ends_with(".icl"));
        Notation { code: self.code, interner: self.context.interner, holes: self.holes, is_clean }
    }
}

fn global(global: Global) -> Expr {
    Expr::Global(global.into())
}

/// `body` abstracted over `parameters`, as one lambda even if `body` is another.
fn lambda(mut parameters: Vec<Var>, body: Expr) -> Expr {
    match body {
        Expr::Lambda(inner) => {
            parameters.extend(inner.parameters);
            Expr::lambda(parameters, inner.body)
        }
        _ => Expr::lambda(parameters, body),
    }
}

/// The top-level definition whose value is `value`.
fn function(value: Expr, variables: usize, hint: Hint) -> Body {
    let (parameters, body) = match value {
        Expr::Lambda(lambda) => {
            (lambda.parameters.into_iter().map(Parameter::lazy).collect(), lambda.body)
        }
        _ => (Vec::new(), value),
    };
    Body::Function(Function { parameters, body, variables: variables as u32, hint })
}
