//! Random Haskell programs that are well typed and terminate.
//!
//! Expressions are made to fit a wanted type. A function calls only earlier ones, or itself on a
//! smaller first argument, and an estimate of each function's cost keeps nested loops short.

mod actions;
mod declarations;
mod expressions;
mod monads;
mod patterns;
mod procedures;
mod sharing;

use std::sync::LazyLock;

use fastrand::Rng;

use self::monads::Thread;
use self::procedures::Procedure;
use crate::types::{BOOL, CHAR, INT, INTEGRAL, Type};

/// What every generated program starts with.
pub const PRELUDE: &str = include_str!("Prelude.inc");

static LIBRARY: LazyLock<Vec<Callee>> = LazyLock::new(|| {
    let signature = |line: &str| {
        let (name, ty) = line.split_once(" :: ")?;
        Some(Callee { name: name.into(), ty: Type::parse(ty), cost: 1 })
    };
    include_str!("library.txt").lines().filter_map(signature).collect()
});

/// The [marked](crate::marked) declarations of program `number`. They end in an action
/// `program{number}`, and their names differ from those of every other program.
pub fn declarations(number: u64) -> String {
    let mut generator = Generator {
        random: Rng::with_seed(number),
        number,
        names: 0,
        functions: Vec::new(),
        procedures: Vec::new(),
        data: Vec::new(),
        thread: Thread::default(),
        scope: Vec::new(),
        parts: Vec::new(),
        not_smaller: Vec::new(),
        type_variable: None,
        recursion: None,
        repeats: 1,
        cost: 0,
        size_left: 0,
    };
    generator.program()
}

struct Generator {
    random: Rng,
    number: u64,
    names: u32,
    /// The program's own top-level functions so far, and its field labels.
    functions: Vec<Callee>,
    procedures: Vec<Procedure>,
    data: Vec<Data>,
    thread: Thread,
    scope: Vec<(String, Type)>,
    /// The variables that are bound beneath a constructor, to a proper part of a matched value.
    parts: Vec<String>,
    /// Those that are bound by a view or a lazy pattern, and so may be no part of the value at all.
    not_smaller: Vec<String>,
    /// Within a polymorphic function, its type variable and a parameter of that type.
    type_variable: Option<(Type, String)>,
    recursion: Option<Recursion>,
    /// About how often the expression at hand is evaluated in one call of its function.
    repeats: u64,
    /// About how many steps the function at hand takes so far.
    cost: u64,
    /// As this runs out, expressions become leaves, which keeps programs quick to compile.
    size_left: u32,
}

#[derive(Clone)]
struct Callee {
    name: String,
    ty: Type,
    cost: u64,
}

#[derive(Clone)]
struct Data {
    name: String,
    /// The first does not mention the type itself.
    constructors: Vec<Constructor>,
}

#[derive(Clone)]
struct Constructor {
    name: String,
    fields: Vec<Type>,
    /// Empty unless it is a record.
    labels: Vec<String>,
}

/// The calls that the function at hand may still make to itself.
struct Recursion {
    name: String,
    /// Each may be its first argument once.
    smaller: Vec<String>,
    later_parameters: Vec<Type>,
    /// The patterns that the clause at hand has for them.
    later_patterns: Vec<String>,
    result: Type,
    /// Calls are made only where `repeats` is this, that is, not within a further loop.
    repeats: u64,
}

