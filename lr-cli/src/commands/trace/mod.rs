//! `lr trace`: a parse, step by step.

mod tree;
mod walk;

use std::io::Write;
use std::path::Path;

use lr_core::{Action, EntryId, TokenId};
use lr_syntax::model::{Input, TextKind};

use self::walk::{Walk, walk};
use crate::arguments::TraceArguments;
use crate::columns::align;
use crate::input::{self, InputProblem, Spellings, Tokens};
use crate::load::{self, Subject};
use crate::message::Message;
use crate::notation::{Notation, number, visible};
use crate::outcome::{CommandError, Outcome, Status};
use crate::output::Output;
use crate::source::decode;
use crate::terminal::{HEADING, with_progress};

/// A trace has several lines for each token, and its tree may be as wide as it is long.
const MAX_TOKENS: usize = 5_000;

pub fn run(arguments: &TraceArguments, output: &mut Output) -> Outcome {
    let subject = load::automaton(&arguments.sentences.automaton)?;
    subject.warn_of_unapplied_choices();
    let entry = subject.entry(arguments.sentences.entry.as_deref())?;
    let lexer = subject.lexer().filter(|_| !arguments.sentences.names);
    let bytes = match &arguments.input {
        Some(text) => text.clone().into_bytes(),
        None => standard_input(lexer.map(|(model, _)| &model.input))?,
    };
    // A character for each byte keeps the spans right in any input.
    let shown = String::from_utf8(bytes.clone())
        .ok()
        .filter(|_| !reads_bytes(lexer.map(|(model, _)| &model.input)));
    let shown = shown.unwrap_or_else(|| {
        bytes
            .iter()
            .map(|&byte| if byte.is_ascii() { byte.into() } else { '?' })
            .collect()
    });
    let read = match lexer {
        Some((model, lexer)) => input::read_text(
            model,
            lexer,
            subject.recognizer(entry)?,
            &bytes,
            MAX_TOKENS + 2,
        ),
        None => input::read_names(&Spellings::new(&subject), &shown),
    };
    if read.tokens.len() > MAX_TOKENS + 1 {
        return Err(CommandError::plain(format!(
            "the input is longer than the limit of {MAX_TOKENS} tokens"
        )));
    }

    let (notation, table) = (Notation::new(subject.grammar()), subject.table()?);
    let walk = with_progress("parsing", || {
        walk(
            &notation,
            table,
            entry,
            &read.tokens,
            subject.looks_past_conflicts(),
        )
    })?;
    let mut rows = vec![["step", "states", "symbols", "input", "action"].map(String::from)];
    rows.extend(walk.rows.iter().cloned());
    let lines = align(&rows);
    output.styled_line(HEADING, &lines[0])?;
    writeln!(
        output,
        "{}",
        lines[1..]
            .iter()
            .map(|line| format!("{line}\n"))
            .collect::<String>()
    )?;

    if walk.last != Action::Accept {
        let shown = match lexer.and_then(|(model, _)| model.indentation()) {
            Some(_) => with_line_feeds(&shown),
            None => shown,
        };
        let error = match (rejection(&subject, entry, &read, &walk)?, read.problem) {
            (Some(error), _) | (None, Some(InputProblem::NoToken(error))) => error,
            (None, Some(InputProblem::Undecided(error))) => {
                return Err(CommandError::Unusable(error.render("input", &shown)));
            }
            (None, None) => return Err(CommandError::plain("the input is too ambiguous to trace")),
        };
        output.message(&format!("{}\n", error.render("input", &shown).trim_end()))?;
        return Ok(Status::Faulty);
    }
    let caption_at = |position: usize| lexer.map(|_| caption(&shown[read.spans[position].clone()]));
    output.styled_line(HEADING, "tree")?;
    walk.tree.draw(&notation, &caption_at, output)?;
    output.styled_line(HEADING, "\nrightmost derivation")?;
    for (index, form) in walk.forms.iter().rev().enumerate() {
        writeln!(output, "{} {form}", if index == 0 { ' ' } else { '⇒' })?;
    }
    let reductions: Vec<_> = walk
        .reductions
        .iter()
        .map(|&production| number(production).to_string())
        .collect();
    writeln!(
        output,
        "\n{} {}",
        output.paint(HEADING, "reductions"),
        reductions.join(" ")
    )?;
    Ok(Status::Fine)
}

/// A token's text, in quotes if its ends could not be seen otherwise.
fn caption(text: &str) -> String {
    match text.is_empty() || text.trim() != text {
        true => format!("\"{}\"", visible(text)),
        false => visible(text),
    }
}

/// Makes a lone CR end its line in a message, as it does for `indentation`. Offsets stay the same.
fn with_line_feeds(text: &str) -> String {
    let parts: Vec<_> = text
        .split("\r\n")
        .map(|it| it.replace('\r', "\n"))
        .collect();
    parts.join("\r\n")
}

fn reads_bytes(input: Option<&Input>) -> bool {
    matches!(input, Some(Input::Text(text)) if text.kind == TextKind::Bytes)
}

/// A lexer gets the bytes that a generated parser would get, wherever it could get them.
fn standard_input(input: Option<&Input>) -> Outcome<Vec<u8>> {
    let bytes = load::read_bytes(Path::new("-"))?;
    if reads_bytes(input) || (input.is_some() && str::from_utf8(&bytes).is_ok()) {
        return Ok(bytes);
    }
    let text = decode(&bytes)
        .map_err(|cause| CommandError::plain(format!("cannot read the input: {cause}")))?;
    Ok(text.into_bytes())
}

/// `None` if the parser takes all the tokens.
fn rejection(
    subject: &Subject,
    entry: EntryId,
    read: &Tokens,
    walk: &Walk,
) -> Outcome<Option<Message>> {
    let grammar = subject.grammar();
    let mut parser = subject.recognizer(entry)?;
    let mut probe = parser.clone();
    let is_last = |position: usize| position + 1 == read.tokens.len() && read.problem.is_none();
    let refused = (0..read.tokens.len()).find(|&position| match is_last(position) {
        true => !probe.would_take(TokenId::END),
        false => !probe.feed(read.tokens[position]),
    });
    let Some(position) = refused else {
        return Ok(None);
    };
    for &token in &read.tokens[..position] {
        parser.feed(token);
    }
    let tokens = grammar.tokens().skip(1).chain([TokenId::END]);
    let expected =
        tokens.filter(|&token| Some(token) != grammar.error_token() && parser.would_take(token));
    let expected: Vec<_> = expected.map(|token| grammar.token_name(token)).collect();
    let text = format!("unexpected {}", grammar.token_name(read.tokens[position]));
    let mut error = Message::error(read.spans[position].clone(), text);
    if !expected.is_empty() {
        error = error.with_help(format!("expected {}", expected.join(", ")));
    }
    if let Some(step) = walk.missed {
        error = error.with_help(format!(
            "another choice at the conflict in step {step} accepts this input"
        ));
    }
    Ok(Some(error))
}
