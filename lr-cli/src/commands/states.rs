//! `lr states`: the item sets.

use std::io::Write;

use lr_core::{Action, Algorithm, Conflict, StateId, Table, TokenId};

use crate::arguments::StatesArguments;
use crate::columns::align;
use crate::load;
use crate::notation::{Notation, conflict_kind, conflicts_in, decisions_in, in_state, number};
use crate::outcome::{CommandError, Outcome};
use crate::output::Output;
use crate::terminal::{BAD, FAINT, HEADING};

pub fn run(arguments: &StatesArguments, output: &mut Output) -> Outcome<()> {
    let subject = load::automaton(&arguments.automaton)?;
    let (table, notation) = (subject.table()?, Notation::new(subject.grammar()));
    let count = table.state_count();
    if let Some(missing) = arguments.state.iter().find(|&&state| state >= count) {
        return Err(CommandError::plain(format!(
            "there is no state {missing}; the last is {}",
            count - 1
        )));
    }
    let chosen =
        |state: &StateId| arguments.state.is_empty() || arguments.state.contains(&state.index());
    for (index, state) in table.states().filter(chosen).enumerate() {
        if output.is_closed() {
            break;
        }
        if index > 0 {
            writeln!(output)?;
        }
        output.styled_line(HEADING, &format!("state {}", state.index()))?;
        let (kernel, closure) = items(&notation, table, state, subject.algorithm);
        let sections = [
            (FAINT, "kernel", kernel),
            (FAINT, "closure", closure),
            (FAINT, "actions", actions(&notation, table, state)),
            (
                FAINT,
                "settled by precedence",
                resolutions(&notation, table, state),
            ),
            (
                FAINT,
                "settled by more lookahead",
                conflicts(&notation, decisions_in(table, state)),
            ),
            (
                BAD,
                "conflicts",
                conflicts(&notation, conflicts_in(table, state).iter()),
            ),
        ];
        for (style, heading, lines) in sections.iter().filter(|section| !section.2.is_empty()) {
            writeln!(
                output,
                "  {}\n    {}",
                output.paint(*style, heading),
                lines.join("\n    ")
            )?;
        }
    }
    Ok(())
}

fn items(
    notation: &Notation<'_>,
    table: &Table,
    state: StateId,
    algorithm: Algorithm,
) -> (Vec<String>, Vec<String>) {
    let items = table.items(notation.grammar, state);
    let rows = items.iter().map(|entry| {
        let lookaheads = match algorithm {
            Algorithm::Lr0 => String::new(),
            _ => format!("{{{}}}", notation.set(entry.lookaheads.iter())),
        };
        [notation.item(entry.item), lookaheads]
    });
    let mut kernel = align(&rows.collect::<Vec<_>>());
    let closure = kernel.split_off(items.partition_point(|entry| entry.is_kernel));
    (kernel, closure)
}

fn actions(notation: &Notation<'_>, table: &Table, state: StateId) -> Vec<String> {
    let shifts = table
        .shifts(state)
        .iter()
        // Where a yacc grammar could shift the end of input, accepting comes first.
        .filter(|&&(token, _)| table.action(state, token) != Action::Accept)
        .map(|&(token, target)| (Action::Shift(target), notation.name(token).into()));
    let reductions = table.reductions(state).iter();
    let reductions = reductions
        .map(|(production, tokens)| (Action::Reduce(*production), notation.set(tokens.iter())));
    let accept = table
        .accepts(state)
        .map(|_| (Action::Accept, notation.name(TokenId::END).into()));
    let rows = shifts.chain(reductions).chain(accept);
    let rows =
        rows.map(|(action, tokens): (_, String)| [notation.action(action), format!("on {tokens}")]);
    let gotos = table.gotos(state).iter();
    let gotos = gotos.map(|&(rule, target)| {
        [
            format!("goto {}", target.index()),
            format!("on {}", notation.name(rule)),
        ]
    });
    align(&rows.chain(gotos).collect::<Vec<_>>())
}

fn resolutions(notation: &Notation<'_>, table: &Table, state: StateId) -> Vec<String> {
    let resolutions = in_state(table.resolutions(), state, |resolution| resolution.state);
    let rows = resolutions.iter().map(|resolution| {
        let (token, production) = (
            notation.name(resolution.token),
            number(resolution.production),
        );
        [
            format!("{token} against reduce {production}"),
            notation.reason(resolution).into(),
        ]
    });
    align(&rows.collect::<Vec<_>>())
}

fn conflicts<'a>(
    notation: &Notation<'_>,
    conflicts: impl Iterator<Item = &'a Conflict>,
) -> Vec<String> {
    let lines = conflicts.map(|conflict| {
        let actions = conflict.actions().into_iter();
        let actions: Vec<_> = actions.map(|action| notation.action(action)).collect();
        let (kind, token) = (conflict_kind(conflict), notation.name(conflict.token));
        format!("{kind} on {token}: {}", actions.join(", or "))
    });
    lines.collect()
}
