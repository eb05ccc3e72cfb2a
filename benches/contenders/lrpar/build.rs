use std::env;
use std::path::Path;

use cfgrammar::yacc::YaccKind;
use lrpar::CTParserBuilder;

#[allow(dead_code, reason = "only the types are needed")]
#[path = "src/lexeme.rs"]
mod lexeme;

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    let output = env::var_os("OUT_DIR").unwrap();
    let names = ["json_count", "json_tree", "arithmetic", "lua"];
    let own = names.map(|name| Path::new("grammars").join(name).with_extension("y"));
    for grammar in own
        .into_iter()
        .chain(corpus::write_php("php.y", corpus::Grammar::to_lrpar))
    {
        let parser = Path::new(&output).join(grammar.with_extension("y.rs").file_name().unwrap());
        CTParserBuilder::<lexeme::Types>::new()
            .yacckind(YaccKind::Grmtools)
            .warnings_are_errors(false)
            .show_warnings(false)
            .grammar_path(&grammar)
            .output_path(parser)
            .build()
            .unwrap();
    }
}
