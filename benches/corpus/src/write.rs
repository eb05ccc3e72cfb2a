//! One function for each generator. Token `n` is named `Tn`, and rule `n` is `rn`.

use crate::{Associativity, Grammar, Production, Symbol};

const MIX: &str = "#[inline(always)]
fn mix(hash: u64, value: u64) -> u64 { hash.wrapping_mul(5).wrapping_add(value) }\n";

const BISON_PROLOGUE: &str = r#"%define api.prefix {php_}
%define api.value.type {uint64_t}
%code top {
#include "cursor.h"
#define mix(hash, value) ((uint64_t) (hash) * 5 + (value))
}
%code { BARE_TOKEN_PARSER(php) }
%param {struct cursor *cursor}
"#;

fn join<T>(items: impl IntoIterator<Item = T>, gap: &str, write: impl Fn(T) -> String) -> String {
    items.into_iter().map(write).collect::<Vec<_>>().join(gap)
}

impl Production {
    /// The symbols, with `bind` applied to each rule's name and position from 1.
    fn write_symbols(&self, bind: fn(String, usize) -> String) -> String {
        join(
            self.symbols.iter().zip(1..),
            " ",
            |(symbol, position)| match symbol {
                Symbol::Token(token) => format!("T{token}"),
                Symbol::Rule(rule) => bind(format!("r{rule}"), position),
            },
        )
    }

    fn rule_positions(&self) -> impl Iterator<Item = usize> {
        let positions = self.symbols.iter().zip(1..);
        positions
            .filter_map(|(symbol, position)| matches!(symbol, Symbol::Rule(_)).then_some(position))
    }

    /// A value is named by `sigil` and its position.
    fn write_action(&self, sigil: &str) -> String {
        let mix = |hash, position| format!("mix({hash}, {sigil}{position})");
        self.rule_positions().fold(self.number.to_string(), mix)
    }

    fn write_precedence(&self, before: &str, after: &str) -> String {
        join(self.precedence, "", |token| {
            format!("{before}T{token}{after}")
        })
    }

    fn write_yacc(&self, result: &str, end: &str) -> String {
        let symbols = self.write_symbols(|name, _| name);
        let precedence = self.write_precedence(" %prec ", "");
        format!(
            "{symbols}{precedence} {{ {result}{}{end} }}",
            self.write_action("$")
        )
    }
}

impl Grammar {
    fn write_tokens(&self, gap: &str, write: fn(String) -> String) -> String {
        join(0..self.token_count, gap, |token| write(format!("T{token}")))
    }

    /// `keywords` are those of left, right, non-associative and no associativity.
    fn write_levels(&self, keywords: [&str; 4], gap: &str) -> String {
        join(&self.levels, gap, |level| {
            let keyword = match level.associativity {
                Associativity::Left => keywords[0],
                Associativity::Right => keywords[1],
                Associativity::NonAssociative => keywords[2],
                Associativity::None => keywords[3],
            };
            let tokens = join(&level.tokens, " ", |token| format!("T{token}"));
            format!("{keyword} {tokens}")
        })
    }

    fn write_rules(&self, write: impl Fn(usize, &[Production]) -> String) -> String {
        join(
            self.rules.iter().enumerate(),
            "\n",
            |(rule, productions)| write(rule, productions),
        )
    }

    /// The type `Token`, and `TOKENS`, which gives a token by its number.
    fn write_token_type(&self) -> String {
        let variants = self.write_tokens(", ", |name| name);
        let table = self.write_token_table();
        format!("#[derive(Clone, Copy, Debug)]\npub enum Token {{ {variants} }}\n{table}")
    }

    fn write_token_table(&self) -> String {
        let tokens = self.write_tokens(", ", |name| format!("Token::{name}"));
        format!("pub const TOKENS: &[Token] = &[{tokens}];\n")
    }

