//! A parse tree, built from the bottom up and drawn from the top down, without recursion.

use std::io::{self, Write};

use lr_core::{Grammar, ProductionId, RuleId, TokenId};

use crate::notation::Notation;

enum TreeNode {
    /// With its position in the input.
    Token(TokenId, usize),
    /// With the indices of its children.
    Rule(RuleId, Vec<usize>),
}

#[derive(Default)]
pub struct Tree {
    nodes: Vec<TreeNode>,
    roots: Vec<usize>,
}

impl Tree {
    fn push(&mut self, node: TreeNode) {
        self.roots.push(self.nodes.len());
        self.nodes.push(node);
    }

    pub fn shift(&mut self, token: TokenId, position: usize) {
        self.push(TreeNode::Token(token, position));
    }

    pub fn reduce(&mut self, grammar: &Grammar, production: ProductionId) {
        let children = self
            .roots
            .split_off(self.roots.len() - grammar.symbols(production).len());
        self.push(TreeNode::Rule(grammar.rule_of(production), children));
    }

    /// `caption` gives the text of the token at a position.
    pub fn draw(
        &self,
        notation: &Notation<'_>,
        caption: &dyn Fn(usize) -> Option<String>,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        const LAST: (&str, &str) = ("└─ ", "   ");
        const OTHER: (&str, &str) = ("├─ ", "│  ");
        let mut margin = String::new();
        // Each with the length of its parent's margin, its branch, and what goes on below that.
        let mut pending: Vec<_> = self.roots.iter().map(|&root| (root, 0, ("", ""))).collect();
        while let Some((node, length, (branch, below))) = pending.pop() {
            margin.truncate(length);
            write!(output, "{margin}{branch}")?;
            match &self.nodes[node] {
                &TreeNode::Token(token, position) => {
                    let name = notation.name(token);
                    match caption(position).filter(|_| !name.starts_with('"')) {
                        Some(text) => writeln!(output, "{name} {text}")?,
                        None => writeln!(output, "{name}")?,
                    }
                }
                TreeNode::Rule(rule, children) => {
                    let empty = if children.is_empty() { " ε" } else { "" };
                    writeln!(output, "{}{empty}", notation.name(*rule))?;
                    margin += below;
                    let shapes = std::iter::once(LAST).chain(std::iter::repeat(OTHER));
                    let children = children.iter().rev().zip(shapes);
                    pending.extend(children.map(|(&child, shape)| (child, margin.len(), shape)));
                }
            }
        }
        Ok(())
    }
}
