//! Soft tokens, which give way to the next-best match.

use core::ops::ControlFlow::{Break, Continue};

use super::definition::{Lexeme, Lexer, StateOf};
use super::driver::{lex_by_table, take};
use super::modes::{ModeId, ModeStack};
use super::tables::PatternMatch;
use super::text::Text;
use crate::base::Span;
use crate::format::TokenId;

/// Chooses between the soft token that the lexer has just given and the next-best matches. It must
/// be called once for each soft token.
pub(crate) fn settle_lexeme<L: Lexer, const PARTIAL: bool>(
    text: &L::Text,
    mut lexeme: Lexeme,
    state: &mut StateOf<L>,
    accepts: &mut dyn FnMut(TokenId) -> bool,
) -> Lexeme {
    while L::is_soft(lexeme.token) {
        let (within, start) = (&text.bytes()[..lexeme.end], lexeme.start);
        let (found, end) = choose::<L>(within, start, state.modes.current(), accepts)
            .expect("a soft lexeme is a match");
        match take::<L, PARTIAL>(found, text, Span { start, end }, state) {
            Break(lexeme) => return lexeme,
            Continue(end) => lexeme = lex_by_table::<L, PARTIAL>(text, end, state),
        }
    }
    lexeme
}

/// For a token with `#[soft(try_both)]`: the tokens that its text gives where every soft token is
/// rejected. `None` if they would leave the lexer in another state, so that both readings can go on
/// with the same tokens.
#[cfg(feature = "alloc")]
pub(crate) fn second_reading<L: Lexer>(
    bytes: &[u8],
    first: Lexeme,
    offset: usize,
    mode: ModeId,
) -> Option<alloc::vec::Vec<Lexeme>> {
    if !L::tries_both(first.token) || L::is_firm_in(first.token, mode) {
        return None;
    }
    // The front end gives such a token no scanner or change of mode, so `mode` is the one before it.
    let (mut start, mut lexemes) = (first.start, alloc::vec::Vec::new());
    while start < first.end {
        let (found, end) = choose::<L>(&bytes[..first.end], start, mode, &mut |_| false)?;
        if found.token == Some(first.token) || super::driver::has_effects::<L>(found.pattern) {
            return None;
        }
        lexemes.extend(
            found
                .token
                .map(|token| Lexeme { token, start, end }.plus(offset)),
        );
        start = end;
    }
    Some(lexemes)
}

/// The best match at `start` that is firm or accepted, or else the best of all, with its end.
fn choose<L: Lexer>(
    bytes: &[u8],
    start: usize,
    mode: ModeId,
    accepts: &mut dyn FnMut(TokenId) -> bool,
) -> Option<(PatternMatch, usize)> {
    // A soft regex matches many prefixes, and asking the parser is not cheap.
    let mut last_answer = None;
    let is_soft = |token| L::is_soft(token) && !L::is_firm_in(token, mode);
    let mut fits = |(found, _): &(PatternMatch, usize)| match (found.token, last_answer) {
        (Some(token), Some((asked, answer))) if token == asked => answer,
        (Some(token), _) if is_soft(token) => last_answer.insert((token, accepts(token))).1,
        _ => true,
    };
    let candidates = |dfa_state, end| {
        let matches = L::TABLES.matches(dfa_state);
        // A keyword has no scanner or change of mode, and neither has the regex that covers it.
        let keyword = matches.first().and_then(|&PatternMatch { pattern, .. }| {
            let token = Some(L::keyword(pattern, bytes, start, end)?);
            Some(PatternMatch { pattern, token })
        });
        let all = keyword.into_iter().chain(matches.iter().copied());
        all.map(move |found| (found, end))
    };

    let longest = L::TABLES.longest_match(bytes, start, mode);
    let mut choice = candidates(longest.matched, longest.end).find(&mut fits);
    if choice.is_none() {
        L::TABLES.scan(bytes, start, L::TABLES.start(mode), |dfa_state, end| {
            choice = candidates(dfa_state, end).find(&mut fits).or(choice);
            true
        });
    }
    choice.or_else(|| candidates(longest.matched, longest.end).next())
}
