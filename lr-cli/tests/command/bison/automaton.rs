//! Bison's IELR automaton, read from its XML report and run as Bison's parsers run it.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use roxmltree::Node;

use crate::{run, scratch};

#[derive(Clone, Copy)]
enum Move {
    /// A shift or a goto.
    To(usize),
    Reduce(usize),
    Accept,
    Error,
}

pub struct Automaton {
    /// The left side and length of each rule.
    rules: Vec<(String, usize)>,
    states: Vec<BTreeMap<String, Move>>,
    pub terminals: Vec<String>,
}

fn all<'a, 'input>(
    node: Node<'a, 'input>,
    tag: &'static str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    node.descendants()
        .filter(move |inner| inner.has_tag_name(tag))
}

fn moves(state: Node<'_, '_>) -> BTreeMap<String, Move> {
    let actions = all(state, "actions").next().unwrap().descendants();
    let moves = actions.filter_map(|action| {
        let step = match (action.tag_name().name(), action.attribute("rule")) {
            ("transition", _) => Move::To(action.attribute("state")?.parse().unwrap()),
            ("error", _) => Move::Error,
            ("reduction", _) if action.attribute("enabled") == Some("false") => return None,
            ("reduction", Some("accept")) => Move::Accept,
            ("reduction", Some(rule)) => Move::Reduce(rule.parse().unwrap()),
            _ => return None,
        };
        Some((action.attribute("symbol")?.into(), step))
    });
    moves.collect()
}

impl Automaton {
    pub fn of(path: &Path, name: &str) -> Self {
        let (xml, code) = (
            scratch(&format!("{name}.xml")),
            scratch(&format!("{name}.out")),
        );
        let mut bison = Command::new("bison");
        bison
            .args([
                "-Flr.type=ielr",
                "-Wnone",
                &format!("--xml={xml}"),
                "-o",
                &code,
            ])
            .arg(path);
        // Bison refuses this setting without a header, and a header for Java or D.
        if std::fs::read_to_string(path)
            .unwrap()
            .contains("api.header.include")
        {
            bison.arg("--header");
        }
        run(bison.current_dir(scratch("")), "").exits(0);
        let xml = std::fs::read_to_string(xml).unwrap();
        let document = roxmltree::Document::parse(&xml).unwrap();
        let root = document.root();
        let rule = |rule| {
            let left = all(rule, "lhs").next().unwrap().text().unwrap();
            (left.into(), all(rule, "symbol").count())
        };
        Self {
            rules: all(root, "rule").map(rule).collect(),
            states: all(root, "state").map(moves).collect(),
            terminals: all(root, "terminal")
                .map(|terminal| terminal.attribute("name").unwrap().into())
                .collect(),
        }
    }

    /// Without the state after the end of input, which only accepts.
    pub fn state_count(&self) -> usize {
        self.states.len() - 1
    }

    /// Without the start rule.
    pub fn rule_lengths(&self) -> Vec<usize> {
        self.rules[1..].iter().map(|rule| rule.1).collect()
    }

    /// The rules that are reduced, or the index of the token that is refused.
    pub fn parse(&self, tokens: &[&str]) -> Result<Vec<usize>, usize> {
        let (mut stack, mut reductions, mut position) = (vec![0], Vec::new(), 0);
        loop {
            let state = &self.states[stack[stack.len() - 1]];
            let token = tokens.get(position).copied().unwrap_or(&self.terminals[0]);
            match state
                .get(token)
                .or(state.get("$default"))
                .copied()
                .unwrap_or(Move::Error)
            {
                Move::To(target) => {
                    stack.push(target);
                    position += 1;
                }
                Move::Reduce(rule) => {
                    let (left, length) = &self.rules[rule];
                    stack.truncate(stack.len() - length);
                    let Move::To(target) = self.states[stack[stack.len() - 1]][left] else {
                        panic!("no goto on {left}");
                    };
                    stack.push(target);
                    reductions.push(rule);
                }
                Move::Accept => return Ok(reductions),
                Move::Error => return Err(position),
            }
        }
    }
}
