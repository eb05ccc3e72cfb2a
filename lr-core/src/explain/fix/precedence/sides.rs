//! Decides what each side of a shift/reduce conflict takes its level from, and how tightly it should
//! bind.

use crate::explain::convention::{Rank, is_among};
use crate::explain::fix::change::{Change, Holder};
use crate::explain::fix::names::{FreshNames, identifier};
use crate::explain::fix::trial::Trial;
use crate::explain::operator::{Form, Operators};
use crate::explain::source::{LevelSource, rightmost_token, tokens_on};
use crate::sorted::{Arrange, SortedMap};
use crate::{Conflict, ProductionId, Symbol, TokenId, TokenSet};

/// The production that could be reduced, or the token that could be shifted.
#[derive(Clone)]
pub(super) struct Side {
    pub(super) holder: Holder,
    pub(super) rank: Rank,
    /// Whether the rank is that of an infix operator, which says most about a shared level.
    pub(super) is_infix: bool,
}

/// What to do about a prefix operator that has the level of the infix one with the same token, where
/// that level has already settled other conflicts for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SharedLevel {
    /// It gets one of its own, if a new operator would come between the two.
    Separate,
    /// It stays on that level.
    Keep,
}

pub(super) struct Sides<'s, 'a> {
    trial: &'s Trial<'a>,
    operators: &'s Operators<'s>,
    names: &'s mut FreshNames<'a>,
    shared_level: SharedLevel,
    /// Tokens that an operand comes before. Their level is not free to serve another purpose.
    operator_tokens: TokenSet,
    /// The tokens of conflicts. One that is no operator, such as `else`, continues a phrase.
    tails: TokenSet,
    by_production: SortedMap<ProductionId, Side>,
    /// The names in use, by stem.
    named: SortedMap<String, Holder>,
    /// The `#[prec]`s that the sides need.
    pub(super) changes: Vec<Change>,
}

impl<'s, 'a> Sides<'s, 'a> {
    pub(super) fn new(
        trial: &'s Trial<'a>,
        operators: &'s Operators<'s>,
        names: &'s mut FreshNames<'a>,
        shared_level: SharedLevel,
    ) -> Self {
        let tokens: TokenSet = trial.table.conflicts().iter().map(|at| at.token).collect();
        // Before there is a plan, only prefix operators get names.
        let mut named = SortedMap::new();
        if let Some(name) = trial.draft.new_names().next() {
            named.insert(PREFIX.to_owned(), name.clone());
        }
        Self {
            trial,
            operators,
            names,
            shared_level,
            operator_tokens: operators.tokens_after_operands(),
            tails: tokens,
            by_production: SortedMap::new(),
            named,
            changes: Vec::new(),
        }
    }

    /// For each conflict, the production's side and then the token's. Unless they `are_operators`,
    /// the token wins.
    pub(super) fn of_all(
        &mut self,
        conflicts: &[&Conflict],
        are_operators: bool,
    ) -> Option<Vec<[Side; 2]>> {
        let pairs = conflicts.iter().map(|at| self.of(at, are_operators));
        let mut pairs: Vec<[Side; 2]> = pairs.collect::<Option<_>>()?;
        // A `#[prec]` that one form of an alternative needs reaches the others too.
        let mut named = SortedMap::new();
        for (conflict, [side, _]) in conflicts.iter().zip(&mut pairs) {
            let alternative = self
                .operators
                .source
                .first(self.trial.origin(conflict.reductions[0]));
            let attribute = self.changes.iter().find_map(|change| match change {
                Change::Level(at, holder) if *at == alternative => Some(holder),
                _ => None,
            });
            if let Some(holder) = attribute {
                side.holder = self.trial.draft.level_of(holder);
                let rank = *named.entry(alternative).or_insert(side.rank);
                (rank == side.rank || !side.is_infix).then_some(())?;
            }
        }
        self.changes.arrange_by_key(|change| match change {
            Change::Level(alternative, _) => Some(*alternative),
            _ => None,
        });
        Some(pairs)
    }

    fn of(&mut self, conflict: &Conflict, are_operators: bool) -> Option<[Side; 2]> {
        let token = conflict.token;
        let (Some(_), &[production]) = (conflict.shift, &conflict.reductions[..]) else {
            return None;
        };
        if token == TokenId::END || Some(token) == self.trial.grammar.error_token() {
            return None;
        }
        if !self.by_production.contains_key(&production) {
            let side = self.of_production(production, are_operators)?;
            self.by_production.insert(production, side);
        }
        let operators = self.operators;
        let place = operators.continuation(&self.trial.table, conflict.state, token);
        let operator = place.filter(|&at| are_operators && operators.is_operator(at));
        let shifted = Side {
            holder: self.trial.draft.token_holder(token),
            rank: operator.map_or(Rank::Postfix, |at| {
                operators.rank(at.production, Some(token))
            }),
            is_infix: operator.is_some_and(|at| operators.form(at.production) == Form::Infix),
        };
        Some([self.by_production[&production].clone(), shifted])
    }

