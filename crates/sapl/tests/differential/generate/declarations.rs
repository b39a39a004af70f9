//! Data types, instances, functions and the action that tries them.

use super::{Callee, Constructor, Data, Generator, Recursion, application};
use crate::marked::optional;
use crate::types::{INT, Type};

impl Generator {
    pub(super) fn program(&mut self) -> String {
        let data = self.several(1..=2, Self::data_type);
        let mut tests = Vec::new();
        let mut functions = self.several(2..=3, |this| {
            let function = this.top_level_function();
            tests.extend(this.several(3..=5, Self::test_latest));
            function
        });
        let (procedure, calls) = self.procedure();
        functions.push(procedure);
        tests.push(calls);
        self.size_left = 40;
        let (step, element) = (self.value_type(1), self.value_type(1));
        let effects =
            [Type::function(&[step.clone(), element.clone()], &step), step, element.list()];
        tests.push(application(
            "reportEffects",
            effects.iter().map(|ty| self.expr(ty, 3)).collect(),
        ));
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
        (self.cost, self.repeats, self.size_left) = (1, 1, 70);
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
        let pragma = self.pick(&["", "", "", "", "NOINLINE", "NOINLINE", "INLINE"]);
        let pragma = if pragma.is_empty() {
            String::new()
        } else {
            optional(&format!("{{-# {pragma} {name} #-}}\n"))
        };
        let clauses: String =
            clauses.iter().map(|clause| optional(&format!("{clause}\n"))).collect();
        let text = format!("{pragma}{name} :: {context}{ty}\n{clauses}\n");
        self.functions.push(Callee { name, ty, cost: self.cost });
        optional(&text)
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

    /// Reports a call of the latest function.
    fn test_latest(&mut self) -> String {
        let Callee { name, ty, .. } = self.functions[self.functions.len() - 1].clone();
        self.size_left = 15;
        let ty = self.instantiate(&ty, &mut Vec::new());
        let (parameters, _) = ty.applications().pop().expect("there is always one");
        let arguments = parameters.iter().map(|parameter| self.expr(parameter, 1)).collect();
        format!("report {}", application(&name, arguments))
    }
}
