//! Rewrites a grammar whose rules hold the end of input, which `grammar!` has no name for.
//!
//! A yacc lexer returns token 0 as often as it is asked, and Bison's parser accepts as soon as that
//! token follows the start symbol. So the token becomes an ordinary one, `END`, the input is padded
//! with it, and each entry point `s` gets the production that Bison adds:
//!
//! ```text
//! s:          s_body | s_body END unread
//! unread:     %empty | unread any_token
//! ```
//!
//! With `END` as lookahead, the states of `s_body` then act as Bison's do, conflicts included.

use lr_core::{
    Associativity, Grammar, GrammarBuilder, LevelId, ProductionId, RuleId, StateId, Symbol, Table,
    TokenId,
};

use super::names::is_lexed;
use super::padding::Padding;
use crate::yacc::{YaccGrammar, YaccLevel, YaccProduction, YaccRule, YaccToken};

pub struct Ending {
    /// Tokens and rules keep their ids, and an entry point's id goes to the rule around it.
    pub yacc: YaccGrammar,
    /// The ordinary token that stands for the end.
    pub token: TokenId,
    /// The name of a level above that of `token`, if accepting has to win over another action.
    pub accept: Option<TokenId>,
    /// The rule that has an alternative for each token.
    pub any_token: RuleId,
    unread: RuleId,
    /// The file's order, with each body after its entry point. Other added rules come last.
    pub rule_order: Vec<RuleId>,
    pub padding: Padding,
    /// The added productions come first, so that they win reduce/reduce conflicts.
    added_productions: usize,
}

impl Ending {
    /// `table` is that of `original`.
    pub fn new(original: &YaccGrammar, table: &Table) -> Self {
        let grammar = &original.grammar;
        let padding = Padding::new(grammar, table);
        let mut rewriter = Rewriter::new(original);
        let (unread, any_token) = (rewriter.rule("unread"), rewriter.rule("any_token"));
        for entry in grammar.entries() {
            let rule = grammar.entry_rule(entry);
            let mut whole = rewriter.body(rule);
            let accepting = table.goto(table.start(entry), rule);
            if accepting.is_some_and(|state| is_contested(table, state)) {
                whole = rewriter.before_accepting(rule, whole);
            }
            // For a lexer that sends no more end tokens than the rules take. A parser that shifts
            // them for ever would use up any padding, and must not accept then.
            if padding.endless.is_none() {
                rewriter.add(rule, &[whole.into()], None);
            }
            let symbols = [whole.into(), rewriter.end.into(), unread.into()];
            rewriter.add(rule, &symbols, None);
            rewriter.builder.entry(rule);
        }
        rewriter.add(unread, &[], None);
        rewriter.add(unread, &[unread.into(), any_token.into()], None);
        let in_rules = original.tokens_in_rules();
        let lexed = grammar.tokens();
        let lexed = lexed.filter(|token| is_lexed(grammar, *token, in_rules.contains(token)));
        for token in lexed.chain([rewriter.end]) {
            rewriter.add(any_token, &[token.into()], None);
        }
        let own = grammar
            .rules()
            .flat_map(|rule| [rule, rewriter.bodies[rule.index()]]);
        let added = (grammar.rule_count()..rewriter.rules.len()).map(RuleId::new);
        let added = added.filter(|rule| !rewriter.bodies.contains(rule));
        let mut rule_order: Vec<_> = own.chain(added).collect();
        rule_order.dedup();
        Self {
            rule_order,
            token: rewriter.end,
            accept: rewriter.accept,
            any_token,
            unread,
            padding,
            added_productions: rewriter.productions.len(),
            yacc: rewriter.finish(),
        }
    }

    /// Whether the rule is for what follows the accepted input, and so has no value.
    pub fn is_padding(&self, rule: RuleId) -> bool {
        rule == self.unread || rule == self.any_token
    }

    /// The production of the yacc file that this one stands for, unless it was added.
    pub fn original(&self, production: ProductionId) -> Option<ProductionId> {
        let index = production.index().checked_sub(self.added_productions);
        index.map(ProductionId::new)
    }
}

/// Whether a rule can shift the end in the state that accepts. Bison's parser accepts instead.
fn is_contested(table: &Table, state: StateId) -> bool {
    let mut shifts = table.shifts(state).iter();
    shifts.any(|&(token, _)| token == TokenId::END)
}

struct Rewriter<'a> {
    original: &'a YaccGrammar,
    builder: GrammarBuilder,
    end: TokenId,
    accept: Option<TokenId>,
    tokens: Vec<YaccToken>,
    /// By token.
    token_levels: Vec<Option<LevelId>>,
    rules: Vec<YaccRule>,
    /// By original rule: the rule that has its alternatives now.
    bodies: Vec<RuleId>,
    productions: Vec<YaccProduction>,
}

