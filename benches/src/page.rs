//! Refreshes `docs/performance.md`.

use std::fs;

use crate::{Result, checkout};

/// Replaces what stands between `<!-- section -->` and `<!-- end -->`.
pub fn replace(section: &str, report: &str) -> Result<()> {
    let path = checkout("docs/performance.md");
    let page = fs::read_to_string(&path)?;
    let (opening, closing) = (format!("<!-- {section} -->"), "<!-- end -->");
    let missing = || format!("{} has no {opening} … {closing}", path.display());
    let (before, rest) = page.split_once(&opening).ok_or_else(missing)?;
    let (_, after) = rest.split_once(closing).ok_or_else(missing)?;
    Ok(fs::write(
        &path,
        format!("{before}{opening}\n\n{report}\n{closing}{after}"),
    )?)
}
