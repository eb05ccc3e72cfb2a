//! Writes the grammars whose lexers have layers and effects. All actions log what they are given.

#[path = "../src/layered/cases.rs"]
mod cases;

use crate::cases::Forking;
use cases::{Atom, Case, Change, Lines, Mode, Pattern, Role};

/// A module for each case, and the list `LAYERED` of their parsers.
pub fn modules() -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for (index, case) in cases::cases().iter().enumerate() {
        let forking = match case.forking {
            None => String::new(),
            Some(Forking::Glr) => "#[glr]".to_owned(),
            Some(Forking::Lookahead(k)) => format!("#[lookahead({k})]"),
        };
        let (bytes, convert) = match case.is_bytes {
            true => ("#[bytes]", "str::as_bytes"),
            false => ("", "std::convert::identity::<&str>"),
        };
        modules += &format!(
            "mod layered{index} {{
                use crate::layered::subject::*;
                lr_runtime::grammar! {{
                    {forking} {bytes} #[backend({})] #[allow(never_matches, unused)]
                    parser Layered(log: &mut Vec<Event>);
                    {} {}
                }}
                pub const SUBJECT: Subject = subject!({convert});
            }}\n",
            case.backend,
            lexer(case),
            rules(case),
        );
        list += &format!("layered{index}::SUBJECT,");
    }
    format!("{modules} pub const LAYERED: &[crate::layered::subject::Subject] = &[{list}];")
}

fn lexer(case: &Case) -> String {
    let lines = r#"newline Newline; brackets Open Close; continuation "\\";"#;
    let mut text = match case.lines {
        Lines::Ignored => String::new(),
        Lines::Flat => format!("indentation {{ {lines} }}"),
        Lines::Indented => format!("indentation {{ {lines} indent Indent; dedent Dedent; }}"),
    };
    if case.line_ends_quote {
        text += r#"mode quoted { #[pop] token "\n"; }"#;
    }
    let mut declared = Vec::new();
    for pattern in &case.patterns {
        let is_new = (pattern.role.token()).is_none_or(|name| !declared.contains(&name));
        declared.extend(pattern.role.token());
        let declaration = declaration(pattern, is_new);
        let must_close = if case.must_close { "#[must_close]" } else { "" };
        text += &match pattern.mode {
            Mode::Main => declaration,
            Mode::Quoted => format!("{must_close} mode quoted {{ {declaration} }}"),
            Mode::Field => format!("{must_close} mode field: main {{ {declaration} }}"),
        };
    }
    text
}

fn declaration(pattern: &Pattern, is_new: bool) -> String {
    let name = |mode| format!("{mode:?}").to_lowercase();
    let mut text = match pattern.change {
        None => String::new(),
        Some(Change::Pop) => "#[pop]".to_owned(),
        Some(Change::Push(mode)) => format!("#[push({})]", name(mode)),
        Some(Change::Replace(mode)) => format!("#[replace({})]", name(mode)),
    };
    text += if pattern.is_tag {
        "#[try_scan(tag)]"
    } else {
        ""
    };
    text += match pattern.role {
        Role::Soft(_) => "#[soft]",
        Role::TryBoth(_) => "#[soft(try_both)]",
        _ => "",
    };
    let regex = regex(pattern);
    text + &match (pattern.role, pattern.role.token()) {
        (_, Some(name)) if !is_new => format!("token {name} = r\"{regex}\";\n"),
        (_, Some(name)) => format!(
            "token {name}: () = r\"{regex}\" => |text| log.push(Event::Token({name:?}, text.len()));\n"
        ),
        (Role::Comment, _) => {
            format!("skip r\"{regex}\" => |text, span| log.push(Event::skip(text, span));\n")
        }
        _ => format!("skip r\"{regex}\";\n"),
    }
}

fn regex(pattern: &Pattern) -> String {
    let sequence = |atoms: &[Atom]| atoms.iter().map(class).collect::<String>();
    let anchor = if pattern.starts_line { "^" } else { "" };
    let context = pattern.context.as_ref().map_or(String::new(), |context| {
        let body = sequence(&context.atoms) + if context.ends_line { "$" } else { "" };
        match context.is_negated {
            true => format!("(?!{body})"),
            false if context.atoms.is_empty() => body,
            false => format!("(?={body})"),
        }
    });
    format!("{anchor}{}{context}", sequence(&pattern.atoms))
}

fn class(atom: &Atom) -> String {
    let characters = atom.characters.bytes().map(|byte| format!("\\x{byte:02X}"));
    let count = match (atom.is_optional, atom.repeats) {
        (false, false) => "",
        (true, false) => "?",
        (false, true) => "+",
        (true, true) => "*",
    };
    let negation = if atom.is_negated { "^" } else { "" };
    format!("[{negation}{}]{count}", characters.collect::<String>())
}

/// `tokens` takes any tokens but the soft ones. `file` has statements and blocks.
fn rules(case: &Case) -> String {
    let present = |names: &[&'static str]| -> Vec<_> {
        (names.iter().copied().filter(|name| case.has_token(name))).collect()
    };
    let plain = present(&[
        "Word", "Other", "Less", "Tag", "Quote", "Bar", "R0", "R1", "R2", "R3",
    ]);
    let plain = plain.join(",");
    let (mut any, mut statements) = (String::new(), String::new());
    let end = match case.lines {
        Lines::Ignored => "Colon",
        _ => "Newline",
    };
    let line_tokens: &[&str] = match case.lines {
        Lines::Ignored => &[],
        Lines::Flat => &["Newline"],
        Lines::Indented => &["Newline", "Indent", "Dedent"],
    };
    for name in line_tokens {
        any += &format!("{name} => log.push(Event::Token({name:?}, 0)),");
    }
    let logged = "@ => |span| log.push(Event::Rule(span)),";
    if case.lines == Lines::Indented {
        statements += &format!("item+ Colon Newline Indent statement+ Dedent {logged}");
    }
    for name in present(&["Pragma", "Tilde"]) {
        statements += &format!("{name} Y {end} {logged}");
    }
    if case.has_error {
        statements += &format!("error {end} {logged}");
    }
    let fork = match case.forking {
        Some(_) => format!("left X X Y {logged} right X X Z {logged}"),
        None => format!("left X X (Y | Z) {logged}"),
    };
    format!(
        "pub rule tokens {{ any* }}
        rule any {{ {plain}, Open, Close, Colon, X, Y, Z, {any} }}
        pub rule file {{ statement* {logged} }}
        rule statement {{ item+ {end} {logged} Keyword Z {end} {logged} {statements} }}
        rule item {{ {plain}, Open item* Close {logged} {fork} }}
        rule left {{ {logged} }}
        rule right {{ {logged} }}"
    )
}
