//! The lexer's DFA, for the stepper.

use lr_syntax::lexer::Lexer;
use lr_syntax::model::{Input, ModeChange, Model, TextKind};
use serde_json::{Value, json};

pub fn describe(model: &Model, lexer: &Lexer) -> Value {
    let Input::Text(input) = &model.input else {
        return Value::Null;
    };
    let dfa = &lexer.dfa;
    let patterns = input.patterns.iter().enumerate().map(|(index, pattern)| {
        let guests = lexer
            .keywords
            .iter()
            .filter(|keyword| keyword.host.0 == index);
        let keywords = guests.map(|keyword| {
            let any_case = input.patterns[keyword.pattern.0].ignore_case;
            json!([
                String::from_utf8_lossy(&keyword.text),
                keyword.pattern.0,
                any_case
            ])
        });
        json!({
            "token": pattern.token.map(|token| token.index()),
            "soft": pattern.soft,
            "triesBoth": pattern.tries_both,
            "scans": pattern.scanner.is_some(),
            "pops": pattern.mode_change == Some(ModeChange::Pop),
            "pushes": match pattern.mode_change {
                Some(ModeChange::Push(mode)) => Some(mode.0),
                _ => None,
            },
            "keywords": keywords.collect::<Value>(),
        })
    });
    let ranges = dfa
        .alphabet
        .ranges_from(0)
        .iter()
        .map(|&(first, class)| json!([first, class.0]));
    let rows = dfa.states().map(|state| {
        dfa.row(state)
            .iter()
            .map(|target| target.0)
            .collect::<Value>()
    });
    let matches = dfa.states().map(|state| {
        dfa.matches(state)
            .iter()
            .map(|found| found.pattern.0)
            .collect::<Value>()
    });
    json!({
        "bytes": input.kind == TextKind::Bytes,
        "mustClose": input.must_close,
        "ranges": ranges.collect::<Value>(),
        "starts": dfa.starts.iter().map(|state| state.0).collect::<Value>(),
        "rows": rows.collect::<Value>(),
        "matches": matches.collect::<Value>(),
        "patterns": patterns.collect::<Value>(),
    })
}