    /// Rust source with `TOKENS` and `parse`, on lr.
    pub fn to_lr(&self) -> String {
        let token_type = self.write_token_type();
        let tokens = self.write_tokens(", ", |name| format!("{name} = Token::{name}"));
        let levels = self.write_levels(["left", "right", "nonassoc", ""], " < ");
        let rules = self.write_rules(|rule, productions| {
            let alternatives = join(productions, ",\n", |production| {
                let precedence = production.write_precedence("#[prec(", ")] ");
                let symbols = production.write_symbols(|name, _| name);
                let symbols = if symbols.is_empty() { "()" } else { &symbols };
                let values = join(production.rule_positions(), ", ", |it| format!("v{it}"));
                format!(
                    "{precedence}{symbols} => |{values}| {}",
                    production.write_action("v")
                )
            });
            let visibility = if rule == 0 { "pub " } else { "" };
            format!("{visibility}rule r{rule} -> u64 {{ {alternatives} }}")
        });
        format!(
            "{MIX}{token_type}
lr_runtime::grammar! {{
#[allow(unused, never_reduced)]
parser Corpus;
tokens Token {{ {tokens} }}
precedence {levels};
{rules}
}}
pub fn parse(tokens: &[Token]) -> Option<u64> {{ Corpus::r0().parse_tokens(tokens).ok() }}"
        )
    }

    /// Rust source with `TOKENS` and `parse`, on pomelo.
    pub fn to_pomelo(&self) -> String {
        let table = self.write_token_table();
        let tokens = self.write_tokens(" ", |name| format!("%type {name};"));
        let levels = self.write_levels(["%left", "%right", "%nonassoc", "%nonassoc"], ";\n");
        let types = join(0..self.rules.len(), " ", |rule| {
            format!("%type r{rule} u64;")
        });
        let rules = self.write_rules(|rule, productions| {
            join(productions, "\n", |production| {
                let symbols = production.write_symbols(|name, it| format!("{name}(v{it})"));
                let precedence = production.write_precedence(" [", "]");
                format!(
                    "r{rule} ::= {symbols}{precedence} {{ {} }}",
                    production.write_action("v")
                )
            })
        });
        format!(
            "use parser::Token;
{table}
pomelo::pomelo! {{
%include {{ {MIX} }}
%token #[derive(Clone, Copy)] pub enum Token {{}};
%stack_size 0;
{tokens}
{levels};
{types}
{rules}
}}
pub fn parse(tokens: &[Token]) -> Option<u64> {{
    let mut parser = parser::Parser::new();
    for &token in tokens {{ parser.parse(token).ok()?; }}
    parser.end_of_input().ok()
}}"
        )
    }

    /// A grammar file for RustyLR, with `TOKENS` and `parse`.
    pub fn to_rusty_lr(&self) -> String {
        let token_type = self.write_token_type();
        let tokens = self.write_tokens("\n", |name| format!("%token {name} Token::{name};"));
        let levels = self.write_levels(["%left", "%right", "%precedence", "%precedence"], ";\n");
        let rules = self.write_rules(|rule, productions| {
            let alternatives = join(productions, "\n| ", |production| {
                let symbols = production.write_symbols(|name, it| format!("v{it}={name}"));
                let precedence = production.write_precedence(" %prec ", "");
                format!(
                    "{symbols}{precedence} {{ {} }}",
                    production.write_action("v")
                )
            });
            format!("r{rule}(u64): {alternatives};")
        });
        format!(
            "{MIX}{token_type}
pub fn parse(tokens: &[Token]) -> Option<u64> {{
    let mut context = r0Context::with_default_userdata();
    for &token in tokens {{ context.feed(token).ok()?; }}
    Some(context.accept().ok()?.0)
}}
%%
%lalr;
%tokentype Token;
%start r0;
{tokens}
{levels};
{rules}"
        )
    }

    /// A grammar file for lrpar.
    pub fn to_lrpar(&self) -> String {
        let tokens = self.write_tokens(" ", |name| name);
        let levels = self.write_levels(["%left", "%right", "%nonassoc", "%nonassoc"], "\n");
        let rules = self.write_rules(|rule, productions| {
            let alternatives = join(productions, "\n| ", |it| it.write_yacc("", ""));
            format!("r{rule} -> u64: {alternatives};")
        });
        format!("%start r0\n%token {tokens}\n{levels}\n%%\n{rules}\n%%\n{MIX}")
    }

    /// A grammar file for Bison.
    pub fn to_bison(&self) -> String {
        let tokens = self.write_tokens(" ", |name| name);
        let levels = self.write_levels(["%left", "%right", "%nonassoc", "%precedence"], "\n");
        let rules = self.write_rules(|rule, productions| {
            let alternatives = join(productions, "\n| ", |it| it.write_yacc("$$ = ", ";"));
            format!("r{rule}: {alternatives};")
        });
        let start = "start: r0 { cursor->result = $1; };";
        format!("{BISON_PROLOGUE}%token {tokens}\n{levels}\n%%\n{start}\n{rules}\n")
    }
}
