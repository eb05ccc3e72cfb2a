//! Writes each random case as `grammar!`, once for each back end.

#[path = "../src/cases.rs"]
mod cases;
mod drivers;
mod layered;
mod mixed;

use std::cmp::Ordering;
use std::path::Path;

use cases::{Case, Forking};
use lr_core::{Associativity, LevelId, ProductionId, Symbol};

const BACKENDS: [&str; 2] = ["direct", "table"];

fn main() {
    println!("cargo::rerun-if-changed=generator");
    let source = deterministic()
        + &forking()
        + &mixed::modules(cases::count() / 2)
        + &drivers::modules()
        + &layered::modules();
    let directory = std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    std::fs::write(Path::new(&directory).join("parsers.rs"), source).expect("OUT_DIR is writable");
}

fn deterministic() -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for (index, case) in cases::cases().iter().enumerate() {
        let counts = case.table.core_conflict_counts();
        for backend in BACKENDS {
            let attributes = format!(
                "#[backend({backend})] #[expect_conflicts(shift_reduce = {}, reduce_reduce = {})]",
                counts.shift_reduce, counts.reduce_reduce,
            );
            modules += &module(
                &format!("{backend}{index}"),
                case,
                &attributes,
                "subject",
                "subject",
            );
        }
        list += &format!("[direct{index}::SUBJECTS, table{index}::SUBJECTS],");
    }
    format!("{modules} pub const ALL: &[[&[crate::subject::Subject]; 2]] = &[{list}];")
}

fn forking() -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for (index, (forking, case)) in cases::forking_cases().iter().enumerate() {
        let (attribute, wrapper) = match forking {
            Forking::Glr => ("#[glr]".to_owned(), "glr_subject"),
            Forking::Lookahead(k) => (format!("#[lookahead({k})]"), "lookahead_subject"),
        };
        for backend in BACKENDS {
            let name = format!("forking_{backend}{index}");
            let attributes = format!("{attribute} #[backend({backend})]");
            modules += &module(&name, case, &attributes, "forking", wrapper);
        }
        list += &format!("[forking_direct{index}::SUBJECTS, forking_table{index}::SUBJECTS],");
    }
    format!("{modules} pub const FORKING: &[[&[crate::forking::Subject]; 2]] = &[{list}];")
}

/// The grammar, and its entry points as the macro `wrapper` of the module `home` makes them.
fn module(module: &str, case: &Case, attributes: &str, home: &str, wrapper: &str) -> String {
    let input = if case.reads_text { "text" } else { "tokens" };
    let entries = case.grammar.entries().map(|entry| {
        let rule = Symbol::Rule(case.grammar.entry_rule(entry));
        format!("crate::{home}::{wrapper}!({input}, {}),", name(case, rule))
    });
    format!(
        "mod {module} {{
            use crate::subject::*;
            lr_runtime::grammar! {{ {attributes} {} }}
            pub const SUBJECTS: &[crate::{home}::Subject] = &[{}];
        }}\n",
        grammar(case, &tokens(case)),
        entries.collect::<String>(),
    )
}

fn name(case: &Case, symbol: Symbol) -> String {
    let name = case.grammar.symbol_name(symbol);
    match symbol {
        Symbol::Token(token) if Some(token) == case.grammar.error_token() => name.to_owned(),
        Symbol::Token(_) => name.to_uppercase(),
        Symbol::Rule(_) => name.to_lowercase(),
    }
}

fn grammar(case: &Case, tokens: &str) -> String {
    let grammar = &case.grammar;
    let mut text = format!(
        "#[algorithm({})] #[allow(unused, never_matches, never_reduced)]
        parser Random(log: &mut Log); type Error = usize;\n",
        case.algorithm.keyword(),
    );
    text += tokens;
    text += &precedence(case);
    for rule in grammar.rules() {
        let is_entry = grammar
            .entries()
            .any(|entry| grammar.entry_rule(entry) == rule);
        text += if is_entry { "pub rule " } else { "rule " };
        text += &name(case, Symbol::Rule(rule));
        if let Some(kind) = case.types[rule.index()] {
            text += &format!(" -> Node<{kind}>");
        }
        let alternatives = grammar
            .productions_of(rule)
            .iter()
            .map(|&each| alternative(case, each));
        text += &format!(" {{\n{}}}\n", alternatives.collect::<String>());
    }
    text
}

fn tokens(case: &Case) -> String {
    let declarations = case.input_tokens().map(|token| {
        let (name, letter) = (
            name(case, Symbol::Token(token)),
            case.grammar.token_name(token),
        );
        match (case.reads_text, case.has_value(Symbol::Token(token))) {
            (true, true) => format!("token {name} = \"{letter}\";\n"),
            (true, false) => format!("token {name}: () = \"{letter}\";\n"),
            (false, true) => {
                format!("#[placeholder('{letter}')] {name}: char = letter @ '{letter}',\n")
            }
            (false, false) => format!("{name} = '{letter}',\n"),
        }
    });
    let declarations: String = declarations.collect();
    match case.reads_text {
        true => format!("skip \" \";\n{declarations}"),
        false => format!("tokens char {{ {declarations} }}\n"),
    }
}

fn precedence(case: &Case) -> String {
    let grammar = &case.grammar;
    let level_name = |level: LevelId| format!("LEVEL{}", level.index());
    let mut text = "precedence UNRELATED;\n".to_owned();
    for level in grammar.levels() {
        let associativity = match grammar.associativity(level) {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::NonAssociative => "nonassoc",
            Associativity::None => "",
        };
        text += &format!("precedence {associativity} {}", level_name(level));
        for token in grammar
            .tokens()
            .filter(|&token| grammar.token_level(token) == Some(level))
        {
            text += &format!(" {}", name(case, Symbol::Token(token)));
        }
        text += ";\n";
        for looser in grammar.levels() {
            if grammar.compare_levels(level, looser) == Some(Ordering::Greater) {
                text += &format!(
                    "precedence {} > {};\n",
                    level_name(level),
                    level_name(looser)
                );
            }
        }
    }
    text
}

fn alternative(case: &Case, production: ProductionId) -> String {
    let symbols = case.grammar.symbols(production);
    let mut text = match case.grammar.production_level(production) {
        Some(level) => format!("#[prec(LEVEL{})]", level.index()),
        None => "#[prec(UNRELATED)]".to_owned(),
    };
    let mut parameters = Vec::new();
    for (position, &symbol) in symbols.iter().enumerate() {
        text += &format!(" {}", name(case, symbol));
        if case.has_value(symbol) {
            parameters.push(format!("value{position}"));
        }
    }
    if symbols.is_empty() {
        text += " ()";
    }
    let Some(kind) = case.actions[production.index()] else {
        return text + ",\n";
    };
    if kind.takes_span {
        text += " @";
        parameters.push("span".to_owned());
    }
    let parts: String = parameters.iter().map(|name| format!("&{name},")).collect();
    let (arrow, method) = if kind.can_fail {
        ("=>?", "try_act")
    } else {
        ("=>", "act")
    };
    let (parameters, index) = (parameters.join(", "), production.index());
    format!("{text} {arrow} |{parameters}| log.{method}({index}, &[{parts}]),\n")
}
