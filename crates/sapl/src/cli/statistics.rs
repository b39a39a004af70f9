//! What `--stats` and `--profile` print.

use std::cmp::Reverse;
use std::time::Duration;

use sapl_ir::{DefinitionId, Program};
use sapl_runtime::Statistics;
use sapl_runtime::graph::Counts;
use serde_json::{Map, Value, json};

use crate::pipeline::Phases;

const PROFILE_ROWS: usize = 15;

pub enum Figure {
    Count(u64),
    Bytes(u64),
    /// A part of the run.
    Time(Duration),
}

/// The figures that the engine has, by name.
pub fn figures(statistics: &Statistics) -> Vec<(&'static str, Figure)> {
    let Statistics { reductions, cells, heap, .. } = statistics;
    let counts = [("reductions", *reductions), ("cells_claimed", *cells)];
    let counts = counts.into_iter().filter_map(|(name, count)| Some((name, Figure::Count(count?))));
    let rest = [
        ("allocated", Figure::Bytes(heap.allocated_bytes)),
        ("copied", Figure::Bytes(heap.copied_bytes)),
        ("peak_heap", Figure::Bytes(heap.peak_bytes)),
        ("peak_live", Figure::Bytes(heap.peak_live_bytes)),
        ("peak_stack", Figure::Bytes(statistics.peak_stack_bytes)),
        ("minor_collections", Figure::Count(heap.minor_collections)),
        ("major_collections", Figure::Count(heap.major_collections)),
        ("collection", Figure::Time(heap.collection_time)),
        ("code_generation", Figure::Time(statistics.translation_time)),
    ];
    counts.chain(rest).collect()
}

/// The figures of a run, which is the last of `phases`, as `text` or as one line of `json`.
pub fn show(engine: &str, phases: &Phases, figures: &[(&str, Figure)], format: &str) -> String {
    let run = phases.0.last().map_or(Duration::ZERO, |phase| phase.1);
    let share = |time: Duration| time.div_duration_f64(run.max(Duration::from_nanos(1)));
    if format == "json" {
        let seconds =
            phases.0.iter().map(|(name, time)| (name.to_string(), json!(time.as_secs_f64())));
        let mut object = Map::new();
        object.insert("engine".into(), json!(engine));
        object.insert("phase_seconds".into(), Value::Object(seconds.collect()));
        for (name, figure) in figures {
            match *figure {
                Figure::Count(count) => object.insert(name.to_string(), json!(count)),
                Figure::Bytes(bytes) => object.insert(format!("{name}_bytes"), json!(bytes)),
                Figure::Time(time) => {
                    object.insert(format!("{name}_share"), json!(share(time)));
                    object.insert(format!("{name}_seconds"), json!(time.as_secs_f64()))
                }
            };
        }
        return format!("{}\n", Value::Object(object));
    }
    let milliseconds = |time: Duration| format!("{:>15.1} ms", time.as_secs_f64() * 1000.0);
    let times = phases.0.iter().map(|&(name, time)| (name, milliseconds(time)));
    let figures = figures.iter().map(|(name, figure)| {
        let text = match *figure {
            Figure::Count(count) => format!("{:>15}", grouped(count)),
            Figure::Bytes(bytes) => format!("{:>15} bytes", grouped(bytes)),
            Figure::Time(time) => {
                format!("{}, {:.1}% of the run", milliseconds(time), 100.0 * share(time))
            }
        };
        (*name, text)
    });
    let lines = [("engine", format!("{engine:>15}"))].into_iter().chain(times).chain(figures);
    lines.map(|(name, text)| format!("{:<18}{text}\n", name.replace('_', " "))).collect()
}

/// The definitions that reduce most, and any others that allocate most.
pub fn profile(program: &Program, counts: &[(DefinitionId, Counts)]) -> String {
    let top = |key: fn(&Counts) -> u64| {
        let mut rows: Vec<_> = counts.iter().filter(|row| key(&row.1) > 0).collect();
        rows.sort_by_key(|row| Reverse(key(&row.1)));
        rows.truncate(PROFILE_ROWS);
        (rows, counts.iter().map(|row| key(&row.1)).sum::<u64>().max(1))
    };
    let (mut rows, reductions) = top(|counts| counts.reductions);
    let (mut allocators, cells) = top(|counts| counts.cells);
    allocators.retain(|row| !rows.contains(row));
    rows.extend(allocators);

    let column = |count: u64, total: u64| {
        format!("{:>14} {:>5.1}%", grouped(count), 100.0 * count as f64 / total as f64)
    };
    let line = |&(id, counts): &(DefinitionId, Counts)| {
        let definition = &program[id];
        let place = match definition.place {
            Some(place) => format!("{}:{}", &program.names[place.file], place.line),
            None => program.names[definition.module].to_string(),
        };
        let (reductions, cells) =
            (column(counts.reductions, reductions), column(counts.cells, cells));
        format!("{reductions} {cells}  {:<24} {place}", program.name(id)).trim_end().to_string()
            + "\n"
    };
    let heading = format!("{:>14} {:>21}         function\n", "reductions", "cells");
    [heading].into_iter().chain(rows.into_iter().map(line)).collect()
}

pub fn show_pass(name: &str, time: Duration, program: &Program) {
    let (milliseconds, count) = (time.as_secs_f64() * 1000.0, program.definitions.len());
    super::console::complain(&format!("{name:<24}{milliseconds:>9.2} ms{count:>8} definitions\n"));
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
