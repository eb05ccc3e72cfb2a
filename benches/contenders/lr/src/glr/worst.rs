//! The grammar on which a GLR parser that is not binarised takes quartic time.

use lr_runtime::ErrorKind;

lr_runtime::grammar! {
    #[glr]
    parser Worst;

    pub rule s { s s s, s s, "b" }
}

/// Builds the forest, and tells whether it covers the text.
pub fn grow_forest(text: &str) -> bool {
    let forest = Worst::s().forest(text);
    forest.is_ok_and(|forest| forest.root().span().end == text.len())
}

/// The position at which the forest is refused as too large.
pub fn refusal(text: &str) -> Option<usize> {
    let error = Worst::s().parse(text).err()?;
    (*error.kind() == ErrorKind::ForestTooLarge).then(|| error.span().start)
}
