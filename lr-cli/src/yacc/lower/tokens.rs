//! Tokens: their aliases, numbers and levels of precedence, and which of them ends the input.

use std::collections::BTreeMap;

use lr_core::{Symbol, TokenId};
use lr_syntax::limits::MAX_LEVELS;

use super::{Lowering, is_identifier};
use crate::yacc::tree::{Mention, Role, YaccName, YaccPart};
use crate::yacc::{YaccLevel, YaccToken};

/// What a yacc lexer returns at the end of input.
const END_NUMBER: usize = 0;

impl<'a> Lowering<'a> {
    /// Comes first, because a string may be used before it is declared as an alias. As in Bison, a
    /// name and a string are paired only if both are still free.
    pub(super) fn aliases(&mut self) {
        let mut strings = BTreeMap::new();
        for (_, declared) in self.file.declared() {
            let (name, Some(alias)) = (&declared.mention.name, &declared.alias) else {
                continue;
            };
            match (self.aliases.get(&alias.name), strings.get(name)) {
                (Some(&owner), _) if owner == name => {}
                (Some(owner), _) => {
                    self.warn(
                        alias,
                        &format!("stands for `{owner}` already, and not for `{name}`"),
                    );
                }
                (None, Some(first)) => {
                    let cause =
                        format!("is a token of its own, as `{name}` has the alias `{first}`");
                    self.warn(alias, &cause);
                }
                (None, None) => {
                    self.aliases.insert(&alias.name, name);
                    strings.insert(name, &alias.name);
                }
            }
        }
    }

    /// Finds the token numbered 0, which any declaration may name, and refuses numbers that leave
    /// the lexer no way to tell two tokens apart. Other numbers concern only generated code.
    pub(super) fn numbers(&mut self) {
        let file = self.file;
        let in_rules = file.alternatives.iter().flat_map(|alternative| {
            let symbols = alternative.parts.iter().filter_map(|part| match part {
                YaccPart::Symbol(mention) => Some(mention),
                YaccPart::MidRuleAction(..) => None,
            });
            symbols.chain(&alternative.precedence)
        });
        let mentions = file
            .declared()
            .map(|(_, declared)| (&declared.mention, declared.number))
            .chain(in_rules.map(|mention| (mention, None)));
        let (mut owners, mut numbers) = (BTreeMap::new(), BTreeMap::new());
        for (mention, given) in mentions {
            let name = self.resolve(&mention.name);
            let own = match *name {
                YaccName::Character(character) => Some(character as usize),
                _ => None,
            };
            let Some(number) = given.or(own) else {
                continue;
            };
            let is_new = !numbers.contains_key(name);
            let earlier = *numbers.entry(name).or_insert(own.unwrap_or(number));
            let owner = *owners.entry(number).or_insert(name);
            if earlier != number {
                self.error(mention, &format!("has the number {earlier} already"));
            } else if is_new && owner != name {
                self.error(
                    mention,
                    &format!("has the number {number}, as `{owner}` does"),
                );
            } else if number == END_NUMBER && is_identifier(name, &["error", "YYerror"]) {
                self.error(
                    mention,
                    "cannot be the end of input, which has the number 0",
                );
            } else if is_new && own == Some(END_NUMBER) {
                self.warn(
                    mention,
                    "has the number 0, so it is read as the end of input",
                );
            }
        }
        if let Some(&name) = owners.get(&END_NUMBER) {
            self.end = name.clone();
        }
    }

    pub(super) fn resolve(&self, name: &'a YaccName) -> &'a YaccName {
        self.aliases.get(name).unwrap_or(&name)
    }

    /// The symbol of this name, which becomes a token if it is new.
    pub(super) fn symbol_or_token(&mut self, mention: &'a Mention) -> Symbol {
        let name = self.resolve(&mention.name);
        if let Some(&symbol) = self.symbols.get(name) {
            return symbol;
        }
        let token = if *name == self.end {
            self.end_name = Some(name.to_string());
            TokenId::END
        } else if is_identifier(name, &["error", "YYerror"]) {
            self.builder.error_token()
        } else {
            self.builder.token(name.to_string().as_str())
        };
        if is_identifier(name, &["YYUNDEF"]) {
            self.warn(
                mention,
                "is read as an ordinary token, which a lexer has to send for all that is no token",
            );
        }
        let described = YaccToken {
            span: mention.span.clone(),
            text: match name {
                YaccName::Identifier(_) => None,
                YaccName::Character(character) => Some(character.to_string()),
                YaccName::String(text) => Some(text.clone()),
            },
            type_tag: None,
        };
        if token == TokenId::END {
            self.tokens[token.index()] = described;
        } else if token.index() == self.tokens.len() {
            self.tokens.push(described);
        }
        self.symbols.insert(name, Symbol::Token(token));
        Symbol::Token(token)
    }

    pub(super) fn token(&mut self, mention: &'a Mention) -> Option<TokenId> {
        let Symbol::Token(token) = self.symbol_or_token(mention) else {
            self.error(mention, "is a rule, but a token is needed here");
            return None;
        };
        Some(token)
    }

    pub(super) fn declare_tokens(&mut self) {
        let mut looser = None;
        for declaration in &self.file.declarations {
            if !declaration.role.declares_tokens() {
                continue;
            }
            let mut tokens = Vec::new();
            for declared in &declaration.symbols {
                let Some(token) = self.token(&declared.mention) else {
                    continue;
                };
                if let Some(alias) = &declared.alias
                    && let YaccName::String(text) = &alias.name
                    && *self.resolve(&alias.name) == declared.mention.name
                {
                    self.tokens[token.index()].text.get_or_insert(text.clone());
                }
                tokens.push((token, &declared.mention));
            }
            let Role::Level(associativity) = declaration.role else {
                continue;
            };
            if self.levels.len() == MAX_LEVELS {
                if let Some(&(_, mention)) = tokens.first() {
                    let cause = format!("is past the limit of {MAX_LEVELS} levels of precedence");
                    self.error(mention, &cause);
                }
                continue;
            }
            let level = self.builder.level(associativity);
            if let Some(looser) = looser.replace(level) {
                self.builder.binds_tighter(level, looser);
            }
            for &(token, mention) in &tokens {
                self.builder.token_level(token, level);
                if self.token_levels.insert(token, level).is_some() {
                    self.error(mention, "has a precedence already");
                }
            }
            self.levels.push(YaccLevel {
                associativity,
                tokens: tokens.iter().map(|&(token, _)| token).collect(),
            });
        }
    }
}
