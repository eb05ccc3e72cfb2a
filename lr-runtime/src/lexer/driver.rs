//! Lexing by table, which handles every case.

use super::definition::{LexerDefinition, StateOf};
use super::memory::BackUpMemory;
use super::modes::{ModeStack, Modes};
use super::tables::{PatternId, PatternMatch};
use super::{Lexeme, Text};
use crate::TokenId;

/// Takes over from a lexer's code, at the start of the token that the code gave up on.
#[inline(always)]
pub fn lex_out_of_line<D: LexerDefinition>(
    text: &D::Input,
    start: usize,
    state: &mut StateOf<D>,
) -> Lexeme {
    // Were this a `Lexeme`, the place it is returned to would hold every lexeme, in memory.
    #[cold]
    #[inline(never)]
    fn cold<D: LexerDefinition>(
        text: &D::Input,
        start: usize,
        state: &mut StateOf<D>,
    ) -> (usize, usize, TokenId) {
        let Lexeme { token, start, end } = next::<D>(text, start, state);
        (start, end, token)
    }

    // A small state is copied: its address would keep the variables around it out of registers.
    let (start, end, token) = if size_of::<StateOf<D>>() <= size_of::<[usize; 8]>() {
        let mut copy = state.clone();
        let found = cold::<D>(text, start, &mut copy);
        *state = copy;
        found
    } else {
        cold::<D>(text, start, state)
    };
    Lexeme { token, start, end }
}

#[inline(never)]
pub(super) fn next<D: LexerDefinition>(
    text: &D::Input,
    mut start: usize,
    state: &mut StateOf<D>,
) -> Lexeme {
    let bytes = text.bytes();
    while start < bytes.len() {
        let scan = state
            .memory
            .longest_match(D::TABLES, bytes, start, state.modes.current());
        let end = scan.end;
        let Some(&best) = D::TABLES.matches(scan.accepted).first() else {
            // All that was read belongs to the failure, so that going on after it stays linear.
            let end = scan.reach.max(start + D::TABLES.class_at(bytes, start).1);
            return Lexeme {
                token: D::TABLES.no_token,
                start,
                end,
            };
        };
        let waits = best.token.filter(|&token| D::soft(token));
        if let Some(token) = D::keyword(best.pattern, bytes, start, end).or(waits) {
            return Lexeme { token, start, end };
        }
        match take::<D>(best, text, start, end, state) {
            Taken::Token(lexeme) => return lexeme,
            Taken::Skip { end } => start = end,
        }
    }
    if D::MUST_CLOSE
        && let Some(opening) = state.modes.as_modes().and_then(Modes::report_unclosed)
    {
        return Lexeme {
            token: D::TABLES.no_token,
            start: opening,
            end: start,
        };
    }
    Lexeme {
        token: TokenId(0),
        start,
        end: start,
    }
}

/// Runs the pattern's scanner and changes the mode. Gives the end of the match, or of the failure.
#[inline(always)]
pub fn conclude_match<D: LexerDefinition>(
    pattern: PatternId,
    text: &D::Input,
    start: usize,
    mut end: usize,
    state: &mut StateOf<D>,
) -> Result<usize, usize> {
    if let Some(scanner) = D::scanner(pattern) {
        let length = text.bytes().len();
        let further = scanner(text.slice(start, end), text.slice(end, length));
        let scanned = further.and_then(|further| end.checked_add(further));
        end = scanned.filter(|&end| text.is_boundary(end)).ok_or(length)?;
    }
    if let (Some(change), Some(modes)) = (D::mode_change(pattern), state.modes.as_modes())
        && !modes.change(change, start)
    {
        return Err(end);
    }
    Ok(end)
}

enum Taken {
    /// Or a failure.
    Token(Lexeme),
    Skip {
        end: usize,
    },
}

fn take<D: LexerDefinition>(
    found: PatternMatch,
    text: &D::Input,
    start: usize,
    end: usize,
    state: &mut StateOf<D>,
) -> Taken {
    match (
        conclude_match::<D>(found.pattern, text, start, end, state),
        found.token,
    ) {
        (Ok(end), Some(token)) => Taken::Token(Lexeme { token, start, end }),
        (Ok(end), None) => Taken::Skip { end },
        (Err(end), _) => Taken::Token(Lexeme {
            token: D::TABLES.no_token,
            start,
            end,
        }),
    }
}

pub(super) fn settle<D: LexerDefinition>(
    text: &D::Input,
    mut lexeme: Lexeme,
    state: &mut StateOf<D>,
    accepts: &mut dyn FnMut(TokenId) -> bool,
) -> Lexeme {
    while D::soft(lexeme.token) {
        let (found, end) = choose::<D>(text.bytes(), lexeme, state, accepts);
        match take::<D>(found, text, lexeme.start, end, state) {
            Taken::Token(lexeme) => return lexeme,
            Taken::Skip { end } => lexeme = next::<D>(text, end, state),
        }
    }
    lexeme
}

/// The best match within the soft lexeme that is firm or accepted, or else the lexeme's own.
fn choose<D: LexerDefinition>(
    bytes: &[u8],
    soft: Lexeme,
    state: &StateOf<D>,
    accepts: &mut dyn FnMut(TokenId) -> bool,
) -> (PatternMatch, usize) {
    // A soft regex matches many prefixes, and asking the parser is not cheap.
    let mut last_answer = None;
    let mode = state.modes.current();
    let is_soft = |token| D::soft(token) && !D::firm_in(token, mode);
    let mut fits = |found: &PatternMatch| match (found.token, last_answer) {
        (Some(token), Some((asked, answer))) if token == asked => answer,
        (Some(token), _) if is_soft(token) => last_answer.insert((token, accepts(token))).1,
        _ => true,
    };
    let candidates = |dfa_state, end| {
        let matches = D::TABLES.matches(dfa_state);
        // A keyword has no scanner or change of mode, and neither has the host it borrows from.
        let keyword = matches.first().and_then(|&PatternMatch { pattern, .. }| {
            let token = Some(D::keyword(pattern, bytes, soft.start, end)?);
            Some(PatternMatch { pattern, token })
        });
        keyword.into_iter().chain(matches.iter().copied())
    };

    let within = &bytes[..soft.end];
    let longest = D::TABLES.longest_match(within, soft.start, mode).accepted;
    let mut choice = candidates(longest, soft.end)
        .find(&mut fits)
        .map(|found| (found, soft.end));
    if choice.is_none() {
        D::TABLES.scan(within, soft.start, mode, |dfa_state, end| {
            if let Some(found) = candidates(dfa_state, end).find(&mut fits) {
                choice = Some((found, end));
            }
            true
        });
    }
    let own = || {
        candidates(longest, soft.end)
            .next()
            .map(|found| (found, soft.end))
    };
    choice.or_else(own).expect("a soft lexeme is a match")
}
