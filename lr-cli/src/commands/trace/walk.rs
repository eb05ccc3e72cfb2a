//! Runs the table, and notes all that a trace shows.

use lr_core::{Action, EntryId, Interpreter, ProductionId, StateId, Table, TokenId};
use unicode_width::UnicodeWidthStr;

use super::tree::Tree;
use crate::notation::Notation;
use crate::outcome::{CommandError, Outcome};
use crate::stacks::{GraphStack, MAX_SEARCH_STEPS, OutOfSteps, StepBudget};

/// Forty steps for each token of the longest input.
const MAX_STEPS: usize = 200_000;

/// Longer stacks and inputs are cut at their far ends.
const MAX_WIDTH: usize = 64;

pub struct Walk {
    /// Step, states, symbols, input and action. A conflict's other choices have rows too.
    pub rows: Vec<[String; 5]>,
    /// The input, and the sentential form after each reduction.
    pub forms: Vec<String>,
    pub reductions: Vec<ProductionId>,
    pub tree: Tree,
    pub last: Action,
    /// The last step at which the parser took a conflict's failing action where another would
    /// accept.
    pub missed: Option<usize>,
}

/// As many words as fit, and `…` if there are more.
fn clipped<T: AsRef<str>>(words: impl Iterator<Item = T>) -> Vec<String> {
    let (mut kept, mut width) = (Vec::new(), 0);
    for word in words {
        width += word.as_ref().width() + 1;
        if width > MAX_WIDTH && !kept.is_empty() {
            kept.push("…".into());
            break;
        }
        kept.push(word.as_ref().into());
    }
    kept
}

/// The top of a stack, bottom first.
fn top<T: AsRef<str>>(entries: impl DoubleEndedIterator<Item = T>) -> String {
    let mut words = clipped(entries.rev());
    words.reverse();
    words.join(" ")
}

/// With `looks_past_conflicts`, takes the first choice that leads to acceptance; otherwise yacc's.
pub fn walk(
    notation: &Notation<'_>,
    table: &Table,
    entry: EntryId,
    tokens: &[TokenId],
    looks_past_conflicts: bool,
) -> Outcome<Walk> {
    let symbols = |stack: &[StateId]| {
        let symbols = stack
            .iter()
            .filter_map(|&state| table.accessing_symbol(state));
        top(symbols.map(|symbol| notation.name(symbol)))
    };
    let ahead =
        |rest: &[TokenId]| clipped(rest.iter().map(|&token| notation.name(token))).join(" ");
    let form = |stack: &[StateId], rest: &[TokenId]| {
        let form = format!(
            "{} {}",
            symbols(stack),
            ahead(rest.strip_suffix(&[TokenId::END]).unwrap_or(rest))
        );
        if form == " " {
            "ε".into()
        } else {
            form.trim().to_owned()
        }
    };
    let mut walk = Walk {
        rows: Vec::new(),
        forms: vec![form(&[], tokens)],
        reductions: Vec::new(),
        tree: Tree::default(),
        last: Action::Error,
        missed: None,
    };
    let mut parser = Interpreter::new(notation.grammar, table, entry);
    let run = parser
        .clone()
        .run(tokens.strip_suffix(&[TokenId::END]).unwrap_or(tokens));
    if run.is_endless && !looks_past_conflicts {
        let activity = match run.steps[..] {
            [.., Action::Reduce(production), _] => {
                format!("reduces `{}`", notation.production(production))
            }
            _ => "shifts the end of input".into(),
        };
        return Err(CommandError::plain(format!(
            "on this input the parser {activity} for ever"
        )));
    }
    let mut budget = StepBudget(MAX_SEARCH_STEPS);
    let mut position = 0;
    for step in 1..=MAX_STEPS {
        let rest = &tokens[position..];
        let Some(&token) = rest.first() else {
            return Ok(walk);
        };
        let mut actions = table.actions(parser.state(), token);
        if looks_past_conflicts && rest == [TokenId::END] {
            // Shifting the end makes no progress, so it could be the first choice for ever.
            actions.sort_by_key(|action| matches!(action, Action::Shift(_)));
        }
        walk.last = actions.first().copied().unwrap_or(Action::Error);
        let mut texts = vec![notation.action(walk.last)];
        if actions.len() > 1 {
            let prospect = |&action: &Action| {
                leads_to_acceptance(notation, table, parser.clone(), action, rest, &mut budget)
            };
            let prospects: Vec<_> = actions.iter().map(prospect).collect();
            match prospects
                .iter()
                .position(|prospect| matches!(prospect, Ok(true)))
            {
                Some(index) if looks_past_conflicts => walk.last = actions[index],
                None if looks_past_conflicts => walk.last = Action::Error,
                Some(1..) => walk.missed = Some(step),
                _ => {}
            }
            texts = vec![format!("conflict; {}", notation.action(walk.last))];
            texts.extend(actions.iter().zip(prospects).map(|(&action, prospect)| {
                let prospect = match prospect {
                    Ok(true) => "leads to acceptance",
                    Ok(false) => "leads to an error",
                    Err(OutOfSteps) => "not followed to the end",
                };
                format!("  {prospect}: {}", notation.action(action))
            }));
        }
        let states = top(parser.stack().iter().map(|state| state.index().to_string()));
        let mut situation = [
            step.to_string(),
            states,
            symbols(parser.stack()),
            ahead(rest),
        ];
        for text in texts {
            let [step, states, symbols, input] = std::mem::take(&mut situation);
            walk.rows.push([step, states, symbols, input, text]);
        }

        parser.apply(walk.last);
        match walk.last {
            Action::Shift(_) => {
                walk.tree.shift(token, position);
                // A yacc grammar may shift the end of input, which then comes again.
                position += usize::from(rest != [TokenId::END]);
            }
            Action::Reduce(production) => {
                walk.tree.reduce(notation.grammar, production);
                walk.reductions.push(production);
                walk.forms.push(form(parser.stack(), rest));
            }
            Action::Accept | Action::Error => return Ok(walk),
        }
    }
    Err(CommandError::plain(format!(
        "the parse is longer than the limit of {MAX_STEPS} steps"
    )))
}

fn leads_to_acceptance(
    notation: &Notation<'_>,
    table: &Table,
    mut parser: Interpreter<'_>,
    action: Action,
    rest: &[TokenId],
    budget: &mut StepBudget,
) -> Result<bool, OutOfSteps> {
    if action == Action::Accept || rest.last() != Some(&TokenId::END) {
        return Ok(action == Action::Accept);
    }
    budget.spend(parser.stack().len() + rest.len())?;
    parser.apply(action);
    let rest = &rest[usize::from(matches!(action, Action::Shift(_)))..];
    GraphStack::new(notation.grammar, table, parser.stack()).finish(rest, budget)
}
