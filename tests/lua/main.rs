//! The grammar of the `lua` example, against the manual and against Lua's own compiler.

#[path = "../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../examples/lua/scan.rs"]
mod scan;
#[path = "../../examples/lua/tree.rs"]
mod tree;

mod cases;
mod luac;
mod recovery;
mod trees;

use lr_runtime::Span;

/// Whether the example takes `source` as a file.
fn accepts(source: &[u8]) -> bool {
    let mut source = source.to_vec();
    scan::blank_shebang(&mut source);
    grammar::Lua::chunk().parse(&source).is_ok()
}
