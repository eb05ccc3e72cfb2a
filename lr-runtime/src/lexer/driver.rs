//! Lexing by table, which handles every case.

use super::definition::{Lexeme, Lexer, StateOf};
use super::effects::{Taken, begin_token, failure, has_effects, take_match};
use super::layers::Layers;
use super::memory::BackUpMemory;
use super::modes::{ModeId, Modes};
use super::next_best::{
    Accepts, Declined, do_all_decline, matches_at, start_state, take_next_best,
};
use super::tables::{DfaScan, DfaState, PatternMatch};
use super::text::Text;
use crate::base::{Span, inconsistent};
use crate::error::{BYTE_ORDER_MARK, ErrorKind};
use crate::format::TokenId;

/// Where the first token may start: after a byte-order mark, unless a pattern matches there.
#[inline]
pub(crate) fn first_position<L: Lexer>(bytes: &[u8]) -> usize {
    match bytes.starts_with(BYTE_ORDER_MARK) && first_scan::<L>(bytes).matched == DfaState::DEAD {
        true => BYTE_ORDER_MARK.len(),
        false => 0,
    }
}

/// The DFA's run from the very start of the input.
#[inline]
pub(crate) fn first_scan<L: Lexer>(bytes: &[u8]) -> DfaScan {
    let first = L::TABLES.start(ModeId::MAIN, !L::TABLES.line_starts.is_empty());
    longest_match::<L>(&mut (), bytes, 0, first)
}

#[inline(always)]
fn longest_match<L: Lexer>(
    memory: &mut impl BackUpMemory,
    bytes: &[u8],
    start: usize,
    first: DfaState,
) -> DfaScan {
    if L::HAS_CONDITIONS {
        memory.longest_match::<true>(L::TABLES, bytes, start, first)
    } else {
        memory.longest_match::<false>(L::TABLES, bytes, start, first)
    }
}

/// [`Lexer::next`] as a call. It takes no reference to a cursor, whose fields can then stay in
/// registers.
#[inline(never)]
pub(crate) fn lex_outlined<L: Lexer, const PARTIAL: bool>(
    text: &L::Text,
    position: usize,
    state: &mut StateOf<L>,
) -> Lexeme {
    L::next::<{ u64::MAX }, PARTIAL>(text, position, state)
}

/// Lends the lexer's state to a call. A small state is copied, since its address would keep the
/// variables around it out of registers.
#[inline(always)]
pub(crate) fn with_state<L: Lexer, T>(
    state: &mut StateOf<L>,
    call: impl FnOnce(&mut StateOf<L>) -> T,
) -> T {
    if size_of::<StateOf<L>>() > size_of::<[usize; 8]>() {
        return call(state);
    }
    let mut copy = state.clone();
    let result = call(&mut copy);
    *state = copy;
    result
}

/// Takes over from a lexer's code, at the start of the token that the code gave up on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lex_out_of_line<L: Lexer, const PARTIAL: bool>(
    text: &L::Text,
    start: usize,
    state: &mut StateOf<L>,
) -> Lexeme {
    // It returns a tuple. A `Lexeme` would be returned through memory that the compiler then uses
    // for every lexeme of the inlined code too.
    #[cold]
    #[inline(never)]
    fn cold<L: Lexer, const PARTIAL: bool>(
        text: &L::Text,
        start: usize,
        state: &mut StateOf<L>,
    ) -> (usize, usize, TokenId) {
        let Lexeme { token, start, end } = lex_by_table::<L, PARTIAL>(text, start, state);
        (start, end, token)
    }

    let (start, end, token) =
        with_state::<L, _>(state, |state| cold::<L, PARTIAL>(text, start, state));
    Lexeme { token, start, end }
}

/// [`Lexer::next`], with no generated code.
#[inline(never)]
pub fn lex_by_table<L: Lexer, const PARTIAL: bool>(
    text: &L::Text,
    mut start: usize,
    state: &mut StateOf<L>,
) -> Lexeme {
    let bytes = text.bytes();
    loop {
        if L::Layers::HAS_INDENTATION
            && let Some(indentation) = state.layers.indentation()
        {
            start = indentation.measure(bytes, start);
        }
        if start >= bytes.len() {
            return end_of_text::<L, PARTIAL>(start, state);
        }
        let first = start_state::<L>(bytes, start, &state.layers);
        let scan = longest_match::<L>(&mut state.memory, bytes, start, first);
        let may_go_on = || is_unfinished::<L>(scan.last, state.layers.mode());
        if PARTIAL && (scan.is_open || (scan.reach == bytes.len() && may_go_on())) {
            return Lexeme::at(TokenId::MORE, start);
        }
        let (end, span) = (scan.end, Span::from(start..scan.end));
        let Some(best) = matches_at::<L>(scan.matched, bytes, end).next() else {
            // All that was read belongs to the failure, so that going on after it stays linear.
            let end = scan.reach.max(start + L::TABLES.class_at(bytes, start).1);
            return begin_token::<L>(bytes, start, state)
                .unwrap_or(failure::<L>(Span { start, end }));
        };
        let unsettled = best.token.filter(|&token| L::is_soft(token));
        if let Some(token) = L::keyword(best.pattern, bytes, start, end).or(unsettled) {
            return begin_token::<L>(bytes, start, state).unwrap_or(Lexeme { token, start, end });
        }
        let mut taken =
            take_match::<L, PARTIAL, false>((best.pattern, best.token), text, span, state);
        if L::HAS_DECLINING_SCANNERS
            && let Taken::Declined = taken
        {
            let declined = Declined::default().and::<L>(best.pattern);
            taken = take_next_best::<L, PARTIAL>(text, span, state, declined, None);
        }
        match taken {
            Taken::Lexeme(lexeme) => return lexeme,
            Taken::Skipped(end) => start = end,
            Taken::Declined => inconsistent(),
        }
    }
}

