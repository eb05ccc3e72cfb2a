//! Matches that give way to the next-best one: soft tokens, and scanners that decline.

use super::definition::{Lexeme, Lexer, StateOf};
use super::effects::{Taken, begin_token, counts_for_line, failure, scan_match, take_match};
use super::layers::Layers;
use super::scanner::Scanned;
use super::tables::{DfaState, PatternId, PatternMatch};
use super::text::Text;
use crate::base::Span;
use crate::format::TokenId;

/// Says whether the parser accepts a soft token.
pub(super) type Accepts<'a> = dyn FnMut(TokenId) -> bool + 'a;

/// The patterns of one mode whose scanners have declined at one position. They are not asked again
/// about a shorter opening.
#[derive(Clone, Copy, Default)]
pub(super) struct Declined(u64);

impl Declined {
    fn bit<L: Lexer>(pattern: PatternId) -> u64 {
        L::declining_scanner(pattern).map_or(0, |(_, number)| 1 << number)
    }

    pub(super) fn and<L: Lexer>(self, pattern: PatternId) -> Self {
        Self(self.0 | Self::bit::<L>(pattern))
    }

    fn contains<L: Lexer>(self, pattern: PatternId) -> bool {
        L::HAS_DECLINING_SCANNERS && self.0 & Self::bit::<L>(pattern) != 0
    }
}

/// Takes the best match within `span` that does not give way, and so never gives `Taken::Declined`.
/// Without `accepts`, a soft token is left to be settled.
pub(super) fn take_next_best<L: Lexer, const PARTIAL: bool>(
    text: &L::Text,
    span: Span,
    state: &mut StateOf<L>,
    mut declined: Declined,
    mut accepts: Option<&mut Accepts<'_>>,
) -> Taken {
    let (bytes, start) = (text.bytes(), span.start);
    let after_indentation =
        |state: &mut _, lexeme| begin_token::<L>(bytes, start, state).unwrap_or(lexeme);
    loop {
        let mut ask = |token| accepts.as_mut().is_none_or(|accepts| accepts(token));
        let Some((found, end)) = choose::<L>(bytes, span, &state.layers, declined, &mut ask) else {
            let end = start + L::TABLES.class_at(bytes, start).1;
            return Taken::Lexeme(after_indentation(state, failure::<L>(Span { start, end })));
        };
        if let Some(token) = (found.token).filter(|&it| accepts.is_none() && L::is_soft(it)) {
            return Taken::Lexeme(after_indentation(state, Lexeme { token, start, end }));
        }
        if L::Layers::HAS_INDENTATION
            && accepts.is_some()
            && !counts_for_line::<L>(found.token)
            && let Some(indentation) = state.layers.indentation()
        {
            indentation.give_way(start);
        }
        let (taken, span) = ((found.pattern, found.token), Span { start, end });
        match take_match::<L, PARTIAL, false>(taken, text, span, state) {
            Taken::Declined => declined = declined.and::<L>(found.pattern),
            taken => return taken,
        }
    }
}

/// Whether every match at `start` fails its condition, or has a scanner that declines.
pub(super) fn do_all_decline<L: Lexer>(text: &L::Text, start: usize, layers: &L::Layers) -> bool {
    let (bytes, mut declined) = (text.bytes(), Declined::default());
    let rest = Span::from(start..bytes.len());
    while let Some((found, end)) = choose::<L>(bytes, rest, layers, declined, &mut |_| true) {
        match scan_match::<L, false>(found.pattern, text, Span { start, end }) {
            Scanned::Declined => declined = declined.and::<L>(found.pattern),
            _ => return false,
        }
    }
    true
}

/// For a token with `#[soft(try_both)]`: the tokens that its text gives where every soft token is
/// rejected. `None` if they would leave the lexer in another state, so that both readings can go on
/// with the same tokens.
#[cfg(feature = "alloc")]
pub(crate) fn second_reading<L: Lexer>(
    bytes: &[u8],
    first: Lexeme,
    offset: usize,
    layers: &L::Layers,
) -> Option<alloc::vec::Vec<Lexeme>> {
    // The front end gives such a token no effects, so the mode is still the one before it.
    if !L::tries_both(first.token) || L::is_firm_in(first.token, layers.mode()) {
        return None;
    }
    let (mut rest, mut lexemes) = (first.span(), alloc::vec::Vec::new());
    while !rest.is_empty() {
        let (found, end) = choose::<L>(bytes, rest, layers, Declined::default(), &mut |_| false)?;
        if found.token == Some(first.token) || super::effects::has_effects::<L>(found) {
            return None;
        }
        let start = core::mem::replace(&mut rest.start, end);
        lexemes.extend((found.token).map(|token| Lexeme { token, start, end }.plus(offset)));
    }
    Some(lexemes)
}

/// The best match that starts the span and is firm or accepted, or else the best of all, with its end.
fn choose<L: Lexer>(
    bytes: &[u8],
    Span { start, end }: Span,
    layers: &L::Layers,
    declined: Declined,
    accepts: &mut Accepts<'_>,
) -> Option<(PatternMatch, usize)> {
    // A soft regex matches many prefixes, and asking the parser is not cheap.
    let mut last_answer = None;
    let is_soft = |token| L::is_soft(token) && !L::is_firm_in(token, layers.mode());
    let mut fits = |(found, _): &(PatternMatch, usize)| match (found.token, last_answer) {
        (Some(token), Some((asked, answer))) if token == asked => answer,
        (Some(token), _) if is_soft(token) => last_answer.insert((token, accepts(token))).1,
        _ => true,
    };
    let candidates = |dfa_state, end| {
        let holding = matches_at::<L>(dfa_state, bytes, end);
        // A keyword has no effects, and neither has the regex that covers it.
        let keyword = holding.clone().next().and_then(|host| {
            let token = Some(L::keyword(host.pattern, bytes, start, end)?);
            Some(PatternMatch { token, ..host })
        });
        let all = keyword.into_iter().chain(holding);
        (all.filter(|found| !declined.contains::<L>(found.pattern))).map(move |found| (found, end))
    };

    let (within, first) = (&bytes[..end], start_state::<L>(bytes, start, layers));
    let longest = L::TABLES.longest_match::<false>(within, start, first);
    let mut choice = candidates(longest.matched, longest.end).find(&mut fits);
    let mut best = None;
    if choice.is_none() {
        L::TABLES.scan::<false>(within, start, first, |dfa_state, end| {
            choice = candidates(dfa_state, end).find(&mut fits).or(choice);
            best = candidates(dfa_state, end).next().or(best);
            true
        });
    }
    choice.or(best)
}

/// The state's matches whose conditions hold at `end`, best first.
#[inline(always)]
pub(super) fn matches_at<L: Lexer>(
    state: DfaState,
    bytes: &[u8],
    end: usize,
) -> impl Iterator<Item = PatternMatch> + Clone {
    let matches = L::TABLES.matches(state).iter().copied();
    matches
        .filter(move |it| !L::HAS_CONDITIONS || L::TABLES.outlook(it.condition, bytes, end).holds)
}

/// Where the DFA starts for a token at `position`.
#[inline(always)]
pub(crate) fn start_state<L: Lexer>(bytes: &[u8], position: usize, layers: &L::Layers) -> DfaState {
    (L::TABLES).start(layers.mode(), layers.is_line_start(bytes, position))
}
