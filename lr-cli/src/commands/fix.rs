//! `lr fix`: makes the first safe fix, reads the grammar again, and so on until none is left.

use std::io::Write;
use std::path::Path;

use lr_core::Table;
use lr_core::explain::{ConflictReport, Effect, Effort, Explanation, Fix};
use lr_syntax::conflicts;
use lr_syntax::model::Model;

use crate::arguments;
use crate::fix::edited;
use crate::load::{File, RustGrammar, chosen_calls, read_bytes, rust_calls};
use crate::message::{Message, Severity};
use crate::notation::{counted, visible};
use crate::outcome::{CommandError, Outcome, Status};
use crate::output::Output;
use crate::save::replace_file;
use crate::terminal::{BAD, GOOD, tell, with_progress};

/// Every fix leaves fewer conflicts, so this only bounds the time that a huge grammar takes.
const MAX_FIXES: usize = 200;

/// The file as it is now: the bytes to print or save, and the text that they decode to.
struct Document {
    bytes: Vec<u8>,
    file: File,
}

/// Identifies a `grammar!` while lines move: it has so many others before it.
#[derive(Clone, Copy)]
struct CallIndex(usize);

pub fn run(arguments: &arguments::FixArguments, output: &mut Output) -> Outcome {
    let path = &arguments.grammar.file;
    if arguments.write && path == Path::new("-") {
        return Err(CommandError::plain(
            "`--write` needs a file, and not standard input",
        ));
    }
    let original = read_bytes(path)?;
    let mut document = Document::new(path, original.clone())?;
    if !document.file.is_rust() {
        let text = format!(
            "{} is a yacc file, and `lr fix` edits only `grammar!`",
            path.display()
        );
        let help = "`lr check --explain` gives the fixes in yacc's notation, and `lr import` gives a `grammar!`";
        return Err(Message::error(None, text).with_help(help).into());
    }
    let calls = document.chosen(arguments.grammar.parser.as_deref())?;
    // A mistake in any of the grammars stops the command before it has said that it fixed another.
    for &call in &calls {
        document.read(call)?;
    }
    let mut verdict = Status::Fine;
    for call in calls {
        verdict = verdict.max(document.fix(call)?);
    }
    if !arguments.write {
        output.write_all(&document.bytes)?;
    } else if document.bytes != original {
        replace_file(path, &original, &document.bytes).map_err(|error| {
            CommandError::plain(format!(
                "cannot write {}, which is unchanged: {error}",
                path.display()
            ))
        })?;
    }
    Ok(verdict)
}

impl Document {
    fn new(path: &Path, bytes: Vec<u8>) -> Outcome<Self> {
        let file = File::decode(path, &bytes)?;
        Ok(Self { bytes, file })
    }

    fn chosen(&self, wish: Option<&str>) -> Outcome<Vec<CallIndex>> {
        let (all, chosen) = (rust_calls(&self.file)?, chosen_calls(&self.file, wish)?);
        let is_chosen = |&index: &usize| {
            (chosen.iter()).any(|at| at.span.byte_range() == all[index].span.byte_range())
        };
        Ok((0..all.len()).filter(is_chosen).map(CallIndex).collect())
    }

    fn read(&self, call: CallIndex) -> Outcome<(RustGrammar, Table)> {
        let call = rust_calls(&self.file)?.swap_remove(call.0);
        RustGrammar::read(call, None).map_err(|errors| self.file.failure(&errors))
    }

    fn fix(&mut self, call: CallIndex) -> Outcome {
        let (mut grammar, mut table) = self.read(call)?;
        let mut count = 0;
        let report = loop {
            let (model, options) = (&grammar.model, &grammar.model.header.options);
            // Whoever wrote one of these attributes has decided to keep the conflicts.
            if options.glr.is_some() || options.expected_conflicts.is_some() {
                break ConflictReport::default();
            }
            let report = with_progress("trying fixes", || {
                conflicts::explanations(model, &table, Effort::Thorough)
            });
            let Some((explanation, fix)) = report.next_fix().filter(|_| count < MAX_FIXES) else {
                break report;
            };
            let next = self.with(model, fix)?;
            // The front end has limits that a trial does not know of.
            let Ok(fixed) = next.read(call) else {
                break report;
            };
            tell(&account(model, explanation, fix));
            (*self, (grammar, table), count) = (next, fixed, count + 1);
        };
        Ok(self.conclude(&grammar, report, count))
    }

    fn with(&self, model: &Model, fix: &Fix) -> Outcome<Self> {
        // UTF-16 and UTF-32 can pass for UTF-8 with NULs in it.
        let Some(file) = str::from_utf8(&self.bytes)
            .ok()
            .filter(|at| !at.contains('\0'))
        else {
            let text = format!(
                "{} is not UTF-8, which Rust has to be; save it as that",
                self.file.path
            );
            return Err(CommandError::plain(text));
        };
        let bytes = edited(file, &self.file.text, model, &fix.edits).into_bytes();
        Self::new(Path::new(&self.file.path), bytes)
    }

    /// Shows the errors that are left.
    fn conclude(&self, grammar: &RustGrammar, report: ConflictReport, count: usize) -> Status {
        let explanations = report.explanations.into_iter();
        let mut errors: Vec<Message> =
            (explanations.map(|at| conflicts::error(&grammar.model, at).into())).collect();
        if errors.is_empty() {
            errors = grammar.compiler_messages();
            errors.retain(|message| message.severity == Severity::Error);
        }
        tell(&self.file.render(&errors));
        let made = match count {
            0 => "unchanged".to_owned(),
            1 => "1 fix".to_owned(),
            _ => format!("{count} fixes"),
        };
        let (style, left, verdict) = match errors.len() {
            0 => (GOOD, "no errors".to_owned(), Status::Fine),
            left => (
                BAD,
                format!("{} for you to decide", counted(left, "error")),
                Status::Faulty,
            ),
        };
        tell(&format!(
            "{style}{}: {made}, {left}{style:#}\n",
            grammar.model.header.name
        ));
        verdict
    }
}

/// What was chosen, and how inputs now group.
fn account(model: &Model, explanation: &Explanation, fix: &Fix) -> String {
    let steps = |fix: &Fix| -> String {
        let step = |edit: &lr_core::explain::Edit| {
            format!("\n- {}", edit.instruction.replace('\n', "\n  "))
        };
        fix.edits.iter().map(step).collect()
    };
    let mut body = steps(fix);
    match fix.effect {
        Effect::SameLanguage => body += "\nthe grammar accepts the same inputs",
        _ if fix.groupings.is_empty() => {}
        _ => {
            body += &format!(
                "\ninputs now group as\n    {}",
                fix.groupings.join("\n    ")
            )
        }
    }
    body.extend(
        fix.caveat(&model.grammar)
            .map(|caveat| format!("\n{caveat}")),
    );
    if let Some(better) = explanation.fixes.first().filter(|&first| first != fix) {
        body += &format!(
            "\nif you adapt the actions, you can do this instead:{}",
            steps(better)
        );
    }
    let headline = explanation.message.lines().next().unwrap_or_default();
    let lines = body
        .lines()
        .skip(1)
        .map(|line| format!("    {}\n", visible(line)));
    format!(
        "{GOOD}fixed{GOOD:#} in {}: {}\n{}\n",
        model.header.name,
        visible(headline),
        lines.collect::<String>()
    )
}
