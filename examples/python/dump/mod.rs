//! The tree as text, with the nodes, fields and positions of CPython's `ast`.
//!
//! A node is its class, its position if it has one, and its fields in the order of `_fields`:
//! `(Name 1:0-1:1 "x" Load)`. Lines count from 1, and columns are UTF-8 bytes from 0. A list is in
//! square brackets, and a missing value is `-`. Type comments are left out.

/// Writes a node: the writer, the class, the position if it has one, and the fields.
macro_rules! node {
    ($writer:ident, $class:expr $(=> $span:expr)? $(, $field:expr)*) => {{
        $writer.open($class);
        $($writer.field(&$span);)?
        $($writer.field(&$field);)*
        $writer.close();
    }};
}

mod constants;
mod expressions;
mod patterns;
mod statements;
mod writer;

use crate::tree::Block;
use writer::Writer;

/// Each statement starts a line.
pub fn dump(module: &Block, source: &str) -> String {
    let mut writer = Writer::new(source);
    node!(writer, "Module", module);
    writer.text
}
