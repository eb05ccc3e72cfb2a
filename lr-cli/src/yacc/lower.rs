//! Resolves the names of a syntax tree and builds the plain grammar.

use std::collections::BTreeMap;

use lr_core::{GrammarBuilder, LevelId, RuleId, Symbol, TokenId};
use lr_syntax::limits::MAX_LEVELS;

use super::tree::{Alternative, File, Mention, Name, Part, Role};
use super::{Level, Production, Rule, Token, YaccGrammar};
use crate::message::Message;
use crate::source::Span;

pub fn lower(text: &str, file: &File) -> Result<YaccGrammar, Vec<Message>> {
    let mut lowering = Lowering {
        text,
        file,
        builder: GrammarBuilder::new(),
        aliases: BTreeMap::new(),
        symbols: BTreeMap::new(),
        tokens: vec![Token::default()],
        rules: Vec::new(),
        mid_rules: 0,
        levels: Vec::new(),
        token_levels: BTreeMap::new(),
        drafts: Vec::new(),
        errors: Vec::new(),
        warnings: Vec::new(),
    };
    lowering.aliases();
    lowering.declare_tokens();
    lowering.declare_rules();
    for alternative in &file.alternatives {
        lowering.alternative(alternative);
    }
    lowering.attach_types();
    let starts = lowering.starts();
    if lowering.errors.is_empty() {
        lowering.drop_unproductive(&starts);
    }
    lowering.finish()
}

/// A production that may yet turn out to be useless.
struct Draft {
    rule: RuleId,
    symbols: Vec<Symbol>,
    production: Production,
}

struct Lowering<'a> {
    text: &'a str,
    file: &'a File,
    builder: GrammarBuilder,
    /// From a string to the name that it stands for.
    aliases: BTreeMap<&'a Name, &'a Name>,
    symbols: BTreeMap<&'a Name, Symbol>,
    tokens: Vec<Token>,
    rules: Vec<Rule>,
    mid_rules: usize,
    levels: Vec<Level>,
    token_levels: BTreeMap<TokenId, LevelId>,
    drafts: Vec<Draft>,
    errors: Vec<Message>,
    warnings: Vec<Message>,
}

fn is_identifier(name: &Name, among: &[&str]) -> bool {
    matches!(name, Name::Identifier(name) if among.contains(&name.as_str()))
}

impl<'a> Lowering<'a> {
    fn error(&mut self, mention: &Mention, cause: &str) {
        let text = format!("`{}` {cause}", mention.name);
        self.errors.push(Message::error(mention.span.clone(), text));
    }

    /// Comes first, because a string may be used before it is declared as an alias.
    fn aliases(&mut self) {
        let declarations = self.file.declarations.iter();
        for declared in declarations.flat_map(|declaration| &declaration.symbols) {
            if let Some(alias) = &declared.alias {
                let name = &declared.mention.name;
                self.aliases.entry(&alias.name).or_insert(name);
            }
        }
    }

