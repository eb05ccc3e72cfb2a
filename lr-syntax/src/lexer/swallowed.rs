//! Finds tokens that a `skip` takes away from the parser, because its match is longer.
//!
//! A comment holds the texts of many tokens, and that is what comments are for. These are the cases
//! in which it is unlikely to be meant:
//!
//! | a skip such as | takes the token | in |
//! | --- | --- | --- |
//! | `\s+` | `"\n"` | `" \n"`: white space before it |
//! | `#.*` | `"#if"` | `"#if "`: it matches the token's text too, and goes on |
//! | `//.*\n` | `"\n"` | `"//a\n"`: the line break after any text |

use super::expression::{Expression, UnitSets};
use super::sample::{encode, representatives};
use super::{Dfa, Interpreter, Lexer};
use crate::Diagnostic;
use crate::model::{LineRole, ModeId, Model, Pattern, PatternId, TextInput, TextKind};
use crate::report::line_of;
use crate::tree::Lint;

const WHITE_SPACE: [&[u8]; 5] = [b"\n", b"\r\n", b" ", b"\t", b"\r"];

struct SwallowSearch<'a> {
    model: &'a Model,
    input: &'a TextInput,
    lexer: &'a Lexer,
    /// A unit of each class.
    units: Vec<Vec<u8>>,
    /// The DFA of the skips alone.
    skips: &'a Dfa,
}

/// One for each skip, about the first token that it swallows.
pub fn warnings(model: &Model, input: &TextInput, lexer: &Lexer, skips: &Dfa) -> Vec<Diagnostic> {
    let units = representatives(&lexer.dfa.alphabet, input.kind).into_iter();
    let search = SwallowSearch {
        model,
        input,
        lexer,
        units: units.map(|(_, unit)| encode(&[unit], input.kind)).collect(),
        skips,
    };
    let (mut warnings, mut reported) = (Vec::new(), Vec::new());
    let patterns = input.patterns.iter().enumerate();
    for (index, token) in patterns.filter(|(_, token)| token.original.is_none()) {
        if let Some((skip, example)) = search.swallower(PatternId(index))
            && !(token.may_never_match
                || input.patterns[skip.0].may_never_match
                || reported.contains(&skip))
        {
            reported.push(skip);
            warnings.push(search.describe(&input.patterns[skip.0], token, &example));
        }
    }
    warnings
}