#[inline(always)]
fn end_of_text<L: Lexer, const PARTIAL: bool>(end: usize, state: &mut StateOf<L>) -> Lexeme {
    if L::MUST_CLOSE
        && let Some(opening) = state.layers.modes().and_then(Modes::report_unclosed)
    {
        return failure::<L>(Span::from(opening..end));
    }
    if L::Layers::HAS_INDENTATION
        && !PARTIAL
        && let Some(indentation) = state.layers.indentation().filter(|it| it.has_whole_input())
        && let Some(token) = indentation.close()
    {
        return Lexeme::at(token, end);
    }
    Lexeme::at(if PARTIAL { TokenId::MORE } else { TokenId::END }, end)
}

/// Chooses between the soft token that the lexer has just given and the next-best matches. It must
/// be called once for each soft token.
pub(crate) fn settle_lexeme<L: Lexer, const PARTIAL: bool>(
    text: &L::Text,
    mut lexeme: Lexeme,
    state: &mut StateOf<L>,
    accepts: &mut Accepts<'_>,
) -> Lexeme {
    while L::is_soft(lexeme.token) {
        let mut span = lexeme.span();
        if L::HAS_DECLINING_SCANNERS {
            // A scanner that has declined a longer opening must do so again, to be left out.
            span.end = text.bytes().len();
        }
        match take_next_best::<L, PARTIAL>(text, span, state, Declined::default(), Some(accepts)) {
            Taken::Lexeme(lexeme) => return lexeme,
            Taken::Skipped(end) => lexeme = lex_by_table::<L, PARTIAL>(text, end, state),
            Taken::Declined => inconsistent(),
        }
    }
    lexeme
}

/// Whether a match that has led to `state` must wait for more text. A run of white space need not,
/// since its rest is skipped as another run.
pub(crate) fn is_unfinished<L: Lexer>(state: DfaState, mode: ModeId) -> bool {
    let is_plain_skip = |&best: &PatternMatch| {
        best.token.is_none() && best.condition.is_none() && !has_effects::<L>(best)
    };
    let is_white_space = L::TABLES.matches(state).first().is_some_and(is_plain_skip)
        && L::TABLES.only_repeats(state, mode);
    L::TABLES.has_transitions(state) && !is_white_space
}

/// The cause of the failure that the lexer has just given for the text at `start`.
pub(crate) fn failure_kind<L: Lexer, E>(
    text: &L::Text,
    start: usize,
    mut layers: L::Layers,
) -> ErrorKind<E> {
    if L::Layers::HAS_INDENTATION
        && let Some(kind) = layers.indentation().and_then(|it| it.complaint())
    {
        return kind;
    }
    let bytes = text.bytes();
    let scan =
        (L::TABLES).longest_match::<false>(bytes, start, start_state::<L>(bytes, start, &layers));
    let has_candidate = scan.matched != DfaState::DEAD;
    let is_refused = (L::HAS_CONDITIONS || L::HAS_DECLINING_SCANNERS)
        && has_candidate
        && do_all_decline::<L>(text, start, &layers);
    let matched = has_candidate && !is_refused;
    let stops_at_line_end = matches!(bytes.get(scan.reach), Some(b'\n' | b'\r'));
    match layers.modes() {
        Some(modes) if modes.has_reported(start) => ErrorKind::Unterminated,
        _ if is_refused && scan.end == scan.reach => ErrorKind::InvalidText,
        Some(modes) if matched && modes.is_full() => ErrorKind::TooDeep,
        _ if matched || scan.reach == bytes.len() => ErrorKind::Unterminated,
        _ if stops_at_line_end && scan.reach > start + 1 => ErrorKind::Unterminated,
        _ => ErrorKind::InvalidText,
    }
}
