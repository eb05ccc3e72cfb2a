//! The DFA as the runtime's `LexerTables`.

use lr_core::sorted::SortedMap;
use lr_syntax::lexer::{Condition, Dfa, DfaState};
use lr_syntax::model::TextKind;
use proc_macro2::Literal;

use super::Emitter;
use crate::code::{self, emit};

/// The low bits of an element of `wide_classes`.
pub const CLASS_BITS: u32 = 11;

pub(super) fn expression(emitter: &Emitter) -> String {
    let dfa = &emitter.lexer.dfa;
    let single_bytes = emitter.single_bytes() as u32;
    // Classes are numbered by their first units, so a byte's class is at most the byte.
    let byte_classes: Vec<_> = (0..single_bytes)
        .map(|byte| dfa.alphabet.class_of(byte).0 as u8)
        .collect();
    let wide_ranges = match emitter.input.kind {
        TextKind::Str => dfa.alphabet.ranges_from(single_bytes),
        TextKind::Bytes => &[],
    };
    let wide_classes: Vec<_> = wide_ranges
        .iter()
        .map(|&(first, class)| first << CLASS_BITS | class.0 as u32)
        .collect();
    let mut transitions = Vec::new();
    let mut lists = Vec::new();
    let mut list_numbers = SortedMap::new();
    let mut list_bounds = vec![0];
    let mut matches = String::new();
    for state in dfa.states() {
        transitions.extend(dfa.row(state).iter().map(|target| target.0));
        let list = dfa.matches(state);
        lists.push(*list_numbers.entry(list).or_insert_with(|| {
            for found in list {
                let token = emitter.token(&emitter.input.patterns[found.pattern.0]);
                let condition = found.condition.map(|it| condition(dfa, it));
                let [token, condition] = [token, condition].map(code::option);
                emit!(matches, "found({}, {token}, {condition}),", found.pattern.0);
            }
            list_bounds.push(list_bounds[list_bounds.len() - 1] + list.len());
            list_bounds.len() - 2
        }));
    }
    let numbers = |states: &[DfaState]| states.iter().map(|state| state.0).collect::<Vec<_>>();
    format!(
        "{{
            const fn found(pattern: u32, token: Option<__lr::TokenId>, condition: Option<__lr::Condition>) -> __lr::PatternMatch {{
                __lr::PatternMatch {{ pattern: __lr::PatternId(pattern), token, condition }}
            }}
            __lr::LexerTables {{
                byte_classes: {}, wide_classes: &{wide_classes:?}, class_count: {},
                transitions: {}, starts: &{:?}, line_starts: &{:?},
                lists: {}, list_bounds: &{list_bounds:?}, matches: &[{matches}],
                no_token: __lr::TokenId({}),
            }}
        }}",
        Literal::byte_string(&byte_classes),
        dfa.alphabet.class_count(),
        cells(&transitions, dfa.state_count()),
        numbers(&dfa.starts),
        numbers(if dfa.has_line_anchors() { &dfa.line_starts } else { &[] }),
        cells(&lists, list_numbers.len()),
        emitter.no_token(),
    )
}

/// An expression of the runtime's type `Condition`.
pub(super) fn condition(dfa: &Dfa, condition: Condition) -> String {
    let (name, context) = match condition {
        Condition::Before(context) => ("Before", context),
        Condition::NotBefore(context) => ("NotBefore", context),
        Condition::LineEnd | Condition::InputEnd => {
            return format!("__lr::Condition::{condition:?}");
        }
    };
    format!(
        "__lr::Condition::{name}({})",
        dfa.context_starts[context.0].0
    )
}

/// All `numbers` are below `bound`, which the limit on states keeps within two bytes.
pub fn cells(numbers: &[usize], bound: usize) -> String {
    let wide = bound > 0x100;
    let mut bytes = Vec::new();
    for &number in numbers {
        bytes.push(number as u8);
        if wide {
            bytes.push((number >> 8) as u8);
        }
    }
    let variant = if wide { "Wide" } else { "Narrow" };
    format!("__lr::Cells::{variant}({})", Literal::byte_string(&bytes))
}
