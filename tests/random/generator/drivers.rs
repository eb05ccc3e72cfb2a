//! Writes the grammars whose parsers are run by every driver.

#[path = "../src/drivers/cases.rs"]
mod cases;
#[path = "../src/drivers/lexicon.rs"]
mod lexicon;

use lr_core::Symbol;

use crate::cases::Forking;
use crate::{grammar, name, tokens};
use cases::Mix;
use lexicon::{Pattern, Softness, Terminal};

/// `drivers::lexer` matches these by hand.
const SKIPS: &str = r##"
    skip r" +|[\r\n]";
    #[scan(to_same)] skip "#";
    #[push(comment)] skip "/*";
    #[must_close] mode comment { #[pop] skip "*/"; skip r"(?s)."; }
"##;

/// A module for each case, and the list `DRIVEN` of their parsers.
pub fn modules() -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for (index, mix) in cases::mixes().iter().enumerate() {
        let Mix { case, backend, .. } = mix;
        let attribute = match mix.forking {
            None => String::new(),
            Some(Forking::Glr) => "#[glr]".to_owned(),
            Some(Forking::Lookahead(k)) => format!("#[lookahead({k})]"),
        };
        let (input, declarations) = match case.reads_text {
            true => ("text", lexer(mix)),
            false => ("tokens", tokens(case)),
        };
        modules += &format!(
            "mod driven{index} {{
                use crate::drivers::subject::*;
                lr_runtime::grammar! {{ {attribute} #[backend({backend})] {} }}
                pub const SUBJECT: Subject = subject!({input}, {});
            }}\n",
            grammar(case, &declarations),
            name(case, Symbol::Rule(case.grammar.entry_rule(mix.entry()))),
        );
        list += &format!("driven{index}::SUBJECT,");
    }
    format!("{modules} pub const DRIVEN: &[crate::drivers::subject::Subject] = &[{list}];")
}

fn lexer(mix: &Mix) -> String {
    let declarations = mix
        .lexicon
        .iter()
        .map(|terminal| declaration(mix, terminal));
    SKIPS.to_owned() + &declarations.collect::<String>()
}

fn declaration(mix: &Mix, terminal: &Terminal) -> String {
    let soft = match terminal.softness {
        Softness::Firm => "",
        Softness::Soft => "#[soft]",
        Softness::TryBoth => "#[soft(try_both)]",
    };
    let (scan, pattern) = match terminal.pattern {
        Pattern::Literal(text) => ("", format!("{text:?}")),
        Pattern::Name => ("", r#"r"[a-zé]+""#.to_owned()),
        Pattern::Number => ("", r#"r"[0-9]+(\.[0-9]+)?""#.to_owned()),
        Pattern::Scanned => ("#[scan(to_same)]", r#""|""#.to_owned()),
    };
    let symbol = Symbol::Token(terminal.token);
    let (value, action) = match mix.case.has_value(symbol) {
        true => ("String", "=> str::to_owned"),
        false => ("()", ""),
    };
    let name = name(&mix.case, symbol);
    format!("{soft} {scan} token {name}: {value} = {pattern} {action};\n")
}