    fn of_production(&mut self, production: ProductionId, is_operator: bool) -> Option<Side> {
        let operators = self.operators;
        let form = (operators.needs_precedence(production)).then(|| operators.form(production));
        let usual = form.map_or(Rank::Keyword, |_| operators.rank(production, None));
        let holder = self.holder(production, form, usual)?;
        let is_tail = matches!(holder, Holder::Token(token) if self.tails.contains(token));
        let rank = match usual {
            _ if !is_operator => Rank::Binder,
            Rank::Binder if is_tail => Rank::BinderTail,
            Rank::Keyword if is_tail => Rank::KeywordTail,
            rank => rank,
        };
        let is_infix = is_operator && form == Some(Form::Infix);
        Some(Side {
            holder,
            rank,
            is_infix,
        })
    }

    fn holder(
        &mut self,
        production: ProductionId,
        form: Option<Form>,
        rank: Rank,
    ) -> Option<Holder> {
        let draft = &self.trial.draft;
        let written = &draft.productions[production.index()];
        let holder = match draft.holder(written) {
            Some(Holder::Level(_)) if self.needs_own_level(production, form) => None,
            Some(declared @ (Holder::Level(_) | Holder::Name(_))) => return Some(declared),
            holder => holder,
        };
        let alternative = draft.source.first(written.origin);
        let holder = match (self.meant_level(production), holder) {
            (Some(token), _) => Holder::Token(token),
            (_, Some(Holder::Token(token))) if self.can_carry_level(token, production, rank) => {
                return Some(Holder::Token(token));
            }
            _ if self.hides_levels(production) => return None,
            _ => self.name(production, form, rank),
        };
        let change = Change::Level(alternative, holder.clone());
        if !self.changes.contains(&change) {
            self.changes.push(change);
        }
        Some(holder)
    }

    /// Whether `production` is a prefix operator with the level of an infix one, and should not be.
    fn needs_own_level(&self, production: ProductionId, form: Option<Form>) -> bool {
        let (written, table) = (
            &self.trial.draft.productions[production.index()],
            &self.trial.table,
        );
        let Some(token) =
            rightmost_token(&written.symbols).filter(|&at| self.operator_tokens.contains(at))
        else {
            return false;
        };
        let rank = |token| self.operators.infix_rank(token).unwrap_or(Rank::Unknown);
        let comes_between = |conflict: &Conflict| {
            conflict.reductions.contains(&production)
                && self
                    .operators
                    .infix_rank(conflict.token)
                    .is_some_and(|at| rank(token) < at && at < Rank::Prefix)
        };
        matches!(form, Some(Form::Prefix | Form::Cast))
            && written.level_source == LevelSource::Token
            && (table
                .resolutions()
                .iter()
                .all(|at| at.production != production)
                || (self.shared_level == SharedLevel::Separate
                    && table.conflicts().iter().any(comes_between)))
    }

    /// A token of `production` that the user gave a level for its sake, though it is not the
    /// rightmost: the `"?"` of `e "?" e ":" e`, or one that does serve another form of the alternative.
    fn meant_level(&self, production: ProductionId) -> Option<TokenId> {
        let (grammar, draft) = (&self.trial.grammar, &self.trial.draft);
        let (symbols, origin) = (grammar.symbols(production), self.trial.origin(production));
        let leading = match self.operators.is_open_left(production) {
            true => symbols[1].as_token(),
            false => (symbols.first().and_then(Symbol::as_token))
                .filter(|&at| !self.operator_tokens.contains(at) && !self.tails.contains(at)),
        };
        let forms = (draft.productions.iter()).filter(|at| {
            draft.source.first(at.origin) == draft.source.first(origin)
                && at.level_source == LevelSource::Token
        });
        let serving = forms.filter_map(|form| rightmost_token(&form.symbols));
        let mut tokens = leading.into_iter().chain(serving);
        tokens.find(|&token| {
            grammar.token_level(token).is_some()
                && symbols.contains(&token.into())
                && Some(token) != rightmost_token(symbols)
        })
    }

