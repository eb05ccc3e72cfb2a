//! The direct back end: the automaton as one function, with no tables and no recursion.

mod frames;
mod graph;
mod statements;

use lr_core::Table;
use lr_syntax::model::Model;
use proc_macro2::TokenStream;
use quote::quote;

use crate::automaton::Automaton;
use crate::code::{any_of, emit, parse};
use crate::flow::{self, Allowance, NodeId};
use crate::signature::Signature;
use crate::tables::{ABSENT, narrow};
use crate::values::{Cell, Layout};
use frames::Frames;
use graph::{Block, Blocks, Reductions, Subject, Terminator};
use statements::{Fetch, Statements, TOO_DEEP, variable};

/// The lexer is inlined while its states times the parser's fetches stay within this.
const MAX_INLINED_LEXER_STATES: usize = 2500;

/// A larger graph shares the code of a reduction between tokens, and is not split.
const MAX_BLOCKS_BY_TOKEN: usize = 600;

/// How much code may be copied to give loops a single entry. A plain block weighs 1.
const COPYING: Allowance = Allowance {
    for_one_loop: 60,
    in_all: 300,
};
const FETCH_WEIGHT: usize = 2;

/// How many values of each type the function keeps in its own frame, before it allocates.
const INLINE_VALUES: usize = 16;

/// An unoptimised function gives each temporary a place of its own. A statement that moves a value
/// makes about this many.
const TEMPORARIES_IN_A_MOVE: usize = 4;

pub struct Direct {
    body: String,
    /// The cells whose stacks are not those of the value stacks, but have their top in the frame.
    windows: Vec<Cell>,
    /// The elements of the two lists of the runtime's `DirectLayout`.
    origins: String,
    predecessors: String,
}

/// A number of values, in each kind of build.
pub struct Copies {
    pub optimized: usize,
    pub unoptimized: usize,
}

impl Direct {
    /// `lexer_size` is 0 for the user's lexer. `automaton` is an unfolded copy of `tabled`, the one in
    /// the tables.
    pub fn new(
        layout: &Layout,
        automaton: &Automaton,
        tabled: &Automaton,
        table: &Table,
        lexer_size: usize,
    ) -> Self {
        let frames = Frames::new(automaton, layout);
        let all_fetch = !layout.model.skip_actions().is_empty();
        let fetching = automaton
            .states
            .iter()
            .filter(|state| all_fetch || state.only_reduction().is_none());
        let fetch = match fetching.count() * lexer_size <= MAX_INLINED_LEXER_STATES {
            true => Fetch::Inline,
            false => Fetch::Call,
        };
        let build = |reductions, limit| {
            let statements = Statements::new(layout, automaton, table, fetch);
            let mut graph = Blocks::new(automaton, &frames, statements, reductions);
            graph
                .build(&tabled.starts, limit)
                .map(|entry| (graph, entry))
        };
        let (graph, entry) = build(Reductions::ByToken, MAX_BLOCKS_BY_TOKEN)
            .or_else(|| build(Reductions::Shared, usize::MAX))
            .expect("there is no limit");
        let fetch_weight = match fetch {
            Fetch::Inline => FETCH_WEIGHT + lexer_size,
            Fetch::Call => FETCH_WEIGHT,
        };
        let blocks = write_blocks(&graph, entry, fetch_weight);

        let Statements {
            variables,
            stacks,
            has_soft_tokens,
            tracks_extents,
            ..
        } = graph.statements;
        let mut body = String::new();
        for &(position, cell) in variables.iter() {
            emit!(
                body,
                "let mut {} = self.{cell}.nothing();",
                variable(position, cell)
            );
        }
        let mut windows = Vec::new();
        for &cell in stacks.iter() {
            if layout.model.header.options.capacity.is_some() {
                emit!(body, "let mut __lr_{cell} = self.{cell}.open();");
            } else {
                emit!(
                    body,
                    "let mut __lr_{cell} = __lr_windows.{}.open();",
                    windows.len()
                );
                windows.push(cell);
            }
        }
        if has_soft_tokens {
            body +=
                "let mut __lr_verdicts = <__lr::Verdicts as ::core::default::Default>::default();";
        }
        if tracks_extents {
            body += "let mut __lr_height = 0usize;";
        }
        if automaton.has_forks() {
            body += "let mut __lr_chosen = u16::MAX;";
        }
        // A parser whose states all have one predecessor never pushes.
        let blocks = match blocks.contains(TOO_DEEP) {
            true => format!("'too_deep: {{ {blocks} }} __lr::too_deep(&mut __lr_cursor)"),
            false => blocks,
        };
        emit!(body, "let (__lr_stop, __lr_mark) = 'parse: {{ {blocks} }};");
        let mut numbers = vec![ABSENT; table.state_count()];
        for (index, state) in tabled.states.iter().enumerate() {
            numbers[state.origin.index()] = narrow(index);
        }
        let (mut origins, mut predecessors) = (String::new(), String::new());
        for state in automaton.ids() {
            let parent = frames.parent(state).map(|parent| narrow(parent.index()));
            emit!(
                origins,
                "{},",
                numbers[automaton.state(state).origin.index()]
            );
            emit!(predecessors, "{},", parent.unwrap_or(ABSENT));
        }
        Self {
            body,
            windows,
            origins,
            predecessors,
        }
    }

