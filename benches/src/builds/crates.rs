//! The programs whose builds are measured. In each pair, lr's comes first.

use std::fs;

use corpus::Grammar;

use super::scratch::Crate;
use crate::{Result, checkout};

const LALRPOP_BUILD_SCRIPT: &str = "fn main() { lalrpop::process_src().unwrap(); }";

const LR_CALCULATOR: &str = r#"
lr_runtime::grammar! {
    pub parser Calc;
    skip r"\s+";
    token Num: f64 = r"[0-9]+(\.[0-9]+)?" => |s| s.parse().unwrap();
    precedence right "^" > NEG > left "*" "/" > left "+" "-";
    pub rule expr -> f64 {
        expr "+" expr => |a, b| a + b,
        expr "-" expr => |a, b| a - b,
        expr "*" expr => |a, b| a * b,
        expr "/" expr => |a, b| a / b,
        expr "^" expr => f64::powf,
        #[prec(NEG)] "-" expr => |a| -a,
        "(" expr ")",
        Num,
    }
}
fn main() { println!("{:?}", Calc::expr().parse("2 + 3 * 4")); }
"#;

const LALRPOP_CALCULATOR: &str = r#"
grammar;
pub Sum: f64 = { <a:Sum> "+" <b:Product> => a + b, <a:Sum> "-" <b:Product> => a - b, Product };
Product: f64 = { <a:Product> "*" <b:Unary> => a * b, <a:Product> "/" <b:Unary> => a / b, Unary };
Unary: f64 = { "-" <Unary> => -<>, <a:Atom> "^" <b:Unary> => a.powf(b), Atom };
Atom: f64 = { "(" <Sum> ")", r"[0-9]+(\.[0-9]+)?" => <>.parse().unwrap() };
"#;

fn on_lr() -> String {
    format!(
        "[dependencies]\nlr-runtime = {{ path = {:?} }}",
        checkout("lr-runtime")
    )
}

/// With no more features than the program needs.
fn on_lalrpop(features: &str, more: &str) -> String {
    let source = "version = \"0.23\", default-features = false";
    format!(
        "[dependencies]\nlalrpop-util = {{ {source}, features = [\"std\", {features}] }}\n{more}\n\
         [build-dependencies]\nlalrpop = {{ {source}, features = [{features}] }}"
    )
}

fn program(name: &str, dependencies: String, files: &[(&'static str, &str)]) -> Crate {
    let files = files.iter().map(|&(path, text)| (path, text.to_owned()));
    Crate {
        name: name.to_owned(),
        dependencies,
        files: files.collect(),
    }
}

pub fn calculators() -> [Crate; 2] {
    let main = r#"lalrpop_util::lalrpop_mod!(calc);
        fn main() { println!("{:?}", calc::SumParser::new().parse("2 + 3 * 4")); }"#;
    let files = [
        ("src/calc.lalrpop", LALRPOP_CALCULATOR),
        ("build.rs", LALRPOP_BUILD_SCRIPT),
        ("src/main.rs", main),
    ];
    [
        program("calculator-lr", on_lr(), &[("src/main.rs", LR_CALCULATOR)]),
        program(
            "calculator-lalrpop",
            on_lalrpop(r#""lexer", "unicode""#, ""),
            &files,
        ),
    ]
}

/// A program that reads `source` and shows the value or the error of `parse`.
fn file_reader(items: &str, parse: &str) -> String {
    format!(
        r#"#![allow(dead_code)]
        {items}
        fn main() {{
            let source = std::fs::read("input").unwrap();
            match {parse} {{
                Ok(value) => println!("{{}}", std::hint::black_box(value).len()),
                Err(error) => println!("{{error}}"),
            }}
        }}"#
    )
}

pub fn no_parser() -> Crate {
    let main = file_reader("", "std::hint::black_box(Ok::<_, &str>(source))");
    program("no-parser", String::new(), &[("src/main.rs", &main)])
}

pub fn lua_parsers(purpose: &str) -> Result<[Crate; 2]> {
    let module = |name: &str, path: &str| format!("#[path = {:?}] mod {name};", checkout(path));
    let (scan, tree) = (
        module("scan", "examples/lua/scan.rs"),
        module("tree", "examples/lua/tree.rs"),
    );
    let items = format!("mod grammar; {scan} {tree} use lr_runtime::Span;");
    let main = file_reader(&items, "grammar::Lua::chunk().parse(&source)");
    let grammar = fs::read_to_string(checkout("examples/lua/grammar.rs"))?;
    let files = [("src/grammar.rs", &*grammar), ("src/main.rs", &main)];
    let ours = program(&format!("lua-lr-{purpose}"), on_lr(), &files);

    let pushed = "pub fn pushed<T>(mut list: Vec<T>, item: T) -> Vec<T> { list.push(item); list }";
    let lexer = module("lexer", "benches/works/lua.rs");
    let items = format!(
        "{lexer} mod works {{ pub(crate) use crate::lexer as lua; {pushed} }} lalrpop_util::lalrpop_mod!(lua);"
    );
    let parse = r#"lua::ChunkParser::new()
        .parse(&source, lexer::lex(&source).map(|(token, span)| (span.start, token, span.end)))
        .map_err(|error| error.map_token(|token| format!("{token:?}")))"#;
    let main = file_reader(&items, parse);
    let grammar = fs::read_to_string(checkout("benches/contenders/lalrpop/grammars/lua.lalrpop"))?;
    let files = [
        ("src/lua.lalrpop", &*grammar),
        ("build.rs", LALRPOP_BUILD_SCRIPT),
        ("src/main.rs", &main),
    ];
    let dependencies = on_lalrpop("", "logos = \"0.16\"");
    Ok([
        ours,
        program(&format!("lua-lalrpop-{purpose}"), dependencies, &files),
    ])
}

fn large(name: &str, dependencies: String, parser: &str) -> Crate {
    let main = r#"fn main() { println!("{:?}", parse(std::hint::black_box(TOKENS))); }"#;
    program(
        name,
        dependencies,
        &[("src/main.rs", &format!("{parser}\n{main}"))],
    )
}

pub fn large_with_lr(name: &str, grammar: &Grammar) -> Crate {
    large(&format!("{name}-lr"), on_lr(), &grammar.to_lr())
}

pub fn large_with_pomelo(grammar: &Grammar) -> Crate {
    large(
        "php-pomelo",
        "[dependencies]\npomelo = \"0.2\"".to_owned(),
        &grammar.to_pomelo(),
    )
}
