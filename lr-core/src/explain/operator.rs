//! Recognises the productions that are operators, by which of their ends are operands.
//!
//! A production is *open* at an end if the symbol there can derive, at that same end, the
//! production's own rule: `e "+" e` is open at both ends, `"-" e` at the right, `e "!"` at the left.
//! Operator conflicts are those between one that is open at the right and one open at the left.

use super::convention::{Rank, Vocabulary};
use super::search::{DottedProduction, kernel_places};
use super::source::Source;
use crate::bits::BitMatrix;
use crate::relation::Relation;
use crate::{Grammar, ProductionId, RuleId, StateId, Symbol, Table, TokenId, TokenSet};

/// How an operator stands to its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    /// `e "+" e`, `e "?" e ":" e`, `e "as" type`.
    Infix,
    /// `e "!"`, `e "(" arguments ")"`.
    Postfix,
    /// `e e`, `Id e`.
    Juxtaposition,
    /// `"-" e`.
    Prefix,
    /// `"(" type ")" e`.
    Cast,
    /// Whatever else ends with an operand: `"while" e "do" e`, `Id ":=" e`.
    Keyword,
}

pub(super) struct Operators<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) source: &'a Source,
    pub(super) vocabulary: &'a Vocabulary,
    nullable: Vec<bool>,
    /// By symbol: the rules that have it alone as a production.
    wrappers: Vec<Vec<RuleId>>,
    /// By rule: the symbols that its derivations can begin with, itself among them.
    left_corners: BitMatrix,
    /// The same for the other end.
    right_corners: BitMatrix,
}

impl<'a> Operators<'a> {
    /// `grammar` may be a changed copy of that of `source`, with the same tokens.
    pub(super) fn new(
        grammar: &'a Grammar,
        source: &'a Source,
        vocabulary: &'a Vocabulary,
    ) -> Self {
        let nullable = grammar.nullable_rules();
        let mut wrappers = vec![Vec::new(); grammar.token_count() + grammar.rule_count()];
        for production in grammar.productions() {
            if let [symbol] = *grammar.symbols(production) {
                wrappers[column(grammar, symbol)].push(grammar.rule_of(production));
            }
        }
        Self {
            wrappers,
            grammar,
            source,
            vocabulary,
            left_corners: corners(grammar, &nullable, |_, step| step),
            right_corners: corners(grammar, &nullable, |length, step| length - 1 - step),
            nullable,
        }
    }

    /// The same for a changed copy of the grammar.
    pub(super) fn of<'c>(&'c self, grammar: &'c Grammar) -> Operators<'c> {
        Operators::new(grammar, self.source, self.vocabulary)
    }

    pub(super) fn begins_with(&self, whole: Symbol, part: impl Into<Symbol>) -> bool {
        self.has_corner(&self.left_corners, whole, part.into())
    }

    pub(super) fn ends_with(&self, whole: Symbol, part: impl Into<Symbol>) -> bool {
        self.has_corner(&self.right_corners, whole, part.into())
    }

    fn has_corner(&self, corners: &BitMatrix, whole: Symbol, part: Symbol) -> bool {
        match whole {
            Symbol::Token(_) => whole == part,
            Symbol::Rule(rule) => corners.contains(rule.index(), column(self.grammar, part)),
        }
    }

    pub(super) fn is_open_left(&self, production: ProductionId) -> bool {
        let rule = self.grammar.rule_of(production);
        matches!(*self.grammar.symbols(production), [first, _, ..] if self.begins_with(first, rule))
    }

    pub(super) fn is_open_right(&self, production: ProductionId) -> bool {
        let rule = self.grammar.rule_of(production);
        matches!(*self.grammar.symbols(production), [_, .., last] if self.ends_with(last, rule))
    }