    fn resolve(&self, name: &'a Name) -> &'a Name {
        self.aliases.get(name).unwrap_or(&name)
    }

    fn is_used(&self, name: &Name) -> bool {
        let alternatives = self.file.alternatives.iter();
        alternatives.flat_map(|alternative| &alternative.parts).any(
            |part| matches!(part, Part::Symbol(mention) if self.resolve(&mention.name) == name),
        )
    }

    /// The symbol of this name, which becomes a token if it is new.
    fn symbol_or_token(&mut self, mention: &'a Mention) -> Symbol {
        let name = self.resolve(&mention.name);
        if let Some(&symbol) = self.symbols.get(name) {
            return symbol;
        }
        let token = if is_identifier(name, &["error", "YYerror"]) {
            self.builder.error_token()
        } else {
            self.builder.token(name.to_string().as_str())
        };
        if token.index() == self.tokens.len() {
            self.tokens.push(Token {
                span: mention.span.clone(),
                text: match name {
                    Name::Identifier(_) => None,
                    Name::Character(character) => Some(character.to_string()),
                    Name::String(text) => Some(text.clone()),
                },
                type_tag: None,
            });
        }
        self.symbols.insert(name, Symbol::Token(token));
        Symbol::Token(token)
    }

    fn token(&mut self, mention: &'a Mention) -> Option<TokenId> {
        let Symbol::Token(token) = self.symbol_or_token(mention) else {
            self.error(mention, "is a rule, but a token is needed here");
            return None;
        };
        Some(token)
    }

    /// A yacc lexer gives the end token again and again, so a rule can shift it. Here the end comes
    /// once, and a rule's use of it has to be a token of its own.
    fn declare_end(&mut self, mention: &'a Mention) {
        let name = self.resolve(&mention.name);
        if self.is_used(name) {
            let text = format!(
                "`{name}` names the end of input but stands in a rule, so it is read as an \
                 ordinary token that comes just before the end"
            );
            self.warnings
                .push(Message::warning(mention.span.clone(), text));
        } else {
            let end = Symbol::Token(TokenId::END);
            self.symbols.entry(name).or_insert(end);
        }
    }

    fn declare_tokens(&mut self) {
        let mut looser = None;
        for declaration in &self.file.declarations {
            if declaration.role == Role::Type {
                continue;
            }
            let mut tokens = Vec::new();
            for declared in &declaration.symbols {
                if declared.number == Some(0) {
                    self.declare_end(&declared.mention);
                }
                let Some(token) = self.token(&declared.mention) else {
                    continue;
                };
                if let Some(Name::String(text)) = declared.alias.as_ref().map(|alias| &alias.name) {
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
            self.levels.push(Level {
                associativity,
                tokens: tokens.iter().map(|&(token, _)| token).collect(),
            });
        }
    }

    fn new_rule(&mut self, name: &str, span: &Span, mid_rule: bool) -> RuleId {
        self.rules.push(Rule {
            span: span.clone(),
            type_tag: None,
            mid_rule,
        });
        self.builder.rule(name)
    }

    fn declare_rules(&mut self) {
        for Alternative { rule, .. } in &self.file.alternatives {
            let known = self.symbols.get(&rule.name).copied();
            if matches!(known, Some(Symbol::Rule(_))) {
                continue;
            }
            if known.is_some() || is_identifier(&rule.name, &["error"]) {
                self.error(rule, "is a token, so it cannot have a rule");
            }
            let id = self.new_rule(&rule.name.to_string(), &rule.span, false);
            self.symbols.insert(&rule.name, Symbol::Rule(id));
        }
        // As in Bison, `%prec` declares its token.
        for alternative in &self.file.alternatives {
            if let Some(mention) = &alternative.precedence {
                self.symbol_or_token(mention);
            }
        }
    }

    fn symbol(&mut self, mention: &'a Mention) -> Symbol {
        let name = &mention.name;
        if matches!(name, Name::Identifier(_)) && !self.symbols.contains_key(name) {
            if is_identifier(name, &["YYEOF"]) {
                self.declare_end(mention);
            } else if !is_identifier(name, &["error", "YYerror", "YYUNDEF"]) {
                self.error(mention, "is not declared as a token and has no rule");
            }
        }
        self.symbol_or_token(mention)
    }

    fn mid_rule(&mut self, action: &Span) -> Symbol {
        self.mid_rules += 1;
        let rule = self.new_rule(&format!("$@{}", self.mid_rules), action, true);
        self.drafts.push(Draft {
            rule,
            symbols: Vec::new(),
            production: Production {
                span: action.clone(),
                action: Some(self.text[action.clone()].into()),
                precedence: None,
            },
        });
        Symbol::Rule(rule)
    }

    fn alternative(&mut self, alternative: &'a Alternative) {
        let symbols = alternative.parts.iter().map(|part| match part {
            Part::Symbol(mention) => self.symbol(mention),
            Part::MidRuleAction(action) => self.mid_rule(action),
        });
        let symbols = symbols.collect();
        let precedence = alternative.precedence.as_ref();
        let production = Production {
            span: alternative.span.clone(),
            action: alternative
                .action
                .clone()
                .map(|code| self.text[code].into()),
            precedence: precedence.and_then(|mention| self.token(mention)),
        };
        if let Symbol::Rule(rule) = self.symbols[&alternative.rule.name] {
            self.drafts.push(Draft {
                rule,
                symbols,
                production,
            });
        }
    }

    fn attach_types(&mut self) {
        let declarations = self.file.declarations.iter();
        for declared in declarations.flat_map(|declaration| &declaration.symbols) {
            let type_tag = match self.symbols.get(self.resolve(&declared.mention.name)) {
                Some(Symbol::Token(token)) => &mut self.tokens[token.index()].type_tag,
                Some(Symbol::Rule(rule)) => &mut self.rules[rule.index()].type_tag,
                None => continue,
            };
            *type_tag = type_tag.take().or(declared.type_tag.clone());
        }
    }

    fn starts(&mut self) -> Vec<RuleId> {
        let first = &self.file.alternatives[0].rule;
        let default = self.file.starts.is_empty().then_some(first);
        let mut starts = Vec::new();
        for mention in self.file.starts.iter().chain(default) {
            match self.symbols.get(&mention.name) {
                Some(Symbol::Rule(rule)) if starts.contains(rule) => {}
                Some(&Symbol::Rule(rule)) => {
                    self.builder.entry(rule);
                    starts.push(rule);
                }
                _ => self.error(mention, "is the start symbol but has no rule"),
            }
        }
        starts
    }

    /// Bison leaves such productions out of its automaton, and so must we to agree with it.
    fn drop_unproductive(&mut self, starts: &[RuleId]) {
        let mut trial = self.builder.clone();
        for draft in &self.drafts {
            trial.production(draft.rule, &draft.symbols);
        }
        let grammar = trial.build().expect("yacc's levels form a chain");
        let mut unproductive = vec![false; self.rules.len()];
        for rule in grammar.unproductive_rules() {
            unproductive[rule.index()] = true;
            let span = self.rules[rule.index()].span.clone();
            let name = grammar.rule_name(rule);
            let text = format!("`{name}` derives no sentence: none of its alternatives ever ends");
            if starts.contains(&rule) {
                self.errors.push(Message::error(span, text));
            } else {
                self.warnings.push(Message::warning(span, text));
            }
        }
        let useless =
            |symbol: &Symbol| matches!(symbol, Symbol::Rule(rule) if unproductive[rule.index()]);
        self.drafts
            .retain(|draft| !draft.symbols.iter().any(useless));
    }

    fn finish(mut self) -> Result<YaccGrammar, Vec<Message>> {
        if !self.errors.is_empty() {
            return Err(self.errors);
        }
        for draft in &self.drafts {
            let production = self.builder.production(draft.rule, &draft.symbols);
            let rightmost = draft.symbols.iter().rev().find_map(|symbol| match symbol {
                Symbol::Token(token) if !self.file.no_default_precedence => Some(*token),
                _ => None,
            });
            let token = draft.production.precedence.or(rightmost);
            if let Some(&level) = token.and_then(|token| self.token_levels.get(&token)) {
                self.builder.production_level(production, level);
            }
        }
        Ok(YaccGrammar {
            grammar: self.builder.build().expect("yacc's levels form a chain"),
            tokens: self.tokens,
            rules: self.rules,
            productions: self
                .drafts
                .into_iter()
                .map(|draft| draft.production)
                .collect(),
            levels: self.levels,
            expected_conflicts: self.file.expected_conflicts.clone(),
            algorithm: self.file.algorithm,
            glr: self.file.glr,
            warnings: self.warnings,
        })
    }
}
