//! `lr check`: counts states and conflicts, and compares them with what the grammar expects.

use std::collections::BTreeMap;
use std::io::Write;

use lr_core::explain::Explainer;
use lr_core::{Algorithm, Conflict, Table};
use lr_syntax::model::ExpectedConflicts;
use serde_json::json;

use crate::arguments::Check;
use crate::load::{self, Origin, Subject};
use crate::message::{Message, Severity};
use crate::notation::{Notation, conflict_kind, counted};
use crate::outcome::{Failure, Outcome, Verdict};
use crate::output::Output;
use crate::terminal::{BAD, GOOD, tell, with_progress};
use crate::yacc::{Expectation, YaccGrammar};

/// Lookaheads that one headline names.
const MAX_NAMED_TOKENS: usize = 4;

/// Items that one message lists.
const MAX_ITEMS: usize = 6;

pub fn run(arguments: &Check, output: &mut Output) -> Outcome {
    let automaton = &arguments.automaton;
    let (mut verdict, mut unusable) = (Verdict::Fine, String::new());
    for subject in load::all(&automaton.grammar, automaton.choice.algorithm)? {
        match subject.and_then(|subject| check(&subject, arguments, output)) {
            Ok(own) => verdict = verdict.max(own),
            Err(Failure::Unusable(rendered)) => unusable += &rendered,
            Err(failure) => return Err(failure),
        }
    }
    if unusable.is_empty() {
        Ok(verdict)
    } else {
        Err(Failure::Unusable(unusable))
    }
}

fn check(subject: &Subject, arguments: &Check, output: &mut Output) -> Outcome {
    let table = subject.table()?;
    let messages = match &subject.origin {
        Origin::Yacc(yacc) => judge(subject, yacc, table, arguments)?,
        Origin::Rust(rust) => rust.compiler_messages(),
    };
    let is_warning = |message: &Message| message.severity == Severity::Warning;
    let (warnings, errors): (Vec<_>, Vec<_>) = messages.into_iter().partition(is_warning);
    tell(&subject.file.render(&warnings));
    let fine = errors.is_empty();
    if arguments.json {
        writeln!(
            output,
            "{}",
            as_json(subject, table, fine, arguments.explain)
        )?;
    } else {
        let is_yacc = matches!(subject.origin, Origin::Yacc(_));
        if arguments.explain && fine {
            output.message(&subject.file.render(&explanations(
                subject,
                table,
                Severity::Warning,
            )))?;
        }
        output.message(&subject.file.render(&errors))?;
        output.styled_line(
            if fine { GOOD } else { BAD },
            &summary(subject, table, fine),
        )?;
        if is_yacc && !fine && !arguments.explain && !table.conflicts().is_empty() {
            writeln!(output, "Add --explain for examples and fixes.")?;
        }
    }
    output.flush()?;
    Ok(if fine { Verdict::Fine } else { Verdict::Faulty })
}

fn counts_of(table: &Table) -> ExpectedConflicts {
    let counts = table.conflict_counts();
    ExpectedConflicts {
        shift_reduce: counts.shift_reduce,
        reduce_reduce: counts.reduce_reduce,
    }
}

fn in_words(counts: ExpectedConflicts) -> String {
    format!(
        "{} shift/reduce and {} reduce/reduce",
        counts.shift_reduce, counts.reduce_reduce
    )
}

/// The reader's warnings, and errors unless the conflicts are just those that `%expect` gives.
fn judge(
    subject: &Subject,
    yacc: &YaccGrammar,
    table: &Table,
    arguments: &Check,
) -> Outcome<Vec<Message>> {
    let mut messages = yacc.warnings.clone();
    let (found, expected) = (counts_of(table), yacc.expected_conflicts.as_ref());
    if found == expected.map(|expected| expected.counts).unwrap_or_default() {
        return Ok(messages);
    }
    if let Some(Expectation { counts, span }) = expected {
        let text = format!(
            "expected {} conflicts, found {}",
            in_words(*counts),
            in_words(found)
        );
        let mut error = Message::error(span.clone(), text);
        if counts_of(&load::build_table(&yacc.grammar, Algorithm::Lalr)?) == *counts {
            error = error
                .with_help("the counts are right for `--algorithm lalr`, which is Bison's default");
        }
        messages.push(error);
    }
    messages.extend(if arguments.explain && !arguments.json {
        explanations(subject, table, Severity::Error)
    } else {
        listing(subject, table)
    });
    Ok(messages)
}

