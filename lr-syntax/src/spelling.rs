//! "Did you mean": the known name that is closest to an unknown one.

use crate::Diagnostic;

/// Names beyond this length are not compared, as the cost is quadratic.
const LONGEST_COMPARED: usize = 64;

/// The first of the closest candidates, if any is close enough to be a slip.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > LONGEST_COMPARED {
        return None;
    }
    let wanted = name.to_ascii_lowercase();
    let mut bound = (name.len() + 1) / 3 + 1;
    let mut best = None;
    for candidate in candidates {
        if candidate == name || candidate.len().abs_diff(name.len()) >= bound {
            continue;
        }
        let distance = distance(wanted.as_bytes(), candidate.to_ascii_lowercase().as_bytes());
        if distance < bound && distance < name.len() {
            (bound, best) = (distance, Some(candidate));
        }
    }
    best
}

/// Adds "did you mean", or else the other help.
pub fn suggest<'a>(
    diagnostic: Diagnostic,
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: impl Into<String>,
) -> Diagnostic {
    match closest(name, candidates) {
        Some(near) => diagnostic.with_help(format!("did you mean `{near}`?")),
        None => diagnostic.with_help(otherwise),
    }
}

/// Insertions, deletions, replacements and swaps of neighbours.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut before = vec![0; b.len() + 1];
    let mut above: Vec<usize> = (0..=b.len()).collect();
    let mut row = vec![0; b.len() + 1];
    for i in 1..=a.len() {
        row[0] = i;
        for j in 1..=b.len() {
            let replaced = above[j - 1] + usize::from(a[i - 1] != b[j - 1]);
            row[j] = replaced.min(above[j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                row[j] = row[j].min(before[j - 2] + 1);
            }
        }
        (before, above, row) = (above, row, before);
    }
    above[b.len()]
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn finds_slips_and_nothing_far() {
        let known = ["expr", "Num", "statement", "b"];
        assert_eq!(closest("exrp", known), Some("expr"));
        assert_eq!(closest("NUM", known), Some("Num"));
        assert_eq!(closest("statment", known), Some("statement"));
        assert_eq!(closest("term", known), None);
        assert_eq!(closest("a", known), None);
    }
}