    /// The item of the kernel of `state` that goes on with `token`, an operator if there is one.
    pub(super) fn continuation(
        &self,
        table: &Table,
        state: StateId,
        token: TokenId,
    ) -> Option<DottedProduction> {
        let mut places = kernel_places(table, state);
        places.retain(|place| {
            let mut rest = self.grammar.symbols(place.production)[place.dot..].iter();
            let decisive = rest.find(|&&at| self.begins_with(at, token) || !self.is_nullable(at));
            decisive.is_some_and(|&symbol| self.begins_with(symbol, token))
        });
        let operator = places.iter().find(|&&place| self.is_operator(place));
        operator.or(places.first()).copied()
    }

    pub(super) fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.nullable[rule.index()])
    }

    /// Whether `place` is right after the left operand of an operator.
    pub(super) fn is_operator(&self, place: DottedProduction) -> bool {
        // One more item of a list belongs to the nearest list, whatever the order of operators.
        let adds_item = || self.is_sequence(self.grammar.rule_of(place.production));
        place.dot == 1 && self.is_open_left(place.production) && !adds_item()
    }

    /// Whether `rule` is a list of items, and not a tier of operators such as `sum "+" product`.
    pub(super) fn is_sequence(&self, rule: RuleId) -> bool {
        let bodies = || {
            self.grammar
                .productions_of(rule)
                .iter()
                .map(|&at| self.grammar.symbols(at))
        };
        let adds_item = |body: &[Symbol]| match *body {
            [_, Symbol::Token(token), _] => self.vocabulary.is(token, ", ;"),
            [one @ Symbol::Rule(_), other @ Symbol::Rule(_)] => one != other,
            // A token that can also start the list is an item, and any other a postfix operator.
            [one, other] => {
                self.begins_with(rule.into(), if one == rule.into() { other } else { one })
            }
            _ => false,
        };
        let recursive = || bodies().filter(|body| body.contains(&rule.into()));
        // However long an item is, it is one if it can also be the first.
        let repeats_base = |body: &[Symbol]| {
            let item = body
                .strip_prefix(&[rule.into()])
                .or(body.strip_suffix(&[rule.into()]));
            item.is_some_and(|item| {
                item.len() > 1 && !item.contains(&rule.into()) && bodies().any(|base| base == item)
            })
        };
        (is_list(self.grammar, rule) && recursive().any(adds_item))
            || (recursive().next().is_some() && recursive().all(repeats_base))
    }

    /// Whether reducing `production` and shifting `token` are two operators that claim one operand.
    pub(super) fn are_in_conflict(
        &self,
        table: &Table,
        state: StateId,
        token: TokenId,
        production: ProductionId,
    ) -> bool {
        self.needs_precedence(production)
            && (self.continuation(table, state, token)).is_some_and(|at| self.is_operator(at))
    }

    /// The operator rules that precedence would have to look into for the last token of `production`.
    pub(super) fn hidden_operators(&self, production: ProductionId) -> Vec<RuleId> {
        let before_operand = self.grammar.symbols(production).iter().rev().skip(1);
        let mut rules = before_operand.map_while(Symbol::as_rule);
        let operators = rules.find_map(|rule| self.operator_rules(rule));
        operators
            .filter(|_| self.form(production) != Form::Juxtaposition)
            .unwrap_or_default()
    }

    /// Whether precedence has to say where `production` ends. A tier such as `sum "+" product` has
    /// said so itself.
    pub(super) fn needs_precedence(&self, production: ProductionId) -> bool {
        let rule = self.grammar.rule_of(production);
        let last = self.grammar.symbols(production).last();
        self.is_open_right(production)
            && (last.is_some_and(|&operand| self.begins_with(operand, rule))
                || self.form(production) == Form::Keyword)
    }

    /// Whether all that `rule` derives is operators: tokens alone, by way of other such rules.
    pub(super) fn is_operator_rule(&self, rule: RuleId) -> bool {
        self.operator_rules(rule).is_some()
    }

    /// If `rule` is an operator rule: itself and those that it uses, the outer ones first.
    fn operator_rules(&self, rule: RuleId) -> Option<Vec<RuleId>> {
        let (mut rules, mut next) = (vec![rule], 0);
        while let Some(&rule) = rules.get(next) {
            for &production in self.grammar.productions_of(rule) {
                match *self.grammar.symbols(production) {
                    [] => return None,
                    [Symbol::Rule(inner)] if !rules.contains(&inner) => rules.push(inner),
                    ref symbols if symbols.iter().all(|at| matches!(at, Symbol::Token(_))) => {}
                    _ => return None,
                }
            }
            next += 1;
        }
        Some(rules)
    }

    /// Whether `token` is known to be a keyword or a sign, and no name or number.
    pub(super) fn is_fixed(&self, token: TokenId) -> bool {
        self.source.token_texts[token.index()].is_some() || self.vocabulary.is_jump(token)
    }

    /// Whether `symbol` can be a whole operand of `rule`, as a name can, and is no keyword or sign.
    pub(super) fn is_operand(&self, symbol: Symbol, rule: Symbol) -> bool {
        let grammar = self.grammar;
        let is_keyword = symbol.as_token().is_some_and(|at| self.is_fixed(at));
        let mut wrappers = self.wrappers[column(grammar, symbol)].iter();
        symbol == rule || (!is_keyword && wrappers.any(|&at| self.begins_with(rule, at)))
    }

    /// For a production that is open at either end.
    pub(super) fn form(&self, production: ProductionId) -> Form {
        let (symbols, words) = (self.grammar.symbols(production), self.vocabulary);
        let is_closed = !self.is_open_right(production);
        match (self.is_open_left(production), symbols) {
            (true, &[first, second]) if self.is_operand(second, first) => Form::Juxtaposition,
            (true, &[first, second]) if self.is_operand(first, second) => Form::Juxtaposition,
            (true, [_, _]) => Form::Postfix,
            (true, &[_, Symbol::Token(token), ..]) if is_closed => {
                let is_sign = !words.is_alphabetic(token);
                match is_sign && (words.infix(token).is_none() || words.is(token, ". -> :: ?")) {
                    true => Form::Postfix,
                    false => Form::Infix,
                }
            }
            (true, _) => Form::Infix,
            (_, &[first, last]) if self.is_operand(first, last) => Form::Juxtaposition,
            (_, &[Symbol::Rule(rule), _]) if self.is_operator_rule(rule) => Form::Prefix,
            (_, &[Symbol::Token(opener), .., Symbol::Token(closer), _])
                if words.are_brackets(opener, closer) =>
            {
                Form::Cast
            }
            (_, &[Symbol::Token(token), ..]) => match words.prefix(token) {
                Some(Rank::Prefix | Rank::Not) if symbols.len() <= 3 => Form::Prefix,
                None if words.is(token, ".. ..= ...") => Form::Keyword,
                None if symbols.len() == 2 && !words.is_alphabetic(token) => Form::Prefix,
                _ => Form::Keyword,
            },
            _ => Form::Keyword,
        }
    }

    pub(super) fn is_juxtaposition(&self, production: ProductionId) -> bool {
        self.is_open_left(production) && self.form(production) == Form::Juxtaposition
    }

    /// How tightly most languages bind `production`. `next` stands in for an operator that has a
    /// rule of its own.
    pub(super) fn rank(&self, production: ProductionId, next: Option<TokenId>) -> Rank {
        let (symbols, words) = (self.grammar.symbols(production), self.vocabulary);
        let mut tokens = symbols.iter().filter_map(Symbol::as_token);
        let leading = symbols.first().and_then(Symbol::as_token);
        match self.form(production) {
            Form::Infix => {
                let mut operators = tokens.by_ref().chain(next);
                let known = operators.find_map(|token| self.infix_rank(token));
                match known {
                    // Where functions are applied without brackets, `f . g` composes them.
                    Some(Rank::Postfix)
                        if self
                            .grammar
                            .productions()
                            .any(|at| self.is_juxtaposition(at)) =>
                    {
                        Rank::Power
                    }
                    known => known.unwrap_or(Rank::Unknown),
                }
            }
            Form::Postfix => Rank::Postfix,
            Form::Juxtaposition => Rank::Juxtaposition,
            Form::Prefix => (leading.and_then(|token| words.prefix(token))).unwrap_or(Rank::Prefix),
            Form::Cast => Rank::Prefix,
            Form::Keyword => match leading.and_then(|token| words.prefix(token)) {
                Some(Rank::Binder) => Rank::Binder,
                _ => Rank::Keyword,
            },
        }
    }

    /// A declared associativity tells the two meanings of `=` apart.
    pub(super) fn infix_rank(&self, token: TokenId) -> Option<Rank> {
        use crate::Associativity::{Left, NonAssociative, Right};
        let declared = (self.grammar.token_level(token)).map(|at| self.grammar.associativity(at));
        match (self.vocabulary.word(token), declared) {
            ("=", Some(Right)) => Some(Rank::Assignment),
            ("=", Some(Left | NonAssociative)) => Some(Rank::Equality),
            _ => self.vocabulary.infix(token),
        }
    }

    /// The tokens that follow the left operand of some operator.
    pub(super) fn tokens_after_operands(&self) -> TokenSet {
        let grammar = self.grammar;
        let is_operator =
            |&production: &ProductionId| self.is_operator(DottedProduction { production, dot: 1 });
        let mut tokens = TokenSet::new();
        for production in grammar.productions().filter(is_operator) {
            let next = grammar.symbols(production)[1];
            for token in grammar.tokens().filter(|&at| self.begins_with(next, at)) {
                tokens.insert(token);
            }
        }
        tokens
    }
}

