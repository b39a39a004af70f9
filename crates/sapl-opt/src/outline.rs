//! Moves a piece of one definition into a definition of its own.

use sapl_ir::{
    Body, Definition, DefinitionId, Expr, Function, Name, Origin, Parameter, Program, Var,
};

use crate::terms::{Supply, close, free_variables, vars};

/// Rewrites the body of one definition, adding definitions that are named after it.
pub struct Outliner<'a> {
    pub program: &'a mut Program,
    pub supply: Supply,
    pub owner: DefinitionId,
    anonymous: u32,
}

impl Outliner<'_> {
    /// Calls `rewrite` on the body of every function that the program has now.
    pub fn each_body(program: &mut Program, rewrite: impl FnMut(&mut Outliner, &mut Expr)) {
        let all: Vec<_> = program.ids().collect();
        Self::bodies(program, &all, rewrite);
    }

    /// Calls `rewrite` on the body of each function among `owners`.
    pub fn bodies(
        program: &mut Program,
        owners: &[DefinitionId],
        mut rewrite: impl FnMut(&mut Outliner, &mut Expr),
    ) {
        for &owner in owners {
            let Some(function) = program[owner].function_mut() else { continue };
            let (mut body, supply) =
                (std::mem::take(&mut function.body), Supply(function.variables));
            let mut outliner = Outliner { program, supply, owner, anonymous: 0 };
            rewrite(&mut outliner, &mut body);
            let variables = outliner.supply.0;
            if let Some(function) = program[owner].function_mut() {
                (function.body, function.variables) = (body, variables);
            }
        }
    }

    /// Adds a definition for a local that has this name, or none.
    pub fn define(&mut self, local: Name, function: Function) -> DefinitionId {
        let owner = self.program.name(self.owner);
        let name = if local == Name::NONE {
            self.anonymous += 1;
            format!("{owner}_{}", self.anonymous)
        } else {
            format!("{owner}_{}", &self.program.names[local])
        };
        derive(self.program, self.owner, &name, function)
    }

    /// A term that means `\parameters -> body`: a new function applied to the free variables.
    pub fn outline(&mut self, local: Name, parameters: Vec<Var>, body: Expr) -> Expr {
        let (function, arguments) = close_over(parameters, body, &mut self.supply);
        Expr::Global(self.define(local, function)).apply(arguments)
    }

    /// As [`Self::outline`], for a term that may or may not be a lambda.
    pub fn outline_term(&mut self, local: Name, expr: Expr) -> Expr {
        match expr {
            Expr::Lambda(lambda) => self.outline(local, lambda.parameters, lambda.body),
            _ => self.outline(local, Vec::new(), expr),
        }
    }
}

/// Adds a function that comes from the same place as `source`.
pub fn derive(
    program: &mut Program,
    source: DefinitionId,
    name: &str,
    function: Function,
) -> DefinitionId {
    let Definition { module, origin, place, .. } = program[source];
    let name = program.names.intern(name);
    program.push(Definition { name, module, origin, place, body: Body::Function(function) })
}

/// Adds a definition that comes from no source.
pub fn invent(program: &mut Program, name: &str, body: Body) -> DefinitionId {
    let name = program.names.intern(name);
    program.push(Definition {
        name,
        module: Name::NONE,
        origin: Origin::Library,
        place: None,
        body,
    })
}

/// A closed function, and the arguments with which it means `\parameters -> body`.
pub fn close_over(
    mut parameters: Vec<Var>,
    body: Expr,
    supply: &mut Supply,
) -> (Function, Vec<Expr>) {
    let free = free_variables(parameters.iter().copied(), [&body]);
    let mut arguments = vars(&free);
    if free.is_empty() && parameters.is_empty() {
        // Without a parameter it would be a constant, and keep its value alive between uses.
        parameters.push(supply.fresh(Name::NONE));
        arguments.push(Expr::int(0));
    }
    let parameters = free.into_iter().chain(parameters).map(Parameter::lazy).collect();
    (close(parameters, body), arguments)
}