    /// The item `__LR_LAYOUT`.
    pub fn layout(&self) -> TokenStream {
        let (origins, predecessors) = (parse(&self.origins), parse(&self.predecessors));
        quote! {
            static __LR_LAYOUT: __lr::DirectLayout =
                __lr::DirectLayout { origins: &[#origins], predecessors: &[#predecessors] };
        }
    }

    /// About how many values of a cell's type the function's frame has room for.
    pub fn copies(&self, cell: Cell) -> Copies {
        let count = |pattern: String| self.body.matches(&pattern).count();
        let variables = count(format!("= self.{cell}.nothing()"));
        let moves = count(format!("__lr_{cell}_")) + count(format!("__lr_{cell}."));
        Copies {
            optimized: INLINE_VALUES + variables,
            unoptimized: INLINE_VALUES + TEMPORARIES_IN_A_MOVE * moves,
        }
    }

    /// The method `run` of the value stacks.
    pub fn emit(&self, model: &Model, signature: &Signature) -> TokenStream {
        let Signature {
            action_generics,
            lent_arguments,
            error,
            payload,
            ..
        } = signature;
        let input = (!action_generics.is_empty()).then(|| quote!('input,));
        let body = parse(&self.body);
        let generics = quote!(<#input __LrCursor: __lr::Cursor<#payload>, __LrChoice: __lr::Choice<__LrCursor::Item>>);
        let parameters = quote! {
            __lr_arguments: #lent_arguments,
            __lr_states: &mut __lr::States<__LrSlots>,
            __lr_start: __lr::StateId,
            __lr_cursor: __LrCursor,
            __lr_choice: &mut __LrChoice,
        };
        let result = quote!(__lr::Result<(), __lr::Error<#error, __LrCursor::Error>>);
        let types = self.windows.iter().map(|cell| {
            let element = cell.element_type(model);
            quote!(__lr::Window<#element, #INLINE_VALUES>)
        });
        let empty = self.windows.iter().map(|_| quote!(__lr::Window::EMPTY));
        // The windows belong to a frame of their own. Were the loop to drop them, each of its calls
        // would need a landing pad, and the compiler would keep less in registers.
        quote! {
            #[inline]
            fn run #generics (&mut self, #parameters) -> #result {
                self.run_loop(&mut (#(#empty,)*), __lr_arguments, __lr_states, __lr_start, __lr_cursor, __lr_choice)
            }

            #[inline(never)]
            fn run_loop #generics (
                &mut self,
                __lr_windows: &mut (#(#types,)*),
                #parameters
            ) -> #result {
                use __lr::prelude::*;
                let mut __lr_cursor = __lr_cursor.into_local();
                let __lr_limit = __lr_states.limit();
                let mut __lr_slots = __lr_states.slots();
                let mut __lr_depth = 0usize;
                let mut __lr_mark = __lr::Mark::NONE;
                let mut __lr_token = __lr::TokenId::END;
                #body
                __lr::unlikely();
                Err(__lr::halt(__lr_stop, __LR_TABLES, Some(&__LR_LAYOUT), __lr_states, __lr_mark, __lr_cursor, __lr_choice))
            }
        }
    }
}

fn write_blocks(graph: &Blocks, entry: NodeId, fetch_weight: usize) -> String {
    let successors: Vec<_> = graph.blocks.iter().map(successors).collect();
    if successors.len() > MAX_BLOCKS_BY_TOKEN {
        return flow::structure(&successors, entry, &mut |node, jumps| {
            write_block(&graph.blocks[node.0], &mut |index| {
                jumps.to(successors[node.0][index])
            })
        });
    }
    let mut weights: Vec<_> = (graph.blocks.iter())
        .map(|block| {
            usize::from(!block.statements.is_empty() || !matches!(block.exit, Terminator::Jump(_)))
        })
        .collect();
    for node in &graph.fetches {
        weights[node.0] = fetch_weight;
    }
    let split = flow::split(&successors, entry, &weights, COPYING);
    flow::structure(&split.successors, entry, &mut |node, jumps| {
        let block = &graph.blocks[split.originals[node.0].0];
        write_block(block, &mut |index| {
            jumps.to(split.successors[node.0][index])
        })
    })
}

fn successors(block: &Block) -> Vec<NodeId> {
    match &block.exit {
        Terminator::None => Vec::new(),
        Terminator::Jump(next) => vec![*next],
        Terminator::Branch {
            arms, otherwise, ..
        } => arms.iter().map(|arm| arm.0).chain([*otherwise]).collect(),
    }
}

/// `jump` writes the jump to the successor with this index.
fn write_block(block: &Block, jump: &mut dyn FnMut(usize) -> String) -> String {
    let mut code = block.statements.clone();
    match &block.exit {
        Terminator::None => {}
        Terminator::Jump(_) => code += &jump(0),
        Terminator::Branch { on, arms, .. } => {
            code += match on {
                Subject::Start => "match __lr_start.0 {",
                Subject::Token => "match __lr_token.0 {",
                Subject::Choice => "match __lr_chosen {",
                Subject::SavedState => "match __lr_slots[__lr_depth - 1].state.0 {",
            };
            for (index, (_, cases)) in arms.iter().enumerate() {
                emit!(
                    code,
                    "{} => {},\n",
                    any_of(cases.iter().copied()),
                    jump(index)
                );
            }
            emit!(code, "_ => {} }}", jump(arms.len()));
        }
    }
    code
}
