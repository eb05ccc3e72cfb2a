//! `lr check`: counts states and conflicts, and compares them with what the grammar expects.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use lr_core::explain::Explainer;
use lr_core::{Conflict, Table};
use serde_json::json;

use crate::arguments::CheckArguments;
use crate::load::{self, SourceGrammar, Subject};
use crate::message::{Message, Severity};
use crate::notation::{Notation, conflict_kind, counted};
use crate::outcome::{CommandError, Outcome, Status};
use crate::output::Output;
use crate::terminal::{BAD, GOOD, tell, with_progress};
use crate::yacc::YaccGrammar;
use crate::yacc::expectations::{self, counts_of, in_words};

/// Lookaheads that one headline names.
const MAX_NAMED_TOKENS: usize = 4;

/// Items that one message lists.
const MAX_ITEMS: usize = 6;

pub fn run(arguments: &CheckArguments, output: &mut Output) -> Outcome {
    let automaton = &arguments.automaton;
    let (mut verdict, mut unusable) = (Status::Fine, String::new());
    for subject in load::all(&automaton.grammar, automaton.choice.algorithm)? {
        match subject.and_then(|subject| check(&subject, arguments, output)) {
            Ok(own) => verdict = verdict.max(own),
            Err(CommandError::Unusable(rendered)) => unusable += &rendered,
            Err(failure) => return Err(failure),
        }
    }
    if unusable.is_empty() {
        Ok(verdict)
    } else {
        Err(CommandError::Unusable(unusable))
    }
}

fn check(subject: &Subject, arguments: &CheckArguments, output: &mut Output) -> Outcome {
    let table = subject.table()?;
    let messages = match &subject.origin {
        SourceGrammar::Yacc(yacc) => judge(subject, yacc, table, arguments)?,
        SourceGrammar::Rust(rust) => rust.compiler_messages(),
    };
    let is_warning = |message: &Message| message.severity == Severity::Warning;
    let (warnings, errors): (Vec<_>, Vec<_>) = messages.into_iter().partition(is_warning);
    tell(&subject.file.render(&warnings));
    let fine = errors.is_empty();
    if arguments.json {
        writeln!(
            output,
            "{}",
            as_json(subject, table, fine, arguments.explain)?
        )?;
    } else {
        let is_yacc = matches!(subject.origin, SourceGrammar::Yacc(_));
        if arguments.explain && fine {
            let explanations = explanations(subject, Severity::Warning)?;
            output.message(&subject.file.render(&explanations))?;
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
    Ok(if fine { Status::Fine } else { Status::Faulty })
}

/// Errors unless the conflicts are just those that `%expect` gives.
fn judge(
    subject: &Subject,
    yacc: &YaccGrammar,
    table: &Table,
    arguments: &CheckArguments,
) -> Outcome<Vec<Message>> {
    let mut messages = expectations::unmet(yacc, table);
    let expected = yacc.expected_conflicts.as_ref();
    if messages.is_empty()
        && counts_of(table) == expected.map(|expected| expected.counts).unwrap_or_default()
    {
        return Ok(Vec::new());
    }
    let mut listed: Vec<_> = table.conflicts().iter().collect();
    if arguments.explain && !arguments.json {
        messages.extend(explanations(subject, Severity::Error)?);
        let (reachable, states) = (subject.reachable_table()?, subject.reachable_states()?);
        let explained = reachable.conflicts().iter();
        let explained: BTreeSet<_> = explained
            .map(|conflict| (states[conflict.state.index()], conflict.token))
            .collect();
        listed.retain(|conflict| !explained.contains(&(conflict.state, conflict.token)));
    }
    messages.extend(listing(subject, table, &listed));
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
fn listing(subject: &Subject, table: &Table, conflicts: &[&Conflict]) -> Vec<Message> {
    let notation = Notation::new(subject.grammar());
    let mut groups = BTreeMap::<_, Vec<&Conflict>>::new();
    for &conflict in conflicts {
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

fn explanations(subject: &Subject, severity: Severity) -> Outcome<Vec<Message>> {
    let messages = subject
        .explain()?
        .explanations
        .into_iter()
        .map(|explanation| Message {
            severity,
            span: subject.span_of(explanation.culprit),
            text: explanation.message,
            help: explanation.help,
        });
    Ok(messages.collect())
}

fn as_json(
    subject: &Subject,
    table: &Table,
    fine: bool,
    explain: bool,
) -> Outcome<serde_json::Value> {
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
        let (table, shown_states) = (subject.reachable_table()?, subject.reachable_states()?);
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
                "state": shown_states[example.state().index()].index(),
                "ambiguous": example.is_ambiguous(),
                "readings": readings.collect::<Vec<_>>(),
            })
        });
        object["conflicts"] = conflicts.collect();
    }
    Ok(object)
}
