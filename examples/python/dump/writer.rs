//! The notation of a dump: nodes, lists, positions and missing values.

use std::fmt::{self, Write};

use lr_runtime::Span;

use crate::source::BYTE_ORDER_MARK;

pub struct Writer {
    pub text: String,
    line_starts: Vec<usize>,
}

impl Writer {
    pub fn new(source: &str) -> Self {
        let first = source.len() - source.strip_prefix(BYTE_ORDER_MARK).unwrap_or(source).len();
        let mut line_starts = vec![first];
        let bytes = source.as_bytes();
        for (offset, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || byte == b'\r' && bytes.get(offset + 1) != Some(&b'\n') {
                line_starts.push(offset + 1);
            }
        }
        Self {
            text: String::new(),
            line_starts,
        }
    }

    pub fn open(&mut self, class: &str) {
        self.text.push('(');
        self.text.push_str(class);
    }

    pub fn field(&mut self, value: &impl Dump) {
        self.text.push(' ');
        value.dump(self);
    }

    pub fn close(&mut self) {
        self.text.push(')');
    }

    /// The target of `write!`, which cannot fail here.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments) {
        let _ = self.text.write_fmt(arguments);
    }

    fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        (line, offset - self.line_starts[line - 1])
    }
}

pub trait Dump {
    fn dump(&self, writer: &mut Writer);
}

/// Text that is written without quotes.
pub struct Word(pub &'static str);

/// A list of an iterator's items.
pub struct Each<I>(pub I);

/// A node that the tree has no type for.
pub struct Written<F: Fn(&mut Writer)>(pub F);

pub const MISSING: Word = Word("-");

impl Dump for Word {
    fn dump(&self, writer: &mut Writer) {
        writer.text.push_str(self.0);
    }
}

impl<I: Iterator<Item: Dump> + Clone> Dump for Each<I> {
    fn dump(&self, writer: &mut Writer) {
        writer.text.push('[');
        for (index, item) in self.0.clone().enumerate() {
            match index {
                0 => item.dump(writer),
                _ => writer.field(&item),
            }
        }
        writer.text.push(']');
    }
}

impl<F: Fn(&mut Writer)> Dump for Written<F> {
    fn dump(&self, writer: &mut Writer) {
        self.0(writer);
    }
}

impl Dump for Span {
    fn dump(&self, writer: &mut Writer) {
        let (line, column) = writer.line_and_column(self.start);
        let (end_line, end_column) = writer.line_and_column(self.end);
        write!(writer, "{line}:{column}-{end_line}:{end_column}");
    }
}

impl Dump for usize {
    fn dump(&self, writer: &mut Writer) {
        write!(writer, "{self}");
    }
}

impl<T: Dump> Dump for Option<T> {
    fn dump(&self, writer: &mut Writer) {
        match self {
            Some(value) => value.dump(writer),
            None => MISSING.dump(writer),
        }
    }
}

impl<T: Dump> Dump for Vec<T> {
    fn dump(&self, writer: &mut Writer) {
        Each(self.iter()).dump(writer);
    }
}

impl<T: Dump> Dump for Box<T> {
    fn dump(&self, writer: &mut Writer) {
        T::dump(self, writer);
    }
}

impl<T: Dump + ?Sized> Dump for &T {
    fn dump(&self, writer: &mut Writer) {
        T::dump(self, writer);
    }
}
