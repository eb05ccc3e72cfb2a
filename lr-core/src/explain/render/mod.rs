//! Explanations as plain text, for a reader who has never heard of an LR item.

mod help;
mod inputs;
mod message;
mod recipe;
mod tree;

pub(super) use inputs::brackets_around;

use super::construction::Construction;
use super::finding::Diagnosis;
use super::operator::Operators;
use super::source::Source;
use crate::{Grammar, ProductionId, TokenId};

/// Marks where the parser has to choose.
const MARK: &str = "•";

/// Trees stand side by side if they fit in this many columns.
const PAGE_WIDTH: usize = 88;

/// Puts one cause into words.
pub(super) struct MessageWriter<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) source: &'a Source,
    pub(super) operators: &'a Operators<'a>,
    pub(super) construction: Construction,
    pub(super) problem: &'a Diagnosis<'a>,
}

impl MessageWriter<'_> {
    /// As in `` `expr: "-" expr` (line 3:5) ``.
    fn quote(&self, production: ProductionId) -> String {
        let alternative = self.source.alternative(production);
        let rule = self.grammar.rule_name(self.grammar.rule_of(production));
        let written = match alternative.written.as_str() {
            "" | "()" => EMPTY,
            written => written,
        };
        // The rule that a shorthand makes is named as it is written.
        let text = match alternative.is_editable {
            true => format!("`{rule}: {written}`"),
            false => format!("`{rule}`"),
        };
        match alternative.position {
            Some(position) => format!("{text} ({position})"),
            None => text,
        }
    }
}

/// Stands for no symbols at all.
const EMPTY: &str = "(empty)";

pub(super) fn omission(conflicts: usize, causes: usize) -> String {
    let (conflicts, causes) = (
        counted(conflicts, "more conflict"),
        counted(causes, "other cause"),
    );
    format!("not shown: {conflicts}, from {causes}")
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn token_words(grammar: &Grammar, token: TokenId) -> String {
    match token {
        TokenId::END => "the end of input".to_owned(),
        _ => format!("`{}`", grammar.token_name(token)),
    }
}

fn width(text: &str) -> usize {
    text.chars().count()
}

fn widest(lines: &[String]) -> usize {
    lines.iter().map(|line| width(line)).max().unwrap_or(0)
}

fn indent(lines: &[String], by: usize) -> Vec<String> {
    let indent = |line: &String| format!("{:by$}{line}", "").trim_end().to_owned();
    lines.iter().map(indent).collect()
}
