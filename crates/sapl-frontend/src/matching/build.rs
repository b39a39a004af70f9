//! Rows to trees, in two ways.
//!
//! The *exact* tree remembers every outcome. It can be exponential, so it is built on a budget. The
//! *backtracking* tree switches only on runs of rows that begin with the same subject, and forgets
//! what it has seen when a run fails; it has at most one node for each test and row.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::rows::{Check, Test};
use super::{Case, Matrix, Node, NodeId, Subject, Tree};

/// How many rows and tests may be copied for an exact tree: a few milliseconds' worth for a small
/// match, and in proportion for a large one.
const BASE_WORK: usize = 100_000;
const WORK_PER_TEST: usize = 50;
/// How much larger than the backtracking tree an exact tree may be and still become the code.
const GROWTH: usize = 3;

impl Matrix<'_> {
    /// The tree that tests nothing twice, unless that is too costly to find.
    pub fn exact_tree(&self) -> Option<Tree> {
        let line = |(row, tests): (usize, &super::Row)| Line {
            row: Some(row),
            tests: tests.tests.clone().collect(),
        };
        let mut builder = Builder::new(self);
        let root = builder.exact(self.rows.iter().enumerate().map(line).collect())?;
        Some(builder.finish(root))
    }

    pub fn backtracking_tree(&self) -> Tree {
        let cursor = |(row, tests): (usize, &super::Row)| Cursor { row, next: tests.tests.start };
        let cursors: Vec<_> = self.rows.iter().enumerate().map(cursor).collect();
        let mut builder = Builder::new(self);
        let failure = builder.node(Node::Fail);
        let root = builder.backtracking(&cursors, failure);
        builder.finish(root)
    }

    /// The tree to make code from: the exact one if it is small and holds each clause only once.
    pub fn tree_for_code(&self, exact: Option<Tree>) -> Tree {
        let suits = |tree: &Tree| {
            let mut rows = FxHashSet::default();
            tree.nodes.len() <= GROWTH * self.size()
                && tree.reachable().all(|node| match node {
                    Node::Clause { row, .. } => rows.insert(*row),
                    _ => true,
                })
        };
        exact.filter(suits).unwrap_or_else(|| self.backtracking_tree())
    }

    fn size(&self) -> usize {
        self.tests.len() + self.rows.len() + 1
    }

    fn is_complete<T>(&self, cases: &Cases<T>) -> bool {
        matches!(cases.first(), Some((Case::Constructor(first), _)) if self.rivals[first] == cases.len())
    }
}

/// What is left of a row in an exact tree.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Line {
    /// `None` once the row is known to fail after these tests.
    row: Option<usize>,
    tests: Rc<[u32]>,
}

/// What is left of a row in a backtracking tree: its tests from `next` on.
#[derive(Clone, Copy)]
struct Cursor {
    row: usize,
    next: u32,
}

type Cases<'m, T> = IndexMap<&'m Case, Vec<T>, FxBuildHasher>;

struct Builder<'m> {
    matrix: &'m Matrix<'m>,
    nodes: IndexSet<Node, FxBuildHasher>,
    known: FxHashMap<Vec<Line>, NodeId>,
    work_left: usize,
}

impl<'m> Builder<'m> {
    fn new(matrix: &'m Matrix<'m>) -> Self {
        let work_left = BASE_WORK + WORK_PER_TEST * matrix.size();
        Builder { matrix, nodes: IndexSet::default(), known: FxHashMap::default(), work_left }
    }

    fn finish(self, root: NodeId) -> Tree {
        Tree { nodes: self.nodes.into_iter().collect(), root }
    }

