//! Applies the repairs that `recover` lists to a text.

use lr_runtime::Repair;

use super::cases::Mix;
use super::lexer::matches;
use super::lexicon::Softness;
use super::reading::{Meaning, Reading};
use crate::oracle::Lexeme;

/// What the repaired text parses to. Repairs do not say how soft tokens were read, so there is a
/// meaning for each way to read them that gives a sentence.
pub fn meanings(mix: &Mix, text: &str, repairs: &[Repair]) -> Vec<Meaning> {
    let (mut readings, mut offset) = (vec![Reading::new(mix)], 0);
    for repair in repairs {
        let start = repair.span().start.max(offset);
        readings = read(mix, &text[..start], offset, readings);
        offset = repair.span().end.max(offset);
        if let Repair::Inserted { token, span } = repair {
            let grammar = &mix.case.grammar;
            let terminal = (mix.lexicon.iter())
                .find(|each| {
                    grammar
                        .token_name(each.token)
                        .eq_ignore_ascii_case(token.as_str())
                })
                .expect("only tokens of the input are inserted");
            let lexeme = Lexeme {
                token: terminal.token,
                text: terminal.pattern.samples()[0],
                span: *span,
            };
            readings = readings
                .into_iter()
                .filter_map(|each| each.then(Some(lexeme.clone())))
                .collect();
        }
    }
    let readings = read(mix, text, offset, readings);
    readings.iter().filter_map(Reading::meaning).collect()
}

/// Continues the readings with the text from `offset` on.
fn read<'a>(
    mix: &Mix,
    text: &'a str,
    offset: usize,
    readings: Vec<Reading<'a>>,
) -> Vec<Reading<'a>> {
    if offset == text.len() || readings.is_empty() {
        return readings;
    }
    let mut finished = Vec::new();
    for each in matches(&mix.lexicon, text, offset) {
        let advanced = readings
            .iter()
            .filter_map(|reading| reading.clone().then(each.lexeme(text)));
        finished.extend(read(mix, text, each.end, advanced.collect()));
        if each.softness == Softness::Firm {
            break;
        }
    }
    finished
}
