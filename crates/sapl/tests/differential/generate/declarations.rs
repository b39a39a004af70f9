//! Data types, instances, functions and the action that tries them.

use super::monads::Monad;
use super::{Callee, Constructor, Data, Generator, Recursion, application};
use crate::marked::optional;
use crate::types::{INT, Type};

impl Generator {
    pub(super) fn program(&mut self) -> String {
        let data = self.several(0..=1, Self::data_type);
        let (mut functions, mut tests) = (Vec::new(), Vec::new());
        // Many small programs find more in a given time than a few large ones.
        let (count, pure_thread, scene) = match self.random.u32(..10) {
            0..4 => (2, false, false),
            4..7 => (1, true, false),
            _ => (usize::from(self.chance(30)), false, true),
        };
        if pure_thread && self.chance(40) {
            let state = self.value_type(1);
            let monad = self.pure_monad(&state);
            functions.push(self.procedure(monad));
        }
        for _ in 0..count {
            functions.push(match pure_thread {
                true => self.function_of_thread(),
                false => self.top_level_function(),
            });
            // A function that is called from one place is inlined there.
            let most = if self.chance(50) { 1 } else { 2 };
            tests.extend(self.several(1..=most, Self::test_latest));
        }
        if scene {
            if self.chance(65) {
                functions.push(self.procedure(Monad::Io));
            }
            tests.push(self.scene());
        }
        let tests: String = tests.iter().map(|test| optional(&format!("  {test}\n"))).collect();
        let name = format!("program{}", self.number);
        format!(
            "{}{}{name} :: IO ()\n{name} = do\n{tests}  return ()\n\n",
            data.concat(),
            functions.concat()
        )
    }

    fn data_type(&mut self) -> String {
        let name = self.global_name("T");
        let ty = Type::Data(name.clone());
        let (keyword, count) = match self.random.u32(..10) {
            0..2 => ("newtype", 1),
            // Wider than a type whose switches name every constructor.
            2 => ("data", 10),
            _ => ("data", self.random.usize(1..=4)),
        };
        let (mut constructors, mut written) = (Vec::new(), Vec::new());
        for index in 0..count {
            let counts =
                if keyword == "newtype" { 1..=1 } else { 0..=if count > 4 { 1 } else { 3 } };
            let fields = self.several(counts, |this| {
                if index > 0 && this.chance(25) { ty.clone() } else { this.value_type(1) }
            });
            let is_record = self.chance(30);
            let labels: Vec<_> =
                fields.iter().filter(|_| is_record).map(|_| self.global_name("field")).collect();
            let constructor = Constructor { name: self.global_name("C"), fields, labels };
            written.push(self.constructor(&constructor, keyword == "data"));
            constructors.push(constructor);
        }
        if let [only] = &constructors[..] {
            let label = |(name, field): (&String, &Type)| Callee {
                name: name.clone(),
                ty: ty.clone().to(field.clone()),
                cost: 1,
            };
            self.functions.extend(only.labels.iter().zip(&only.fields).map(label));
        }
        self.data.push(Data { name: name.clone(), constructors });
        let instance = self.instance(&name);
        optional(&format!(
            "{keyword} {name} = {} deriving (Eq, Ord, Show)\n\n{instance}\n",
            written.join(" | ")
        ))
    }

    fn constructor(&mut self, constructor: &Constructor, may_be_strict: bool) -> String {
        let field = |ty| format!("{}{ty}", if may_be_strict && self.chance(25) { "!" } else { "" });
        let fields: Vec<_> = constructor.fields.iter().map(field).collect();
        if constructor.labels.is_empty() {
            return format!("{} {}", constructor.name, fields.join(" "));
        }
        let fields: Vec<_> = constructor
            .labels
            .iter()
            .zip(fields)
            .map(|(label, ty)| format!("{label} :: {ty}"))
            .collect();
        format!("{} {{{}}}", constructor.name, fields.join(", "))
    }