    /// Whether `token` can be given the level that `production` needs, without a misleading line.
    fn can_carry_level(&self, token: TokenId, production: ProductionId, rank: Rank) -> bool {
        let (grammar, operators) = (&self.trial.grammar, self.operators);
        let symbols = grammar.symbols(production);
        if self.operator_tokens.contains(token) {
            return operators.is_open_left(production)
                && operators.needs_precedence(production)
                && (symbols.len() == 3
                    || operators.infix_rank(token).unwrap_or(Rank::Unknown) == rank);
        }
        let is_keyword = operators.is_fixed(token) && operators.vocabulary.is_alphabetic(token);
        let is_own_lookahead =
            |at: &Conflict| at.token == token && at.reductions.contains(&production);
        let ranks_otherwise = |&other: &ProductionId| {
            rightmost_token(grammar.symbols(other)) == Some(token)
                && operators.needs_precedence(other)
                && operators.rank(other, None) != rank
        };
        let mut conflicts = self.trial.table.conflicts().iter();
        Some(token) != grammar.error_token()
            && !operators.vocabulary.is(token, "( ) [ ] { } , ;")
            && !operators.is_operand(token.into(), grammar.rule_of(production).into())
            && (operators.is_fixed(token) || !operators.vocabulary.is_variable(token))
            && (is_keyword || symbols.last() != Some(&token.into()))
            && !conflicts
                .any(|at| is_own_lookahead(at) || at.reductions.iter().any(ranks_otherwise))
    }

    /// Whether one level for all of `production` would bypass those that the operators in its rules
    /// have, or should have.
    fn hides_levels(&self, production: ProductionId) -> bool {
        let (grammar, operators) = (&self.trial.grammar, self.operators);
        let rules = operators.hidden_operators(production).into_iter();
        let hidden: Vec<_> = rules
            .flat_map(|rule| grammar.productions_of(rule))
            .collect();
        let tokens = hidden
            .iter()
            .filter_map(|&&at| rightmost_token(grammar.symbols(at)));
        let mut ranks: Vec<_> = tokens.map(|token| operators.infix_rank(token)).collect();
        ranks.dedup();
        hidden
            .iter()
            .any(|&&at| grammar.production_level(at).is_some())
            || (ranks.len() > 1 && operators.form(production) == Form::Infix)
    }

    fn name(&mut self, production: ProductionId, form: Option<Form>, rank: Rank) -> Holder {
        let (grammar, draft) = (&self.trial.grammar, &self.trial.draft);
        let stem = match (form, rank) {
            (Some(Form::Cast), _) => "CAST".to_owned(),
            (_, Rank::Prefix) => PREFIX.to_owned(),
            (_, Rank::Not) => "NOT".to_owned(),
            (_, Rank::Juxtaposition) => "APPLY".to_owned(),
            _ => {
                let leading = grammar
                    .symbols(production)
                    .first()
                    .and_then(Symbol::as_token);
                let text =
                    leading.and_then(|token| draft.source.token_texts[token.index()].as_ref());
                let keyword = text
                    .map(|text| identifier(text))
                    .filter(|at| !at.is_empty());
                let rule = || identifier(grammar.rule_name(grammar.rule_of(production)));
                format!("END_{}", keyword.unwrap_or_else(rule).to_uppercase())
            }
        };
        let owner = draft.source.first(self.trial.origin(production));
        let entry = self.named.entry(stem);
        (entry.or_insert_with_key(|stem| level_named(self.trial, self.names, stem, owner))).clone()
    }
}

/// The stem of the names that prefix operators get.
pub(super) const PREFIX: &str = "PREFIX";

/// A name that the user has declared for the purpose that `stem` stands for, or else a new one.
pub(super) fn level_named(
    trial: &Trial,
    names: &mut FreshNames,
    stem: &str,
    owner: ProductionId,
) -> Holder {
    let synonyms = match stem {
        PREFIX => "PREFIX UNARY UNOP NEG NEGATE UMINUS",
        "APPLY" => "APPLY APP APPLICATION",
        _ => "",
    };
    let (grammar, source) = (trial.draft.original, trial.draft.source);
    let declared = grammar.levels().find(|&level| {
        let name = &source.level_names[level.index()];
        let is_spare = |token| {
            !grammar
                .productions()
                .any(|at| grammar.symbols(at).contains(&Symbol::Token(token)))
        };
        let is_synonym = |part: &str| is_among(&part.to_uppercase(), synonyms);
        (name.split('_').any(is_synonym) || (stem == "CAST" && name == stem))
            && tokens_on(grammar, level).all(is_spare)
    });
    declared.map_or_else(|| Holder::Name(names.get(stem, owner)), Holder::Level)
}
