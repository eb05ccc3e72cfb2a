//! Parsing speed: every contender on every work.

use std::fs;
use std::time::Duration;

use harness::{Contender, Job, Outcome, Work};
use with_lr::glr;

use crate::inputs::{self, Input};
use crate::options::Options;
use crate::table::{Table, figure};
use crate::{Result, ambiguity, chart, checkout, contenders, once};

/// Each work with its name on the command line and in the table.
pub const WORKS: [(Work, &str, &str); 8] = [
    (Work::JsonTokens, "json-tokens", "JSON, from tokens"),
    (
        Work::ArithmeticTokens,
        "arithmetic-tokens",
        "Arithmetic, from tokens",
    ),
    (Work::PhpTokens, "php-tokens", "PHP, from tokens"),
    (
        Work::AmbiguousTokens,
        "ambiguous-tokens",
        "Ambiguous C, from tokens",
    ),
    (Work::JsonCount, "json-count", "JSON count, from text"),
    (Work::JsonTree, "json-tree", "JSON tree, from text"),
    (Work::Arithmetic, "arithmetic", "Arithmetic, from text"),
    (Work::Lua, "lua", "Lua tree, from text"),
];

/// Every contender has a turn in each round, so that a slow spell of the machine hits all alike.
const ROUNDS: usize = 9;

/// A turn is at least this long, so that a quick parser is timed with warm caches.
const TURN: Duration = Duration::from_millis(25);

/// Short inputs are parsed in batches of about so many bytes, to be long against the clock.
const BATCH_BYTES: usize = 20_000;

/// The contenders that are not parser generators.
pub const BY_HAND: [&str; 3] = ["hand-written", "serde_json", "winnow"];

/// The times for one input.
pub struct Row {
    pub work: &'static str,
    pub input: String,
    pub unit: &'static str,
    /// Nanoseconds for each unit. lr comes first.
    pub times: Vec<(&'static str, f64)>,
}

impl Row {
    pub fn time(&self, contender: &str) -> Option<f64> {
        let mut times = self.times.iter();
        times.find_map(|&(name, time)| (name == contender).then_some(time))
    }
}

pub fn run(options: &Options) -> Result<String> {
    let mut all = contenders();
    all.retain(|contender| options.contenders.allows(contender.name));
    let mut rows = Vec::new();
    for (work, name, title) in WORKS {
        let rivals: Vec<_> = all.iter().filter(|it| it.work == work).collect();
        if rivals.is_empty() || !options.works.allows(name) {
            continue;
        }
        for input in inputs::for_work(work, options)? {
            eprintln!("{title}: {} ({} × {})", input.name, input.units, input.unit);
            rows.push(measure(title, input, &rivals, options.once)?);
        }
    }
    if rows.is_empty() {
        return Err("no work, input and contender passes the filters; see --help".into());
    }
    let glr = ambiguity::cost_of_glr(&rows);
    for row in &mut rows {
        row.times.retain(|it| !glr::VARIANTS.contains(&it.0));
    }
    if options.write {
        fs::write(checkout("docs/performance.svg"), chart::draw(&rows))?;
    }
    let tables = [Some(table(&rows, &all)), glr].into_iter().flatten();
    let tables: Vec<_> = tables.map(|table| table.to_string()).collect();
    Ok(tables.join("\n"))
}

fn measure(work: &'static str, input: Input, rivals: &[&Contender], once: bool) -> Result<Row> {
    let jobs: Vec<_> = rivals.iter().map(|it| it.prepare(input.text)).collect();
    check(rivals, &jobs).map_err(|problem| format!("{work}, {}: {problem}", input.name))?;
    let nanoseconds = if once {
        let named = rivals.iter().zip(&jobs);
        named
            .map(|(rival, job)| once::run([work, &input.name, rival.name], job.as_ref()))
            .collect()
    } else {
        best_times(&jobs, (BATCH_BYTES / input.text.len()).max(1) as u32)
    };
    let per_unit = nanoseconds
        .into_iter()
        .map(|time| time / input.units as f64);
    let times = rivals.iter().map(|it| it.name).zip(per_unit).collect();
    Ok(Row {
        work,
        input: input.name,
        unit: input.unit,
        times,
    })
}

fn check(rivals: &[&Contender], jobs: &[Box<dyn Job>]) -> Result<()> {
    let mut first = None;
    for (rival, job) in rivals.iter().zip(jobs) {
        match job.outcome() {
            Outcome::Rejected => return Err(format!("{} rejects it", rival.name).into()),
            Outcome::Accepted => {}
            Outcome::Value(value) => {
                let (name, expected) = *first.get_or_insert((rival.name, value));
                if value != expected {
                    return Err(format!("{name} and {} give different values", rival.name).into());
                }
            }
        }
    }
    Ok(())
}

/// The shortest time of one parse for each job, in nanoseconds.
pub fn best_times(jobs: &[Box<dyn Job>], batch: u32) -> Vec<f64> {
    let mut best = vec![Duration::MAX; jobs.len()];
    for _ in 0..ROUNDS {
        for (job, best) in jobs.iter().zip(&mut best) {
            let mut spent = Duration::ZERO;
            while spent < TURN {
                let time = job.time(batch);
                *best = time.min(*best);
                spent += time;
            }
        }
    }
    let per_parse = |time: &Duration| time.as_nanos() as f64 / f64::from(batch);
    best.iter().map(per_parse).collect()
}

fn table(rows: &[Row], all: &[Contender]) -> Table {
    let mut names = Vec::new();
    for Contender { name, .. } in all {
        if !names.contains(name) && rows.iter().any(|row| row.time(name).is_some()) {
            names.push(*name);
        }
    }
    let ratios = ["next generator ÷ lr", "lr ÷ hand-written"];
    let mut table = Table::new(
        &["work", "input", "ns per"],
        names.iter().copied().chain(ratios),
    );
    for row in rows {
        let ours = row.time(with_lr::NAME);
        let generators = row
            .times
            .iter()
            .filter(|it| !is_ours(it.0) && !BY_HAND.contains(&it.0));
        let next = generators.map(|it| it.1).reduce(f64::min);
        let ratio = |a: Option<f64>, b: Option<f64>| Some(a? / b?);
        let ratios = [ratio(next, ours), ratio(ours, row.time("hand-written"))];
        let figures = names.iter().map(|name| row.time(name)).chain(ratios);
        let cells = figures.map(|value| value.map(figure).unwrap_or_default());
        table.row(&[row.work, &row.input, row.unit], cells);
    }
    table
}

pub fn is_ours(contender: &str) -> bool {
    contender == with_lr::NAME
}
