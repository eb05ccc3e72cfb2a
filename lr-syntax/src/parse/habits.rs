//! Recognises the syntax of yacc, LALRPOP and other tools, and says what to write instead.

use proc_macro2::{Delimiter, TokenTree};

use super::KEYWORDS;
use super::cursor::{Cursor, is_sign, is_word};
use crate::Diagnostic;
use crate::spelling::closest;

const RULE: &str = "`rule name -> Type { a b => |a, b| …, c }`";
const PRECEDENCE: &str = "write all levels in one line, tightest first: \
                          `precedence left \"*\" \"/\" > left \"+\" \"-\";`";
const TOKENS: &str =
    "for your own lexer, write `tokens Tok { \"+\" = Tok::Plus, Num: i64 = Tok::Num(n) }`";
const TOKEN: &str = "write `token Num = r\"[0-9]+\";` and `skip r\"\\s+\";`; literals such as \
                     `\"+\"` need no declaration";

/// May step over a word that would look like the start of a declaration.
pub fn in_place_of_declaration(cursor: &mut Cursor) -> Diagnostic {
    let error = cursor.expected("a declaration");
    let word = |index: usize| match cursor.rest().get(index) {
        Some(TokenTree::Ident(ident)) => ident.to_string(),
        _ => String::new(),
    };
    let (first, second) = (word(0), word(1));
    if cursor.at('%') {
        let help = match second.as_str() {
            "left" | "right" | "nonassoc" | "precedence" => PRECEDENCE,
            "token" => TOKEN,
            "start" => "mark each entry point as a `pub rule`",
            "type" | "union" => "give each rule its type: `rule expr -> f64 { … }`",
            "expect" => "put `#[expect_conflicts(shift_reduce = 1)]` on the parser",
            _ => "declarations may come in any order, with no `%%` between them",
        };
        cursor.position += 1 + usize::from(!second.is_empty());
        return Diagnostic::error(error.location, "`%` is yacc's syntax")
            .with_help(help)
            .with_help("`lr import FILE.y` translates a whole yacc file");
    }
    let defines = [':', '=', '<', '-']
        .iter()
        .any(|&sign| is_sign(cursor.rest(), 1, sign));
    let help = match first.as_str() {
        "grammar" => "the header is written `pub parser Name;`".to_owned(),
        "extern" => TOKENS.to_owned(),
        "match" => TOKEN.to_owned(),
        "left" | "right" | "nonassoc" => PRECEDENCE.to_owned(),
        "use" | "fn" | "struct" | "enum" | "impl" | "const" | "static" | "mod" | "let" => {
            "put Rust code outside `grammar!`; actions see the items around the macro".to_owned()
        }
        _ if defines && !first.is_empty() => {
            format!("a rule is written {}", RULE.replace("name", &first))
        }
        _ => match closest(&first, KEYWORDS) {
            Some(keyword) => format!("did you mean `{keyword}`?"),
            None => "a declaration starts with `rule`, `token`, `skip`, `tokens`, `mode`, \
                     `indentation`, `precedence` or `type Error`"
                .to_owned(),
        },
    };
    error.with_help(help)
}

pub fn in_place_of_rule_body(cursor: &Cursor) -> Diagnostic {
    let error = cursor.expected("`{` and the rule's alternatives");
    if cursor
        .rest()
        .first()
        .is_some_and(|next| matches!(next, TokenTree::Group(_)))
    {
        return error.with_help(
            "a rule takes symbols in `<…>`, as in `rule list<X>`; values come in as parameters of \
             the parser, as in `parser Name(env: &Env);`",
        );
    }
    error.with_help(format!("a rule is written {RULE}"))
}

pub fn in_place_of_symbol(cursor: &Cursor) -> Diagnostic {
    let tokens = cursor.rest();
    let help = match cursor.peek() {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            "an action follows `=>` and takes the values as arguments: \
             `expr \"+\" expr => |a, b| a + b`; a repeated part is written `(a b)*`"
        }
        Some(TokenTree::Group(_)) => "an optional part is written `x?` or `(a b)?`",
        Some(TokenTree::Punct(punct)) => match punct.as_char() {
            '<' | ':' => {
                "symbols take no names; the action names their values, in order: \
                 `expr \"+\" expr => |a, b| a + b`"
            }
            '%' if is_word(tokens, 1, "prec") => "put `#[prec(NAME)]` before the alternative",
            '%' if is_word(tokens, 1, "empty") => "the empty alternative is written `()`",
            '!' => "the recovery symbol is written `error`",
            '#' => "attributes go before the alternative; is a `,` missing before this one?",
            '-' if is_sign(tokens, 1, '>') => "an action follows `=>`",
            '=' if is_sign(tokens, 1, '>') => {
                "an action belongs to a whole alternative; to give this part one, make it an \
                 `#[inline] rule`"
            }
            '$' => "`text<x>` gives the text that `x` covers",
            sign => {
                let help = format!("literal text stands in double quotes: `\"{sign}\"`");
                return cursor.expected("a symbol").with_help(help);
            }
        },
        _ => return cursor.expected("a symbol"),
    };
    cursor.expected("a symbol").with_help(help)
}

pub fn in_place_of_comma(cursor: &Cursor) -> Diagnostic {
    Diagnostic::error(cursor.span(), "alternatives are separated by `,`").with_help(
        "write `rule name { a b, c }`; `|` is for choices inside a group, as in `(a | b)`",
    )
}
