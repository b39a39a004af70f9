//! The call graph, for analyses that work from callees to callers.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use sapl_ir::{DefinitionId, Program};

/// The live functions in groups that call one another, callees first.
#[derive(Default)]
pub struct CallGraph {
    groups: Vec<(Vec<DefinitionId>, bool)>,
}

impl CallGraph {
    pub fn of(program: &Program, live: &[DefinitionId]) -> CallGraph {
        let mut graph = DiGraph::<DefinitionId, ()>::new();
        let mut nodes = vec![NodeIndex::end(); program.definitions.len()];
        let functions = || live.iter().filter_map(|&id| Some((id, program[id].function()?)));
        for (id, _) in functions() {
            nodes[id.index()] = graph.add_node(id);
        }
        for (id, function) in functions() {
            function.body.for_each_global(&mut |callee| {
                if nodes[callee.index()] != NodeIndex::end() {
                    graph.add_edge(nodes[id.index()], nodes[callee.index()], ());
                }
            });
        }
        let group = |nodes: Vec<NodeIndex>| {
            let recursive = nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
            (nodes.iter().map(|&node| graph[node]).collect(), recursive)
        };
        CallGraph { groups: kosaraju_scc(&graph).into_iter().map(group).collect() }
    }

    /// The same graph with callers first.
    pub fn reversed(mut self) -> CallGraph {
        self.groups.reverse();
        self
    }

    /// Each group, and whether its functions can call themselves.
    pub fn groups(&self) -> impl Iterator<Item = (&[DefinitionId], bool)> {
        self.groups.iter().map(|(group, recursive)| (&group[..], *recursive))
    }

    /// Calls `update` on each function, and again on a recursive group while it reports a change.
    pub fn fixed_point(&self, mut update: impl FnMut(DefinitionId) -> bool) {
        for (group, recursive) in &self.groups {
            let mut forwards = false;
            loop {
                // Sweeping to and fro carries news along a long cycle whichever way it runs.
                forwards = !forwards;
                let mut step = |changed, &id| update(id) | changed;
                let changed = if forwards {
                    group.iter().fold(false, &mut step)
                } else {
                    group.iter().rfold(false, &mut step)
                };
                if !(changed && *recursive) {
                    break;
                }
            }
        }
    }
}
