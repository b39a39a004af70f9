//! Repeats the experiments of the SAPL and FAST papers, and writes the tables of `docs/papers.md`.

mod published;

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;

use published::{PROGRAMS, figures};
use sapl_bench::{Case, Expectation, Finished, Size, execute};

use crate::chart::chart;
use crate::contestant::{Bench, Contestant};
use crate::table::{Table, figure, geometric_mean};
use crate::time::{Results, ratios};

type Outcome<T> = Result<T, Box<dyn Error>>;
type Column = Vec<Option<f64>>;

/// The paper's SAPL has no overloading and no optimiser.
const MACHINE: &str = "--engine graph --passes overloading";

/// The heap has no fixed size, so the nursery's is varied in its place.
const NURSERIES: [&str; 3] = ["64k", "1M", "16M"];

struct Paper<'a> {
    bench: &'a Bench,
    root: &'a Path,
    cases: Vec<(Case, Expectation)>,
    page: String,
}

/// Rewrites the tables and the chart in the repository at `root`. With `full`, the programs have the
/// paper's own sizes.
pub fn regenerate(bench: &Bench, root: &Path, full: bool) -> Outcome<()> {
    let path = root.join("docs/papers.md");
    let mut paper = Paper { bench, root, cases: Vec::new(), page: fs::read_to_string(&path)? };
    for (_, name, arguments) in PROGRAMS {
        paper.cases.push(paper.case(&format!("sapl/{name}"), if full { "" } else { arguments })?);
    }
    let experiments =
        [Paper::cell_claims, Paper::optimisations, Paper::inference, Paper::memory, Paper::peers];
    for experiment in experiments {
        experiment(&mut paper)?;
        fs::write(&path, &paper.page)?;
    }
    Ok(())
}

fn machine(name: &str, options: &str) -> Contestant {
    Contestant::sapl(name, &format!("{MACHINE} {options}"))
}

/// One of the figures that `--stats=json` gave, multiplied by `scale`.
fn statistic(name: &str, scale: f64) -> impl Fn(&Finished) -> Option<f64> {
    move |run| {
        let figures: serde_json::Value = serde_json::from_str(run.stderr.lines().last()?).ok()?;
        Some(figures.pointer(&format!("/{name}"))?.as_f64()? * scale)
    }
}

/// One of the figures that GHC's runtime gave, in lines such as `,("GC_cpu_seconds", "0.01")`.
fn ghc_statistic(run: &Finished, name: &str) -> Option<f64> {
    run.stderr.split_once(&format!("(\"{name}\", \""))?.1.split('"').next()?.parse().ok()
}

fn by_program(rows: &[(impl AsRef<str>, Column)], with_mean: bool) -> Table {
    let headings = PROGRAMS.iter().map(|program| program.0).chain(with_mean.then_some("Mean"));
    let mut table = Table::new("", headings);
    for (name, column) in rows {
        let mean = with_mean.then(|| geometric_mean(column.clone()));
        table.row(name.as_ref(), column.iter().copied().chain(mean).map(figure));
    }
    table
}

impl<'a> Paper<'a> {
    fn sapl(&self, options: &str, source: &Path, arguments: &[String]) -> Outcome<Vec<u8>> {
        let mut command = Command::new(&self.bench.sapl);
        command.args(options.split_whitespace()).arg(source).args(arguments);
        let run = execute(&mut command, None, self.bench.limit)?;
        if run.status.success() { Ok(run.stdout) } else { Err(run.stderr.into()) }
    }

    /// A case of the corpus. With other arguments, every contestant must agree with native code.
    fn case(&self, name: &str, arguments: &str) -> Outcome<(Case, Expectation)> {
        let path = self.root.join(format!("corpus/programs/{name}.hs"));
        let case = Case::find(&path)?.pop().ok_or(format!("{name} is not a case"))?;
        let mut expected = case.expectation(Size::Default)?;
        if !arguments.is_empty() {
            expected.arguments = arguments.split(' ').map(String::from).collect();
            expected.stdout = self.sapl("run", &case.source, &expected.arguments)?;
        }
        Ok((case, expected))
    }

