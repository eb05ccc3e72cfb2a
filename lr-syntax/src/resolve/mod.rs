//! Gives every name its meaning, and checks each use of one.

mod lexed;
mod precedence;
mod supplied;
mod uses;

pub use precedence::{Precedence, PrecedenceNameId};

use lr_core::sorted::SortedMap;
use lr_core::{GrammarBuilder, TokenId};
use proc_macro2::Span;

use crate::Diagnostic;
use crate::catalog::Catalog;
use crate::limits::{MAX_TOKENS, MAX_TOKENS_WITH_CAPACITY};
use crate::model::{Input, TextKind, Token};
use crate::parse::ParsedGrammar;
use crate::report::{Report, line_of};
use crate::tree::{Attributes, Name, TermKind, walk};

/// An index into the rules as they are declared.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeclarationId(pub usize);

#[derive(Clone, Copy)]
pub enum Meaning {
    Token(TokenId),
    Rule(DeclarationId),
}

pub struct Scope {
    /// Holds the tokens and the precedence levels; the rules come after expansion.
    pub builder: GrammarBuilder,
    pub catalog: Catalog,
    /// By `TokenId`.
    pub tokens: Vec<Token>,
    /// By `TokenId`.
    token_names: Vec<String>,
    /// `None` with the user's own lexer.
    pub text: Option<TextKind>,
    names: SortedMap<String, (Meaning, Span)>,
}

pub fn resolve(source: &ParsedGrammar, report: &mut Report) -> (Scope, Input, Precedence) {
    let declarations = &source.declarations;
    let mut scope = Scope {
        builder: GrammarBuilder::new(),
        catalog: Catalog::new(declarations.error_type.is_some()),
        tokens: vec![plain_token(source.header.name.span())],
        token_names: vec![String::new()],
        text: None,
        names: SortedMap::new(),
    };
    let input = match &declarations.token_block {
        Some(block) => Input::Tokens(supplied::declare(source, block, &mut scope, report)),
        None => Input::Text(lexed::declare(source, &mut scope, report)),
    };
    for (index, rule) in declarations.rules.iter().enumerate() {
        scope.declare(&rule.name, Meaning::Rule(DeclarationId(index)), report);
        for alternative in &rule.alternatives {
            walk(&alternative.terms, &mut |term| match &term.kind {
                TermKind::Name(name, _) if name.text == Name::ERROR => scope.use_error_token(name),
                _ => {}
            });
        }
    }
    check_token_count(source, &scope, report);
    let precedence = Precedence::new(declarations, &mut scope, report);
    uses::check(source, &scope, &precedence, report);
    if let (Input::Text(input), false) = (&input, report.is_damaged()) {
        report.extend(crate::checks::closing::diagnostics(
            &declarations.modes,
            input,
        ));
    }
    (scope, input, precedence)
}

impl Scope {
    pub fn meaning(&self, name: &str) -> Option<Meaning> {
        self.names.get(name).map(|entry| entry.0)
    }

    pub fn token_named(&self, name: &str) -> Option<TokenId> {
        match self.meaning(name) {
            Some(Meaning::Token(token)) => Some(token),
            _ => None,
        }
    }

    /// In the order of declaration.
    fn token_names(&self) -> impl Iterator<Item = &str> {
        self.token_names.iter().skip(1).map(String::as_str)
    }

    /// A valueless token, until the caller says more.
    fn declare_token(
        &mut self,
        name: &Name,
        attributes: &Attributes,
        report: &mut Report,
    ) -> TokenId {
        let token = self.builder.token(&name.text);
        self.token_names.push(name.text.clone());
        self.tokens.push(Token {
            display: attributes.display.clone(),
            soft: attributes.soft,
            ..plain_token(name.span)
        });
        self.declare(name, Meaning::Token(token), report);
        token
    }

    fn use_error_token(&mut self, name: &Name) {
        if !self.names.contains_key(Name::ERROR) {
            let meaning = Meaning::Token(self.builder.error_token());
            self.token_names.push(name.text.clone());
            self.tokens.push(plain_token(name.span));
            self.names.insert(name.text.clone(), (meaning, name.span));
        }
    }

    fn declare(&mut self, name: &Name, meaning: Meaning, report: &mut Report) {
        if name.text == Name::ERROR {
            return report.damage(
                Diagnostic::error(
                    name.span,
                    "`error` is the recovery symbol, and cannot be declared",
                )
                .with_help("choose another name, or write `r#error`"),
            );
        }
        let Some(&(first, span)) = self.names.get(&name.text) else {
            self.names.insert(name.text.clone(), (meaning, name.span));
            return;
        };
        let kind = match first {
            Meaning::Token(_) => "token",
            Meaning::Rule(_) => "rule",
        };
        let message = format!(
            "`{name}` is already a {kind}, declared on {}",
            line_of(span)
        );
        let help = match (first, meaning) {
            (Meaning::Rule(_), Meaning::Rule(_)) => "put all of a rule's alternatives in one place",
            (Meaning::Token(_), Meaning::Token(_)) => {
                "a token has one pattern; join the two with `|` inside it, or rename one"
            }
            _ => "rules and tokens share their names; rename one",
        };
        report.damage(Diagnostic::error(name.span, message).with_help(help));
    }
}

fn plain_token(span: Span) -> Token {
    Token {
        location: span.into(),
        value_type: None,
        action: None,
        display: None,
        soft: false,
    }
}

fn check_token_count(source: &ParsedGrammar, scope: &Scope, report: &mut Report) {
    let (limit, subject) = match source.header.options.capacity {
        Some(_) => (MAX_TOKENS_WITH_CAPACITY, "a grammar with `#[capacity]`"),
        None => (MAX_TOKENS, "a grammar"),
    };
    if let Some(token) = scope.tokens.get(limit + 1) {
        let message = format!("{subject} can have at most {limit} tokens, and this is one more");
        report.damage(Diagnostic::error(token.location, message));
    }
}