fn summary(subject: &Subject, table: &Table, fine: bool) -> String {
    let conflicts = if table.conflicts().is_empty() {
        "no conflicts".into()
    } else {
        let counts = in_words(counts_of(table));
        format!(
            "{counts} conflicts{}",
            if fine { ", as expected" } else { "" }
        )
    };
    let states = counted(table.state_count(), "state");
    format!(
        "{}: {}, {states}, {conflicts}",
        subject.name,
        subject.method()
    )
}

/// One message for each production that loses to something.
fn listing(subject: &Subject, table: &Table) -> Vec<Message> {
    let notation = Notation::new(subject.grammar());
    let mut groups = BTreeMap::<_, Vec<&Conflict>>::new();
    for conflict in table.conflicts() {
        let key = (
            conflict.reductions[conflict.reductions.len() - 1],
            conflict_kind(conflict),
        );
        groups.entry(key).or_default().push(conflict);
    }
    let messages = groups.iter().map(|(&(production, kind), conflicts)| {
        let mut tokens: Vec<_> = conflicts.iter().map(|conflict| conflict.token).collect();
        tokens.sort_unstable();
        tokens.dedup();
        let mut text = format!(
            "{kind} conflict on {}",
            notation.set(tokens.iter().copied().take(MAX_NAMED_TOKENS))
        );
        if tokens.len() > MAX_NAMED_TOKENS {
            text += &format!(" and {} more", tokens.len() - MAX_NAMED_TOKENS);
        }
        let first = conflicts[0];
        text += &format!(
            "\nin state {}, on {}:",
            first.state.index(),
            notation.name(first.token)
        );
        let mut items = notation.contenders(table, first);
        items.sort();
        if items.len() > MAX_ITEMS {
            items.splice(MAX_ITEMS.., ["…".into()]);
        }
        Message::error(
            subject.span_of(production),
            format!("{text}\n  {}", items.join("\n  ")),
        )
    });
    messages.collect()
}

fn explanations(subject: &Subject, table: &Table, severity: Severity) -> Vec<Message> {
    let messages = subject
        .explain(table)
        .explanations
        .into_iter()
        .map(|explanation| Message {
            severity,
            span: subject.span_of(explanation.culprit),
            text: explanation.message,
            help: explanation.help,
        });
    messages.collect()
}

fn as_json(subject: &Subject, table: &Table, fine: bool, explain: bool) -> serde_json::Value {
    let (grammar, counts) = (subject.grammar(), table.conflict_counts());
    let mut object = json!({
        "name": subject.name,
        "algorithm": subject.algorithm.keyword(),
        "states": table.state_count(),
        "shift_reduce": counts.shift_reduce,
        "reduce_reduce": counts.reduce_reduce,
        "as_expected": fine,
    });
    if explain {
        let examples = with_progress("looking for examples", || {
            Explainer::new(grammar, table, subject.algorithm).examples()
        });
        let notation = Notation::new(grammar);
        let conflicts = examples.iter().map(|example| {
            let readings = example.readings().iter().map(|reading| {
                json!({
                    "action": notation.choice(reading.choice()),
                    "input": reading.input(grammar),
                })
            });
            json!({
                "token": grammar.token_name(example.token()),
                "state": example.state().index(),
                "ambiguous": example.is_ambiguous(),
                "readings": readings.collect::<Vec<_>>(),
            })
        });
        object["conflicts"] = conflicts.collect();
    }
    object
}