impl<'a> Rewriter<'a> {
    /// Copies all but the productions and the entry points, and adds the token for the end.
    fn new(original: &'a YaccGrammar) -> Self {
        let grammar = &original.grammar;
        let mut builder = GrammarBuilder::new();
        copy_names_and_levels(grammar, &mut builder);
        let end = builder.token(original.end_name.clone().unwrap_or_default());
        let mut tokens = original.tokens.clone();
        tokens.push(tokens[TokenId::END.index()].clone());
        tokens[TokenId::END.index()] = YaccToken::default();
        let levels = grammar.tokens().skip(1).chain([TokenId::END]);
        let levels = levels.map(|token| grammar.token_level(token));
        Self {
            original,
            builder,
            end,
            accept: None,
            tokens,
            token_levels: [None].into_iter().chain(levels).collect(),
            rules: original.rules.clone(),
            bodies: grammar.rules().collect(),
            productions: Vec::new(),
        }
    }

    fn rule(&mut self, name: &str) -> RuleId {
        self.rules.push(YaccRule::default());
        self.builder.rule(name)
    }

    /// A rule for the alternatives of an entry point.
    fn body(&mut self, entry: RuleId) -> RuleId {
        let body = self.rule(&format!("{}_body", self.original.grammar.rule_name(entry)));
        self.rules[body.index()] = self.rules[entry.index()].clone();
        self.bodies[entry.index()] = body;
        body
    }

    /// A rule around `body` whose precedence has it reduced where the end could be shifted.
    fn before_accepting(&mut self, entry: RuleId, body: RuleId) -> RuleId {
        if self.accept.is_none() {
            let builder = &mut self.builder;
            let looser = *self.token_levels[self.end.index()]
                .get_or_insert_with(|| builder.level(Associativity::None));
            let level = builder.level(Associativity::None);
            builder.binds_tighter(level, looser);
            self.accept = Some(builder.token("ACCEPT"));
            self.tokens.push(YaccToken::default());
            self.token_levels.push(Some(level));
        }
        let rule = self.rule(&format!(
            "{}_accepted",
            self.original.grammar.rule_name(entry)
        ));
        self.add(rule, &[body.into()], self.accept);
        rule
    }

    fn add(&mut self, rule: RuleId, symbols: &[Symbol], precedence: Option<TokenId>) {
        let production = self.builder.production(rule, symbols);
        let rightmost = symbols.iter().rev().find_map(Symbol::as_token);
        let token = precedence.or(rightmost);
        if let Some(level) = token.and_then(|token| self.token_levels[token.index()]) {
            self.builder.production_level(production, level);
        }
        self.productions.push(YaccProduction {
            precedence,
            ..YaccProduction::default()
        });
    }

    /// Appends the file's own productions.
    fn finish(mut self) -> YaccGrammar {
        let (original, grammar) = (self.original, &self.original.grammar);
        let token = |token| {
            if token == TokenId::END {
                self.end
            } else {
                token
            }
        };
        for (id, production) in grammar.productions().zip(&original.productions) {
            let symbols = grammar.symbols(id).iter().map(|&symbol| match symbol {
                Symbol::Token(own) => Symbol::Token(token(own)),
                Symbol::Rule(rule) => Symbol::Rule(self.bodies[rule.index()]),
            });
            let rule = self.bodies[grammar.rule_of(id).index()];
            let copy = self.builder.production(rule, &symbols.collect::<Vec<_>>());
            if let Some(level) = grammar.production_level(id) {
                self.builder.production_level(copy, level);
            }
            self.productions.push(YaccProduction {
                precedence: production.precedence.map(token),
                ..production.clone()
            });
        }
        for (index, level) in self.token_levels.iter().enumerate() {
            if let &Some(level) = level {
                self.builder.token_level(TokenId::new(index), level);
            }
        }
        let levels = original.levels.iter().map(|level| YaccLevel {
            associativity: level.associativity,
            tokens: level.tokens.iter().copied().map(token).collect(),
        });
        YaccGrammar {
            levels: levels.collect(),
            grammar: self
                .builder
                .build()
                .expect("the added levels form no cycle"),
            tokens: self.tokens,
            rules: self.rules,
            productions: self.productions,
            expected_conflicts: None,
            algorithm: original.algorithm,
            glr: original.glr,
            end_name: None,
            keep_unreachable_states: None,
            code_directives: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

/// Declares the tokens, rules and levels of a yacc grammar again, with the same ids.
fn copy_names_and_levels(grammar: &Grammar, builder: &mut GrammarBuilder) {
    for token in grammar.tokens().skip(1) {
        if Some(token) == grammar.error_token() {
            builder.error_token();
        } else {
            builder.token(grammar.token_name(token));
        }
    }
    for rule in grammar.rules() {
        builder.rule(grammar.rule_name(rule));
    }
    for level in grammar.levels() {
        builder.level(grammar.associativity(level));
    }
    for (looser, tighter) in grammar.levels().zip(grammar.levels().skip(1)) {
        builder.binds_tighter(tighter, looser);
    }
}