    fn test(&self, index: u32) -> &'m Test {
        &self.matrix.tests[index as usize]
    }

    fn node(&mut self, node: Node) -> NodeId {
        NodeId(self.nodes.insert_full(node).0 as u32)
    }

    fn force(&mut self, subject: Subject, next: NodeId) -> NodeId {
        match self.nodes[next.index()] {
            Node::Switch { subject: later, .. } | Node::Force { subject: later, .. }
                if later == subject =>
            {
                next
            }
            _ => self.node(Node::Force { subject, next }),
        }
    }

    fn switch(
        &mut self,
        subject: Subject,
        mut cases: Vec<(Case, NodeId)>,
        default: Option<NodeId>,
    ) -> NodeId {
        // A node that two outcomes lead to can use the fields of neither.
        cases.retain(|(_, child)| Some(*child) != default);
        match (&cases[..], default) {
            ([], Some(next)) => self.force(subject, next),
            ([(_, next), _, ..], None) if cases.iter().all(|(_, child)| child == next) => {
                self.force(subject, *next)
            }
            _ => self.node(Node::Switch { subject, cases, default }),
        }
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        Some(())
    }

    fn exact(&mut self, mut lines: Vec<Line>) -> Option<NodeId> {
        let rows = &self.matrix.rows;
        lines.retain(|line| line.row.is_some() || !line.tests.is_empty());
        let is_certain =
            |line: &Line| line.tests.is_empty() && line.row.is_some_and(|row| !rows[row].guarded);
        if let Some(last) = lines.iter().position(is_certain) {
            lines.truncate(last + 1);
        }
        let Some(first) = lines.first() else { return Some(self.node(Node::Fail)) };
        if let (true, Some(row)) = (is_certain(first), first.row) {
            return Some(self.node(Node::Clause { row, otherwise: None }));
        }
        self.spend(lines.iter().map(|line| line.tests.len() + 1).sum())?;
        if let Some(&known) = self.known.get(&lines) {
            return Some(known);
        }
        let id = match first.tests.first() {
            Some(&test) => self.exact_test(self.test(test), &lines)?,
            None => {
                let otherwise = Some(self.exact(lines[1..].to_vec())?);
                self.node(Node::Clause { row: first.row?, otherwise })
            }
        };
        self.known.insert(lines, id);
        Some(id)
    }

    fn exact_test(&mut self, test: &'m Test, lines: &[Line]) -> Option<NodeId> {
        let subject = test.subject;
        let is_same = |other: &Test| other.subject == subject && other.check == test.check;
        match test.check {
            Check::Is(_) => self.exact_switch(subject, lines),
            Check::Force => {
                let next =
                    self.exact(lines.iter().map(|line| self.passing(line, is_same)).collect())?;
                Some(self.force(subject, next))
            }
            Check::Compare(comparison) => {
                let equal =
                    self.exact(lines.iter().map(|line| self.passing(line, is_same)).collect())?;
                let unequal =
                    self.exact(lines.iter().map(|line| self.failing(line, is_same)).collect())?;
                Some(self.node(Node::Compare { subject, comparison, equal, unequal }))
            }
        }
    }

    fn exact_switch(&mut self, subject: Subject, lines: &[Line]) -> Option<NodeId> {
        let case_of = |test: &'m Test| match &test.check {
            Check::Is(case) if test.subject == subject => Some(case),
            _ => None,
        };
        let wanted = |line: &Line| line.tests.iter().find_map(|&test| case_of(self.test(test)));
        let wanted: Vec<_> = lines.iter().map(wanted).collect();
        let mut cases: Cases<Line> =
            wanted.iter().flatten().map(|&case| (case, Vec::new())).collect();
        let mut default = Vec::new();
        for (line, wanted) in lines.iter().zip(wanted) {
            let line =
                self.passing(line, |test| test.subject == subject && test.check == Check::Force);
            let elsewhere = self.failing(&line, |test| case_of(test).is_some());
            if elsewhere.row.is_some() || !elsewhere.tests.is_empty() {
                self.spend(cases.len())?;
                let others = cases.iter_mut().filter(|(case, _)| Some(**case) != wanted);
                others.for_each(|(_, lines)| lines.push(elsewhere.clone()));
                default.push(elsewhere);
            }
            if let Some(case) = wanted {
                cases[&case].push(self.passing(&line, |test| case_of(test).is_some()));
            }
        }
        let default =
            if self.matrix.is_complete(&cases) { None } else { Some(self.exact(default)?) };
        let cases = cases.into_iter().map(|(case, lines)| Some((case.clone(), self.exact(lines)?)));
        let cases = cases.collect::<Option<_>>()?;
        Some(self.switch(subject, cases, default))
    }

    /// `line` once the tests that are `settled` are known to pass.
    fn passing(&self, line: &Line, settled: impl Fn(&'m Test) -> bool) -> Line {
        let is_open = |test: &u32| !settled(self.test(*test));
        if line.tests.iter().all(is_open) {
            return line.clone();
        }
        Line { row: line.row, tests: line.tests.iter().copied().filter(is_open).collect() }
    }

    /// `line` once the tests that are `settled` are known to fail.
    fn failing(&self, line: &Line, settled: impl Fn(&'m Test) -> bool) -> Line {
        match line.tests.iter().position(|&test| settled(self.test(test))) {
            Some(failure) => Line { row: None, tests: line.tests[..failure].into() },
            None => line.clone(),
        }
    }

    fn next_test(&self, cursor: &Cursor) -> Option<&'m Test> {
        (cursor.next < self.matrix.rows[cursor.row].tests.end).then(|| self.test(cursor.next))
    }

    fn backtracking(&mut self, cursors: &[Cursor], failure: NodeId) -> NodeId {
        let start_alike =
            |one: &Cursor, other: &Cursor| match (self.next_test(one), self.next_test(other)) {
                (Some(one), Some(other)) if one.subject == other.subject => {
                    matches!(
                        (&one.check, &other.check),
                        (Check::Is(_), Check::Is(_)) | (Check::Force, Check::Force)
                    )
                }
                _ => false,
            };
        let runs: Vec<_> = cursors.chunk_by(start_alike).collect();
        runs.into_iter().rfold(failure, |failure, run| self.backtracking_run(run, failure))
    }

    fn backtracking_run(&mut self, run: &[Cursor], failure: NodeId) -> NodeId {
        let Some(&Test { subject, ref check }) = self.next_test(&run[0]) else {
            let row = run[0].row;
            return self.node(Node::Clause {
                row,
                otherwise: self.matrix.rows[row].guarded.then_some(failure),
            });
        };
        let advanced: Vec<_> =
            run.iter().map(|&cursor| Cursor { next: cursor.next + 1, ..cursor }).collect();
        match *check {
            Check::Force => {
                let next = self.backtracking(&advanced, failure);
                self.force(subject, next)
            }
            Check::Compare(comparison) => {
                let equal = self.backtracking(&advanced, failure);
                self.node(Node::Compare { subject, comparison, equal, unequal: failure })
            }
            Check::Is(_) => {
                let mut cases = Cases::default();
                for (cursor, advanced) in run.iter().zip(advanced) {
                    if let Check::Is(case) = &self.test(cursor.next).check {
                        cases.entry(case).or_default().push(advanced);
                    }
                }
                let default = (!self.matrix.is_complete(&cases)).then_some(failure);
                let cases = cases
                    .iter()
                    .map(|(&case, run)| (case.clone(), self.backtracking(run, failure)));
                let cases = cases.collect();
                self.switch(subject, cases, default)
            }
        }
    }
}
