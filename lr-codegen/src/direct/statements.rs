//! The statements of the direct back end's blocks. `direct::emit` declares what they name.

use lr_core::sorted::SortedSet;
use lr_core::{ProductionId, StateId, Symbol, Table, TokenId};

use crate::automaton::Automaton;
use crate::code::emit;
use crate::values::{self, Cell, Computation, Layout, Site};

pub const TOO_DEEP: &str = "break 'too_deep";

const OPEN: &str = "__lr_choice.open(__lr_height, __lr_cursor.span().start);";
const CLOSE: &str = "__lr_choice.close(__lr_cursor.span().end);";
const GROW: &str = "__lr_height += 1;";

/// Whether the token after the last shift is in `token`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum NextToken {
    Unread,
    Read,
    /// Read, and the code is for this token alone.
    Known(TokenId),
}

/// How a state gets its token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fetch {
    /// The lexer stands in each state, so that a token's last byte jumps straight to its action.
    Inline,
    Call,
}

pub struct Statements<'a> {
    pub layout: &'a Layout<'a>,
    automaton: &'a Automaton,
    pub table: &'a Table,
    fetch: Fetch,
    /// Whether tokens may be read ahead, and whether a GLR resolver must hear of symbols' extents.
    holds_tokens: bool,
    pub tracks_extents: bool,
    pub has_soft_tokens: bool,
    pub has_skip_actions: bool,
    /// The variables that have been named, by their position in a frame.
    pub variables: SortedSet<(usize, Cell)>,
    /// The stacks that have been named.
    pub stacks: SortedSet<Cell>,
}

pub fn variable(position: usize, cell: Cell) -> String {
    format!("__lr_{cell}_{position}")
}

/// An expression for the parser's stack in a state.
fn snapshot(state: StateId) -> String {
    format!(
        "__lr::Snapshot::new(__LR_TABLES, Some(&__LR_LAYOUT), &__lr_slots[..__lr_depth], __lr::StateId({}))",
        state.index()
    )
}

impl NextToken {
    fn fail(self) -> &'static str {
        match self {
            Self::Unread => "break 'parse (__lr::Stop::Failed(__lr_failure, None), __lr_mark)",
            _ => "break 'parse (__lr::Stop::Failed(__lr_failure, Some(__lr_token)), __lr_mark)",
        }
    }
}

impl<'a> Statements<'a> {
    pub fn new(
        layout: &'a Layout,
        automaton: &'a Automaton,
        table: &'a Table,
        fetch: Fetch,
    ) -> Self {
        let options = &layout.model.header.options;
        Self {
            layout,
            automaton,
            table,
            fetch,
            holds_tokens: automaton.has_forks() || layout.model.has_second_readings(),
            tracks_extents: options.glr.is_some() && automaton.has_forks(),
            has_soft_tokens: layout.model.tokens.iter().any(|token| token.soft),
            has_skip_actions: !layout.model.skip_actions().is_empty(),
            variables: SortedSet::new(),
            stacks: SortedSet::new(),
        }
    }

    fn hold(&mut self, position: usize, cell: Cell, value: &str) -> String {
        self.variables.insert((position, cell));
        format!("__lr::hold(&mut {}, {value});", variable(position, cell))
    }

    fn release(&mut self, position: usize, cell: Cell) -> String {
        self.variables.insert((position, cell));
        format!("__lr::release(&mut {})", variable(position, cell))
    }

    fn pop(&mut self, cell: Cell) -> String {
        self.stacks.insert(cell);
        format!("__lr_{cell}.pop()")
    }

    /// Puts the results of a computation into the frame, from `position` up.
    fn store(&mut self, results: &[String], cells: &[Cell], position: usize) -> String {
        let mut code = String::new();
        for (index, (&cell, result)) in cells.iter().zip(results).enumerate() {
            code += &self.hold(position + index, cell, result);
        }
        code
    }

    /// Comes before the first reduction after a shift, if an error may follow it.
    pub fn mark(state: StateId) -> String {
        format!(
            "__lr_mark = __lr::Mark::new(__lr::StateId({}), __lr_depth);",
            state.index()
        )
    }

