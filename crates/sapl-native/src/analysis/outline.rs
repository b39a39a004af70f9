//! Facts about each definition that need no reasoning about values.

use sapl_ir::{
    Body, Case, DefinitionId, Effect, Expr, Literal, Operand, Pattern, Primitive, Program, Var,
};

#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// How many components it returns, or nothing if it never returns.
    components: Option<u32>,
    /// How often the program mentions it.
    pub mentions: u32,
    /// Whether it calls itself in tail position.
    pub loops: bool,
    /// The definitions that its body mentions, each once, leaving out constructors.
    pub references: Vec<DefinitionId>,
    /// How often it mentions itself.
    pub recursions: u32,
    /// The number of its subterms.
    pub size: usize,
    /// How many of them are primitives on two `Integer`s.
    pub integer_operations: usize,
    /// For a constructor, how many constructors of its type have fields, if some case lists all.
    pub siblings_with_fields: Option<u32>,
}

impl Outline {
    pub fn width(&self) -> usize {
        self.components.unwrap_or(0) as usize
    }

    pub fn returns(&self) -> bool {
        self.components.is_some()
    }
}

pub fn outlines(program: &Program) -> Vec<Outline> {
    let mut outlines = vec![Outline::default(); program.definitions.len()];
    let mut tail_callers = vec![Vec::new(); outlines.len()];
    let mut last_mentioned_by = vec![None; outlines.len()];
    for &entry in &program.entries {
        outlines[entry.index()].mentions += 1;
    }
    for id in program.ids() {
        let Some(function) = program[id].function() else { continue };
        let mut pending = vec![&function.body];
        while let Some(term) = pending.pop() {
            if let Expr::Global(other) = *term {
                outlines[other.index()].mentions += 1;
                outlines[id.index()].recursions += u32::from(other == id);
                let is_new = last_mentioned_by[other.index()].replace(id) != Some(id);
                if is_new && program[other].function().is_some() {
                    outlines[id.index()].references.push(other);
                }
            }
            if let Expr::Case(case) = term {
                note_siblings(program, case, &mut outlines);
            }
            if let Expr::Primitive(primitive, _) = term
                && primitive.signature().operands == [Operand::Integer; 2]
            {
                outlines[id.index()].integer_operations += 1;
            }
            outlines[id.index()].size += 1;
            term.for_each_child(|child| pending.push(child));
        }
        let outline = &mut outlines[id.index()];
        for_each_tail(&function.body, |tail| {
            let components = match tail {
                Expr::Values(components) => components.len() as u32,
                Expr::Primitive(primitive, _)
                    if primitive.signature().effect == Effect::Diverges =>
                {
                    return;
                }
                _ => match exact_callee(program, tail) {
                    Some(callee) => {
                        outline.loops |= callee == id && !function.parameters.is_empty();
                        return tail_callers[callee.index()].push(id);
                    }
                    None => 1,
                },
            };
            outline.components = outline.components.max(Some(components));
        });
    }

    // Only an ill-formed program returns different numbers of components from one function.
    let mut changed: Vec<DefinitionId> = program.ids().collect();
    while let Some(callee) = changed.pop() {
        let components = outlines[callee.index()].components;
        for &caller in &tail_callers[callee.index()] {
            if outlines[caller.index()].components < components {
                outlines[caller.index()].components = components;
                changed.push(caller);
            }
        }
    }
    outlines
}

fn note_siblings(program: &Program, case: &Case, outlines: &mut [Outline]) {
    let listed = || {
        case.alternatives.iter().filter_map(|alternative| match alternative.pattern {
            Pattern::Selector(id) => Some((id, program[id].shape()?)),
            _ => None,
        })
    };
    if listed().next().is_some_and(|(_, s)| s.alternatives as usize == case.alternatives.len()) {
        let with_fields = listed().filter(|(_, shape)| shape.fields > 0).count() as u32;
        listed().for_each(|(id, _)| outlines[id.index()].siblings_with_fields = Some(with_fields));
    }
}

