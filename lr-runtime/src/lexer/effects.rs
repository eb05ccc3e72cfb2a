//! What a match does once it is chosen: its scanner, its change of mode, its part in indentation.

use super::definition::{Lexeme, Lexer, StateOf};
use super::layers::Layers;
use super::scanner::{Scanned, as_scan, run_scanner};
use super::tables::{PatternId, PatternMatch};
use super::text::Text;
use crate::base::Span;
use crate::format::TokenId;

/// What becomes of a match.
pub enum Taken {
    /// Its token, or the lexeme that stands in its place.
    Lexeme(Lexeme),
    /// It is skipped, up to here.
    Skipped(usize),
    /// Its scanner leaves the text to the next-best match.
    Declined,
}

pub(super) fn has_effects<L: Lexer>(found: PatternMatch) -> bool {
    let pattern = found.pattern;
    L::scanner(pattern).is_some()
        || L::declining_scanner(pattern).is_some()
        || L::mode_change(pattern).is_some()
        || L::line_role(pattern).is_some()
        || found.token.is_some_and(L::is_skip)
}

#[inline(always)]
pub(super) fn failure<L: Lexer>(span: Span) -> Lexeme {
    Lexeme::new(L::TABLES.no_token, span)
}

/// With `indentation`: whether a line that has a match with this token is not blank.
#[inline(always)]
pub(super) fn counts_for_line<L: Lexer>(token: Option<TokenId>) -> bool {
    token.is_some_and(|token| token != TokenId::NEWLINE && !L::is_skip(token))
}

/// What indentation puts before a token that starts here, or before text that is no token.
#[inline(always)]
pub(super) fn begin_token<L: Lexer>(
    bytes: &[u8],
    start: usize,
    state: &mut StateOf<L>,
) -> Option<Lexeme> {
    if !L::Layers::HAS_INDENTATION {
        return None;
    }
    let (token, span) = state.layers.indentation()?.begin_token(bytes, start)?;
    Some(Lexeme::new(token.unwrap_or(L::TABLES.no_token), span))
}

/// Only what the pattern's own scanner makes of the match.
#[inline(always)]
pub(super) fn scan_match<L: Lexer, const PARTIAL: bool>(
    pattern: PatternId,
    text: &L::Text,
    span: Span,
) -> Scanned {
    if let Some(scanner) = L::scanner(pattern) {
        run_scanner::<_, PARTIAL>(|opening, rest| as_scan(scanner(opening, rest)), text, span)
    } else if L::HAS_DECLINING_SCANNERS
        && let Some((scanner, _)) = L::declining_scanner(pattern)
    {
        run_scanner::<_, PARTIAL>(scanner, text, span)
    } else {
        Scanned::End(span.end)
    }
}

/// Carries out a match. `IS_WITHIN_LINE` if it is known not to be the first token of a line.
#[inline(always)]
pub fn take_match<L: Lexer, const PARTIAL: bool, const IS_WITHIN_LINE: bool>(
    (pattern, token): (PatternId, Option<TokenId>),
    text: &L::Text,
    span: Span,
    state: &mut StateOf<L>,
) -> Taken {
    let (start, bytes) = (span.start, text.bytes());
    let end = match scan_match::<L, PARTIAL>(pattern, text, span) {
        Scanned::End(end) => Some(end),
        Scanned::Unterminated => None,
        Scanned::Declined => return Taken::Declined,
        Scanned::NeedsMore => return Taken::Lexeme(Lexeme::at(TokenId::MORE, start)),
    };
    if L::Layers::HAS_INDENTATION
        && !IS_WITHIN_LINE
        && counts_for_line::<L>(token)
        && let Some(lexeme) = begin_token::<L>(bytes, start, state)
    {
        return Taken::Lexeme(lexeme);
    }
    let Some(end) = end else {
        return Taken::Lexeme(failure::<L>(Span::from(start..bytes.len())));
    };
    if let (Some(change), Some(modes)) = (L::mode_change(pattern), state.layers.modes())
        && !modes.change(change, start)
    {
        return Taken::Lexeme(failure::<L>(Span { start, end }));
    }
    let is_given = !L::Layers::HAS_INDENTATION
        || (L::line_role(pattern).zip(state.layers.indentation()))
            .is_none_or(|(role, indentation)| indentation.take(role, start));
    match token {
        Some(token) if is_given => Taken::Lexeme(Lexeme { token, start, end }),
        _ => Taken::Skipped(end),
    }
}
