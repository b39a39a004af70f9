//! Random programs, with awkward names, must print as text that parses and prints the same.

use fastrand::Rng;
use sapl_ir::{
    Alternative, Body, Case, Definition, DefinitionId, Expr, Function, Hint, Join, Lambda, Literal,
    Name, Origin, Parameter, Pattern, Primitive, Program, Shape, Typing, Var, parse, print, verify,
};

const NAMES: [&str; 20] = [
    "", "x", "x1", "v1", "main", "let", "in", "match", "join", "unpack", "select", "if", "True",
    "add", "--", "+", "a b", "`\\\n", "größe'", "A.b",
];

/// After `True` and `False` come three selectors of one type, with as many fields as their tag.
const FIRST_SELECTOR: u32 = 2;
const FIRST_FUNCTION: u32 = 5;
const DEFINITIONS: u32 = 8;

struct Generator {
    random: Rng,
    names: Vec<Name>,
    variables: u32,
}

/// The variables in scope, and the join points that can be jumped to.
#[derive(Clone, Default)]
struct Scope {
    vars: Vec<Var>,
    labels: Vec<Var>,
}

impl Scope {
    fn with(&self, vars: &[Var]) -> Scope {
        Scope { vars: [&self.vars, vars].concat(), labels: self.labels.clone() }
    }
}

impl Generator {
    fn name(&mut self) -> Name {
        self.names[self.random.usize(..self.names.len())]
    }

    fn vars(&mut self, count: u32) -> Vec<Var> {
        self.variables += count;
        (self.variables - count..self.variables)
            .map(|index| Var { index, name: self.name() })
            .collect()
    }

    fn literal(&mut self) -> Literal {
        match self.random.u8(..5) {
            0 => Literal::Int(self.random.i64(..) >> self.random.u8(..64)),
            1 => Literal::Char(self.random.u32(..0x11_0000) >> self.random.u8(..20)),
            2 => Literal::integer(self.random.i128(..)),
            3 => Literal::Double(self.random.u64(..) | self.random.u64(..) | self.random.u64(..)),
            _ => Literal::Text((0..3).map(|_| self.random.u32(..200)).collect()),
        }
    }

    /// Expressions that are not in tail position.
    fn inner(&mut self, count: usize, scope: &Scope, depth: u32) -> Vec<Expr> {
        let scope = Scope { vars: scope.vars.clone(), labels: Vec::new() };
        (0..count).map(|_| self.expr(&scope, depth)).collect()
    }

    fn one(&mut self, scope: &Scope, depth: u32) -> Expr {
        self.inner(1, scope, depth).remove(0)
    }