/// Visits the subterms whose value can be that of `term`, other than jumps.
fn for_each_tail<'a>(term: &'a Expr, mut visit: impl FnMut(&'a Expr)) {
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        match term {
            Expr::Let(_, _, body) | Expr::LetRec(_, body) => pending.push(body),
            Expr::Case(case) => {
                pending.extend(case.alternatives.iter().map(|alternative| &alternative.body));
                pending.extend(&case.default);
            }
            Expr::Join(joins, body) => {
                pending.extend(joins.iter().map(|join| &join.body));
                pending.push(body);
            }
            Expr::Jump(..) => {}
            _ => visit(term),
        }
    }
}

/// The function that `term` calls with exactly its parameters, or the constant that it is.
fn exact_callee(program: &Program, term: &Expr) -> Option<DefinitionId> {
    let (head, arguments) = match term {
        Expr::Apply(head, arguments) => (&**head, arguments.len()),
        _ => (term, 0),
    };
    let Expr::Global(callee) = *head else { return None };
    (program[callee].function()?.parameters.len() == arguments).then_some(callee)
}

/// The literal that a top-level constant stands for.
pub fn constant_literal(program: &Program, id: DefinitionId) -> Option<&Literal> {
    match &program[id].body {
        Body::Function(function) if function.parameters.is_empty() => match &function.body {
            Expr::Literal(literal) => Some(literal),
            _ => None,
        },
        _ => None,
    }
}

/// The head and the arguments of a top-level constant that is a static cell and needs no code of its
/// own: a function or constructor, applied to literals and definitions.
pub fn constant_application(
    program: &Program,
    id: DefinitionId,
) -> Option<(DefinitionId, &[Expr])> {
    let function = program[id].function().filter(|function| function.parameters.is_empty())?;
    let Expr::Apply(head, arguments) = &function.body else { return None };
    let Expr::Global(head) = **head else { return None };
    let is_constant = |term: &Expr| matches!(term, Expr::Global(_) | Expr::Literal(_));
    (arguments.len() <= program[head].arity() && arguments.iter().all(is_constant))
        .then_some((head, arguments))
}

/// Whether a definition is a value before anything runs.
pub fn is_evaluated_global(program: &Program, id: DefinitionId) -> bool {
    let is_value = |head: DefinitionId, arguments: usize| {
        program[head].shape().is_some() || arguments < program[head].arity()
    };
    is_value(id, 0)
        || constant_literal(program, id).is_some()
        || constant_application(program, id).is_some_and(|(head, all)| is_value(head, all.len()))
}

/// The variable that a case asks to be evaluated already, and the branches for yes and for no.
pub fn readiness_test(case: &Case) -> Option<(Var, &Expr, &Expr)> {
    let Expr::Primitive(Primitive::Ready, operands) = &case.scrutinee else { return None };
    let ([Expr::Var(var)], None) = (&operands[..], case.binder) else { return None };
    let branch = |id| {
        let listed = case.alternatives.iter().find(|one| one.pattern == Pattern::Selector(id));
        listed.map(|alternative| &alternative.body)
    };
    let [yes, no] = [DefinitionId::TRUE, DefinitionId::FALSE].map(branch);
    if usize::from(yes.is_some()) + usize::from(no.is_some()) < case.alternatives.len() {
        return None;
    }
    Some((*var, yes.or(case.default.as_ref())?, no.or(case.default.as_ref())?))
}

/// The constructor and the field, if the function does nothing but select one field.
pub fn selected_field(program: &Program, id: DefinitionId) -> Option<(DefinitionId, usize)> {
    let function = program[id].function()?;
    let ([parameter], Expr::Case(case)) = (&function.parameters[..], &function.body) else {
        return None;
    };
    let [alternative] = &case.alternatives[..] else { return None };
    let (Expr::Var(scrutinee), Pattern::Selector(constructor), Expr::Var(result)) =
        (&case.scrutinee, &alternative.pattern, &alternative.body)
    else {
        return None;
    };
    let position = alternative.fields.iter().position(|field| field.index == result.index)?;
    let is_only_constructor = program[*constructor].shape()?.alternatives == 1;
    (scrutinee.index == parameter.var.index && is_only_constructor)
        .then_some((*constructor, position))
}
