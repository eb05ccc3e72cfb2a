//! Lexing by table, which handles every case.

use core::ops::ControlFlow::{self, Break, Continue};

use super::definition::{Lexeme, Lexer, Scanner, StateOf};
use super::memory::BackUpMemory;
use super::modes::{ModeId, ModeStack, Modes};
use super::tables::{DfaState, PatternId, PatternMatch};
use super::text::Text;
use crate::base::Span;
use crate::error::{BYTE_ORDER_MARK, ErrorKind};
use crate::format::TokenId;

/// Where the first token may start: after a byte-order mark, unless a pattern matches there.
#[inline]
pub(crate) fn first_position<L: Lexer>(bytes: &[u8]) -> usize {
    let matches = || L::TABLES.longest_match(bytes, 0, ModeId::MAIN).matched != DfaState::DEAD;
    match bytes.starts_with(BYTE_ORDER_MARK) && !matches() {
        true => BYTE_ORDER_MARK.len(),
        false => 0,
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
    while start < bytes.len() {
        let mode = state.modes.current();
        let scan = state.memory.longest_match(L::TABLES, bytes, start, mode);
        if PARTIAL && scan.reach == bytes.len() && is_unfinished::<L>(scan.last, mode) {
            return Lexeme::at(TokenId::MORE, start);
        }
        let end = scan.end;
        let Some(&best) = L::TABLES.matches(scan.matched).first() else {
            // All that was read belongs to the failure, so that going on after it stays linear.
            let end = scan.reach.max(start + L::TABLES.class_at(bytes, start).1);
            return Lexeme::new(L::TABLES.no_token, Span { start, end });
        };
        let unsettled = best.token.filter(|&token| L::is_soft(token));
        if let Some(token) = L::keyword(best.pattern, bytes, start, end).or(unsettled) {
            return Lexeme { token, start, end };
        }
        match take::<L, PARTIAL>(best, text, Span { start, end }, state) {
            Break(lexeme) => return lexeme,
            Continue(end) => start = end,
        }
    }
    if L::MUST_CLOSE
        && let Some(opening) = state.modes.as_modes().and_then(Modes::report_unclosed)
    {
        return Lexeme::new(L::TABLES.no_token, Span::from(opening..start));
    }
    Lexeme::at(if PARTIAL { TokenId::MORE } else { TokenId::END }, start)
}

/// Whether a match that has led to `state` must wait for more text. A run of white space need not,
/// since its rest is skipped as another run.
pub(crate) fn is_unfinished<L: Lexer>(state: DfaState, mode: ModeId) -> bool {
    let is_plain_skip =
        |best: &PatternMatch| best.token.is_none() && !has_effects::<L>(best.pattern);
    let is_white_space = L::TABLES.matches(state).first().is_some_and(is_plain_skip)
        && L::TABLES.only_repeats(state, mode);
    L::TABLES.has_transitions(state) && !is_white_space
}

pub(super) fn has_effects<L: Lexer>(pattern: PatternId) -> bool {
    L::scanner(pattern).is_some() || L::mode_change(pattern).is_some()
}

/// Runs the pattern's scanner and changes the mode. Gives the end of the match, or else the lexeme
/// that stands in its place.
#[inline(always)]
pub fn conclude_match<L: Lexer, const PARTIAL: bool>(
    pattern: PatternId,
    text: &L::Text,
    start: usize,
    mut end: usize,
    state: &mut StateOf<L>,
) -> Result<usize, Lexeme> {
    let failure = |end| Lexeme::new(L::TABLES.no_token, Span { start, end });
    if let Some(scanner) = L::scanner(pattern) {
        let length = text.bytes().len();
        let (opening, rest) = (text.slice(start, end), text.slice(end, length));
        let further = scanner(opening, rest);
        if PARTIAL && !further.is_some_and(|further| is_final(scanner, opening, rest, further)) {
            return Err(Lexeme::at(TokenId::MORE, start));
        }
        let scanned = further.and_then(|further| end.checked_add(further));
        end = (scanned.filter(|&end| text.is_boundary(end))).ok_or(failure(length))?;
    }
    if let (Some(change), Some(modes)) = (L::mode_change(pattern), state.modes.as_modes())
        && !modes.change(change, start)
    {
        return Err(failure(end));
    }
    Ok(end)
}

/// Whether more text would leave a scanner's answer as it is. One that takes all of `rest` may just
/// have run out of text, unless it gives the same length for less, as for counted text.
fn is_final<T: ?Sized + Text>(scanner: Scanner<T>, opening: &T, rest: &T, further: usize) -> bool {
    let length = rest.bytes().len();
    let is_counted = || {
        let shorter = (0..length).rfind(|&end| rest.is_boundary(end));
        shorter.is_some_and(|end| scanner(opening, rest.slice(0, end)) == Some(further))
    };
    further < length || (further == length && is_counted())
}

/// Breaks with a token or a failure, and continues with the end of a skip.
pub(super) fn take<L: Lexer, const PARTIAL: bool>(
    found: PatternMatch,
    text: &L::Text,
    Span { start, end }: Span,
    state: &mut StateOf<L>,
) -> ControlFlow<Lexeme, usize> {
    let end = conclude_match::<L, PARTIAL>(found.pattern, text, start, end, state);
    match (end, found.token) {
        (Ok(end), Some(token)) => Break(Lexeme { token, start, end }),
        (Ok(end), None) => Continue(end),
        (Err(lexeme), _) => Break(lexeme),
    }
}

/// The cause of the failure that the lexer has just given for the text at `start`.
pub(crate) fn failure_kind<L: Lexer, E>(
    bytes: &[u8],
    start: usize,
    mut modes: L::Modes,
) -> ErrorKind<E> {
    let scan = L::TABLES.longest_match(bytes, start, modes.current());
    let matched = scan.matched != DfaState::DEAD;
    let stops_at_line_end = matches!(bytes.get(scan.reach), Some(b'\n' | b'\r'));
    match modes.as_modes() {
        Some(modes) if modes.has_reported(start) => ErrorKind::Unterminated,
        Some(modes) if matched && modes.is_full() => ErrorKind::TooDeep,
        _ if matched || scan.reach == bytes.len() => ErrorKind::Unterminated,
        _ if stops_at_line_end && scan.reach > start + 1 => ErrorKind::Unterminated,
        _ => ErrorKind::InvalidText,
    }
}
