//! Modes that may or must be open at the end of input.

use crate::Diagnostic;
use crate::model::{Matcher, ModeChange, ModeId, Pattern, TextInput};
use crate::tree::{Lint, ModeDeclaration};

pub fn diagnostics(declarations: &[ModeDeclaration], input: &TextInput) -> Vec<Diagnostic> {
    let check = |(index, name): (usize, &String)| {
        let mode = ModeId(index);
        let blocks = || declarations.iter().filter(|block| block.name.text == *name);
        let own = || input.patterns.iter().filter(|pattern| pattern.mode == mode);
        let can_close = own().any(|pattern| match pattern.mode_change {
            Some(ModeChange::Replace(other)) => other != mode,
            change => change == Some(ModeChange::Pop),
        });
        if let Some(attribute) = blocks().find_map(|block| block.attributes.must_close) {
            let message =
                format!("mode `{name}` must close, but nothing in it has `#[pop]` or `#[replace]`");
            return (!can_close).then(|| Diagnostic::error(attribute, message));
        }
        // The parser notices a missing token, but never hears of a skip.
        let is_unseen = own().all(|pattern| pattern.token.is_none());
        let is_allowed = blocks().any(|block| block.attributes.allows(Lint::UnclosedMode));
        let enters = |pattern: &&Pattern| {
            pattern.mode != mode
                && pattern
                    .mode_change
                    .is_some_and(|it| it.target() == Some(&mode))
        };
        let (opener, block) = (input.patterns.iter().find(enters)?, blocks().next()?);
        (can_close && is_unseen && !is_allowed).then(|| unclosed(block, opener))
    };
    input.modes.iter().enumerate().filter_map(check).collect()
}

fn unclosed(mode: &ModeDeclaration, opener: &Pattern) -> Diagnostic {
    let name = &mode.name;
    let opening = match &opener.matcher {
        Matcher::Literal(text) => format!("`{}`", String::from_utf8_lossy(text).escape_debug()),
        Matcher::Regex(regex) => format!("a match of `{regex}`"),
    };
    let message = format!(
        "mode `{name}` has only skips, so the parser cannot tell whether it was closed\n\
         if {opening} is never closed, all the input after it is skipped, with no error"
    );
    Diagnostic::warning(name.span, message)
        .with_help("to make that an error, put `#[must_close]` on the mode")
        .with_help(Lint::UnclosedMode.help("the mode"))
}
