//! Rust names for the symbols of a yacc grammar.

use std::collections::BTreeSet;

use lr_core::{Grammar, RuleId, Symbol, TokenId};

use crate::yacc::YaccGrammar;

/// Rust's keywords, and the words that mean something else where `grammar!` expects a name.
const RESERVED: &str = "_ Self abstract as async await become box break const continue crate do \
    dyn else enum error extern false final fn for gen if impl in left let loop macro match mod move \
    mut nonassoc override priv pub ref return right self static struct super trait true try type \
    typeof unsafe unsized use virtual where while yield";

const PUNCTUATION: &str = "!Bang \"Quote #Hash $Dollar %Percent &Ampersand 'Apostrophe (OpenParen \
    )CloseParen *Star +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equals >Greater \
    ?Question @At [OpenBracket \\Backslash ]CloseBracket ^Caret `Backtick {OpenBrace |Bar \
    }CloseBrace ~Tilde \nNewline \tTab \rReturn";

/// Hands out each name once.
#[derive(Default)]
struct NamePool(BTreeSet<String>);

impl NamePool {
    fn claim(&mut self, wish: &str) -> String {
        let numbered = (2..).map(|number| format!("{wish}{number}"));
        let reserved = RESERVED.split(' ').any(|word| word == wish);
        let first = format!("{wish}{}", if reserved { "_" } else { "" });
        let mut candidates = std::iter::once(first).chain(numbered);
        let name = candidates.find(|name| self.0.insert(name.clone()));
        name.expect("the candidates never end")
    }
}

#[derive(Clone)]
pub struct ImportNames {
    tokens: Vec<String>,
    variants: Vec<Option<String>>,
    rules: Vec<String>,
    /// A precedence name that is comparable with no other.
    pub(super) no_precedence: String,
}

impl ImportNames {
    /// `in_rules` tells the tokens that some production holds.
    pub(super) fn new(yacc: &YaccGrammar, in_rules: &BTreeSet<TokenId>) -> Self {
        let grammar = &yacc.grammar;
        let (mut symbols, mut enumeration) = (NamePool::default(), NamePool::default());
        let entries: Vec<_> = grammar
            .entries()
            .map(|entry| grammar.entry_rule(entry))
            .collect();
        let rules = grammar.rules().map(|rule| {
            let name = grammar.rule_name(rule);
            symbols.claim(&match name.strip_prefix("$@") {
                Some(number) => format!("mid_rule_{number}"),
                // An entry point becomes a function.
                None if entries.contains(&rule) => identifier(&words(name).join("_")),
                None => identifier(name),
            })
        });
        let rules = rules.collect();
        let (mut tokens, mut variants) = (Vec::new(), Vec::new());
        for token in grammar.tokens() {
            let name = grammar.token_name(token);
            let text = yacc.tokens[token.index()].text.as_deref().unwrap_or("");
            let literal = name.starts_with(['\'', '"']);
            let variant = camel_case(if literal { text } else { name }, literal);
            let used = in_rules.contains(&token);
            let is_error = Some(token) == grammar.error_token();
            let quoted = format!("{text:?}");
            let reads_better = literal || !text.contains(char::is_alphanumeric);
            tokens.push(if is_error {
                "error".into()
            } else if used && reads_better && !text.is_empty() && symbols.0.insert(quoted.clone()) {
                quoted
            } else if literal {
                symbols.claim(&variant)
            } else {
                symbols.claim(&identifier(name))
            });
            variants.push(is_lexed(grammar, token, used).then(|| enumeration.claim(&variant)));
        }
        Self {
            tokens,
            variants,
            rules,
            no_precedence: symbols.claim("NO_PRECEDENCE"),
        }
    }

    /// As it is written in `grammar!`.
    pub fn token(&self, token: TokenId) -> &str {
        &self.tokens[token.index()]
    }

    /// Its variant of the token enum. The end, `error` and names of mere precedence have none.
    pub fn variant(&self, token: TokenId) -> Option<&str> {
        self.variants[token.index()].as_deref()
    }

    pub fn rule(&self, rule: RuleId) -> &str {
        &self.rules[rule.index()]
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => self.token(token),
            Symbol::Rule(rule) => self.rule(rule),
        }
    }
}

/// Whether a lexer can send the token. One that has a level and is in no rule is a mere name.
pub(super) fn is_lexed(grammar: &Grammar, token: TokenId, is_in_rules: bool) -> bool {
    let only_precedence = !is_in_rules && grammar.token_level(token).is_some();
    !(only_precedence || token == TokenId::END || Some(token) == grammar.error_token())
}

fn identifier(name: &str) -> String {
    let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if name.starts_with(|c: char| !c.is_ascii_digit()) {
        name
    } else {
        format!("_{name}")
    }
}

/// The lower-case words of a name in any style.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for character in name.chars() {
        if character.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            spaced.push(' ');
        }
        spaced.push(character.to_ascii_lowercase());
        previous = character;
    }
    let words = spaced.split(|c: char| !c.is_ascii_alphanumeric());
    words
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// A type's or a variant's name. With `spell`, a text without words has its characters named.
pub(super) fn camel_case(text: &str, spell: bool) -> String {
    let capitalize = |word: &String| word[..1].to_ascii_uppercase() + &word[1..];
    let mut name: String = words(text).iter().map(capitalize).collect();
    if name.is_empty() && spell {
        name = text.chars().map(character_name).collect();
    }
    if !name.starts_with(char::is_alphabetic) || name == "Self" {
        name.insert_str(0, "Symbol");
    }
    name
}

fn character_name(character: char) -> String {
    let mut names = PUNCTUATION.split(' ');
    match names.find_map(|entry| entry.strip_prefix(character)) {
        Some(name) => name.into(),
        None => format!("Code{}", u32::from(character)),
    }
}
