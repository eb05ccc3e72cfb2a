//! What the generated code of a GLR parser names.

pub use super::parser::run_generalized;
use crate::fork::ForkTable;
use crate::ids::ProductionId;

/// What the graph-structured stack and the forest need to know of a grammar.
pub struct Glr {
    /// An automaton that skips no reduction.
    pub table: ForkTable,
    /// By state: the symbol before it, as an index into `names`.
    pub labels: &'static [u16],
    /// As spelled in the grammar.
    pub names: &'static [&'static str],
    /// The productions of the alternatives marked `#[prefer]`.
    pub preferred: &'static [ProductionId],
}

/// A parser with `#[glr]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a GLR parser",
    note = "forests, and choosing among parses, need `#[glr]` on the parser"
)]
pub trait Generalized {
    /// Its automaton.
    const GLR: &'static Glr;
}
