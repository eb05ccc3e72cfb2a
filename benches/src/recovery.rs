//! Automatic repair of real Lua files with one token inserted, deleted or replaced.

use std::time::Instant;

use harness::{Outcome, Recovery, Work};
use lr_core::Random;

use crate::inputs::lua_files;
use crate::options::Options;
use crate::table::{Table, figure};
use crate::works::lua::{Span, lex};
use crate::{Result, once};

const MUTATIONS: usize = 2000;

/// With `--once`, since a profiler is slow.
const PROFILED_MUTATIONS: usize = 200;

/// Larger files are mostly tables of data, and their parse would drown the repair.
const LARGEST_FILE: usize = 50_000;

type Recover = fn(&'static str) -> Recovery;

const CONTENDERS: &[(&str, Recover)] = &[
    (with_lr::NAME, with_lr::recover_lua),
    #[cfg(feature = "peers")]
    ("lrpar", with_lrpar::recover_lua),
];

struct Mutation {
    original: &'static str,
    broken: &'static str,
}

struct Attempt {
    recovery: Recovery,
    /// For the broken file.
    milliseconds: f64,
    /// What the broken file took more than the original.
    repair_milliseconds: f64,
}

pub fn run(options: &Options) -> Result<String> {
    let mutations = mutations(options)?;
    let chosen = CONTENDERS
        .iter()
        .filter(|it| options.contenders.allows(it.0));
    let mut results: Vec<_> = chosen
        .map(|&(name, recover)| (name, recover, Vec::new()))
        .collect();
    if options.once {
        for (name, recover, _) in results {
            profile(name, recover, &mutations);
        }
        return Ok(String::new());
    }
    for mutation in &mutations {
        for (_, recover, attempts) in &mut results {
            attempts.push(attempt(*recover, mutation));
        }
    }
    let figures = [
        "give a tree",
        "report one error",
        "repair, median (ms)",
        "99th percentile",
        "whole parse, median",
    ];
    let mut table = Table::new(&[&format!("{MUTATIONS} broken files")], figures);
    for (name, _, attempts) in &results {
        let share = |holds: fn(&Recovery) -> bool| {
            let count = attempts.iter().filter(|it| holds(&it.recovery)).count();
            format!("{:.2}%", 100.0 * count as f64 / attempts.len() as f64)
        };
        let percentile = |percent: usize, time: fn(&Attempt) -> f64| {
            let mut times: Vec<f64> = attempts.iter().map(time).collect();
            times.sort_by(f64::total_cmp);
            figure(times[times.len() * percent / 100])
        };
        let cells = [
            share(|it| it.has_tree),
            share(|it| it.errors == 1),
            percentile(50, |it| it.repair_milliseconds),
            percentile(99, |it| it.repair_milliseconds),
            percentile(50, |it| it.milliseconds),
        ];
        table.row(&[name], cells);
    }
    Ok(table.to_string())
}

fn profile(name: &str, recover: Recover, mutations: &[Mutation]) {
    let correct: Vec<_> = mutations.iter().map(|it| it.original).collect();
    let broken: Vec<_> = mutations.iter().map(|it| it.broken).collect();
    for (input, texts) in [("correct", correct), ("broken", broken)] {
        let job = || Some(texts.iter().map(|it| recover(it).errors).sum::<usize>());
        once::run(["Lua, with recovery", input, name], &job);
    }
}

fn attempt(recover: Recover, mutation: &Mutation) -> Attempt {
    let timed = |text| {
        let start = Instant::now();
        (recover(text), start.elapsed().as_secs_f64() * 1e3)
    };
    // Once untimed, so that both timings find the caches warm.
    recover(mutation.original);
    let (_, clean) = timed(mutation.original);
    let (recovery, milliseconds) = timed(mutation.broken);
    Attempt {
        recovery,
        milliseconds,
        repair_milliseconds: (milliseconds - clean).max(0.0),
    }
}

fn mutations(options: &Options) -> Result<Vec<Mutation>> {
    let parsers = hand_written::contenders();
    let judge = parsers
        .iter()
        .find(|it| it.work == Work::Lua)
        .ok_or("no Lua parser")?;
    let is_valid = |text| judge.prepare(text).outcome() != Outcome::Rejected;
    let mut files: Vec<(&'static str, Vec<Span>)> = Vec::new();
    for text in lua_files(&options.paths)? {
        let text = &*text.leak();
        let tokens: Vec<Span> = lex(text.as_bytes()).map(|it| it.1).collect();
        if text.len() <= LARGEST_FILE && !tokens.is_empty() && is_valid(text) {
            files.push((text, tokens));
        }
    }
    if files.is_empty() {
        return Err(
            "no Lua files: name a folder, or install lua-penlight, luarocks and nmap-common".into(),
        );
    }
    let mut random = Random::new(6);
    let candidates = std::iter::repeat_with(|| {
        let (original, tokens) = &files[random.below(files.len())];
        let broken = mutate(original, tokens, &mut random).leak();
        Mutation { original, broken }
    });
    let count = if options.once {
        PROFILED_MUTATIONS
    } else {
        MUTATIONS
    };
    Ok(candidates
        .filter(|it| !is_valid(it.broken))
        .take(count)
        .collect())
}

/// The new token is a copy of one from the same file.
fn mutate(text: &str, tokens: &[Span], random: &mut Random) -> String {
    let [place, copied] = [(); 2].map(|()| tokens[random.below(tokens.len())]);
    let copy = &text[copied.start..copied.end];
    let (new, resume) = [(copy, place.start), ("", place.end), (copy, place.end)][random.below(3)];
    format!("{} {new} {}", &text[..place.start], &text[resume..])
}
