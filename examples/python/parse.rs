//! From a text to its tree, or to all of its errors.

use std::ops::RangeInclusive;

use lr_runtime::{Error, Span};

use crate::context::{Context, Mistake};
use crate::grammar::Python;
use crate::problem::Problem;
use crate::tree::Block;

/// Bounds the parser's stack, and with it any recursion over the tree; see [`crate::chain`].
/// CPython gives up earlier, at 200 brackets or 100 blocks within one another.
const MAX_DEPTH: usize = 5000;

/// Room for recursion over the deepest tree, even without optimisation.
pub const STACK_BYTES: usize = 64 << 20;

/// As many as `recover` reports of its own.
const MAX_MISTAKES: usize = 100;

/// The tree of a correct text.
pub fn parse(source: &str) -> Option<Block<'_>> {
    let mut context = Context::new(source);
    let module = Python::module(&mut context)
        .max_depth(MAX_DEPTH)
        .parse(source);
    module.ok().filter(|_| context.mistakes.is_empty())
}

/// All errors of a text, in its order. This is slower than [`parse`], so it comes second.
pub fn diagnose(source: &str) -> Vec<Problem> {
    let mut context = Context::new(source);
    let errors = Python::module(&mut context)
        .max_depth(MAX_DEPTH)
        .recover(source)
        .errors;
    // A repair is a guess, so a mistake on a repaired line may not be the author's.
    let repaired: Vec<_> = errors
        .iter()
        .map(|error| repaired_lines(source, error))
        .collect();
    let is_genuine = |Mistake { span, .. }: &&Mistake| {
        repaired
            .iter()
            .all(|lines| span.end < *lines.start() || *lines.end() < span.start)
    };
    let mistakes = context
        .mistakes
        .iter()
        .filter(is_genuine)
        .take(MAX_MISTAKES);
    let mut problems: Vec<_> = mistakes
        .map(|mistake| Problem::new(mistake.message, mistake.span))
        .collect();
    problems.extend(errors.into_iter().map(Problem::Syntax));
    problems.sort_by_key(|problem| problem.span().start);
    problems
}

/// The offsets of the whole lines that an error and its repairs touch.
fn repaired_lines(source: &str, error: &Error) -> RangeInclusive<usize> {
    let spans = error.repairs().iter().map(|repair| repair.span());
    let Span { start, end } = spans.fold(error.span(), |all, span| {
        Span::from(all.start.min(span.start)..all.end.max(span.end))
    });
    // The error may be at a line break, and then the next line is no part of it.
    let end = start + source[start..end].trim_end().len();
    let line_start = source[..start]
        .rfind(['\r', '\n'])
        .map_or(0, |index| index + 1);
    let line_end = source[end..]
        .find(['\r', '\n'])
        .map_or(source.len(), |index| end + index);
    line_start..=line_end
}
