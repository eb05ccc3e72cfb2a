//! A forest in Graphviz's language.

use core::fmt::{self, Write};

use super::Forest;
use super::arena::Id;
use super::store::{Entry, Kind, Store};

pub(super) struct Dot<'forest>(pub(super) &'forest Forest);

impl fmt::Display for Dot<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Forest { store, root } = self.0;
        let mut written = formatter.write_str("digraph forest {\n  ordering=out;\n");
        store.visit_upwards(*root, |entry| {
            written = written.and_then(|()| write_entry(formatter, store, entry))
        });
        written.and_then(|()| formatter.write_str("}\n"))
    }
}

fn write_entry(out: &mut fmt::Formatter<'_>, store: &Store, entry: Id<Entry>) -> fmt::Result {
    let Entry { kind, span, .. } = store.entries[entry];
    let (name, style) = match kind {
        Kind::Tail => ("", "shape=box, style=dashed"),
        Kind::Rule => (store.name(entry), "shape=ellipse"),
        Kind::Token { .. } | Kind::Evaluated => (store.name(entry), "shape=plaintext"),
    };
    let is_packed = store.packings_of(entry).nth(1).is_some();
    let (number, color) = (entry.index(), if is_packed { "red" } else { "black" });
    write!(out, "  n{number} [{style}, color={color}, label=\"")?;
    for character in name.chars() {
        match character {
            '"' | '\\' => write!(out, "\\{character}")?,
            '&' => out.write_str("&amp;")?,
            _ => out.write_char(character)?,
        }
    }
    writeln!(out, "[{span:?}]\"];")?;
    for packing in store.packings_of(entry) {
        let (prefix, source) = if is_packed {
            ('p', packing.index())
        } else {
            ('n', number)
        };
        if is_packed {
            writeln!(
                out,
                "  p{source} [shape=point];\n  n{number} -> p{source} [color=red];"
            )?;
        }
        let packing = store.packings[packing];
        for part in [packing.first, packing.rest]
            .into_iter()
            .filter_map(Id::get)
        {
            writeln!(out, "  {prefix}{source} -> n{};", part.index())?;
        }
    }
    Ok(())
}
