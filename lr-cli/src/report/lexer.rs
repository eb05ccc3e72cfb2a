//! The lexer's DFA, for the stepper.

use lr_syntax::lexer::{
    Condition, Dfa, DfaState, Lexer, MAX_COLUMNS, MAX_INDENTATION_LEVELS, TAB_WIDTH,
};
use lr_syntax::model::{
    Indentation, Input, LineRole, ModeChange, Model, PatternId, TextInput, TextKind,
};
use serde_json::{Value, json};

pub fn describe(model: &Model, lexer: &Lexer) -> Value {
    let Input::Text(input) = &model.input else {
        return Value::Null;
    };
    let dfa = &lexer.dfa;
    let patterns = (0..input.patterns.len()).map(|index| pattern(input, lexer, PatternId(index)));
    let ranges = dfa.alphabet.ranges_from(0).iter();
    let ranges = ranges.map(|&(first, class)| json!([first, class.0]));
    let matches = dfa.states().map(|state| {
        let candidates = dfa.matches(state).iter();
        candidates
            .map(|found| {
                json!([
                    found.pattern.0,
                    found.condition.map(|it| condition(dfa, it))
                ])
            })
            .collect::<Value>()
    });
    json!({
        "bytes": input.kind == TextKind::Bytes,
        "mustClose": input.must_close,
        "ranges": ranges.collect::<Value>(),
        "starts": states(&dfa.starts),
        "lineStarts": states(&dfa.line_starts),
        "rows": dfa.states().map(|state| states(dfa.row(state))).collect::<Value>(),
        "matches": matches.collect::<Value>(),
        "patterns": patterns.collect::<Value>(),
        "indentation": input.indentation.map(indentation),
    })
}

fn states(states: &[DfaState]) -> Value {
    states.iter().map(|state| state.0).collect()
}

fn pattern(input: &TextInput, lexer: &Lexer, id: PatternId) -> Value {
    let pattern = &input.patterns[id.0];
    let guests = lexer.keywords.iter().filter(|keyword| keyword.host == id);
    let keywords = guests.map(|keyword| {
        let any_case = input.patterns[keyword.pattern.0].ignore_case;
        json!([keyword.text, keyword.pattern.0, any_case])
    });
    let scanner = pattern.scanner.as_ref();
    json!({
        "token": pattern.token.map(|token| token.index()),
        "soft": pattern.soft,
        "triesBoth": pattern.tries_both,
        "scanner": scanner.map(|it| if it.may_decline { "try_scan" } else { "scan" }),
        "modeChange": pattern.mode_change.map(|change| match change {
            ModeChange::Push(mode) => json!({ "kind": "push", "mode": mode.0 }),
            ModeChange::Replace(mode) => json!({ "kind": "replace", "mode": mode.0 }),
            ModeChange::Pop => json!({ "kind": "pop" }),
        }),
        "lineRole": pattern.line_role.map(|role| match role {
            LineRole::Break => "break",
            LineRole::Continuation => "continuation",
            LineRole::Opening => "opening",
            LineRole::Closing => "closing",
        }),
        "keywords": keywords.collect::<Value>(),
    })
}

fn condition(dfa: &Dfa, condition: Condition) -> Value {
    match condition {
        Condition::LineEnd => json!({ "kind": "lineEnd" }),
        Condition::InputEnd => json!({ "kind": "inputEnd" }),
        Condition::Before(context) => {
            json!({ "kind": "before", "state": dfa.context_starts[context.0].0 })
        }
        Condition::NotBefore(context) => {
            json!({ "kind": "notBefore", "state": dfa.context_starts[context.0].0 })
        }
    }
}

fn indentation(Indentation { newline, blocks }: Indentation) -> Value {
    json!({
        "newline": newline.index(),
        "blocks": blocks.map(|it| json!({ "indent": it.indent.index(), "dedent": it.dedent.index() })),
        "tabWidth": TAB_WIDTH,
        "mostLevels": MAX_INDENTATION_LEVELS,
        "mostColumns": MAX_COLUMNS,
    })
}