    /// A `Measure` that weighs some of the fields.
    fn instance(&mut self, name: &str) -> String {
        let mut text = format!("instance Measure {name} where\n");
        for (tag, constructor) in self.data_named(name).constructors.iter().enumerate() {
            let fields: Vec<_> = constructor.fields.iter().map(|_| self.local_name("x")).collect();
            let weighed = fields.iter().filter(|_| self.chance(70));
            let body =
                weighed.fold(tag.to_string(), |total, field| format!("(weigh {total} {field})"));
            text += &format!("  measure {} = {body}\n", application(&constructor.name, fields));
        }
        text
    }

    fn top_level_function(&mut self) -> String {
        let name = self.global_name("f");
        (self.cost, self.repeats, self.size_left) = (1, 1, 36);
        if self.chance(10) {
            let ty = self.any_type();
            let text = format!(
                "{name} :: {ty}\n{name}{}\n\n",
                self.scoped(|this| this.right_side("=", &ty, 3, true))
            );
            self.functions.push(Callee { name, ty, cost: self.cost });
            return optional(&text);
        }
        let (clauses, ty, context) = self.scoped(|this| match this.random.u32(..10) {
            0..2 => this.overloaded(&name, 'a', "(Ord a, Show a, Measure a)"),
            2..4 => this.overloaded(&name, 'n', "(Integral n, Show n, Measure n)"),
            _ => {
                let (parameters, result) = (this.several(1..=3, Self::any_type), this.any_type());
                let (clauses, ty) = this.function(&name, parameters, &result, 3);
                (clauses, ty, String::new())
            }
        });
        let pragma = self.pragma(&name);
        let clauses: String =
            clauses.iter().map(|clause| optional(&format!("{clause}\n"))).collect();
        let text = format!("{pragma}{name} :: {context}{ty}\n{clauses}\n");
        self.functions.push(Callee { name, ty, cost: self.cost });
        optional(&text)
    }

    /// A pure function that runs actions on cells of its own.
    fn function_of_thread(&mut self) -> String {
        let name = self.global_name("f");
        (self.cost, self.repeats, self.size_left) = (1, 1, 30);
        let mut parameters = vec![self.element_type()];
        parameters.extend(self.several(0..=1, Self::any_type));
        let (clause, result) = self.scoped(|this| {
            let variables: Vec<_> = parameters.iter().map(|ty| this.bind(ty)).collect();
            let result =
                if this.chance(40) { this.value_type(0).list() } else { this.value_type(1) };
            let depth = this.random.u32(..3);
            (
                format!("{name} {} = {}", variables.join(" "), this.run_thread(&result, depth)),
                result,
            )
        });
        let ty = Type::function(&parameters, &result);
        let text = format!("{}{name} :: {ty}\n{clause}\n\n", self.pragma(&name));
        self.functions.push(Callee { name, ty, cost: self.cost });
        optional(&text)
    }

    pub(super) fn pragma(&mut self, name: &str) -> String {
        match self.pick(&["", "", "", "", "NOINLINE", "NOINLINE", "INLINE"]) {
            "" => String::new(),
            pragma => optional(&format!("{{-# {pragma} {name} #-}}\n")),
        }
    }

    /// A function whose first parameter has the type `variable`, and which goes on as a local one.
    fn overloaded(
        &mut self,
        name: &str,
        variable: char,
        context: &str,
    ) -> (Vec<String>, Type, String) {
        let first = Type::Variable(variable);
        let parameter = self.bind(&first);
        self.type_variable = Some((first.clone(), parameter.clone()));
        let (parameters, result) = (self.several(1..=2, Self::any_type), self.value_type(2));
        let (clauses, ty) = self.function("go", parameters, &result, 3);
        self.type_variable = None;
        let clauses: String =
            clauses.iter().map(|clause| optional(&format!("\n    {clause}"))).collect();
        let clause = format!("{name} {parameter} = go\n  where\n    go :: {ty}{clauses}");
        (vec![clause], first.to(ty), format!("forall {variable}. {context} => "))
    }

