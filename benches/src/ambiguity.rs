//! What GLR costs on deterministic input, and how its time and memory grow in its worst case.

use std::time::{Duration, Instant};

use with_lr::glr::{VARIANTS, worst};

use crate::speed::Row;
use crate::table::{Table, figure};
use crate::{Result, memory};

const LENGTHS: [usize; 4] = [50, 100, 200, 400];
const ROUNDS: usize = 5;
const FAR_TOO_LONG: usize = 10_000;

/// `None` if no row has all the variants.
pub fn cost_of_glr(rows: &[Row]) -> Option<Table> {
    let figures = ["no conflict: GLR ÷ LR", "with conflicts: GLR ÷ LR"];
    let mut table = None;
    for row in rows {
        if let (Some(lr), [Some(plain), Some(settled), Some(conflicted)]) =
            (row.time(with_lr::NAME), VARIANTS.map(|name| row.time(name)))
        {
            let ratios = [plain / lr, conflicted / settled].map(figure);
            table
                .get_or_insert_with(|| Table::new(&["work", "input"], figures))
                .row(&[row.work, &row.input], ratios);
        }
    }
    table
}

pub fn run() -> Result<String> {
    let texts = LENGTHS.map(|length| "b".repeat(length));
    let mut best = LENGTHS.map(|_| Duration::MAX);
    for _ in 0..ROUNDS {
        for (text, best) in texts.iter().zip(&mut best) {
            let started = Instant::now();
            if !worst::grow_forest(text) {
                return Err(format!("lr has no forest for {} tokens", text.len()).into());
            }
            *best = started.elapsed().min(*best);
        }
    }

    let figures = ["ms", "÷ half as many", "heap MB"];
    let mut table = Table::new(&["tokens of `s: s s s / s s / \"b\"`"], figures);
    for (index, text) in texts.iter().enumerate() {
        let growth = (index.checked_sub(1)).map(|half| best[index].div_duration_f64(best[half]));
        let cells = [
            figure(best[index].as_secs_f64() * 1e3),
            growth.map(figure).unwrap_or_default(),
            figure(memory::peak(|| _ = worst::grow_forest(text)) as f64 / 1e6),
        ];
        table.row(&[&text.len().to_string()], cells);
    }
    let refusal = worst::refusal(&"b".repeat(FAR_TOO_LONG));
    let refusal = refusal.ok_or("lr does not refuse a forest that is too large")?;
    Ok(format!(
        "{table}\nThe forest reaches its limit after {refusal} tokens.\n"
    ))
}
