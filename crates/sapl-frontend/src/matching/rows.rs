//! Nested patterns to flat rows of tests.

use rustc_hash::FxHashMap;
use sapl_ir::Literal;
use sapl_syntax::{Span, Symbol};

use super::{Case, Subject};
use crate::code::{Code, Role};
use crate::core::{Expr, Global, Pattern, Variable};

/// The rows of one match. Its arguments are the first subjects.
pub(crate) struct Matrix<'a> {
    pub arguments: usize,
    pub rows: Vec<Row<'a>>,
    pub comparisons: Vec<Comparison<'a>>,
    pub subjects: Vec<SubjectInfo>,
    pub(super) tests: Vec<Test>,
    /// The number of constructors in the type of each one that is tested.
    pub(super) rivals: FxHashMap<Global, usize>,
    /// Whether the patterns may be complete although they seem not to be: there is a view, or some
    /// constructor is of a GADT or stands in for a pattern synonym.
    pub(super) hides_completeness: bool,
    fields: FxHashMap<(Subject, Global), std::ops::Range<u32>>,
    texts: FxHashMap<&'a Literal, usize>,
}

#[derive(Clone, Default)]
pub(crate) struct SubjectInfo {
    /// The first name that a clause gives it.
    pub name: Option<Symbol>,
    /// The newtype constructors around it, outermost first.
    pub(super) newtypes: Vec<Global>,
}