    fn expr(&mut self, scope: &Scope, depth: u32) -> Expr {
        let (form, depth) = (self.random.u8(..if depth == 0 { 3 } else { 16 }), depth.max(1) - 1);
        let (var, label) = (self.random.choice(&scope.vars), self.random.choice(&scope.labels));
        match (form, var, label) {
            (0, Some(&var), _) => Expr::Var(var),
            (1, ..) => Expr::Global(DefinitionId(self.random.u32(..DEFINITIONS))),
            (3, ..) => self.one(scope, depth).apply(self.inner(2, scope, depth)),
            (4 | 5, ..) => {
                let among = if form == 4 { 13 } else { Primitive::ALL.len() };
                let primitive = Primitive::ALL[self.random.usize(..among)];
                Expr::Primitive(primitive, self.inner(primitive.arity(), scope, depth))
            }
            (6, ..) => {
                let parameters = self.vars(2);
                let body = self.one(&scope.with(&parameters), depth);
                Expr::Lambda(Box::new(Lambda { parameters, body, inline: self.random.bool() }))
            }
            (7, ..) => {
                let vars = self.vars(1);
                Expr::let_in(vars[0], self.one(scope, depth), self.expr(&scope.with(&vars), depth))
            }
            (8, ..) => {
                let vars = self.vars(2);
                let scope = scope.with(&vars);
                let bindings = vars.into_iter().zip(self.inner(2, &scope, depth)).collect();
                Expr::LetRec(bindings, Box::new(self.expr(&scope, depth)))
            }
            (9, ..) => Expr::Select(Box::new(self.one(scope, depth)), self.inner(2, scope, depth)),
            (10, ..) => {
                let vars = self.vars(2);
                let mut scope = scope.clone();
                scope.labels.push(vars[0]);
                let parameters = vec![Parameter { var: vars[1], strict: self.random.bool() }];
                let body = self.expr(&scope.with(&vars[1..]), depth);
                let join = Join { label: vars[0], parameters, body };
                Expr::Join(vec![join], Box::new(self.expr(&scope, depth)))
            }
            (11, _, Some(&label)) => Expr::Jump(label, self.inner(1, scope, depth)),
            (11, ..) => Expr::Values(self.inner(depth as usize, scope, depth)),
            (12, ..) => {
                let vars = self.vars(depth);
                let body = self.expr(&scope.with(&vars), depth);
                Expr::unpack(vars, self.one(scope, depth), body)
            }
            (13, ..) => {
                let condition = self.one(scope, depth);
                Expr::if_then_else(condition, self.expr(scope, depth), self.expr(scope, depth))
            }
            (14 | 15, ..) => self.case(scope, depth, form == 14),
            _ => Expr::Literal(self.literal()),
        }
    }

    fn case(&mut self, scope: &Scope, depth: u32, on_selectors: bool) -> Expr {
        let scrutinee = self.one(scope, depth);
        let binder = self.random.bool().then(|| self.vars(1)[0]);
        let scope = scope.with(binder.as_slice());
        let mut alternatives = Vec::new();
        for tag in 0..self.random.u32(..=3) {
            let (pattern, fields) = match on_selectors {
                true => (Pattern::Selector(DefinitionId(FIRST_SELECTOR + tag)), self.vars(tag)),
                false => (Pattern::Literal(Literal::Int(i64::from(tag) - 1)), Vec::new()),
            };
            let body = self.expr(&scope.with(&fields), depth);
            alternatives.push(Alternative { pattern, fields, body });
        }
        let default = self.random.bool().then(|| self.expr(&scope, depth));
        Expr::Case(Box::new(Case { scrutinee, binder, alternatives, default }))
    }
}

fn random_program(seed: u64) -> Program {
    let mut program = Program::new(Typing::Untyped);
    let names = NAMES.iter().map(|name| program.names.intern(name)).collect();
    let mut generator = Generator { random: Rng::with_seed(seed), names, variables: 0 };
    for id in FIRST_SELECTOR..DEFINITIONS {
        let tag = id - FIRST_SELECTOR;
        let body = if id < FIRST_FUNCTION {
            Body::Selector(Shape { tag, alternatives: 3, fields: tag })
        } else {
            let vars = generator.vars(id % 3);
            let body = generator.expr(&Scope::default().with(&vars), 4);
            let parameters = vars.into_iter().map(Parameter::lazy).collect();
            let hint = if generator.random.bool() { Hint::None } else { Hint::Inline };
            Body::Function(Function { parameters, body, variables: generator.variables, hint })
        };
        let (name, module) = (generator.name(), generator.name());
        program.push(Definition { name, module, origin: Origin::User, place: None, body });
    }
    program.entries = vec![DefinitionId(DEFINITIONS - 1), DefinitionId(FIRST_FUNCTION)];
    program
}

#[test]
fn printing_and_parsing_round_trip() {
    for seed in 0..1000 {
        let program = random_program(seed);
        verify(&program).unwrap();
        let text = print(&program);
        let parsed =
            parse("a.sapl", &text).unwrap_or_else(|e| panic!("seed {seed}: {e:?}\n{text}"));
        let again = print(&parsed);
        let difference = text.lines().zip(again.lines()).find(|(before, after)| before != after);
        assert!(again == text, "seed {seed}: {difference:#?}");
    }
}
