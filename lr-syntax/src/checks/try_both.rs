//! What `#[soft(try_both)]` requires of the parser, of its rules, of its token and of the lexer.

use super::quote_production;
use crate::Diagnostic;
use crate::lexer::{Lexer, NoSecondReading, second_reading};
use crate::model::{Matcher, Model, Options, Pattern, TextInput};
use crate::report::{line_of, list};
use crate::tree::PatternDeclaration;

/// Following two readings takes the runtime of a parser that looks past conflicts. One error is
/// enough, since one attribute mends all tokens.
pub fn missing_parser_attribute(
    declarations: &[PatternDeclaration],
    options: &Options,
) -> Option<Diagnostic> {
    let location = (declarations.iter()).find_map(|each| each.attributes.try_both)?;
    (options.glr.is_none() && options.lookahead.is_none()).then(|| {
        let message = "`#[soft(try_both)]` needs a parser that can look past the next token";
        Diagnostic::error(location, message)
            .with_help("add `#[lookahead(2)]` or `#[glr]` to the parser")
    })
}

/// A race lists the stacks of each reading, and under `#[glr]` these would be endlessly many.
pub fn hidden_left_recursion(model: &Model) -> Option<Diagnostic> {
    if !model.has_second_readings() {
        return None;
    }
    let grammar = &model.grammar;
    let (production, count) = grammar.hidden_left_recursion()?;
    let empty = grammar.symbols(production)[..count].iter();
    let empty: Vec<_> = empty.map(|&symbol| grammar.symbol_name(symbol)).collect();
    let (rule, empty) = (
        grammar.rule_name(grammar.rule_of(production)),
        list(&empty, "and"),
    );
    let message = format!(
        "`#[soft(try_both)]` cannot be used with hidden left recursion\n{}\n\
         where {empty} can be empty, so that `{rule}` can start with another `{rule}`",
        quote_production(model, production)
    );
    let help = "let what can be empty match at least one token, and write `?` after it here";
    Some(Diagnostic::error(model.productions[production.index()].location, message).with_help(help))
}

/// The runtime knows by token, and not by pattern, whether to try both readings.
pub fn mixed_with_plain_soft(input: &TextInput) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let trying: Vec<_> = (input.patterns.iter().filter(|each| each.tries_both)).collect();
    for plain in (input.patterns.iter()).filter(|each| each.soft && !each.tries_both) {
        let is_twin = |each: &&&Pattern| each.token == plain.token && each.mode != plain.mode;
        if let Some(twin) = trying.iter().find(is_twin) {
            let message = format!(
                "this token is `#[soft]` here, but `#[soft(try_both)]` in the mode `{}` on {}",
                input.modes[twin.mode.0],
                line_of(twin.location.first)
            );
            let help = "use the same attribute in both modes";
            errors.push(Diagnostic::error(plain.location, message).with_help(help));
        }
    }
    errors
}

/// Literals for which the attribute can have no effect. The text of a regex is known only at run
/// time, and so is the case of a literal under `#[ignore_case]`.
pub fn missing_second_readings(input: &TextInput, lexer: &Lexer) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let declared = input.patterns.iter().filter(|each| each.original.is_none());
    for pattern in declared.filter(|each| each.tries_both) {
        if let (Matcher::Literal(text), Some(token)) = (&pattern.matcher, pattern.token)
            && !(pattern.ignore_case && has_letters(text))
            && let Err(cause) =
                second_reading(input, lexer, pattern.mode, token, text, 0..text.len())
        {
            errors.push(describe(input, pattern, text, cause));
        }
    }
    errors
}

fn has_letters(text: &[u8]) -> bool {
    let has_case = |character: char| character.is_lowercase() || character.is_uppercase();
    String::from_utf8_lossy(text).chars().any(has_case)
}

fn describe(
    input: &TextInput,
    pattern: &Pattern,
    text: &[u8],
    cause: NoSecondReading,
) -> Diagnostic {
    let declare = "declare the tokens that it should also be read as, or write `#[soft]`";
    let (cause, help) = match cause {
        NoSecondReading::SameToken => ("no other pattern takes its text".to_owned(), declare),
        NoSecondReading::NoMatch { start } => {
            let rest = String::from_utf8_lossy(&text[start..]);
            (
                format!("no pattern matches the {rest:?} at its end"),
                declare,
            )
        }
        NoSecondReading::SideEffect(other) => {
            let other = &input.patterns[other.0];
            let effect = match other {
                _ if other.scanner.is_some() => "has a scanner",
                _ if other.mode_change.is_some() => "changes the mode",
                _ if other.skip_action.is_some() => "has an action",
                _ => "counts for `indentation`",
            };
            let line = line_of(other.location.first);
            (
                format!("its text goes to the pattern on {line}, which {effect}"),
                "a second reading can only give tokens or skip text; write `#[soft]`",
            )
        }
    };
    let message = format!("this token has no second reading to try: {cause}");
    Diagnostic::error(pattern.location, message).with_help(help)
}