    pub fn fetch(&self, state: StateId) -> String {
        let mut next = match self.fetch {
            Fetch::Inline => format!("__lr_cursor.next::<{}>()", self.likely(state)),
            Fetch::Call => "__lr_cursor.next_outlined()".to_owned(),
        };
        if self.holds_tokens {
            next = format!(
                "match __lr_choice.replay(&mut __lr_cursor) {{ Some(__lr_held) => __lr_held, _ => {next} }}"
            );
        }
        let mut code = format!("__lr_token = {next};");
        if self.has_soft_tokens {
            emit!(
                code,
                "if __LrCursor::is_soft(__lr_token) {{
                    (__lr_cursor, __lr_token) = __lr::settle::<__LrSlots, _, _, _>(
                        __lr_cursor, __lr_choice, {}, __lr_limit, &mut __lr_verdicts,
                    );
                }}",
                snapshot(state),
            );
        }
        if !self.has_skip_actions {
            return code;
        }
        format!(
            "'skips: loop {{
                {code}
                if !<__LrLexer as __lr::Lexer>::is_skip(__lr_token) {{ break 'skips }}
                Self::skip_action(__lr_arguments, __lr_token, __lr_cursor.span(), &mut __lr_cursor);
            }}"
        )
    }

    /// The tokens that are no error in a state, as the lexer wants them.
    fn likely(&self, state: StateId) -> u64 {
        let origin = self.automaton.state(state).origin;
        let shifted = self.table.shifts(origin).iter().map(|shift| shift.0);
        let reduced = self
            .table
            .reductions(origin)
            .iter()
            .flat_map(|each| each.1.iter());
        let accepted = self.table.accepts(origin).map(|_| TokenId::END);
        (shifted.chain(reduced).chain(accepted))
            .fold(0, |mask, token| mask | 1 << (token.index() % 64))
    }

    pub fn reject() -> String {
        "break 'parse (__lr::Stop::Rejected, __lr_mark)".to_owned()
    }

    pub fn decide(&self, state: StateId) -> String {
        format!(
            "let __lr_action;
            (__lr_cursor, __lr_action) = __lr_choice.decide(__lr_cursor.into_local(), &{}, {}, __lr_token);
            __lr_cursor = __lr_cursor.into_local();
            __lr_chosen = match __lr_action {{
                __lr::Action::Reduce(__lr_production) => __lr_production.0,
                __lr::Action::Error => {},
                _ => u16::MAX,
            }};",
            snapshot(state),
            if self.tracks_extents {
                "__lr_height"
            } else {
                "0"
            },
            Self::reject(),
        )
    }

    /// Statements that only a GLR parser needs. `__lr_height` counts the symbols on its stack.
    fn extents(&self, statements: &[&str]) -> String {
        match self.tracks_extents {
            true => statements.concat(),
            false => String::new(),
        }
    }

    pub fn accept(&mut self, frame: &[Cell]) -> String {
        let Some(&cell @ Cell::Value(_)) = frame.first() else {
            return "return Ok(())".to_owned();
        };
        let result = self.release(0, cell);
        if self.layout.model.header.options.capacity.is_some() {
            self.stacks.insert(cell);
            format!("__lr_{cell}.push({result}); __lr_{cell}.finish(); return Ok(())")
        } else {
            format!("__lr::hold(&mut self.{cell}_result, {result}); return Ok(())")
        }
    }

    /// Takes the current token into the frame, on the way to `target`.
    pub fn shift(&mut self, token: TokenId, target: StateId, position: usize) -> String {
        let layout = self.layout;
        let closes = (self.automaton.state(target).only_reduction())
            .is_some_and(|production| layout.model.grammar.symbols(production).len() > 1);
        // Where a token is reduced at once with those before it, its own start is never asked for.
        let mut code = self.extents(&[if closes { "" } else { OPEN }, CLOSE, GROW]);
        if layout.can_fail {
            // An action may fail before the next token is fetched.
            code += &Self::mark(target);
        }
        let before = values::before_token(layout, Some(token));
        let Computation {
            statements,
            results,
        } = values::token(
            layout,
            token,
            "Self::payload(&mut __lr_cursor)",
            NextToken::Unread.fail(),
        );
        let stores = self.store(&results, &layout.cells(Symbol::Token(token)), position);
        if !before.is_empty() || !statements.is_empty() || !stores.is_empty() {
            emit!(
                code,
                "{{ let __lr_span = __lr_cursor.span(); {before} {statements} {stores} }}"
            );
        }
        code
    }

    /// Computes a production's result from the top of a frame of `height` cells and, if that is
    /// not enough, the stacks. Runs `between`, and puts the result at `position`.
    pub fn reduce(
        &mut self,
        production: ProductionId,
        lookahead: NextToken,
        height: usize,
        between: &str,
        position: usize,
    ) -> String {
        let layout = self.layout;
        let mut code = match layout.model.grammar.symbols(production).len() {
            0 => self.extents(&[OPEN, GROW]),
            1 => String::new(),
            length => self.extents(&[&format!("__lr_height -= {};", length - 1)]),
        };
        let inputs = layout.inputs(production);
        for (taken, &(symbol, cell)) in inputs.iter().rev().enumerate() {
            let value = match height.checked_sub(taken + 1) {
                Some(position) => self.release(position, cell),
                None => self.pop(cell),
            };
            emit!(code, "let __lr_{cell}_of{} = {value};", symbol.0);
        }
        let site = Site {
            fail: lookahead.fail(),
            input: &|symbol, cell| format!("__lr_{cell}_of{}", symbol.0),
        };
        let computation = values::reduction(layout, production, &site);
        code += &computation.statements;
        code += between;
        code += &self.store(&computation.results, &layout.outputs(production), position);
        if code.is_empty() {
            code
        } else {
            format!("{{ {code} }}")
        }
    }

    /// Moves a frame to the stacks.
    pub fn save(&mut self, frame: &[Cell]) -> String {
        let mut code = String::new();
        for (position, &cell) in frame.iter().enumerate() {
            self.stacks.insert(cell);
            if self.layout.model.header.options.capacity.is_some() {
                emit!(code, "if __lr_{cell}.is_full() {{ {TOO_DEEP} }}");
            }
            emit!(code, "__lr_{cell}.push({});", self.release(position, cell));
        }
        code
    }

    /// Takes a frame from the stacks, and slides it under the `result` at the bottom.
    pub fn restore(&mut self, frame: &[Cell], result: &[Cell]) -> String {
        let mut code = String::new();
        if frame.is_empty() {
            return code;
        }
        for (position, &cell) in result.iter().enumerate().rev() {
            let value = self.release(position, cell);
            code += &self.hold(frame.len() + position, cell, &value);
        }
        for (position, &cell) in frame.iter().enumerate().rev() {
            let value = self.pop(cell);
            code += &self.hold(position, cell, &value);
        }
        code
    }

    /// Comes before a goto's push, if an error may still need the stack of the last shift.
    pub fn preserve(&self, lookahead: NextToken) -> String {
        let needed = lookahead != NextToken::Unread || self.layout.can_fail;
        if needed {
            "__lr_mark.preserve(__lr_slots, __lr_depth);"
        } else {
            ""
        }
        .to_owned()
    }

    pub fn push_state(&self, state: StateId) -> String {
        let overwrite = match self.has_soft_tokens {
            true => "__lr_verdicts.overwrite(__lr_depth);",
            false => "",
        };
        format!(
            "{overwrite}
            if let Some(__lr_slot) = __lr_slots.get_mut(__lr_depth) {{
                __lr_slot.state = __lr::StateId({0});
            }} else if let Some(__lr_more) = __lr_states.grow_for(__lr_depth, __lr::StateId({0})) {{
                __lr_slots = __lr_more;
            }} else {{
                {TOO_DEEP}
            }}
            __lr_depth += 1;",
            state.index(),
        )
    }

    pub fn pop_state() -> String {
        "__lr_depth -= 1;".to_owned()
    }
}
