//! What a GLR parser needs besides the tables.

use super::ids::ProductionId;
use super::tables::Tables;

/// What the graph-structured stack and the forest need to know of a grammar.
pub struct Glr {
    /// The parser's automaton with the same numbers for its states, but with no reduction skipped,
    /// since a forest shows every rule.
    pub tables: &'static Tables,
    /// By state: the symbol before it, as an index into `names`.
    pub labels: &'static [u16],
    /// As spelled in the grammar.
    pub names: &'static [&'static str],
    /// The productions of the alternatives marked `#[prefer]`.
    pub preferred: &'static [ProductionId],
    /// For the rules into which such an alternative is inlined. Sorted by production.
    pub outlines: &'static [Outline],
}

/// A production, with its alternative and all that was written out inside it, parents first.
pub struct Outline(pub ProductionId, pub &'static [Part]);

/// What would be a node of the forest, had it not been written out.
pub struct Part {
    /// Tells apart the alternatives that could have been written out at this position.
    pub choice: u32,
    /// How many parts it lies within.
    pub depth: u16,
    /// How many of the production's symbols lie before its end.
    pub end: u16,
    /// Whether it is an alternative marked `#[prefer]`.
    pub is_preferred: bool,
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
