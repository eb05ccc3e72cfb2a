//! Parses a regex. regex-syntax knows no look-ahead, so `(?=…)` and `(?!…)` are given to it as groups
//! with names of ours.

use regex_syntax::ast::ErrorKind::UnsupportedLookAround;
use regex_syntax::hir::{Capture, Hir, Look};
use regex_syntax::{Error, ParserBuilder};

use crate::Diagnostic;
use crate::model::{Pattern, TextKind};

const POSITIVE: &str = "__lr_before_";
const NEGATIVE: &str = "__lr_not_before_";

/// The length of `(?=` and `(?!`.
const OPENING: usize = 3;

/// Each takes a pass over the regex to find.
const MAX_CONTEXTS: usize = 100;

/// The result has no assertions but `^`, `$` and `\z`.
pub fn parse(pattern: &Pattern, regex: &str, kind: TextKind) -> Result<Hir, Diagnostic> {
    let parse = |regex: &str| {
        let mut parser = ParserBuilder::new();
        parser
            .unicode(kind == TextKind::Str)
            .utf8(kind == TextKind::Str)
            .multi_line(true)
            .case_insensitive(pattern.ignore_case);
        parser.build().parse(regex).map_err(Box::new)
    };
    // Plain groups first: they are as long as what they replace, so errors keep their positions.
    let (mut text, mut contexts) = (regex.to_owned(), Vec::new());
    let mut hir = loop {
        let error = match parse(&text) {
            Ok(hir) => break hir,
            Err(error) => error,
        };
        let start = context_start(&error).ok_or_else(|| invalid(pattern, regex, &error))?;
        if contexts.len() == MAX_CONTEXTS {
            let message = format!("a regex can have at most {MAX_CONTEXTS} contexts");
            return Err(Diagnostic::error(pattern.location, message));
        }
        text.replace_range(start..start + OPENING, "(?:");
        contexts.push(start);
    };
    for &start in contexts.iter().rev() {
        let is_negated = regex[start..].starts_with("(?!");
        let name = if is_negated { NEGATIVE } else { POSITIVE };
        text.replace_range(start..start + OPENING, &format!("(?<{name}{start}>"));
    }
    if !contexts.is_empty() {
        hir = parse(&text).map_err(|error| invalid(pattern, &text, &error))?;
    }
    let refusal = hir.properties().look_set().iter().find_map(refusal);
    refusal.map_or(Ok(hir), |(message, help)| {
        Err(Diagnostic::error(pattern.location, message).with_help(help))
    })
}

/// `None` for a group that is no context.
pub fn is_negated_context(group: &Capture) -> Option<bool> {
    let name = group.name.as_deref()?;
    let is_negated = name.starts_with(NEGATIVE);
    (is_negated || name.starts_with(POSITIVE)).then_some(is_negated)
}

/// Where the `(?=` or `(?!` stands, if that is what the error is about.
fn context_start(error: &Error) -> Option<usize> {
    let Error::Parse(error) = error else {
        return None;
    };
    let (start, end) = (error.span().start.offset, error.span().end.offset);
    let is_context = matches!(error.pattern().get(start..end), Some("(?=" | "(?!"));
    (*error.kind() == UnsupportedLookAround && is_context).then_some(start)
}

fn refusal(assertion: Look) -> Option<(&'static str, &'static str)> {
    match assertion {
        Look::StartLF | Look::StartCRLF | Look::EndLF | Look::EndCRLF | Look::End => None,
        Look::Start => Some((
            "a token's regex cannot use `\\A`",
            "`^` matches at the start of every line; let the rules say that the token comes first",
        )),
        _ => Some((
            "a token's regex cannot use `\\b` or other word boundaries",
            "the longest match wins, so a keyword never matches the start of a name; to keep a word \
             from following, end the regex with `(?!\\w)`",
        )),
    }
}

/// Quotes the regex with a caret, since stable Rust cannot point into a string literal.
fn invalid(pattern: &Pattern, regex: &str, error: &Error) -> Diagnostic {
    use regex_syntax::hir::ErrorKind::{InvalidUtf8, UnicodeNotAllowed};

    let (cause, span) = match error {
        Error::Parse(error) if *error.kind() == UnsupportedLookAround => {
            ("look-behind is not supported".to_owned(), error.span())
        }
        Error::Parse(error) => (error.kind().to_string(), error.span()),
        Error::Translate(error) => (error.kind().to_string(), error.span()),
        other => return Diagnostic::error(pattern.location, format!("invalid regex: {other}")),
    };
    let line = regex.lines().nth(span.start.line - 1).unwrap_or_default();
    let indent = " ".repeat(span.start.column - 1);
    let width = if span.is_one_line() {
        span.end.column - span.start.column
    } else {
        1
    };
    let carets = "^".repeat(width.max(1));
    let message = format!("invalid regex: {cause}\n    {line}\n    {indent}{carets}");
    let diagnostic = Diagnostic::error(pattern.location, message);
    diagnostic.clone().with_help(match error {
        Error::Parse(error) if *error.kind() == UnsupportedLookAround => {
            "`^` matches at the start of a line; for a token that depends on the tokens before it, \
             use `#[soft]` or a mode"
        }
        Error::Translate(error) if *error.kind() == UnicodeNotAllowed => {
            "write `(?u:…)` around a part that matches UTF-8 characters instead of bytes"
        }
        Error::Translate(error) if *error.kind() == InvalidUtf8 => {
            "to parse `&[u8]`, put `#[bytes]` on the parser"
        }
        _ => return diagnostic,
    })
}
