//! The user's functions that find the end of a token.

use super::text::Text;
use crate::base::Span;

/// The answer of a `#[try_scan]` function.
///
/// ```
/// use lr_runtime::Scan;
///
/// /// `<` starts a tag only if a `>` follows on its line.
/// fn tag(_opening: &str, rest: &str) -> Scan {
///     match rest.find(['>', '\n']) {
///         Some(end) if rest[end..].starts_with('>') => Scan::Take(end + 1),
///         Some(_) => Scan::Decline,
///         None => Scan::Undecided,
///     }
/// }
///
/// lr_runtime::grammar! {
///     parser Markup;
///
///     #[try_scan(tag)] token Tag = "<";
///     token Other = r"(?s).";
///
///     pub rule tags -> Vec<Option<&'input str>> { item* }
///     rule item -> Option<&'input str> { Tag => Some, Other => |_| None }
/// }
///
/// assert_eq!(Markup::tags().parse("<b>1<2").unwrap(), [Some("<b>"), None, None, None]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scan {
    /// So many bytes after the opening belong to the token.
    Take(usize),
    /// The token starts here, and does not end in the text so far. A stream waits for more; at the end
    /// of input it is an error.
    Unterminated,
    /// The token does not start here, whatever text may still come. The next-best match is taken.
    Decline,
    /// The text so far is too short to tell. A stream waits for more; at the end of input it declines.
    Undecided,
}

/// The callable of `#[scan]`: from the opening and the rest of the input to the further length.
pub type Scanner<T> = fn(&T, &T) -> Option<usize>;

/// The callable of `#[try_scan]`.
pub type DecliningScanner<T> = fn(&T, &T) -> Scan;

/// What a scanner makes of an opening.
pub(super) enum Scanned {
    End(usize),
    Unterminated,
    Declined,
    NeedsMore,
}

/// For the answer of a [`Scanner`].
#[inline(always)]
pub(super) fn as_scan(further: Option<usize>) -> Scan {
    further.map_or(Scan::Unterminated, Scan::Take)
}

#[inline(always)]
pub(super) fn run_scanner<T: ?Sized + Text, const PARTIAL: bool>(
    scanner: impl Fn(&T, &T) -> Scan,
    text: &T,
    Span { start, end }: Span,
) -> Scanned {
    let (opening, rest) = (text.slice(start, end), text.slice(end, text.bytes().len()));
    match scanner(opening, rest) {
        Scan::Decline => Scanned::Declined,
        Scan::Take(further) if !PARTIAL || is_final(scanner, opening, rest, further) => {
            let end = end.checked_add(further);
            (end.filter(|&end| text.is_boundary(end))).map_or(Scanned::Unterminated, Scanned::End)
        }
        _ if PARTIAL => Scanned::NeedsMore,
        Scan::Undecided => Scanned::Declined,
        _ => Scanned::Unterminated,
    }
}

/// Whether more text would leave a scanner's answer as it is. One that takes all of `rest` may just
/// have run out of text, unless it gives the same length for less, as for counted text.
fn is_final<T: ?Sized + Text>(
    scanner: impl Fn(&T, &T) -> Scan,
    opening: &T,
    rest: &T,
    further: usize,
) -> bool {
    let length = rest.bytes().len();
    let is_counted = || {
        let shorter = (0..length).rfind(|&end| rest.is_boundary(end));
        shorter.is_some_and(|end| scanner(opening, rest.slice(0, end)) == Scan::Take(further))
    };
    further < length || (further == length && is_counted())
}
