//! Interprets the structured code, and compares its path with a walk through the graph.

use std::fmt::Write;

use lr_core::Random;
use quote::ToTokens;
use syn::{Block, Expr, Label, Stmt};

use super::{Allowance, Jumps, NodeId, SELECTOR, split, structure};

/// Each node is `match visit(node) { 0 => jump, 1 => jump, …, _ => return }`.
fn visitor(successors: &[Vec<NodeId>]) -> impl FnMut(NodeId, &mut dyn Jumps) -> String {
    |node, jumps| {
        let mut code = format!("match visit({}) {{", node.0);
        for (choice, &target) in successors[node.0].iter().enumerate() {
            write!(code, "{choice} => {},", jumps.to(target)).unwrap();
        }
        code + "_ => return }"
    }
}

fn code_of(successors: &[Vec<NodeId>]) -> String {
    structure(successors, NodeId(0), &mut visitor(successors))
}

enum Exit {
    Break(String),
    Continue(String),
    Return,
}

struct Machine<'a> {
    /// The nodes to be visited, each with the choice to make there.
    walk: &'a [(NodeId, usize)],
    selector: Option<usize>,
}

fn number(tokens: &dyn ToTokens) -> Option<usize> {
    let text = tokens.to_token_stream().to_string();
    text.trim_end_matches("u32").parse().ok()
}

fn is(label: Option<&Label>, name: &str) -> bool {
    label.is_some_and(|label| label.name.to_string() == name)
}

impl Machine<'_> {
    fn block(&mut self, block: &Block) -> Result<(), Exit> {
        block
            .stmts
            .iter()
            .try_for_each(|statement| match statement {
                Stmt::Expr(expression, _) => self.run(expression),
                _ => Ok(()),
            })
    }

    fn run(&mut self, expression: &Expr) -> Result<(), Exit> {
        match expression {
            Expr::Block(block) => match self.block(&block.block) {
                Err(Exit::Break(name)) if is(block.label.as_ref(), &name) => Ok(()),
                other => other,
            },
            Expr::Loop(repeat) => loop {
                match self.block(&repeat.body).expect_err("bodies diverge") {
                    Exit::Continue(name) if is(repeat.label.as_ref(), &name) => {}
                    exit => break Err(exit),
                }
            },
            Expr::Match(choice) => {
                let value = self.value(&choice.expr);
                let mut arms = choice.arms.iter();
                let arm = arms.find(|arm| number(&arm.pat).is_none_or(|case| case == value));
                self.run(&arm.unwrap().body)
            }
            Expr::Assign(assignment) => {
                self.selector = number(&assignment.right);
                Ok(())
            }
            Expr::Break(jump) => Err(Exit::Break(jump.label.as_ref().unwrap().to_string())),
            Expr::Continue(jump) => Err(Exit::Continue(jump.label.as_ref().unwrap().to_string())),
            Expr::Return(_) => Err(Exit::Return),
            other => panic!("unexpected `{}`", other.to_token_stream()),
        }
    }

    fn value(&mut self, expression: &Expr) -> usize {
        let Expr::Call(visit) = expression else {
            return self.selector.unwrap();
        };
        let (node, choice) = self.walk[0];
        self.walk = &self.walk[1..];
        assert_eq!(number(&visit.args), Some(node.0));
        choice
    }
}

fn random_graph(random: &mut Random) -> Vec<Vec<NodeId>> {
    let size = 1 + random.below(16);
    let mut successors = vec![Vec::new(); size];
    for targets in &mut successors {
        targets.extend((0..1 + random.below(3)).map(|_| NodeId(random.below(size))));
    }
    successors
}

#[test]
fn splitting_keeps_every_path_and_the_allowance() {
    let mut random = Random::new(2);
    let allowance = Allowance {
        for_one_loop: 6,
        in_all: 10,
    };
    let mut freed = 0;
    for _ in 0..400 {
        let before = random_graph(&mut random);
        let after = split(&before, NodeId(0), &vec![1; before.len()], allowance);
        assert!(after.originals.len() <= before.len() + allowance.in_all);
        assert_eq!(after.originals[0], NodeId(0));
        for (original, targets) in after.originals.iter().zip(&after.successors) {
            let work: Vec<_> = targets.iter().map(|it| after.originals[it.0]).collect();
            assert_eq!(work, before[original.0]);
        }
        let dispatches = |graph| code_of(graph).contains(SELECTOR);
        freed += usize::from(dispatches(&before) && !dispatches(&after.successors));
    }
    assert!(freed > 50);
}

fn follows(code: &str, successors: &[Vec<NodeId>], random: &mut Random) {
    let code: Expr = syn::parse_str(code).unwrap();
    for _ in 0..5 {
        let mut walk = Vec::new();
        let mut node = NodeId(0);
        for _ in 0..40 {
            let choice = random.below(successors[node.0].len());
            walk.push((node, choice));
            node = successors[node.0][choice];
        }
        walk.push((node, usize::MAX));
        let mut machine = Machine {
            walk: &walk,
            selector: Some(0),
        };
        assert!(matches!(machine.run(&code), Err(Exit::Return)));
        assert!(machine.walk.is_empty());
    }
}

#[test]
fn flat_code_follows_random_graphs() {
    let mut random = Random::new(3);
    for _ in 0..200 {
        let successors = random_graph(&mut random);
        let code = super::flat::structure(&successors, NodeId(0), &mut visitor(&successors));
        follows(&code, &successors, &mut random);
    }
}

#[test]
fn structured_code_follows_random_graphs() {
    let mut random = Random::new(1);
    let mut irreducible = 0;
    for _ in 0..400 {
        let successors = random_graph(&mut random);
        let code = code_of(&successors);
        irreducible += usize::from(code.contains(SELECTOR));
        follows(&code, &successors, &mut random);
    }
    assert!(irreducible > 50);
}

#[test]
fn nested_loops_need_no_selector() {
    let successors = [vec![1], vec![1, 2], vec![1, 0, 3], vec![]];
    let successors = successors.map(|targets| targets.into_iter().map(NodeId).collect());
    assert!(!code_of(&successors).contains(SELECTOR));
}

#[test]
fn long_chains_need_no_recursion() {
    let size = 5_000;
    let successors: Vec<_> = (0..size)
        .map(|node| vec![NodeId((node + 1) % size)])
        .collect();
    assert_eq!(code_of(&successors).matches("visit").count(), size);
}
