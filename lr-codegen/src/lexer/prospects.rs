//! What each state of the DFA can lead to, so that a parser's state inlines only the tokens that it takes.

use lr_syntax::lexer::DfaState;
use lr_syntax::model::LineRole;

use super::Emitter;

/// By state: its tokens, as `Lexer::next` takes them. All bits if it can lead to a skip.
pub(super) fn prospects(emitter: &Emitter) -> Vec<u64> {
    let dfa = &emitter.lexer.dfa;
    let patterns = emitter.input.patterns.iter();
    let mut by_pattern: Vec<u64> = patterns
        .map(|pattern| {
            (pattern
                .token
                .filter(|_| pattern.line_role != Some(LineRole::Break)))
            .map_or(u64::MAX, |token| 1 << (token.index() % 64))
        })
        .collect();
    for keyword in &emitter.lexer.keywords {
        by_pattern[keyword.host.0] |= by_pattern[keyword.pattern.0];
    }
    let own = |state| {
        dfa.matches(state)
            .iter()
            .fold(0, |bits, found| bits | by_pattern[found.pattern.0])
    };
    let mut prospects: Vec<_> = dfa.states().map(own).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for state in (0..dfa.state_count()).rev() {
            let bits = dfa
                .row(DfaState(state))
                .iter()
                .fold(prospects[state], |bits, target| bits | prospects[target.0]);
            changed |= std::mem::replace(&mut prospects[state], bits) != bits;
        }
    }
    prospects
}
