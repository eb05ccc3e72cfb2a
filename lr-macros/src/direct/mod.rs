//! The direct back end: the automaton as one function, with no tables and no recursion.

mod frames;
mod graph;
mod statements;

use std::collections::BTreeSet;

use lr_core::{StateId, Table};
use proc_macro2::TokenStream;
use quote::quote;

use crate::automaton::Automaton;
use crate::code::{any_of, emit, parse};
use crate::flow::{self, Jumps, NodeId};
use crate::signature::Signature;
use crate::values::{Cell, Layout};
use frames::Frames;
use graph::{Block, Exit, Graph, Subject};
use statements::{Fetch, Statements, variable};

/// The lexer is inlined while its states times the parser's fetches stay within this.
const MAX_INLINED_LEXER_STATES: usize = 2500;

pub struct Direct {
    body: String,
    has_forks: bool,
    /// The stacks that the function uses.
    pub stacks: BTreeSet<Cell>,
    /// By state. A state with only one is never pushed on the way in.
    pub predecessors: Vec<Vec<StateId>>,
}

impl Direct {
    /// `lexer_size` is 0 for the user's lexer.
    pub fn new(layout: &Layout, automaton: &Automaton, table: &Table, lexer_size: usize) -> Self {
        let frames = Frames::new(automaton, layout);
        let fetching = automaton
            .states
            .iter()
            .filter(|state| state.only_reduction().is_none());
        let fetch = match fetching.count() * lexer_size <= MAX_INLINED_LEXER_STATES {
            true => Fetch::Inline,
            false => Fetch::Call,
        };
        let statements = Statements::new(layout, automaton, table, fetch);
        let mut graph = Graph::new(automaton, &frames, statements);
        let entry = graph.build();
        let successors: Vec<_> = graph.blocks.iter().map(successors).collect();
        let machine = flow::structure(&successors, entry, &mut |node, jumps| {
            write_block(&graph.blocks[node.0], jumps)
        });

        let Statements {
            variables, stacks, ..
        } = graph.statements;
        let mut body = String::new();
        for (position, cell) in variables {
            emit!(
                body,
                "let mut {} = self.{cell}.nothing();",
                variable(position, cell)
            );
        }
        for cell in &stacks {
            emit!(body, "let mut {cell} = self.{cell}.cursor();");
        }
        if automaton.has_forks() {
            body += "let mut choice = u16::MAX;";
        }
        emit!(body, "let stop = 'parse: {{ {machine} }};");
        Self {
            body,
            has_forks: automaton.has_forks(),
            stacks,
            predecessors: frames.predecessors,
        }
    }

    /// The method `run` of the value stacks.
    pub fn emit(&self, signature: &Signature) -> TokenStream {
        let Signature {
            action_generics,
            arguments,
            error,
            payload,
            ..
        } = signature;
        let input = (!action_generics.is_empty()).then(|| quote!('input,));
        let body = parse(&self.body);
        let (source, halt) = match self.has_forks {
            true => (
                quote!(Forking),
                quote!(source.halt(stop, states.slots(), mark)),
            ),
            false => (
                quote!(Source),
                quote!(__lr::halt(
                    stop,
                    __LR_TABLES,
                    __lr::Layout::Compact,
                    states,
                    mark,
                    source
                )),
            ),
        };
        quote! {
            fn run<#input __LrSource: __lr::#source<#payload>>(
                &mut self,
                arguments: &mut #arguments,
                states: &mut __lr::States<__LrSlots>,
                start: __lr::StateId,
                source: __LrSource,
            ) -> __lr::Result<(), __lr::Error<#error, __LrSource::Error>> {
                use __lr::prelude::*;
                let mut source = source.into_local();
                let limit = states.limit();
                let mut slots = states.slots();
                let mut depth = 0usize;
                let mut mark = __lr::Mark::new(start, depth);
                let mut token = __lr::TokenId::END;
                #body
                Err(#halt)
            }
        }
    }
}

fn successors(block: &Block) -> Vec<NodeId> {
    match &block.exit {
        Exit::None => Vec::new(),
        Exit::Jump(next) => vec![*next],
        Exit::Branch {
            arms, otherwise, ..
        } => arms.iter().map(|arm| arm.0).chain([*otherwise]).collect(),
    }
}

fn write_block(block: &Block, jumps: &mut Jumps) -> String {
    let mut code = block.statements.clone();
    match &block.exit {
        Exit::None => {}
        Exit::Jump(next) => code += &jumps.to(*next),
        Exit::Branch {
            on,
            arms,
            otherwise,
        } => {
            code += match on {
                Subject::Start => "match start.0 {",
                Subject::Token => "match token.0 {",
                Subject::Choice => "match choice {",
                Subject::SavedState => "match slots[depth - 1].state.0 {",
            };
            for (next, cases) in arms {
                emit!(
                    code,
                    "{} => {},\n",
                    any_of(cases.iter().copied()),
                    jumps.to(*next)
                );
            }
            emit!(code, "_ => {} }}", jumps.to(*otherwise));
        }
    }
    code
}