    /// The clauses and the type of a function. It may recurse on parts of its first argument, or on
    /// a small counter that is put before the other parameters.
    pub(super) fn function(
        &mut self,
        name: &str,
        mut parameters: Vec<Type>,
        result: &Type,
        depth: u32,
    ) -> (Vec<String>, Type) {
        let (outer, cost) = (self.recursion.take(), self.cost);
        let is_structural = matches!(parameters[0], Type::List(_) | Type::Data(_));
        let recursion = |this: &Self, smaller, later_parameters: &[Type]| Recursion {
            name: name.into(),
            smaller,
            later_parameters: later_parameters.to_vec(),
            later_patterns: Vec::new(),
            result: result.clone(),
            repeats: this.repeats,
        };
        let clauses = if !is_structural && self.chance(50) {
            let counter = self.local_name("k");
            let head = format!("{name} {counter}");
            let base = self.scoped(|this| {
                let patterns: Vec<_> = parameters.iter().map(|ty| this.bind(ty)).collect();
                format!(
                    "{head} {} | {counter} <= (0 :: Int) || {counter} > 4 = {}",
                    patterns.join(" "),
                    this.expr(result, 1)
                )
            });
            let clauses = self.scoped(|this| {
                this.scope.push((counter.clone(), INT));
                this.clauses((&head, "="), (&parameters, result), depth, |this, _| {
                    this.recursion =
                        Some(recursion(this, vec![format!("({counter} - 1)"); 2], &parameters));
                })
            });
            // Shrinking may drop whole clauses, and must not drop the one that ends the recursion.
            let rest: String =
                clauses.iter().map(|clause| optional(&format!("; {clause}"))).collect();
            parameters.insert(0, INT);
            vec![base + &rest]
        } else {
            self.clauses((name, "="), (&parameters, result), depth, |this, first_variable| {
                let smaller = if is_structural {
                    this.proper_parts(first_variable, &parameters[0])
                } else {
                    Vec::new()
                };
                this.recursion = Some(recursion(this, smaller, &parameters[1..]));
            })
        };
        self.recursion = outer;
        self.cost += (self.cost - cost) * 8;
        (clauses, Type::function(&parameters, result))
    }

    /// The variables of type `ty`, from index `first` of the scope, that are known to be proper parts
    /// of what their pattern matched.
    fn proper_parts(&self, first: usize, ty: &Type) -> Vec<String> {
        let parts = self.scope[first..].iter().filter(|(name, other)| {
            other == ty && self.parts.contains(name) && !self.not_smaller.contains(name)
        });
        parts.map(|(name, _)| name.clone()).collect()
    }

    /// Reports a few calls of the latest function, which share some of their arguments.
    fn test_latest(&mut self) -> String {
        let Callee { name, ty, .. } = self.functions[self.functions.len() - 1].clone();
        (self.repeats, self.size_left) = (1, 8);
        let ty = self.instantiate(&ty, &mut Vec::new());
        let (parameters, _) = ty.applications().pop().expect("there is always one");
        let mut loops = String::new();
        let argument = |parameter: &Type| {
            if parameter.is_function() || self.chance(if loops.is_empty() { 15 } else { 60 }) {
                return self.expr(parameter, 1);
            }
            let variable = self.local_name("x");
            let values = match parameter.is_integral() && self.chance(70) {
                true => self.range(parameter),
                false => {
                    format!("[{}]", self.several(2..=3, |this| this.expr(parameter, 0)).join(", "))
                }
            };
            loops += &format!("forM_ {values} $ \\{variable} -> ");
            variable
        };
        let call = application(&name, parameters.iter().map(argument).collect());
        format!("attempt ({loops}report {call})")
    }
}
