//! The precedence that most languages give to well-known operators. It only decides which of two
//! proposals comes first.

use crate::Associativity::{self, Left, Right};
use crate::explain::source::unquoted;

/// Higher binds tighter.
pub(in crate::explain) type Rank = usize;

#[derive(Clone, Copy)]
pub(in crate::explain) struct Convention {
    pub(in crate::explain) rank: Rank,
    pub(in crate::explain) associativity: Associativity,
}

/// Loosest first, by text or by the usual name of the token.
const LEVELS: [(Associativity, &str); 18] = [
    (Left, ";"),
    (Left, ", comma"),
    (Right, "= := += -= *= /= %= assign"),
    (Right, "? : -> =>"),
    (Left, "|| or"),
    (Left, "&& and"),
    (Left, "== != <> eq ne neq"),
    (Left, "< > <= >= lt gt le ge in"),
    (Left, "|"),
    (Left, "xor"),
    (Left, "&"),
    (Left, "<< >> shl shr"),
    (Left, ""), // UNKNOWN
    (Left, "+ - plus minus add sub"),
    (Left, "* / % // times star slash mul div divide mod"),
    (Right, ""), // PREFIX
    (Right, "^ ** pow power caret"),
    (Left, ". ( [ ! ++ -- dot"),
];

const fn at(rank: Rank) -> Convention {
    Convention {
        rank: rank + 1,
        associativity: LEVELS[rank].0,
    }
}

/// For a phrase that reaches as far to the right as it can, such as `if … else …`.
pub(super) const GREEDY: Convention = Convention {
    rank: 0,
    associativity: Right,
};
pub(super) const UNKNOWN: Convention = at(12);
pub(super) const PREFIX: Convention = at(15);
pub(super) const POSTFIX: Convention = at(17);

/// For the token `name`, when it follows an operand.
pub(in crate::explain) fn of_infix(name: &str) -> Option<Convention> {
    let text = unquoted(name);
    let is_listed = |(_, names): &(_, &str)| {
        (names.split_whitespace()).any(|known| known.eq_ignore_ascii_case(text))
    };
    LEVELS.iter().position(is_listed).map(at)
}
