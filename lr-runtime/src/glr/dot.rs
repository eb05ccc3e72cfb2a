//! A forest in Graphviz's language.

use core::fmt::{self, Write};

use super::arena::Id;
use super::store::{Kind, Store, Symbol};

pub(super) struct Dot<'forest>(pub(super) &'forest Store, pub(super) Id<Symbol>);

impl fmt::Display for Dot<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(store, root) = self;
        let mut written = formatter.write_str("digraph forest {\n  ordering=out;\n");
        store.visit_upwards(*root, |symbol| {
            written = written.and_then(|()| write_symbol(formatter, store, symbol))
        });
        written.and_then(|()| formatter.write_str("}\n"))
    }
}

fn write_symbol(out: &mut fmt::Formatter<'_>, store: &Store, symbol: Id<Symbol>) -> fmt::Result {
    let Symbol { kind, span, .. } = store.symbols[symbol];
    let (name, style) = match kind {
        Kind::Tail => ("", "shape=box, style=dashed"),
        Kind::Rule => (store.name(symbol), "shape=ellipse"),
        Kind::Token { .. } | Kind::Evaluated => (store.name(symbol), "shape=plaintext"),
    };
    let is_packed = store.packings_of(symbol).nth(1).is_some();
    let (number, color) = (symbol.index(), if is_packed { "red" } else { "black" });
    write!(out, "  n{number} [{style}, color={color}, label=\"")?;
    for character in name.chars() {
        match character {
            '"' | '\\' => write!(out, "\\{character}")?,
            '&' => out.write_str("&amp;")?,
            _ => out.write_char(character)?,
        }
    }
    writeln!(out, "[{span:?}]\"];")?;
    for packing in store.packings_of(symbol) {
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