    fn measure(
        &self,
        cases: &[(Case, Expectation)],
        with: Vec<Contestant>,
    ) -> Outcome<Results<'a>> {
        let results = Results::measure(self.bench, cases, with);
        if results.sapl_passed() { Ok(results) } else { Err("sapl failed on a program".into()) }
    }

    /// Puts `table` between `<!-- name -->` and the next `<!-- end -->`.
    fn publish(&mut self, name: &str, table: &Table) -> Outcome<()> {
        println!("{name}\n\n{table}");
        let mark = format!("<!-- {name} -->\n");
        let missing = || format!("docs/papers.md has no place for {name}");
        let start = self.page.find(&mark).ok_or_else(missing)? + mark.len();
        let length = self.page[start..].find("<!-- end -->").ok_or_else(missing)?;
        self.page.replace_range(start..start + length, &table.to_string());
        Ok(())
    }

    fn optimisations(&mut self) -> Outcome<()> {
        let results = self.measure(
            &self.cases,
            vec![
                machine("Plain", "--no-select --no-inline --no-flat-calls --no-curry-marks"),
                machine("Select", "--no-inline --no-flat-calls --no-curry-marks"),
                machine("Mem", "--no-inline"),
                machine("Inline", "--no-flat-calls --no-curry-marks"),
                machine("Full", ""),
            ],
        )?;
        let here = ratios(&results.seconds("Plain"), &results.seconds("Select"));
        let paper = ratios(&figures(published::WITHOUT_SELECT), &figures(published::WITH_SELECT));
        let names = PROGRAMS.map(|program| program.0);
        let chart = chart("Speed-up from select", &names, &[("Here", &here), ("Paper", &paper)]);
        fs::write(self.root.join("docs/images/select.svg"), chart)?;
        let rows = [
            ("Without, s", results.seconds("Plain")),
            ("With, s", results.seconds("Select")),
            ("Speed-up", here),
            ("Speed-up, paper", paper),
        ];
        self.publish("Table 1.1", &by_program(&rows, true))?;

        let mut rows = vec![("Full, s".to_string(), results.seconds("Full"))];
        for (name, row) in
            [("Select", published::SELECT), ("Mem", published::MEM), ("Inline", published::INLINE)]
        {
            rows.push((name.to_string(), ratios(&results.seconds(name), &results.seconds("Full"))));
            rows.push((format!("{name}, paper"), ratios(&figures(row), &figures(published::FULL))));
        }
        self.publish("Table 1.2", &by_program(&rows, true))
    }

    fn memory(&mut self) -> Outcome<()> {
        let sized = |size| machine(size, &format!("--stats=json --nursery {size}"));
        let mut contestants = NURSERIES.map(sized).to_vec();
        contestants.extend([machine("default", "--stats=json"), Contestant::parse("ghc")?]);
        let results = self.measure(&self.cases, contestants)?;
        let share = |name| results.column(name, statistic("collection_share", 100.0));
        let kilobytes = |name| results.column("default", statistic(name, 1.0 / 1024.0));

        let mut rows = Vec::new();
        for size in NURSERIES {
            let relative = ratios(&results.seconds(size), &results.seconds("default"));
            let collections = results.column(size, statistic("minor_collections", 1.0));
            rows.extend([
                (format!("{size}, time"), relative),
                (format!("{size}, collections"), collections),
                (format!("{size}, % GC"), share(size)),
            ]);
        }
        for (size, row) in published::COLLECTING {
            rows.push((format!("{size} MB, % GC, paper"), figures(row)));
        }
        rows.push(("Stack kB".to_string(), kilobytes("peak_stack_bytes")));
        rows.push(("Stack kB, paper".to_string(), figures(published::STACK_KB)));
        self.publish("Table 1.3", &by_program(&rows, false))?;

        let ghc_share = |run: &Finished| {
            Some(
                100.0 * ghc_statistic(run, "GC_cpu_seconds")?
                    / ghc_statistic(run, "total_cpu_seconds")?,
            )
        };
        let rows = [
            ("sapl, heap kB", kilobytes("peak_heap_bytes")),
            ("SAPL, live kB, paper", figures(published::SAPL_HEAP_KB)),
            (
                "GHC, heap kB",
                results.column("ghc", |run| {
                    Some(ghc_statistic(run, "max_mem_in_use_bytes")? / 1024.0)
                }),
            ),
            ("GHC, live kB, paper", figures(published::GHC_HEAP_KB)),
            ("sapl, % GC", share("default")),
            ("SAPL, % GC, paper", figures(published::COLLECTING[1].1)),
            ("GHC, % GC", results.column("ghc", ghc_share)),
            ("GHC, % GC, paper", figures(published::GHC_COLLECTING)),
        ];
        self.publish("Table 1.5", &by_program(&rows, false))
    }

    fn peers(&mut self) -> Outcome<()> {
        let names = ["graph", "sapl"].into_iter().chain(published::PEERS.map(|peer| peer.0));
        let mut contestants = names.map(Contestant::parse).collect::<Result<Vec<_>, _>>()?;
        contestants.insert(0, machine("Full", ""));
        let results = self.measure(&self.cases, contestants)?;
        let relative = |name| ratios(&results.seconds(name), &results.seconds("Full"));
        let mut rows = vec![
            ("sapl, optimised graph".to_string(), relative("graph")),
            ("sapl, native".to_string(), relative("sapl")),
        ];
        for (name, row) in published::PEERS {
            rows.push((name.to_string(), relative(name)));
            rows.push((format!("{name}, paper"), ratios(&figures(row), &figures(published::FULL))));
        }
        self.publish("Table 1.4", &by_program(&rows, true))
    }

    /// Strips the annotations from each compiled program, and runs what is left as SAPL text.
    fn inference(&mut self) -> Outcome<()> {
        let folder = tempfile::tempdir()?;
        let selects = |text: &[u8]| {
            let words = text.split(|byte| b" \n(#".contains(byte));
            words.filter(|word| matches!(*word, b"select" | b"if" | b"match")).count() as f64
        };
        let (mut cases, mut stripped_counts, mut shares) =
            (self.cases.clone(), Vec::new(), Vec::new());
        for (case, _) in &mut cases {
            let annotated = self.sapl("compile --passes overloading", &case.source, &[])?;
            let stripped =
                self.sapl("compile --passes overloading --no-select", &case.source, &[])?;
            case.source = folder.path().join(&case.name).with_extension("sapl");
            fs::write(&case.source, &stripped)?;
            let inferred = self.sapl("compile -O0", &case.source, &[])?;
            let removed = selects(&annotated) - selects(&stripped);
            stripped_counts.push(Some(removed));
            shares.push(Some(100.0 * (selects(&inferred) - selects(&stripped)) / removed));
        }
        // Reading the text takes time too, so only the runs themselves are compared.
        let running = |cases: &[(Case, Expectation)], options: &str| -> Outcome<Column> {
            let contestant = Contestant::sapl("run", &format!("--stats=json {options}"));
            let results = self.measure(cases, vec![contestant])?;
            Ok(results.column("run", statistic("phase_seconds/run", 1.0)))
        };
        let annotated = running(&self.cases, MACHINE)?;
        let rows = [
            ("Selects removed", stripped_counts),
            ("% recovered", shares),
            (
                "Time, stripped",
                ratios(&running(&cases, "--engine graph -O0 --no-select")?, &annotated),
            ),
            ("Time, inferred", ratios(&running(&cases, "--engine graph -O0")?, &annotated)),
        ];
        self.publish("Inference", &by_program(&rows, true))
    }

    fn cell_claims(&mut self) -> Outcome<()> {
        let claims = published::CELL_CLAIMS;
        let cases = claims.iter().map(|(name, arguments, ..)| self.case(name, arguments));
        let cases: Vec<_> = cases.collect::<Outcome<_>>()?;
        let results = self.measure(
            &cases,
            vec![
                Contestant::sapl("lazy", "--stats=json --passes no-strictness"),
                Contestant::sapl("strict", "--stats=json"),
            ],
        )?;
        let [without, with] =
            ["lazy", "strict"].map(|name| results.column(name, statistic("cells_claimed", 1.0)));
        let g_machine: Column = claims.map(|claim| Some(claim.2)).into();
        let flow_graph: Column = claims.map(|claim| Some(claim.3)).into();
        let mut table = Table::new("", cases.iter().map(|(case, _)| &case.name));
        for (name, column) in [
            ("Without strictness", &without),
            ("With strictness", &with),
            ("Ratio", &ratios(&without, &with)),
            ("G-machine, paper", &g_machine),
            ("Flow graphs, paper", &flow_graph),
            ("Ratio, paper", &ratios(&g_machine, &flow_graph)),
        ] {
            table.row(name, column.iter().copied().map(figure));
        }
        self.publish("Cell claims", &table)
    }
}
