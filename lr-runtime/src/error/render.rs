//! An error beside the line of the source that it is in.

use core::fmt::{self, Display, Formatter, Write};

use super::glyph::{Escaping, glyphs};
use super::location::Line;
use crate::Span;

/// The most terminal columns of a line that are shown.
const MAX_LINE_WIDTH: usize = 100;

/// How many of them go to the text before the caret, if the line is cut at both ends.
const LEAD_WIDTH: usize = 60;

/// The most characters that are shown, since some have no width.
const MAX_LINE_GLYPHS: usize = 4 * MAX_LINE_WIDTH;

const CUT: &str = "...";

/// Text that is written when it is asked for.
pub(super) struct Lazy<F: Fn(&mut Formatter<'_>) -> fmt::Result>(pub(super) F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Lazy<F> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0(formatter)
    }
}

pub(super) struct Report<'a> {
    pub(super) message: &'a dyn Display,
    /// Stands after the carets.
    pub(super) note: Option<&'a dyn Display>,
    pub(super) file_name: &'a dyn Display,
    pub(super) source: &'a [u8],
    pub(super) span: Span,
}

impl Display for Report<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let line = Line::around(self.source, self.span.start);
        let location = line.location();
        let gutter = location.line.ilog10() as usize + 1;

        write!(Escaping(formatter), "error: {}", self.message)?;
        write!(formatter, "\n{:gutter$}--> ", "")?;
        write!(Escaping(formatter), "{}:{location}", self.file_name)?;
        write!(formatter, "\n{:gutter$} |\n{} |", "", location.line)?;
        let Carets { indent, width } = write_line(formatter, &line, self.span)?;
        write!(formatter, "\n{0:gutter$} | {0:indent$}{0:^<width$}", "")?;
        self.note
            .map_or(Ok(()), |note| write!(Escaping(formatter), " {note}"))
    }
}

/// In terminal columns.
struct Carets {
    indent: usize,
    width: usize,
}

/// Writes the part of the line around the start of the span.
fn write_line(
    formatter: &mut Formatter<'_>,
    line: &Line<'_>,
    span: Span,
) -> Result<Carets, fmt::Error> {
    let widths = glyphs(line.text).map(|(_, glyph)| glyph.width());
    let mut indent: usize = widths.clone().take(line.before).sum();
    let tail: usize = widths.clone().skip(line.before).take(MAX_LINE_GLYPHS).sum();
    let lead = LEAD_WIDTH.max(MAX_LINE_WIDTH.saturating_sub(tail));
    let mut first = 0;
    for width in widths {
        if indent <= lead && line.before - first <= MAX_LINE_GLYPHS / 2 {
            break;
        }
        indent -= width;
        first += 1;
    }

    let opening = if first > 0 { CUT } else { "" };
    if !line.text.is_empty() {
        write!(formatter, " {opening}")?;
    }
    let (mut shown, mut marked) = (0, 0);
    let mut in_span = true;
    for (index, (end, glyph)) in glyphs(line.text).enumerate().skip(first) {
        shown += glyph.width();
        if shown > MAX_LINE_WIDTH || index - first >= MAX_LINE_GLYPHS {
            formatter.write_str(CUT)?;
            break;
        }
        write!(formatter, "{glyph}")?;
        if index >= line.before && in_span && !span.is_empty() {
            marked += glyph.width();
            in_span = line.start + end < span.end;
        }
    }
    Ok(Carets {
        indent: opening.len() + indent,
        width: marked.max(1),
    })
}
