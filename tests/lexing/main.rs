//! The built-in lexer: against an independent oracle on random patterns, and feature by feature.

mod backing_up;
mod basics;
mod compiled;
mod context;
mod diagnostics;
mod indentation;
mod interpreted;
mod keywords;
mod modes;
mod oracle;
mod random;
mod scanners;
mod skips;
mod soft;
mod vectors;

use lr_runtime::Span;

/// The text that a span covers.
fn covered(text: &str, span: Span) -> &str {
    &text[span.start..span.end]
}
