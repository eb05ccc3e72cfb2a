//! An error beside the line of the source that it is in.

use core::fmt::{self, Display, Formatter, Write};

use super::glyph::{Escaping, glyphs};
use super::location::{Line, Location};
use super::wording::Lazy;
use crate::base::Span;

/// The most terminal columns of a line that are shown.
const MAX_LINE_WIDTH: usize = 100;

/// How many of them go to the text before the caret, if the line is cut at both ends.
const LEAD_WIDTH: usize = 60;

const CUT: &str = "...";

/// The note on the last text of an input that ends too early.
pub(super) const NOTHING_FOLLOWS: &str = "nothing follows this";

pub(super) struct Report<'a> {
    pub(super) message: &'a dyn Display,
    pub(super) file_name: &'a dyn Display,
    pub(super) source: &'a [u8],
    pub(super) span: Span,
    /// Whether the error is that the input ends.
    pub(super) is_end: bool,
    pub(super) note: Option<Note<'a>>,
}

/// Words about a place. They stand after the error's carets, unless the place is on an earlier line.
#[derive(Clone, Copy)]
pub(super) struct Note<'a> {
    pub(super) text: &'a dyn Display,
    pub(super) span: Span,
}

impl Report<'_> {
    /// The note if it needs a line of its own. Most files end in a line break, and the empty line
    /// after that tells the reader nothing.
    fn earlier_note(&self, line: &Line<'_>) -> Option<(Line<'_>, Note<'_>)> {
        let end = self.source.trim_ascii_end().len();
        let last_text = (self.is_end && end > 0).then_some(Note {
            text: &NOTHING_FOLLOWS,
            span: Span::from(end..end),
        });
        let note = self.note.or(last_text)?;
        let own = Line::around(self.source, note.span.start);
        (own.number < line.number).then_some((own, note))
    }
}

impl Display for Report<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let line = Line::around(self.source, self.span.start);
        let gutter = line.number.ilog10() as usize + 1;
        let quote = |formatter: &mut Formatter<'_>, line: &Line<'_>, span, mark| {
            write!(formatter, "\n{:gutter$} |", line.number)?;
            let Carets { indent, width } = write_line(formatter, line, span)?;
            write!(formatter, "\n{0:gutter$} | {0:indent$}", "")?;
            (0..width).try_for_each(|_| formatter.write_char(mark))
        };

        write!(Escaping(formatter), "error: {}", self.message)?;
        write!(formatter, "\n{:gutter$}--> ", "")?;
        write!(
            Escaping(formatter),
            "{}:{}",
            self.file_name,
            Location::of(self.source, self.span.start)
        )?;
        write!(formatter, "\n{:gutter$} |", "")?;
        let earlier = self.earlier_note(&line);
        if let Some((own, note)) = &earlier {
            quote(formatter, own, note.span, '-')?;
            write!(Escaping(formatter), " {}", note.text)?;
            if own.number + 1 < line.number {
                write!(formatter, "\n{CUT}")?;
            }
        }
        quote(formatter, &line, self.span, '^')?;
        match self.note.filter(|_| earlier.is_none()) {
            Some(note) => write!(Escaping(formatter), " {}", note.text),
            None => Ok(()),
        }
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
    let (mut indent, mut tail) = (0, 0);
    for (bytes, glyph) in glyphs(line.text) {
        if bytes.end <= line.before {
            indent += glyph.width();
        } else if tail < MAX_LINE_WIDTH {
            tail += glyph.width();
        } else {
            break;
        }
    }
    let lead = LEAD_WIDTH.max(MAX_LINE_WIDTH.saturating_sub(tail));
    let opening = if indent > lead { CUT } else { "" };
    let mut rest = glyphs(line.text);
    while indent > lead
        && let Some((_, glyph)) = rest.next()
    {
        indent -= glyph.width();
    }

    if !line.text.is_empty() {
        write!(formatter, " {opening}")?;
    }
    let (mut shown, mut marked) = (0, 0);
    for (bytes, glyph) in rest {
        shown += glyph.width();
        if shown > MAX_LINE_WIDTH {
            formatter.write_str(CUT)?;
            break;
        }
        write!(formatter, "{glyph}")?;
        // A glyph is marked whole if any of it is in the span.
        if !span.is_empty() && bytes.end > line.before && line.start + bytes.start < span.end {
            marked += glyph.width();
        }
    }
    Ok(Carets {
        indent: opening.len() + indent,
        width: marked.max(1),
    })
}

impl Span {
    /// A message of your own about this span, laid out as by [`Error::render`](crate::Error::render).
    /// It suits the faults that actions note and go on from.
    ///
    /// ```
    /// let span = lr_runtime::Span::from(0..4);
    /// assert_eq!(
    ///     span.render("cannot assign to a call", "a.py", "f(x) = 1").to_string(),
    ///     "\
    /// error: cannot assign to a call
    ///  --> a.py:1:1
    ///   |
    /// 1 | f(x) = 1
    ///   | ^^^^",
    /// );
    /// ```
    pub fn render(
        self,
        message: impl Display,
        file_name: impl Display,
        source: &(impl AsRef<[u8]> + ?Sized),
    ) -> impl Display {
        Lazy(move |formatter| {
            let report = Report {
                message: &message,
                file_name: &file_name,
                source: source.as_ref(),
                span: self,
                is_end: false,
                note: None,
            };
            report.fmt(formatter)
        })
    }
}
