//! Resolves the names of a syntax tree and builds the plain grammar.

mod tokens;

use std::collections::BTreeMap;

use lr_core::{GrammarBuilder, LevelId, RuleId, Symbol, TokenId};

use super::tree::{Mention, Role, YaccAction, YaccAlternative, YaccFile, YaccName, YaccPart};
use super::{Expectation, YaccGrammar, YaccLevel, YaccProduction, YaccRule, YaccToken};
use crate::message::Message;
use crate::source::Span;

pub fn lower(text: &str, file: &YaccFile) -> Result<YaccGrammar, Vec<Message>> {
    let mut lowering = Lowering {
        text,
        file,
        builder: GrammarBuilder::new(),
        aliases: BTreeMap::new(),
        symbols: BTreeMap::new(),
        end: YaccName::Identifier("YYEOF".into()),
        end_name: None,
        tokens: vec![YaccToken::default()],
        rules: Vec::new(),
        mid_rules: 0,
        levels: Vec::new(),
        token_levels: BTreeMap::new(),
        drafts: Vec::new(),
        errors: Vec::new(),
        warnings: file.warnings.clone(),
    };
    lowering.aliases();
    lowering.numbers();
    lowering.declare_tokens();
    lowering.declare_rules();
    for alternative in &file.alternatives {
        lowering.alternative(alternative);
    }
    lowering.attach_types();
    let starts = lowering.starts();
    if lowering.errors.is_empty() {
        lowering.drop_unproductive(&starts);
        lowering.mention_shifted_end();
    }
    lowering.finish()
}

/// A production that may yet turn out to be useless.
struct CandidateProduction {
    rule: RuleId,
    symbols: Vec<Symbol>,
    production: YaccProduction,
}

struct Lowering<'a> {
    text: &'a str,
    file: &'a YaccFile,
    builder: GrammarBuilder,
    /// From a string to the name that it stands for.
    aliases: BTreeMap<&'a YaccName, &'a YaccName>,
    symbols: BTreeMap<&'a YaccName, Symbol>,
    /// The token numbered 0. Bison calls it `YYEOF` unless the file has a name for it.
    end: YaccName,
    /// Its name, once the file has mentioned it.
    end_name: Option<String>,
    tokens: Vec<YaccToken>,
    rules: Vec<YaccRule>,
    mid_rules: usize,
    levels: Vec<YaccLevel>,
    token_levels: BTreeMap<TokenId, LevelId>,
    drafts: Vec<CandidateProduction>,
    errors: Vec<Message>,
    warnings: Vec<Message>,
}

fn is_identifier(name: &YaccName, among: &[&str]) -> bool {
    matches!(name, YaccName::Identifier(name) if among.contains(&name.as_str()))
}

impl<'a> Lowering<'a> {
    fn error(&mut self, mention: &Mention, cause: &str) {
        let text = format!("`{}` {cause}", mention.name);
        self.errors.push(Message::error(mention.span.clone(), text));
    }

    fn warn(&mut self, mention: &Mention, cause: &str) {
        let text = format!("`{}` {cause}", mention.name);
        let span = mention.span.clone();
        self.warnings.push(Message::warning(span, text));
    }

    fn new_rule(&mut self, name: &str, span: &Span, mid_rule: bool) -> RuleId {
        self.rules.push(YaccRule {
            span: span.clone(),
            type_tag: None,
            mid_rule,
        });
        self.builder.rule(name)
    }

    fn declare_rules(&mut self) {
        for YaccAlternative { rule, .. } in &self.file.alternatives {
            let known = self.symbols.get(&rule.name).copied();
            if matches!(known, Some(Symbol::Rule(_))) {
                continue;
            }
            if known.is_some() || rule.name == self.end || is_identifier(&rule.name, &["error"]) {
                self.error(rule, "is a token, so it cannot have a rule");
            }
            let id = self.new_rule(&rule.name.to_string(), &rule.span, false);
            self.symbols.insert(&rule.name, Symbol::Rule(id));
        }
        self.declare_nonterminals();
        // As in Bison, `%prec` declares its token.
        for alternative in &self.file.alternatives {
            if let Some(mention) = &alternative.precedence {
                if self.is_undeclared(&mention.name) {
                    self.warn(
                        mention,
                        "is not declared, so this `%prec` gives no precedence",
                    );
                }
                self.symbol_or_token(mention);
            }
        }
    }

    /// `%nterm` makes a rule of a name, even if no alternative follows.
    fn declare_nonterminals(&mut self) {
        let declared = self.file.declared();
        for (_, declared) in declared.filter(|&(role, _)| role == Role::Nonterminal) {
            let mention = &declared.mention;
            if self.is_undeclared(&mention.name) {
                let rule = self.new_rule(&mention.name.to_string(), &mention.span, false);
                self.symbols.insert(&mention.name, Symbol::Rule(rule));
            } else if !matches!(self.symbols.get(&mention.name), Some(Symbol::Rule(_))) {
                self.error(mention, "is a token, so it cannot stand after `%nterm`");
            }
        }
    }

    /// Literals and Bison's own tokens need no declaration.
    fn is_undeclared(&self, name: &YaccName) -> bool {
        matches!(name, YaccName::Identifier(_))
            && !self.symbols.contains_key(name)
            && *name != self.end
            && !is_identifier(name, &["error", "YYerror", "YYUNDEF"])
    }

