//! Draws a parse tree over its input.
//!
//! ```text
//!         sum
//!      ┌───┴──┬───┐
//!     sum     │   │
//!  ┌───┼───┐  │   │
//!  1   +   2  +   3
//! ```

use super::{EMPTY, MARK, PAGE_WIDTH, width};
use crate::explain::source::unquoted;
use crate::explain::{Reading, Subtree};
use crate::{Grammar, Symbol};

/// A larger tree is cut off.
const MAX_DRAWN_NODES: usize = 120;

/// Where any derivation would do, at most this many tokens of it are shown.
const MAX_FILLER_TOKENS: usize = 6;

/// A node as it is drawn. Parents come before their children.
#[derive(Default)]
struct Figure {
    label: String,
    parent: Option<usize>,
    children: Vec<usize>,
    /// Whether nodes are left out between this and its only child.
    skips: bool,
    /// Whether the decision comes just before this leaf.
    is_marked: bool,
    /// The line of the label, counted from the bottom.
    height: usize,
    width: usize,
    left: usize,
    centre: usize,
}

pub(super) fn draw(grammar: &Grammar, reading: &Reading) -> Vec<String> {
    let (mut figures, is_whole) = figures(grammar, reading);
    measure(&mut figures);
    let mut lines = match is_whole && figures[0].width <= PAGE_WIDTH {
        true => paint(&mut figures),
        false => outline(&figures),
    };
    if !is_whole {
        lines.push("…".to_owned());
    } else if !figures.iter().any(|figure| figure.is_marked) {
        let last = lines.len() - 1;
        lines[last] = format!("{} {MARK}", lines[last]);
    }
    lines
}

/// The nodes worth drawing, and whether all of them are there.
fn figures(grammar: &Grammar, reading: &Reading) -> (Vec<Figure>, bool) {
    let (site, decision) = (
        reading.derivation().site().0,
        reading.derivation().decision(),
    );
    let mut figures: Vec<Figure> = Vec::new();
    let add = |figures: &mut Vec<Figure>, parent: Option<usize>, figure: Figure| {
        if let Some(parent) = parent {
            let index = figures.len();
            figures[parent].children.push(index);
        }
        figures.push(Figure { parent, ..figure });
        Some(figures.len() - 1)
    };
    let mut pending = vec![(reading.focus(), None)];
    while figures.len() < MAX_DRAWN_NODES
        && let Some((node, mut parent)) = pending.pop()
    {
        if let Symbol::Rule(rule) = node.symbol() {
            let (children, skips) = shown_children(node, site);
            let figure = Figure {
                label: grammar.rule_name(rule).to_owned(),
                skips,
                ..Figure::default()
            };
            parent = add(&mut figures, parent, figure);
            pending.extend(children.iter().rev().map(|&child| (child, parent)));
            if !children.is_empty() {
                continue;
            }
        }
        let figure = Figure {
            label: text(grammar, node),
            is_marked: node.span().start == decision && !node.span().is_empty(),
            ..Figure::default()
        };
        add(&mut figures, parent, figure);
    }
    (figures, pending.is_empty())
}

/// The children to draw, none meaning the bare text, and whether that leaves something out.
fn shown_children<'a>(node: Subtree<'a>, site: Subtree<'a>) -> (Vec<Subtree<'a>>, bool) {
    if node.is_filler() {
        let is_direct = |child: Subtree| matches!(child.symbol(), Symbol::Token(_));
        return (
            Vec::new(),
            !node.children().all(is_direct) || node.children().len() > 1,
        );
    }
    let only_child = |node: Subtree<'a>| {
        let mut children = node.children();
        let child = children.next().filter(|_| children.len() == 0)?;
        (!node.is_filler() && node.index != site.index && child.production().is_some())
            .then_some(child)
    };
    // Of a long chain of rules that each hold just the next, the ends are enough.
    let chain: Vec<Subtree> = std::iter::successors(Some(node), |&at| only_child(at)).collect();
    match chain[..] {
        [_, _, _, .., last] => (vec![last], true),
        _ => (node.children().collect(), false),
    }
}