/// Whether `rule` does nothing but repeat: `L → L x`, or `L → L "," x`, or mirrored.
pub(super) fn is_list(grammar: &Grammar, rule: RuleId) -> bool {
    let (productions, own) = (grammar.productions_of(rule), Symbol::Rule(rule));
    let bodies = productions.iter().map(|&at| grammar.symbols(at));
    let recursive: Vec<_> = bodies.filter(|body| body.contains(&own)).collect();
    let repeats_at = |end: fn(&[Symbol]) -> Option<&Symbol>| {
        recursive.iter().all(|body| {
            let has_one_separator = body.len() == 3 && 2 * recursive.len() <= productions.len();
            end(body) == Some(&own)
                && (body.len() == 2 || (has_one_separator && body[0] != body[2]))
        })
    };
    !recursive.is_empty() && (repeats_at(<[_]>::first) || repeats_at(<[_]>::last))
}

fn column(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Token(token) => token.index(),
        Symbol::Rule(rule) => grammar.token_count() + rule.index(),
    }
}

/// `position` gives the index of the symbol that is some steps from the end in question.
fn corners(grammar: &Grammar, nullable: &[bool], position: fn(usize, usize) -> usize) -> BitMatrix {
    let rules = grammar.rule_count();
    let mut corners = BitMatrix::new(rules, grammar.token_count() + rules);
    let mut edges = Vec::new();
    for rule in grammar.rules() {
        corners.insert(rule.index(), column(grammar, rule.into()));
        for &production in grammar.productions_of(rule) {
            let symbols = grammar.symbols(production);
            for step in 0..symbols.len() {
                let symbol = symbols[position(symbols.len(), step)];
                corners.insert(rule.index(), column(grammar, symbol));
                let Symbol::Rule(inner) = symbol else { break };
                edges.push((rule.0, inner.0));
                if !nullable[inner.index()] {
                    break;
                }
            }
        }
    }
    Relation::new(rules, &edges).close(&mut corners);
    corners
}
