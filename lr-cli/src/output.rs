//! Standard output, in colour where that is wanted.

use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;

/// Styles are left out rather than stripped afterwards, because generated sentences may hold any
/// bytes.
pub struct Output {
    stream: BufWriter<AutoStream<StdoutLock<'static>>>,
    coloured: bool,
    closed: bool,
}

impl Output {
    pub fn new() -> Self {
        let stdout = io::stdout().lock();
        let coloured = AutoStream::choice(&stdout) != ColorChoice::Never;
        let stream = if coloured {
            AutoStream::always
        } else {
            AutoStream::always_ansi
        };
        Self {
            stream: BufWriter::new(stream(stdout)),
            coloured,
            closed: false,
        }
    }

    pub fn paint(&self, style: Style, text: &str) -> String {
        if self.coloured {
            format!("{style}{text}{style:#}")
        } else {
            text.into()
        }
    }

    pub fn styled_line(&mut self, style: Style, text: &str) -> io::Result<()> {
        writeln!(self, "{}", self.paint(style, text))
    }

    /// Writes a message that was rendered in colour.
    pub fn message(&mut self, rendered: &str) -> io::Result<()> {
        if self.coloured {
            write!(self, "{rendered}")
        } else {
            write!(self, "{}", anstream::adapter::strip_str(rendered))
        }
    }

    /// Whether the reader has left, as `head` does. Output of unbounded length stops then.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// A closed pipe is no error, so that the exit status still gives the verdict.
    fn unless_closed<T>(&mut self, result: io::Result<T>, otherwise: T) -> io::Result<T> {
        self.closed |= result
            .as_ref()
            .is_err_and(|error| error.kind() == ErrorKind::BrokenPipe);
        if self.closed { Ok(otherwise) } else { result }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.closed {
            return Ok(bytes.len());
        }
        let result = self.stream.write(bytes);
        self.unless_closed(result, bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.stream.flush();
        self.unless_closed(result, ())
    }
}
