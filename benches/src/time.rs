//! Times folders of cases, and reports the first contestant's ratios to the others.

use sapl_bench::{Case, Expectation, Finished};
use serde_json::json;

use crate::chart::chart;
use crate::contestant::{Bench, Contestant, Measurement};
use crate::table::{Table, figure, geometric_mean, ratio, worst};

/// What each contestant did on each case.
pub struct Results<'a> {
    bench: &'a Bench,
    pub contestants: Vec<Contestant>,
    pub rows: Vec<(String, Vec<Measurement>)>,
}

impl<'a> Results<'a> {
    /// Measures those of `contestants` that are installed. Progress and failures go to stderr.
    pub fn measure(
        bench: &'a Bench,
        cases: &[(Case, Expectation)],
        mut contestants: Vec<Contestant>,
    ) -> Results<'a> {
        contestants.retain(Contestant::is_present);
        let mut rows = Vec::new();
        for (case, expected) in cases {
            let row = bench.measure(case, expected, &contestants);
            let report = |(contestant, measurement): (&Contestant, &Measurement)| match measurement
            {
                Ok(run) => format!("{} {:.3} s", contestant.name, bench.seconds(run)),
                Err(why) => {
                    format!("{} FAILED ({})", contestant.name, why.trim().replace('\n', " "))
                }
            };
            let reports: Vec<_> = contestants.iter().zip(&row).map(report).collect();
            eprintln!("{}: {}", case.name, reports.join(", "));
            rows.push((case.name.clone(), row));
        }
        Results { bench, contestants, rows }
    }

    /// Whether sapl gave the right output every time. A peer may fail: Hugs often does.
    pub fn sapl_passed(&self) -> bool {
        let mut all = self.rows.iter().flat_map(|(_, row)| self.contestants.iter().zip(row));
        all.all(|(contestant, measurement)| !contestant.is_sapl() || measurement.is_ok())
    }

    /// One figure for each case, from the runs of the contestant called `name`.
    pub fn column(&self, name: &str, of: impl Fn(&Finished) -> Option<f64>) -> Vec<Option<f64>> {
        let index = self.contestants.iter().position(|contestant| contestant.name == name);
        self.rows.iter().map(|(_, row)| of(row[index?].as_ref().ok()?)).collect()
    }

    pub fn seconds(&self, name: &str) -> Vec<Option<f64>> {
        self.column(name, |run| Some(self.bench.seconds(run)))
    }

    pub fn megabytes(&self, name: &str) -> Vec<Option<f64>> {
        self.column(name, |run| Some(run.peak_bytes as f64 / f64::from(1 << 20)))
    }

    fn names(&self) -> Vec<&str> {
        self.contestants.iter().map(|contestant| &*contestant.name).collect()
    }

    /// The first contestant's times over each other's, with headings.
    fn ratios(&self) -> Vec<(String, Vec<Option<f64>>)> {
        let names = self.names();
        let against = |other: &&str| {
            (
                format!("{} / {other}", names[0]),
                ratios(&self.seconds(names[0]), &self.seconds(other)),
            )
        };
        names.iter().skip(1).map(against).collect()
    }

    pub fn markdown(&self) -> String {
        let (names, ratios) = (self.names(), self.ratios());
        let times = names.iter().map(|name| (format!("{name} s"), self.seconds(name)));
        let memory = names.iter().map(|name| (format!("{name} MB"), self.megabytes(name)));
        let compared = names.len()..names.len() + ratios.len();
        let columns: Vec<_> = times.chain(ratios).chain(memory).collect();
        let mut table = Table::new("Case", columns.iter().map(|(heading, _)| heading));
        for (index, (name, _)) in self.rows.iter().enumerate() {
            table.row(name, columns.iter().map(|(_, column)| figure(column[index])));
        }
        let means = columns.iter().map(|(_, column)| figure(geometric_mean(column.clone())));
        table.row("Geometric mean", means);
        let worst_ratios = columns.iter().enumerate().map(|(index, (_, column))| {
            if compared.contains(&index) { figure(worst(column)) } else { String::new() }
        });
        table.row("Worst", worst_ratios);
        table.to_string()
    }

    pub fn chart(&self) -> Option<String> {
        let (heading, mut ratios) = self.ratios().into_iter().next()?;
        let names: Vec<_> = self.rows.iter().map(|row| &*row.0).chain(["Geometric mean"]).collect();
        ratios.push(geometric_mean(ratios.clone()));
        Some(chart(&format!("Time, {heading}"), &names, &[(&heading, &ratios)]))
    }

    pub fn json(&self) -> String {
        let entry = |(name, measurement): (&str, &Measurement)| {
            let figures = match measurement {
                Ok(run) => {
                    json!({ "seconds": self.bench.seconds(run), "peak_bytes": run.peak_bytes })
                }
                Err(reason) => json!({ "failure": reason }),
            };
            (name.to_string(), figures)
        };
        let case = |(name, row): &(String, Vec<Measurement>)| {
            (name.clone(), self.names().into_iter().zip(row).map(entry).collect())
        };
        let mean = |(heading, column)| (heading, json!(geometric_mean(column)));
        let cases: serde_json::Map<_, _> = self.rows.iter().map(case).collect();
        let means: serde_json::Map<_, _> = self.ratios().into_iter().map(mean).collect();
        let worst = |(heading, column): (String, Vec<_>)| (heading, json!(worst(&column)));
        let worst: serde_json::Map<_, _> = self.ratios().into_iter().map(worst).collect();
        format!("{:#}\n", json!({ "cases": cases, "geometric_means": means, "worst": worst }))
    }
}

pub fn ratios(over: &[Option<f64>], under: &[Option<f64>]) -> Vec<Option<f64>> {
    over.iter().zip(under).map(|(&over, &under)| ratio(over, under)).collect()
}