#[derive(Default)]
pub(crate) struct Row<'a> {
    /// Indices into [`Matrix::tests`].
    pub(super) tests: std::ops::Range<u32>,
    pub bindings: Vec<(Variable, Subject)>,
    pub lazy: Vec<(Subject, &'a Pattern, Span)>,
    /// A view runs arbitrary code on the variables to its left, so the first one and all that is to
    /// its right are matched after the tree has chosen the row, like a guard.
    pub deferred: Vec<(Subject, Source<'a>)>,
    /// Whether the clause can still fail once its tests have passed.
    pub guarded: bool,
}

/// A pattern, or a part of one that the core tree has no node for.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Pattern(&'a Pattern),
    List(&'a [Pattern]),
    Constructor(Global, &'a [Pattern]),
}

#[derive(Clone, Copy)]
pub(crate) enum Comparison<'a> {
    /// With a `String`.
    Text(&'a Literal),
    /// The dictionaries in it may be among the first `bound` bindings of its `row`.
    Overloaded { equals: &'a Expr, value: &'a Expr, row: usize, bound: usize },
}

pub(super) struct Test {
    pub subject: Subject,
    pub check: Check,
}

#[derive(PartialEq, Eq)]
pub(super) enum Check {
    Is(Case),
    Force,
    Compare(usize),
}

impl<'a> Matrix<'a> {
    pub fn new(arguments: usize) -> Matrix<'a> {
        Matrix {
            arguments,
            rows: Vec::new(),
            comparisons: Vec::new(),
            subjects: vec![SubjectInfo::default(); arguments],
            tests: Vec::new(),
            rivals: FxHashMap::default(),
            hides_completeness: false,
            fields: FxHashMap::default(),
            texts: FxHashMap::default(),
        }
    }

    /// Adds a clause with one pattern for each argument, which is `guarded` if its body can fail.
    pub fn push(
        &mut self,
        code: &Code,
        holes: &'a [Expr],
        patterns: impl IntoIterator<Item = Source<'a>>,
        guarded: bool,
    ) {
        let first_test = self.tests.len() as u32;
        let row = Row { guarded, ..Row::default() };
        let mut flattener = Flattener { matrix: self, code, holes, row };
        for (index, pattern) in (0..).zip(patterns) {
            flattener.source(Subject(index), pattern);
        }
        let row = flattener.row;
        self.rows.push(Row { tests: first_test..self.tests.len() as u32, ..row });
    }

    /// The fields of `subject` when it is built by `constructor`, if any row tests for that.
    pub fn fields(
        &self,
        subject: Subject,
        constructor: Global,
    ) -> Option<impl Iterator<Item = Subject> + use<>> {
        Some(self.fields.get(&(subject, constructor))?.clone().map(Subject))
    }
}

struct Flattener<'m, 'a> {
    matrix: &'m mut Matrix<'a>,
    code: &'m Code,
    holes: &'a [Expr],
    row: Row<'a>,
}

impl<'a> Flattener<'_, 'a> {
    fn source(&mut self, subject: Subject, source: Source<'a>) {
        if !self.row.deferred.is_empty() {
            return self.defer(subject, source);
        }
        match source {
            Source::Pattern(pattern) => self.pattern(subject, pattern),
            Source::Constructor(constructor, fields) => {
                self.constructor(subject, constructor, (0..).zip(fields))
            }
            Source::List([]) => self.constructor(subject, Global::NIL, std::iter::empty()),
            Source::List([head, tail @ ..]) => {
                let first = self.test_constructor(subject, Global::CONS);
                self.source(Subject(first), Source::Pattern(head));
                self.source(Subject(first + 1), Source::List(tail));
            }
        }
    }

    fn defer(&mut self, subject: Subject, source: Source<'a>) {
        self.row.guarded |= match source {
            Source::Pattern(Pattern::Wildcard) => return,
            Source::Pattern(pattern) => self.code.can_fail(pattern),
            Source::List(_) | Source::Constructor(..) => true,
        };
        self.matrix.hides_completeness |= self.row.guarded;
        self.row.deferred.push((subject, source));
    }

    fn pattern(&mut self, subject: Subject, pattern: &'a Pattern) {
        match pattern {
            Pattern::Wildcard => {}
            Pattern::Variable(variable) => self.bind(subject, *variable),
            Pattern::As(variable, inner) => {
                self.bind(subject, *variable);
                self.pattern(subject, inner);
            }
            Pattern::View(..) => self.defer(subject, Source::Pattern(pattern)),
            Pattern::Constructor(Global::SEQUENCE_FRONT | Global::SEQUENCE_BACK, _) => {
                self.defer(subject, Source::Pattern(pattern));
            }
            Pattern::Constructor(constructor, fields) => {
                self.constructor(subject, *constructor, (0..).zip(fields))
            }
            Pattern::Record(constructor, fields) => {
                self.constructor(
                    subject,
                    *constructor,
                    fields.iter().map(|(index, field)| (*index, field)),
                );
            }
            Pattern::Tuple(parts) => {
                self.constructor(subject, Global::tuple(parts.len()), (0..).zip(parts))
            }
            Pattern::List(elements) => self.source(subject, Source::List(elements)),
            Pattern::Literal(literal) => self.literal(subject, literal),
            Pattern::Equals { equals, value } => match value.resolved(self.holes) {
                Expr::Literal(literal) => self.literal(subject, literal),
                _ => {
                    let (row, bound) = (self.matrix.rows.len(), self.row.bindings.len());
                    self.matrix.comparisons.push(Comparison::Overloaded {
                        equals,
                        value,
                        row,
                        bound,
                    });
                    self.test(subject, Check::Compare(self.matrix.comparisons.len() - 1));
                }
            },
            Pattern::Bang(inner) => {
                self.test(subject, Check::Force);
                self.pattern(subject, inner);
            }
            Pattern::Lazy(inner, span) => self.row.lazy.push((subject, inner, *span)),
        }
    }

    fn bind(&mut self, subject: Subject, variable: Variable) {
        if let Variable::Local(local) = variable {
            self.matrix.subjects[subject.index()].name.get_or_insert(local.name);
        }
        self.row.bindings.push((variable, subject));
    }

    fn constructor(
        &mut self,
        subject: Subject,
        constructor: Global,
        fields: impl Iterator<Item = (u32, &'a Pattern)>,
    ) {
        // `ErrorCall message` means `ErrorCallWithLocation message _`, the one real constructor.
        let constructor = if constructor == Global::ERROR_CALL {
            Global::ERROR_CALL_WITH_LOCATION
        } else {
            constructor
        };
        self.matrix.hides_completeness |= constructor == Global::ERROR_CALL_WITH_LOCATION;
        let first = if self.code.role(constructor) == Role::Newtype {
            let newtypes = &mut self.matrix.subjects[subject.index()].newtypes;
            if !newtypes.contains(&constructor) {
                newtypes.push(constructor);
            }
            subject.0
        } else {
            self.test_constructor(subject, constructor)
        };
        for (index, field) in fields {
            self.source(Subject(first + index), Source::Pattern(field));
        }
    }

    /// Returns the number of the subject that is the first field.
    fn test_constructor(&mut self, subject: Subject, constructor: Global) -> u32 {
        self.test(subject, Check::Is(Case::Constructor(constructor)));
        let Matrix { fields, subjects, rivals, hides_completeness, .. } = &mut *self.matrix;
        let allocate = || {
            let (data, tag) = self.code.constructor(constructor);
            rivals.insert(constructor, data.constructors.len());
            *hides_completeness |= data.refines;
            let first = subjects.len();
            subjects.resize(first + data.constructors[tag].fields.len(), SubjectInfo::default());
            first as u32..subjects.len() as u32
        };
        fields.entry((subject, constructor)).or_insert_with(allocate).start
    }

    fn literal(&mut self, subject: Subject, literal: &'a Literal) {
        let is = |literal| Check::Is(Case::Literal(literal));
        match literal {
            Literal::Text(text) if text.is_empty() => self.source(subject, Source::List(&[])),
            Literal::Text(text) if text.len() == 1 => {
                let first = self.test_constructor(subject, Global::CONS);
                self.test(Subject(first), is(Literal::Char(text[0])));
                self.source(Subject(first + 1), Source::List(&[]));
            }
            // Spelling out a longer string would cost two switches for each of its characters.
            Literal::Text(_) => {
                let Matrix { comparisons, texts, .. } = &mut *self.matrix;
                let comparison = *texts.entry(literal).or_insert_with(|| {
                    comparisons.push(Comparison::Text(literal));
                    comparisons.len() - 1
                });
                self.test(subject, Check::Compare(comparison));
            }
            // The two zeros are equal, so they must be one case.
            Literal::Double(bits) if f64::from_bits(*bits) == 0.0 => {
                self.test(subject, is(Literal::double(0.0)))
            }
            _ => self.test(subject, is(literal.clone())),
        }
    }

    fn test(&mut self, subject: Subject, check: Check) {
        self.matrix.tests.push(Test { subject, check });
    }
}
