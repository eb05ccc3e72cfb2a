//! The comments that keep what an import cannot say in Rust.

use crate::message::Message;
use crate::notation::is_directional;
use crate::yacc::{YaccGrammar, YaccProduction};

/// The text of a `//` comment is wrapped at about this many bytes.
const WIDTH: usize = 95;

/// One line of any text as a comment.
pub fn line(text: &str) -> String {
    // rustc refuses these in comments.
    format!("// {}", text.replace(is_directional, "\u{FFFD}"))
}

/// Repeats every warning, and names the directives that are left out without one.
pub fn preface(yacc: &YaccGrammar, warnings: &[Message]) -> String {
    let warnings = yacc.warnings.iter().chain(warnings);
    let mut notes: Vec<_> = warnings.map(|warning| warning.text.clone()).collect();
    notes.dedup();
    if !yacc.code_directives.is_empty() {
        let list = yacc.code_directives.join(", ");
        notes.push(format!(
            "left out, as they concern only the code that yacc writes: {list}"
        ));
    }
    if notes.is_empty() {
        return String::new();
    }
    let mut preface = line("Notes on the yacc file:");
    for note in notes {
        let mut text = "-".to_owned();
        for word in note.split_whitespace() {
            if text.len() + word.len() > WIDTH {
                preface.extend(["\n", &line(&std::mem::replace(&mut text, " ".into()))]);
            }
            text.extend([" ", word]);
        }
        preface.extend(["\n", &line(&text)]);
    }
    preface + "\n\n"
}

/// The directives of an alternative that `grammar!` has no exact form for, then its old action.
pub fn under_alternative(production: &YaccProduction) -> Vec<String> {
    let mut directives = Vec::new();
    directives.extend((production.rank.as_ref()).map(|rank| format!("%dprec {}", rank.value)));
    directives.extend((production.merge.as_ref()).map(|it| format!("%merge <{}>", it.function)));
    directives.extend(production.expected_conflicts.as_ref().map(|expectation| {
        let counts = expectation.counts;
        format!(
            "%expect {} %expect-rr {}",
            counts.shift_reduce, counts.reduce_reduce
        )
    }));
    let (directives, code) = (
        directives.join(" "),
        production.action.as_deref().unwrap_or(""),
    );
    let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let further = code.lines().skip(1).filter(|line| !line.trim().is_empty());
    let common = further.map(margin).min().unwrap_or(0);
    let code = code.lines().map(|line| &line[margin(line).min(common)..]);
    directives.lines().chain(code).map(line).collect()
}