impl Generator {
    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn several<T>(
        &mut self,
        counts: std::ops::RangeInclusive<usize>,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.random.usize(counts)).map(|_| make(self)).collect()
    }

    fn local_name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn global_name(&mut self, stem: &str) -> String {
        format!("{}_{}", self.local_name(stem), self.number)
    }

    /// Runs `make`, and then forgets what it brought into scope.
    fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let (variables, cells, actions) =
            (self.scope.len(), self.thread.cells.len(), self.thread.actions.len());
        let made = make(self);
        self.scope.truncate(variables);
        self.thread.cells.truncate(cells);
        self.thread.actions.truncate(actions);
        made
    }

    /// As `scoped`, for code that may run many times.
    fn repeated<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        self.repeats *= 6;
        let made = self.scoped(make);
        self.repeats /= 6;
        made
    }

    fn data_named(&self, name: &str) -> Data {
        self.data.iter().find(|data| data.name == name).expect("it has been declared").clone()
    }

    fn integral_type(&mut self) -> Type {
        match self.type_variable.clone() {
            Some((variable, _)) if variable.is_integral() && self.chance(60) => variable,
            _ if self.chance(40) => INT,
            _ => Type::Basic(self.pick(&INTEGRAL)),
        }
    }

    /// A type that is not a function. Those of variables in scope are likely, so that they get used.
    fn value_type(&mut self, depth: u32) -> Type {
        let at_hand: Vec<_> =
            self.scope.iter().map(|(_, ty)| ty.clone()).filter(|ty| !ty.is_function()).collect();
        if !at_hand.is_empty() && self.chance(50) {
            return self.pick(&at_hand);
        }
        match self.random.u32(..if depth == 0 { 12 } else { 20 }) {
            0..2 => BOOL,
            2 => CHAR,
            3 => Type::Basic("Double"),
            4..8 if !self.data.is_empty() => {
                Type::Data(self.data[self.random.usize(..self.data.len())].name.clone())
            }
            12..16 => self.value_type(depth - 1).list(),
            16..18 => self.value_type(depth - 1).maybe(),
            18.. => self.value_type(depth - 1).pair(self.value_type(depth - 1)),
            _ => self.integral_type(),
        }
    }

    fn any_type(&mut self) -> Type {
        if self.chance(12) { self.value_type(1).to(self.value_type(1)) } else { self.value_type(2) }
    }

    /// The simplest expression of a type, which is what shrinking leaves.
    fn simplest(&self, ty: &Type) -> String {
        match ty {
            Type::Basic("Bool") => "False".into(),
            Type::Basic("Char") => "'a'".into(),
            Type::Basic(_) => format!("(0 :: {ty})"),
            Type::List(_) => format!("([] :: {ty})"),
            Type::Maybe(_) => format!("(Nothing :: {ty})"),
            Type::Pair(first, second) => {
                format!("({}, {})", self.simplest(first), self.simplest(second))
            }
            Type::Function(_, result) => format!("(const {} :: {ty})", self.simplest(result)),
            Type::Variable(_) => self.type_variable.clone().expect("its function is at hand").1,
            Type::Data(name) => {
                let Constructor { name, fields, .. } = &self.data_named(name).constructors[0];
                application(name, fields.iter().map(|field| self.simplest(field)).collect())
            }
        }
    }

    /// A defined value that depends on nothing.
    fn constant(&mut self, ty: &Type) -> String {
        match ty {
            Type::Basic(_) => format!("({} :: {ty})", self.literal(ty)),
            _ => self.simplest(ty),
        }
    }

    /// A literal of a basic type, often at a boundary of that type or of a machine word.
    fn literal(&mut self, ty: &Type) -> String {
        let boundaries: &[i128] = match ty {
            Type::Basic("Bool") => return self.pick(&["True", "False"]).into(),
            Type::Basic("Char") => {
                return self.pick(&["'a'", "'b'", "'7'", "'\\n'", "'\\955'"]).into();
            }
            Type::Basic("Double") => {
                return self.pick(&["0", "1", "0.5", "(-2.25)", "0.1", "1.0e10"]).into();
            }
            Type::Basic("Word8") => &[128, 255],
            Type::Basic("Int32") => &[1 << 16, (1 << 31) - 1, -(1 << 31)],
            Type::Basic("Int") => {
                &[1 << 31, 1 << 32, 1 << 61, 1 << 62, -(1 << 62), (1 << 63) - 1, -(1 << 63)]
            }
            _ => {
                &[1 << 31, 1 << 61, 1 << 62, -(1 << 62), 1 << 63, -(1 << 63), 1 << 64, -(1 << 100)]
            }
        };
        let value = match self.random.u32(..20) {
            0..4 => {
                let boundary = self.pick(boundaries);
                boundary - boundary.signum() * self.random.i128(0..2)
            }
            4..6 if *ty != Type::Basic("Word8") => self.random.i128(-2..0),
            _ => self.random.i128(0..5),
        };
        if value < 0 { format!("({value})") } else { value.to_string() }
    }
}

fn application(function: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() {
        function.into()
    } else {
        format!("({function} {})", arguments.join(" "))
    }
}
