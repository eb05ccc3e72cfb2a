use std::path::PathBuf;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    let output = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    for name in ["json_count", "json_tree", "arithmetic", "lua"] {
        let table = fs::read_to_string(format!("grammars/{name}.lalrpop")).unwrap();
        let ascent = table.replace("\ngrammar", "\n#[recursive_ascent]\ngrammar");
        fs::write(output.join(format!("{name}_table.lalrpop")), table).unwrap();
        fs::write(output.join(format!("{name}_ascent.lalrpop")), ascent).unwrap();
    }
    lalrpop::Configuration::new()
        .set_in_dir(output)
        .process()
        .unwrap();
}
