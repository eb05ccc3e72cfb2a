//! What it costs to stream JSON Lines, against `parse` on text in memory.

mod example;

use std::hint::black_box;
use std::time::Instant;

use with_lr::json_lines::{self, Totals};

use crate::builds::scratch::Cost;
use crate::options::Options;
use crate::table::{Table, figure};
use crate::{Result, inputs};
use example::{Example, Source, Stream};

/// Every turn is of more bytes than this. A shorter one could fall between the machine's slow
/// spells, and would flatter `parse`.
const TURN_BYTES: usize = 1 << 30;

const ROUNDS: usize = 7;

type Parse = fn(&str) -> Option<Totals>;

/// `parse` comes first. A slow way does only one in so many of a turn's copies.
const IN_MEMORY: [(&str, Parse, u64); 3] = [
    ("`parse`", json_lines::parse, 1),
    ("`parse_reader`, from a slice", json_lines::parse_reader, 1),
    ("`feed_chunk`, 1,460 bytes each", json_lines::feed_chunks, 8),
];

const SOURCES: [(&str, Source); 2] = [
    ("the example, from a file", Source::File),
    ("the example, from a pipe", Source::Pipe),
];

pub fn run(options: &Options) -> Result<String> {
    let figures = [
        "ns per byte",
        "÷ `parse`",
        "user, ns",
        "system, ns",
        "peak MB, at 10 MB",
        "at 1 GB",
    ];
    let mut table = Table::new(&["input", "way"], figures);
    let example = Example::build()?;
    for (input, text) in inputs::json_lines::all(options)? {
        eprintln!("JSON Lines: {input} ({} × byte)", text.len());
        for (way, mut cells) in measure(&example, &text)? {
            cells.resize(figures.len(), String::new());
            table.row(&[input, way], cells);
        }
    }
    Ok(table.to_string())
}

/// The name and the figures of each way.
fn measure(example: &Example, text: &str) -> Result<Vec<(&'static str, Vec<String>)>> {
    let totals = json_lines::parse(text).ok_or("lr rejects the input")?;
    let copies = (TURN_BYTES / text.len() + 1) as u64;
    let short = Stream::new(text, &totals, 1)?;
    let long = Stream::new(text, &totals, copies)?;

    let mut best_seconds = [f64::MAX; IN_MEMORY.len()];
    let mut runs = SOURCES.map(|_| Vec::<Cost>::new());
    for _ in 0..ROUNDS {
        for ((way, parse, share), best) in IN_MEMORY.into_iter().zip(&mut best_seconds) {
            let (start, done) = (Instant::now(), copies / share);
            if (0..done).any(|_| parse(black_box(text)).as_ref() != Some(&totals)) {
                return Err(format!("{way} gives different totals").into());
            }
            *best = best.min(start.elapsed().as_secs_f64() * copies as f64 / done as f64);
        }
        for ((_, source), runs) in SOURCES.into_iter().zip(&mut runs) {
            runs.push(example.run(&long, source)?);
        }
    }

    let per_byte = |seconds: f64| figure(seconds * 1e9 / (copies as f64 * text.len() as f64));
    let time_cells = |seconds: f64| vec![per_byte(seconds), figure(seconds / best_seconds[0])];
    let mut rows = Vec::new();
    for ((way, ..), seconds) in IN_MEMORY.into_iter().zip(best_seconds) {
        rows.push((way, time_cells(seconds)));
    }
    for ((way, source), mut runs) in SOURCES.into_iter().zip(runs) {
        runs.sort_by(|left, right| left.seconds.total_cmp(&right.seconds));
        let peak = runs.iter().map(|run| run.megabytes).fold(0.0, f64::max);
        let mut cells = time_cells(runs[0].seconds);
        cells.extend(runs[0].processor_seconds.map(per_byte));
        cells.extend([example.run(&short, source)?.megabytes, peak].map(figure));
        rows.push((way, cells));
    }
    Ok(rows)
}
