use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    let output = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let names = ["json", "arithmetic", "ambiguous"];
    let own = names.map(|name| Path::new("grammars").join(name).with_extension("y"));
    let php = corpus::write_php("php.y", corpus::Grammar::to_bison);
    let mut build = cc::Build::new();
    for grammar in own.into_iter().chain(php) {
        let parser = output.join(grammar.with_extension("c").file_name().unwrap());
        // Raw tokens spare the parser a table look-up for each.
        let status = Command::new("bison")
            .args(["-Dapi.pure", "-Dapi.token.raw", "-o"])
            .args([&parser, &grammar])
            .status();
        assert!(status.expect("Bison is installed").success());
        build.file(parser);
    }
    build.file("grammars/arithmetic_text.c").include(output);
    build.include("grammars").warnings(false).compile("parsers");
}
