//! How lr's time and memory grow with the length and the depth of its input.

use harness::{Contender, Job, Outcome, Work};

use crate::speed::{WORKS, best_times};
use crate::table::{Table, figure};
use crate::{Result, inputs, memory};

const SHORT_BYTES: usize = 1_000_000;
const DEPTHS: [usize; 2] = [10_000, 100_000];

pub fn run() -> Result<String> {
    let figures = [
        "time, 10 MB ÷ 1 MB",
        "heap bytes, 1 MB",
        "10 MB",
        "depth 10,000",
        "depth 100,000",
    ];
    let mut table = Table::new(&["work"], figures);
    for contender in with_lr::contenders() {
        let work = contender.work;
        let texts = [1, 10].map(|factor| inputs::generate(work, factor * SHORT_BYTES));
        let (with_lr::NAME, [Some(short), Some(long)]) = (contender.name, texts) else {
            continue;
        };
        let surplus = long.len() as f64 / (10 * short.len()) as f64;
        let jobs = [prepare(&contender, short)?, prepare(&contender, long)?];
        let times = best_times(&jobs, 1);
        let mut cells = vec![figure(times[1] / times[0] / surplus)];
        // Where a tree is built, it would hide the parser's own memory.
        if !matches!(work, Work::JsonTree | Work::Lua) {
            cells.extend(jobs.iter().map(|job| heap(job.as_ref())));
        }
        for text in DEPTHS.into_iter().filter_map(|depth| nested(work, depth)) {
            cells.push(heap(prepare(&contender, text)?.as_ref()));
        }
        cells.resize(figures.len(), String::new());
        let title = WORKS.iter().find(|it| it.0 == work).map_or("", |it| it.2);
        table.row(&[title], cells);
    }
    Ok(table.to_string())
}

fn prepare(contender: &Contender, text: String) -> Result<Box<dyn Job>> {
    let job = contender.prepare(text.leak());
    match job.outcome() {
        Outcome::Rejected => Err("lr rejects a generated input".into()),
        _ => Ok(job),
    }
}

fn heap(job: &dyn Job) -> String {
    memory::peak(|| _ = job.time(1)).to_string()
}

fn nested(work: Work, depth: usize) -> Option<String> {
    let (open, close) = match work {
        Work::JsonTokens | Work::JsonCount => ("[0,", "]"),
        Work::ArithmeticTokens | Work::Arithmetic => ("(1+", ")"),
        _ => return None,
    };
    Some(format!("{}1{}", open.repeat(depth), close.repeat(depth)))
}
