//! How many end tokens must follow an input, so that the parser never runs out of them.
//!
//! Past the input, the lookahead is always the end, so what a parser does depends only on its stack.
//! It works its way down the stack in runs, each of which lasts until the state that it began on is
//! popped. The automaton tells which run can follow which, and the longest path through that graph
//! bounds the shifts.

use std::collections::BTreeMap;

use lr_core::{Action, Grammar, RuleId, Sets, StateId, Symbol, Table, TokenId};

/// A longer run counts as endless.
const MAX_RUN_STEPS: usize = 10_000;

/// A path with more shifts is taken to go round a cycle. That errs towards more padding.
const MAX_PATH_SHIFTS: usize = 64;

/// The most end tokens that a parser shifts after its input, before it accepts or fails.
#[derive(Clone, Copy)]
pub enum Shifts {
    AtMost(usize),
    /// So many for each token of the input, and as many again: the end can close nested constructs.
    PerToken(usize),
}

pub struct Padding {
    pub shifts: Shifts,
    /// A state in which the parser goes on for ever, if there is one. `shifts` leaves those aside.
    pub endless: Option<StateId>,
}

/// A parser configuration that depends on no stack entry below `state`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Point {
    state: StateId,
    /// The reduction that is under way: its rule, and how many states it has yet to pop.
    reduction: Option<(RuleId, usize)>,
}

enum PaddingExit {
    /// The parser accepts or fails.
    Halt,
    Endless(StateId),
    Pop(Point),
}

#[derive(Default)]
struct PaddingNode {
    shifts: usize,
    /// Whether the step to a successor pops a symbol that holds a token of the input.
    pops_token: bool,
    successors: Vec<usize>,
}

impl Padding {
    /// `grammar` has [`TokenId::END`] in its productions. Conflicts are settled as by yacc.
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let sets = Sets::new(grammar);
        let mut predecessors = vec![Vec::new(); table.state_count()];
        for state in table.states() {
            for (_, target) in crate::notation::transitions(table, state) {
                predecessors[target.index()].push(state);
            }
        }
        // The input can end at the start, or after any shift.
        let is_top =
            |&state: &StateId| !matches!(table.accessing_symbol(state), Some(Symbol::Rule(_)));
        let reduction = None;
        let tops = table.states().filter(is_top);
        let mut points: Vec<_> = tops.map(|state| Point { state, reduction }).collect();
        let mut indices: BTreeMap<_, _> = points.iter().copied().zip(0..).collect();
        let (mut nodes, mut endless) = (Vec::new(), None);
        while let Some(&point) = points.get(nodes.len()) {
            let (mut node, mut successors) = (PaddingNode::default(), Vec::new());
            if let Some((rule, count @ 1..)) = point.reduction {
                let popped = table.accessing_symbol(point.state);
                node.pops_token =
                    !matches!(popped, Some(Symbol::Rule(rule)) if sets.nullable(rule));
                let (below, reduction) =
                    (&predecessors[point.state.index()], Some((rule, count - 1)));
                successors.extend(below.iter().map(|&state| Point { state, reduction }));
            } else {
                match run(grammar, table, point) {
                    (shifts, PaddingExit::Halt) => node.shifts = shifts,
                    (_, PaddingExit::Endless(state)) => endless = endless.or(Some(state)),
                    (shifts, PaddingExit::Pop(next)) => {
                        node.shifts = shifts;
                        successors.push(next);
                    }
                }
            }
            for successor in successors {
                node.successors
                    .push(*indices.entry(successor).or_insert_with(|| {
                        points.push(successor);
                        points.len() - 1
                    }));
            }
            nodes.push(node);
        }
        let shifts = match longest_path(&nodes, |_| true) {
            Some(shifts) => Shifts::AtMost(shifts),
            // A state stands on the stack twice only with a token in between. So from one token to
            // the next, no node is passed twice.
            None => Shifts::PerToken(
                longest_path(&nodes, |node| !node.pops_token)
                    .unwrap_or_else(|| nodes.iter().map(|node| node.shifts).sum()),
            ),
        };
        Self { shifts, endless }
    }
}

/// Runs the parser on end tokens until it pops the state of `start`, and counts the shifts.
fn run(grammar: &Grammar, table: &Table, start: Point) -> (usize, PaddingExit) {
    let goto = |state, rule| table.goto(state, rule).expect("a reduction has its goto");
    let mut stack = vec![start.state];
    stack.extend(start.reduction.map(|(rule, _)| goto(start.state, rule)));
    let mut shifts = 0;
    for _ in 0..MAX_RUN_STEPS {
        match table.action(stack[stack.len() - 1], TokenId::END) {
            Action::Accept | Action::Error => return (shifts, PaddingExit::Halt),
            Action::Shift(target) => {
                stack.push(target);
                shifts += 1;
            }
            Action::Reduce(production) => {
                let (rule, length) = (
                    grammar.rule_of(production),
                    grammar.symbols(production).len(),
                );
                if length >= stack.len() {
                    let reduction = Some((rule, length + 1 - stack.len()));
                    return (shifts, PaddingExit::Pop(Point { reduction, ..start }));
                }
                stack.truncate(stack.len() - length);
                stack.push(goto(stack[stack.len() - 1], rule));
            }
        }
    }
    (shifts, PaddingExit::Endless(stack[stack.len() - 1]))
}

/// The most shifts on a path that leaves only nodes that are `passable`, up to [`MAX_PATH_SHIFTS`].
fn longest_path(nodes: &[PaddingNode], passable: impl Fn(&PaddingNode) -> bool) -> Option<usize> {
    let mut totals: Vec<_> = nodes.iter().map(|node| node.shifts).collect();
    let mut pending: Vec<_> = (0..nodes.len()).collect();
    while let Some(index) = pending.pop() {
        if totals[index] > MAX_PATH_SHIFTS {
            return None;
        } else if !passable(&nodes[index]) {
            continue;
        }
        for &next in &nodes[index].successors {
            let total = totals[index] + nodes[next].shifts;
            if total > totals[next] {
                totals[next] = total;
                pending.push(next);
            }
        }
    }
    totals.into_iter().max()
}