fn text(grammar: &Grammar, node: Subtree) -> String {
    let leaves = node.leaves().iter().take(MAX_FILLER_TOKENS);
    let words: Vec<&str> = leaves
        .map(|&at| unquoted(grammar.symbol_name(at)))
        .collect();
    match node.leaves().len() {
        0 => EMPTY.to_owned(),
        1..=MAX_FILLER_TOKENS => words.join(" "),
        _ => format!("{} …", words.join(" ")),
    }
}

impl Figure {
    /// The columns that the mark takes before the label.
    fn margin(&self) -> usize {
        if self.is_marked { 2 } else { 0 }
    }
}

fn children_width(figures: &[Figure], index: usize) -> usize {
    let widths = figures[index]
        .children
        .iter()
        .map(|&at| figures[at].width + 1);
    widths.sum::<usize>().saturating_sub(1)
}

fn measure(figures: &mut [Figure]) {
    for index in (0..figures.len()).rev() {
        let own = figures[index].margin() + width(&figures[index].label);
        figures[index].width = own.max(children_width(figures, index));
        let heights = figures[index]
            .children
            .iter()
            .map(|&at| figures[at].height + 2);
        figures[index].height = heights.max().unwrap_or(0);
    }
}

fn paint(figures: &mut [Figure]) -> Vec<String> {
    for index in 0..figures.len() {
        let spare = figures[index].width - children_width(figures, index);
        let mut left = figures[index].left + spare / 2;
        for child in figures[index].children.clone() {
            figures[child].left = left;
            left += figures[child].width + 1;
        }
    }
    let mut rows = vec![vec![' '; figures[0].width]; figures[0].height + 1];
    for index in (0..figures.len()).rev() {
        let figure = &figures[index];
        let (length, margin) = (width(&figure.label), figure.margin());
        let centres: Vec<usize> = figure
            .children
            .iter()
            .map(|&at| figures[at].centre)
            .collect();
        let centre = match centres[..] {
            [] => figure.left + margin + (length.max(1) - 1) / 2,
            _ => (centres[0] + centres[centres.len() - 1]) / 2,
        };
        let start = centre.saturating_sub((length.max(1) - 1) / 2);
        let start = start.clamp(figure.left, figure.left + figure.width - length) - margin;
        let mark = MARK.chars().chain([' ']).take(margin);
        for (column, character) in (start..).zip(mark.chain(figure.label.chars())) {
            rows[figure.height][column] = character;
        }
        if !centres.is_empty() {
            branch(&mut rows[figure.height - 1], &centres, centre, figure.skips);
        }
        for child in figure.children.iter().map(|&at| &figures[at]) {
            for row in &mut rows[child.height + 1..figure.height - 1] {
                row[child.centre] = '│';
            }
        }
        figures[index].centre = centre;
    }
    let line = |row: &Vec<char>| String::from_iter(row).trim_end().to_owned();
    rows.iter().rev().map(line).collect()
}

/// The line that joins a node at `centre` to its children.
fn branch(row: &mut [char], children: &[usize], centre: usize, skips: bool) {
    let &[first, .., last] = children else {
        row[centre] = if skips { '┆' } else { '│' };
        return;
    };
    row[first..last].fill('─');
    for &child in children {
        row[child] = '┬';
    }
    (row[first], row[last]) = ('┌', '┐');
    row[centre] = if row[centre] == '┬' { '┼' } else { '┴' };
}

/// A line for each node, for a tree that is too wide to draw.
fn outline(figures: &[Figure]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    // By figure: what the lines of its descendants start with.
    let mut prefixes: Vec<String> = Vec::new();
    for (index, figure) in figures.iter().enumerate() {
        let label = match figure.is_marked {
            true => format!("{MARK} {}", figure.label),
            false => figure.label.clone(),
        };
        let Some(parent) = figure.parent else {
            lines.push(label);
            prefixes.push(String::new());
            continue;
        };
        let (siblings, prefix) = (&figures[parent].children, &prefixes[parent]);
        let (joint, below) = match siblings.last() == Some(&index) {
            true => ("└─", "   "),
            false => ("├─", "│  "),
        };
        if siblings.len() == 1 {
            let last = lines.len() - 1;
            let skipped = if figures[parent].skips { " … " } else { " " };
            lines[last] = format!("{} →{skipped}{label}", lines[last]);
            prefixes.push(prefix.clone());
        } else {
            lines.push(format!("{prefix}{joint} {label}"));
            prefixes.push(format!("{prefix}{below}"));
        }
    }
    lines
}
