//! How large a grammar may be. Going past a limit is an error that names it.

/// Brackets and operators inside one another, in a symbol, a type or a pattern.
pub const MAX_NESTING: usize = 64;

/// Groups, templates and `#[inline]` rules inside one another, once they are substituted.
pub const MAX_EXPANSION_DEPTH: usize = 128;

/// Distinct uses of templates, such as `pair<a, b>`.
pub const MAX_INSTANCES: usize = 10_000;

/// Bytes in the spelling of a template's use, or of its type, once arguments are substituted.
pub const MAX_INSTANCE_SPELLING: usize = 16_384;

/// Productions that one alternative becomes when `?`, `*`, groups and `#[inline]` are written out.
pub const MAX_VARIANTS: usize = 4_096;

/// Symbols and steps of computation in all productions together.
pub const MAX_EXPANDED_SIZE: usize = 1_000_000;

/// Productions in the expanded grammar.
pub const MAX_PRODUCTIONS: usize = 30_000;

/// Tokens in a grammar.
pub const MAX_TOKENS: usize = 10_000;

/// Levels in all `precedence` declarations. Their order takes a bit for each pair.
pub const MAX_LEVELS: usize = 10_000;

/// `mode` blocks.
pub const MAX_MODES: usize = 1_000;

/// Patterns in all modes, with the copies that modes include.
pub const MAX_PATTERNS: usize = 100_000;

/// Patterns with `#[try_scan]` in one mode. The runtime has a bit for each that has declined.
pub const MAX_DECLINING_SCANNERS: usize = 64;

/// Tokens in a grammar with `#[capacity]`.
pub const MAX_TOKENS_WITH_CAPACITY: usize = 255;

/// The `n` of `#[capacity(n)]`.
pub const MAX_CAPACITY: usize = 65_535;
