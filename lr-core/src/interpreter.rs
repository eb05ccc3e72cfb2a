//! The textbook LR parser, which generated parsers are tested against.

use crate::{Action, EntryId, Grammar, ProductionId, StateId, Table, TokenId};

/// A stack of states that follows a [`Table`]. Clone it to try a token without taking it.
///
/// ```
/// use lr_core::{Algorithm, GrammarBuilder, Interpreter, Table};
///
/// let mut builder = GrammarBuilder::new();
/// let (word, list) = (builder.token("word"), builder.rule("list"));
/// let one = builder.production(list, &[word.into()]);
/// let more = builder.production(list, &[list.into(), word.into()]);
/// let entry = builder.entry(list);
/// let grammar = builder.build()?;
/// let table = Table::build(&grammar, Algorithm::Lalr)?;
///
/// let run = Interpreter::new(&grammar, &table, entry).run(&[word, word]);
/// assert_eq!((run.error, run.reductions), (None, vec![one, more]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    stack: Vec<StateId>,
}

/// What an [`Interpreter`] did with an input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Every action. The last is [`Action::Accept`] or [`Action::Error`].
    pub steps: Vec<Action>,
    /// The reductions among them.
    pub reductions: Vec<ProductionId>,
    /// The index of the token that was refused, which is the length of the input at its end.
    pub error: Option<usize>,
    /// Whether the error is that the table would have gone on for ever without taking a token.
    pub is_endless: bool,
}

impl<'a> Interpreter<'a> {
    /// A parser at the start of `entry`.
    pub fn new(grammar: &'a Grammar, table: &'a Table, entry: EntryId) -> Self {
        Self {
            grammar,
            table,
            stack: vec![table.start(entry)],
        }
    }

    /// The states, from the bottom up.
    pub fn stack(&self) -> &[StateId] {
        &self.stack
    }

    /// The state on top.
    pub fn state(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }

    /// Takes one action of the current state, which may be one that lost a conflict.
    ///
    /// # Panics
    ///
    /// May panic on a reduction that is not complete in the current state.
    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Shift(target) => self.stack.push(target),
            Action::Reduce(production) => {
                self.stack
                    .truncate(self.stack.len() - self.grammar.symbols(production).len());
                let target = self
                    .table
                    .goto(self.state(), self.grammar.rule_of(production));
                self.stack.push(target.expect("a reduction has its goto"));
            }
            Action::Accept | Action::Error => {}
        }
    }

    /// Reduces until `token` is shifted, or accepted if it is the end. Tells whether it was.
    ///
    /// Use [`run`](Self::run) for a table that looks further ahead.
    pub fn feed(&mut self, token: TokenId) -> bool {
        self.take(token) != Action::Error
    }

    /// As [`feed`](Self::feed), but gives the last action, since a yacc grammar may shift the end.
    pub fn take(&mut self, token: TokenId) -> Action {
        self.advance(&[token], &mut Run::default())
    }

    /// Parses the rest of the input. [`TokenId::END`] follows `tokens` as often as it is shifted.
    pub fn run(mut self, tokens: &[TokenId]) -> Run {
        let mut run = Run::default();
        for position in 0..=tokens.len() {
            match self.advance(&tokens[position..], &mut run) {
                Action::Shift(_) => continue,
                Action::Error => run.error = Some(position),
                Action::Accept | Action::Reduce(_) => {}
            }
            break;
        }
        run
    }

    /// Runs until the first token of `rest` is dealt with, and gives the last action.
    fn advance(&mut self, rest: &[TokenId], run: &mut Run) -> Action {
        let mut watch = LoopWatch {
            floor: self.stack.len(),
            pushes: Vec::new(),
        };
        loop {
            let action = if run.is_endless {
                Action::Error
            } else {
                self.table.decide(self.state(), rest)
            };
            run.steps.push(action);
            self.apply(action);
            match action {
                Action::Reduce(production) => run.reductions.push(production),
                // A yacc grammar may name the end of input, which then comes again.
                Action::Shift(_) if rest.is_empty() => {}
                _ => return action,
            }
            run.is_endless = watch.is_looping(self.stack.len(), self.table.state_count());
        }
    }
}

/// Counts the pushes at each height since the last token.
///
/// The parser repeats itself once it has pushed one state twice on the same entry, or on top of
/// itself. By counting, that has happened when either number passes the number of states.
struct LoopWatch {
    floor: usize,
    pushes: Vec<usize>,
}

impl LoopWatch {
    fn is_looping(&mut self, height: usize, states: usize) -> bool {
        if height < self.floor {
            self.floor = height;
            self.pushes.clear();
        }
        let level = height - self.floor;
        self.pushes.resize(level + 1, 0);
        self.pushes[level] += 1;
        level > states || self.pushes[level] > states
    }
}
