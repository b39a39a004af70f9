//! Splits groups of local bindings, so that later passes may assume that a `LetRec` is really
//! recursive and that a `Join` holds one join point, which does not jump to itself.

use std::mem::take;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use sapl_ir::{Expr, Function, Name, Var};

use crate::terms::{Supply, VarMap, for_each_var};

pub fn split_groups(function: &mut Function) {
    if !split_joins(&mut function.body, &mut VarMap::default()) {
        let mut supply = Supply(function.variables);
        joins_to_functions(&mut function.body, &mut supply);
        function.variables = supply.0;
    }
    split_lets(&mut function.body);
}

/// The strongly connected components of a group, users before what they use, and whether each
/// is recursive.
fn components<T>(group: Vec<T>, parts: impl Fn(&T) -> (Var, &Expr)) -> Vec<(Vec<T>, bool)> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: FxHashMap<u32, NodeIndex> =
        group.iter().map(|member| (parts(member).0.index, graph.add_node(()))).collect();
    for (var, expr) in group.iter().map(&parts) {
        for_each_var(expr, &mut |used, _| {
            if let Some(&target) = nodes.get(&used.index) {
                graph.add_edge(nodes[&var.index], target, ());
            }
        });
    }
    let mut members: Vec<Option<T>> = group.into_iter().map(Some).collect();
    let component = |mut nodes: Vec<NodeIndex>| {
        nodes.sort_unstable();
        let recursive = nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
        (nodes.iter().filter_map(|node| members[node.index()].take()).collect(), recursive)
    };
    kosaraju_scc(&graph).into_iter().rev().map(component).collect()
}

fn split_lets(expr: &mut Expr) {
    expr.for_each_child_mut(split_lets);
    let Expr::LetRec(bindings, body) = expr else { return };
    let groups = components(take(bindings), |(var, value)| (*var, value));
    *expr = groups.into_iter().fold(take(&mut **body), |body, (group, recursive)| {
        if recursive {
            Expr::LetRec(group, Box::new(body))
        } else {
            group.into_iter().fold(body, |body, (var, value)| Expr::let_in(var, value, body))
        }
    });
}

/// Returns false if it meets a loop. `open` marks the join points whose bodies we are inside.
fn split_joins(expr: &mut Expr, open: &mut VarMap<bool>) -> bool {
    match expr {
        Expr::Jump(label, _) if open.of(*label) => return false,
        Expr::Join(joins, body) if joins.len() != 1 => {
            let groups = components(take(joins), |join| (join.label, &join.body));
            let looping = groups.iter().any(|(_, recursive)| *recursive);
            *expr = groups
                .into_iter()
                .fold(take(&mut **body), |body, (group, _)| Expr::Join(group, Box::new(body)));
            return !looping && split_joins(expr, open);
        }
        Expr::Join(joins, body) => {
            let straight = split_joins(body, open);
            *open.at(joins[0].label) = true;
            return straight && split_joins(&mut joins[0].body, open);
        }
        _ => {}
    }
    let mut straight = true;
    expr.for_each_child_mut(|child| straight = straight && split_joins(child, open));
    straight
}

/// Makes every join point an ordinary local function, which can be called from inside a lambda.
pub fn joins_to_functions(expr: &mut Expr, supply: &mut Supply) {
    expr.for_each_child_mut(|child| joins_to_functions(child, supply));
    match expr {
        Expr::Jump(label, arguments) => {
            if arguments.is_empty() {
                arguments.push(Expr::int(0));
            }
            *expr = Expr::Var(*label).apply(take(arguments));
        }
        Expr::Join(joins, body) => {
            let function = |join: sapl_ir::Join| {
                let strict = join.parameters.iter().filter(|parameter| parameter.strict);
                let body = strict.rfold(join.body, |body, parameter| {
                    Expr::strict(None, Expr::Var(parameter.var), body)
                });
                let mut parameters: Vec<Var> =
                    join.parameters.iter().map(|parameter| parameter.var).collect();
                if parameters.is_empty() {
                    parameters.push(supply.fresh(Name::NONE));
                }
                (join.label, Expr::lambda(parameters, body))
            };
            *expr = Expr::LetRec(take(joins).into_iter().map(function).collect(), take(body));
        }
        _ => {}
    }
}