impl SwallowSearch<'_> {
    /// The best match at the start of the text, and its length.
    fn best(&self, text: &[u8], mode: ModeId) -> Option<(PatternId, usize)> {
        let (matches, _) = Interpreter::in_mode(self.model, self.lexer, text, mode).matches();
        matches.first().copied()
    }

    /// The skip that takes at least `length` bytes at the start of the text, if there is one.
    fn skip_over(
        &self,
        text: Vec<u8>,
        length: usize,
        mode: ModeId,
    ) -> Option<(PatternId, Vec<u8>)> {
        let (skip, end) = self.best(&text, mode)?;
        (self.input.patterns[skip.0].token.is_none() && end >= length).then_some((skip, text))
    }

    /// A skip that swallows the token, and a text in which it does.
    fn swallower(&self, id: PatternId) -> Option<(PatternId, Vec<u8>)> {
        let pattern = &self.input.patterns[id.0];
        let own = pattern.token.and(self.lexer.stand_ins[id.0].as_deref())?;
        let mode = pattern.mode;
        // A token that takes words as well, such as the rest of a line, can do without white space.
        let is_word = own[0].is_ascii_alphanumeric();
        let is_own = |text: &&[u8]| !is_word && self.best(text, mode) == Some((id, text.len()));
        // A skip may take the CR of a CRLF from `indentation`, since the LF is a line break too.
        let is_line_break = pattern.line_role == Some(LineRole::Break);
        let others = WHITE_SPACE.into_iter().filter(|_| !is_line_break);
        let mut texts = others.filter(is_own).chain([own]);
        texts.find_map(|text| {
            (self.after_white_space(text, mode))
                .or_else(|| self.before_more(text, mode))
                .or_else(|| self.after_comment(text, mode))
        })
    }

    fn after_white_space(&self, text: &[u8], mode: ModeId) -> Option<(PatternId, Vec<u8>)> {
        if !text[0].is_ascii_whitespace() {
            return None;
        }
        let mut spaces = [b" ", b"\t", b"\r"].into_iter();
        spaces.find_map(|space| self.skip_over([space, text].concat(), 2, mode))
    }

    fn before_more(&self, text: &[u8], mode: ModeId) -> Option<(PatternId, Vec<u8>)> {
        let skips = self.skips;
        let units: Vec<u32> = match self.input.kind {
            TextKind::Str => String::from_utf8_lossy(text)
                .chars()
                .map(u32::from)
                .collect(),
            TextKind::Bytes => text.iter().copied().map(u32::from).collect(),
        };
        let step = |state, &unit: &u32| skips.next(state, skips.alphabet.class_of(unit));
        if !skips.accepts(units.iter().fold(skips.starts[mode.0], step)) {
            return None;
        }
        let mut longer = self.units.iter().map(|unit| [text, unit].concat());
        longer.find_map(|longer| self.skip_over(longer, text.len() + 1, mode))
    }

    fn after_comment(&self, text: &[u8], mode: ModeId) -> Option<(PatternId, Vec<u8>)> {
        if !matches!(text, b"\n" | b"\r\n") {
            return None;
        }
        let patterns = self.input.patterns.iter().zip(&self.lexer.stand_ins);
        let mut skips =
            patterns.filter(|(pattern, _)| pattern.token.is_none() && pattern.mode == mode);
        skips.find_map(|(_, shortest)| {
            let opening = shortest.as_deref()?.trim_ascii_end();
            let comment = [opening, b"a", text].concat();
            let length = comment.len();
            self.skip_over(comment, length, mode)
        })
    }

    fn describe(&self, skip: &Pattern, token: &Pattern, example: &[u8]) -> Diagnostic {
        let name = token
            .token
            .map_or("", |id| self.model.grammar.token_name(id));
        let has_line_break = example.contains(&b'\n');
        let example = match str::from_utf8(example) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", example.escape_ascii()),
        };
        let message = format!(
            "this `skip` swallows the token `{name}` ({})\n\
             in `{example}` its match is the longest, so the parser gets no `{name}`",
            line_of(token.location.first),
        );
        let mut help = "narrow the skip, so that it stops before the token".to_owned();
        if token.line_role == Some(LineRole::Break) {
            help += ": `[ \\t]+` and `#[^\\r\\n]*` both leave a line break alone";
        } else if has_line_break {
            help += ": `[ \\t\\r]+` and `//[^\\n]*` both leave a line break alone";
        }
        Diagnostic::warning(skip.location, message)
            .with_help(help)
            .with_help(Lint::NeverMatches.help("the `skip`"))
    }
}

/// Patterns that want the white space at the start of a line, where there are blocks to measure it for.
pub fn by_indentation(
    input: &TextInput,
    expressions: &[Expression],
    sets: &UnitSets,
) -> Vec<Diagnostic> {
    let is_blank =
        |&[first, last]: &[u32; 2]| (first..=last).all(|unit| matches!(unit, 9 | 12 | 32));
    let starts_blank = |mut part: &Expression| loop {
        part = match part {
            Expression::Unit(set) => break sets.ranges(*set).iter().all(is_blank),
            Expression::Sequence(parts) if !parts.is_empty() => &parts[0],
            Expression::Repeat { body, min: 1.., .. } => body,
            _ => break false,
        }
    };
    let is_lost = |(pattern, expression): &(&Pattern, &Expression)| {
        let Expression::Sequence(parts) = expression else {
            return false;
        };
        input.indentation.is_some_and(|it| it.blocks.is_some())
            && pattern.mode == ModeId::MAIN
            && !pattern.may_never_match
            && matches!(&parts[..], [Expression::LineStart, next, ..] if starts_blank(next))
    };
    let warning = |(pattern, _): (&Pattern, _)| {
        let message = "this can match only within brackets: `indentation` takes the white space that starts a line";
        Diagnostic::warning(pattern.location, message)
            .with_help("leave out `indent` and `dedent` to read that white space yourself")
            .with_help(Lint::NeverMatches.help("it"))
    };
    let patterns = input.patterns.iter().zip(expressions);
    patterns.filter(is_lost).map(warning).collect()
}