    fn symbol(&mut self, mention: &'a Mention) -> Symbol {
        if self.is_undeclared(&mention.name) {
            self.error(mention, "is not declared as a token and has no rule");
        }
        self.symbol_or_token(mention)
    }

    fn code(&mut self, action: &YaccAction) -> String {
        if action.is_predicate {
            let text = "this predicate is taken to be always true, so the parser may accept more \
                        than Bison's";
            let warning = Message::warning(action.span.clone(), text);
            self.warnings.push(warning);
        }
        self.text[action.span.clone()].into()
    }

    fn mid_rule(&mut self, action: &YaccAction, expectation: Option<&Expectation>) -> Symbol {
        self.mid_rules += 1;
        let rule = self.new_rule(&format!("$@{}", self.mid_rules), &action.span, true);
        let production = YaccProduction {
            span: action.span.clone(),
            action: Some(self.code(action)),
            expected_conflicts: expectation.cloned(),
            ..YaccProduction::default()
        };
        self.drafts.push(CandidateProduction {
            rule,
            symbols: Vec::new(),
            production,
        });
        Symbol::Rule(rule)
    }

    fn alternative(&mut self, alternative: &'a YaccAlternative) {
        let symbols = alternative.parts.iter().map(|part| match part {
            YaccPart::Symbol(mention) => self.symbol(mention),
            YaccPart::MidRuleAction(action, expectation) => {
                self.mid_rule(action, expectation.as_ref())
            }
        });
        let symbols = symbols.collect();
        let precedence = alternative.precedence.as_ref();
        let production = YaccProduction {
            span: alternative.span.clone(),
            action: alternative.action.as_ref().map(|action| self.code(action)),
            precedence: precedence.and_then(|mention| self.token(mention)),
            rank: alternative.rank.clone().filter(|_| self.file.glr),
            merge: alternative.merge.clone().filter(|_| self.file.glr),
            expected_conflicts: alternative.expected_conflicts.clone(),
        };
        let choices = [
            alternative.rank.as_ref().map(|rank| ("%dprec", &rank.span)),
            alternative
                .merge
                .as_ref()
                .map(|merge| ("%merge", &merge.span)),
        ];
        for (name, span) in choices.into_iter().flatten().filter(|_| !self.file.glr) {
            let text = format!("`{name}` has no effect, because this is not a GLR parser");
            self.warnings.push(Message::warning(span.clone(), text));
        }
        if let Symbol::Rule(rule) = self.symbols[&alternative.rule.name] {
            self.drafts.push(CandidateProduction {
                rule,
                symbols,
                production,
            });
        }
    }

    fn attach_types(&mut self) {
        for (_, declared) in self.file.declared() {
            let type_tag = match self.symbols.get(self.resolve(&declared.mention.name)) {
                Some(Symbol::Token(token)) => &mut self.tokens[token.index()].type_tag,
                Some(Symbol::Rule(rule)) => &mut self.rules[rule.index()].type_tag,
                None => {
                    if self.is_undeclared(&declared.mention.name) {
                        self.warn(
                            &declared.mention,
                            "is not declared as a token and has no rule",
                        );
                    }
                    continue;
                }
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
            let cause = match grammar.productions_of(rule) {
                [] => "it has no alternatives",
                _ => "none of its alternatives ever ends",
            };
            let text = format!("`{name}` derives no sentence: {cause}");
            if starts.contains(&rule) {
                self.errors.push(Message::error(span, text));
            } else {
                let help = "it is left out, with every alternative that uses it";
                self.warnings
                    .push(Message::warning(span, text).with_help(help));
            }
        }
        let useless =
            |symbol: &Symbol| matches!(symbol, Symbol::Rule(rule) if unproductive[rule.index()]);
        self.drafts
            .retain(|draft| !draft.symbols.iter().any(useless));
    }

    /// Bison's parser gets token 0 from its lexer for as long as it asks, which few readers expect.
    fn mention_shifted_end(&mut self) {
        let end = Symbol::Token(TokenId::END);
        let mut drafts = self.drafts.iter();
        if let (Some(name), Some(draft)) =
            (&self.end_name, drafts.find(|it| it.symbols.contains(&end)))
        {
            let text = format!(
                "`{name}` names the end of input but stands in a rule, so the end comes again each \
                 time that it is shifted"
            );
            let span = draft.production.span.clone();
            self.warnings.push(Message::warning(span, text));
        }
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
        let grammar = self.builder.build().expect("yacc's levels form a chain");
        for rule in grammar.unreachable_rules() {
            for production in grammar.productions_of(rule) {
                let expected = &mut self.drafts[production.index()]
                    .production
                    .expected_conflicts;
                self.warnings.extend(expected.take().map(|expectation| {
                    let text = "this count is not checked, because no start symbol uses its rule";
                    Message::warning(expectation.span, text)
                }));
            }
        }
        let start = |warning: &Message| warning.span.as_ref().map(|span| span.start);
        self.warnings.sort_by_key(start);
        Ok(YaccGrammar {
            grammar,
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
            end_name: self.end_name,
            keep_unreachable_states: self.file.keep_unreachable_states.clone(),
            code_directives: self.file.code_directives.clone(),
            warnings: self.warnings,
        })
    }
}
