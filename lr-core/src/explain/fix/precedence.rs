//! Proposes one line of precedence that settles a set of shift/reduce conflicts.

use std::cmp::{Ordering, Reverse};

use super::Target;
use super::convention::{self, Convention, Rank};
use super::draft::Draft;
use crate::explain::source::{Dialect, rightmost_token, tokens_on, unquoted};
use crate::sorted::Arrange;
use crate::{Associativity, Conflict, Grammar, LevelId, ProductionId, Symbol, TokenId};

/// What one side of a conflict takes its precedence from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holder {
    Level(LevelId),
    /// A token that has no level yet.
    Token(TokenId),
    /// A new name, for the alternatives that have no token to speak for them.
    Name,
}

/// One level of the line.
#[derive(Clone)]
struct Tier {
    /// A declared level, if there is one, comes first.
    holders: Vec<Holder>,
    rank: Option<Rank>,
    /// Declared only if two sides of a conflict meet here.
    associativity: Associativity,
}

impl Tier {
    fn level(&self) -> Option<LevelId> {
        match self.holders[0] {
            Holder::Level(level) => Some(level),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub(super) struct Plan<'p, 'a> {
    draft: &'p Draft<'a>,
    /// That of the draft.
    grammar: &'p Grammar,
    /// The tightest first.
    tiers: Vec<Tier>,
    /// The reduction's side and the token's, for each conflict.
    sides: Vec<[Holder; 2]>,
    /// The alternatives that get the new name.
    named: Vec<ProductionId>,
}

impl<'p, 'a> Plan<'p, 'a> {
    /// Operators are ordered as is usual. Anywhere else, the token wins.
    pub(super) fn usual(
        draft: &'p Draft<'a>,
        grammar: &'p Grammar,
        conflicts: &[&Conflict],
        are_operators: bool,
    ) -> Option<Self> {
        let mut plan = Self {
            draft,
            grammar,
            tiers: Vec::new(),
            sides: Vec::new(),
            named: Vec::new(),
        };
        let lookaheads: crate::TokenSet = conflicts.iter().map(|at| at.token).collect();
        let (mut reductions, mut tokens) = (Vec::new(), Vec::new());
        for conflict in conflicts {
            let token = conflict.token;
            let (Some(_), &[production]) = (conflict.shift, &conflict.reductions[..]) else {
                return None;
            };
            if token == TokenId::END || Some(token) == grammar.error_token() {
                return None;
            }
            let (reduction, usual) = plan.holder_of(production, &lookaheads, are_operators)?;
            reductions.push((reduction, usual));
            let holder = (grammar.token_level(token)).map_or(Holder::Token(token), Holder::Level);
            tokens.push(match are_operators {
                true => (holder, plan.infix(token)),
                false => (holder, convention::POSTFIX),
            });
            plan.sides.push([reduction, holder]);
        }
        tokens.append(&mut reductions);
        plan.arrange(&tokens, are_operators);
        Some(plan)
    }

    /// An alternative that needs a new name for its level, as a production of the user's grammar.
    pub(super) fn first_named(&self) -> Option<ProductionId> {
        self.named.first().copied()
    }

    fn infix(&self, token: TokenId) -> Convention {
        convention::of_infix(self.grammar.token_name(token)).unwrap_or(convention::UNKNOWN)
    }

    fn holder_of(
        &mut self,
        production: ProductionId,
        lookaheads: &crate::TokenSet,
        are_operators: bool,
    ) -> Option<(Holder, Convention)> {
        let grammar = self.grammar;
        let symbols = grammar.symbols(production);
        let token = rightmost_token(symbols).filter(|&token| Some(token) != grammar.error_token());
        let is_word = |token| unquoted(grammar.token_name(token)).starts_with(char::is_alphabetic);
        let (usual, speaks) = match (symbols, token) {
            (_, None) => (convention::GREEDY, false),
            ([Symbol::Rule(_), ..], Some(token)) if are_operators => (self.infix(token), true),
            // The same token may stand between operands too, on another level.
            ([_, _], Some(token)) if are_operators => {
                let is_infix = lookaheads.contains(token);
                match is_word(token) && !is_infix {
                    true => (convention::GREEDY, true),
                    false => (convention::PREFIX, !is_infix),
                }
            }
            (_, Some(token)) => {
                let is_last = symbols.last() == Some(&token.into());
                let speaks = is_word(token) && !is_last && !lookaheads.contains(token);
                (convention::GREEDY, speaks)
            }
        };
        if let Some(level) = grammar.production_level(production) {
            return Some((Holder::Level(level), usual));
        }
        let written = &self.draft.productions[production.index()];
        if let Some(token) = token.filter(|_| speaks && written.own_level.is_none()) {
            return Some((Holder::Token(token), usual));
        }
        let alternative = self.draft.source.alternative(written.origin);
        if !self.named.contains(&alternative.first) {
            self.named.push(alternative.first);
        }
        alternative.is_editable.then_some((Holder::Name, usual))
    }

    /// Lines up the declared levels, then fits the rest in among them.
    fn arrange(&mut self, holders: &[(Holder, Convention)], are_operators: bool) {
        let grammar = self.grammar;
        for &(holder, usual) in holders {
            if let Holder::Level(level) = holder
                && self.position(holder).is_none()
            {
                let mut names = tokens_on(grammar, level).map(|token| grammar.token_name(token));
                let known = names
                    .find_map(convention::of_infix)
                    .filter(|_| are_operators);
                self.tiers.push(Tier {
                    holders: vec![holder],
                    rank: known.map(|known| known.rank),
                    associativity: match grammar.associativity(level) {
                        Associativity::None => usual.associativity,
                        declared => declared,
                    },
                });
            }
        }
        self.tiers.arrange_by_key(|tier| {
            let is_looser = |&other: &LevelId| {
                (tier.level()).is_some_and(|level| Self::is_tighter(grammar, level, other))
            };
            Reverse((grammar.levels().filter(is_looser).count(), tier.rank))
        });
        for &(holder, usual) in holders {
            if self.position(holder).is_some() {
                continue;
            }
            let rank = Some(usual.rank);
            if let Some(tier) = self.tiers.iter_mut().find(|tier| tier.rank == rank) {
                tier.holders.push(holder);
                continue;
            }
            let is_looser = |tier: &Tier| match tier.rank {
                Some(rank) => rank < usual.rank,
                None => usual.rank >= convention::PREFIX.rank,
            };
            let position = self.tiers.iter().position(is_looser);
            let tier = Tier {
                holders: vec![holder],
                rank,
                associativity: usual.associativity,
            };
            (self.tiers).insert(position.unwrap_or(self.tiers.len()), tier);
        }
    }

    fn is_tighter(grammar: &Grammar, one: LevelId, other: LevelId) -> bool {
        grammar.compare_levels(one, other) == Some(Ordering::Greater)
    }

    fn position(&self, holder: Holder) -> Option<usize> {
        (self.tiers.iter()).position(|tier| tier.holders.contains(&holder))
    }

    fn positions(&self, sides: [Holder; 2]) -> [usize; 2] {
        sides.map(|holder| self.position(holder).expect("every side has a tier"))
    }

    fn has_associativity(&self, tier: &Tier) -> bool {
        let declared = tier.level().map(|level| self.grammar.associativity(level));
        declared.is_some_and(|declared| declared != Associativity::None)
    }

    /// The nearest plan that settles the conflict at `index` the other way.
    pub(super) fn opposite(&self, index: usize) -> Self {
        let sides = self.sides[index];
        let [reduction, token] = self.positions(sides);
        let mut plan = self.clone();
        let reduces = match reduction.cmp(&token) {
            Ordering::Equal => self.tiers[token].associativity == Associativity::Left,
            order => order == Ordering::Less,
        };
        if sides[0] == sides[1]
            || (reduction == token && !self.has_associativity(&self.tiers[token]))
        {
            plan.tiers[token].associativity = match reduces {
                true => Associativity::Right,
                false => Associativity::Left,
            };
            return plan;
        }
        // Move a side that has no level yet, and leave the declared ones where they are.
        let moved = usize::from(!matches!(sides[1], Holder::Level(_)));
        let from = [reduction, token][moved];
        let mut tier = self.tiers[from].clone();
        if tier.level().is_none() || tier.holders[0] == sides[moved] {
            plan.tiers.remove(from);
        } else {
            plan.tiers[from].holders.retain(|&at| at != sides[moved]);
            tier.holders = vec![sides[moved]];
        }
        let anchor = plan.position(sides[1 - moved]).unwrap_or(0);
        let goes_above = reduces == (moved == 1);
        plan.tiers.insert(anchor + usize::from(!goes_above), tier);
        plan
    }

    /// The plan that makes the tie at `index` a syntax error.
    pub(super) fn forbidding(&self, index: usize) -> Self {
        let mut plan = self.clone();
        plan.tiers[self.positions(self.sides[index])[0]].associativity =
            Associativity::NonAssociative;
        plan
    }

    /// The tiers that the line has to mention, each with the associativity that it states.
    fn line(&self) -> Vec<(&Tier, Associativity)> {
        let mut has_tie = vec![false; self.tiers.len()];
        for &sides in &self.sides {
            let [reduction, token] = self.positions(sides);
            has_tie[token] |= reduction == token;
        }
        let stated = |(tier, has_tie): (&Tier, bool)| match has_tie || tier.holders.len() > 1 {
            true if has_tie || self.has_associativity(tier) => tier.associativity,
            _ => Associativity::None,
        };
        let stated = self.tiers.iter().zip(has_tie).map(stated);
        let mut line: Vec<_> = self.tiers.iter().zip(stated).collect();
        // An end of the line that changes nothing is left off.
        let is_idle = |(tier, stated): (&Tier, Associativity)| {
            tier.holders.len() == 1 && stated == Associativity::None
        };
        let is_known = |pair: &[(&Tier, Associativity)]| {
            let levels = pair[0].0.level().zip(pair[1].0.level());
            levels.is_some_and(|(one, other)| Self::is_tighter(self.grammar, one, other))
        };
        while line.len() > 1 && is_idle(line[0]) && is_known(&line) {
            line.remove(0);
        }
        while line.len() > 1 && is_idle(line[line.len() - 1]) && is_known(&line[line.len() - 2..]) {
            line.pop();
        }
        line
    }

    /// The draft with the line. `name` is used if some alternative needs one.
    pub(super) fn draft(&self, name: &str) -> Draft<'a> {
        let mut draft = self.draft.clone();
        let (source, line) = (draft.source, self.line());
        let mut tighter = None;
        for &(tier, stated) in &line {
            let level = tier.level().unwrap_or_else(|| {
                draft.associativities.push(Associativity::None);
                LevelId::new(draft.associativities.len() - 1)
            });
            if draft.associativities[level.index()] == Associativity::None {
                draft.associativities[level.index()] = stated;
            }
            draft.order.extend(tighter.replace(level).zip(Some(level)));
            for &holder in &tier.holders {
                match holder {
                    Holder::Level(_) => {}
                    Holder::Token(token) => draft.token_levels[token.index()] = Some(level),
                    Holder::Name => {
                        for production in &mut draft.productions {
                            if self
                                .named
                                .contains(&source.alternative(production.origin).first)
                            {
                                production.own_level = Some(Some(level));
                            }
                        }
                    }
                }
            }
        }
        draft.edit(Target::Precedence, self.text(&line, name));
        for &alternative in &self.named {
            let text = match source.dialect {
                Dialect::Macro => format!("#[prec({name})]"),
                Dialect::Yacc => format!("%prec {name}"),
            };
            draft.edit(Target::Alternative(alternative), text);
        }
        draft
    }

    fn text(&self, line: &[(&Tier, Associativity)], name: &str) -> String {
        let (grammar, source) = (self.grammar, self.draft.source);
        let tier_text = |&(tier, stated): &(&Tier, Associativity)| {
            let is_yacc = source.dialect == Dialect::Yacc;
            // yacc declares a token once, so its line repeats all that a level has.
            let associativity = match is_yacc && self.has_associativity(tier) {
                true => tier.associativity,
                false => stated,
            };
            let keyword = match associativity {
                Associativity::Left => Some("left"),
                Associativity::Right => Some("right"),
                Associativity::NonAssociative => Some("nonassoc"),
                Associativity::None => is_yacc.then_some("precedence"),
            };
            let mut words = Vec::from_iter(keyword);
            for &holder in &tier.holders {
                match holder {
                    Holder::Level(level) if is_yacc => {
                        words.extend(tokens_on(grammar, level).map(|at| grammar.token_name(at)));
                    }
                    Holder::Level(level) => words.push(&source.level_names[level.index()]),
                    Holder::Token(token) => words.push(grammar.token_name(token)),
                    Holder::Name => words.push(name),
                }
            }
            words.join(" ")
        };
        let mut tiers: Vec<String> = line.iter().map(tier_text).collect();
        match source.dialect {
            Dialect::Macro => format!("precedence {};", tiers.join(" > ")),
            Dialect::Yacc => {
                tiers.reverse();
                format!("%{}", tiers.join("\n%"))
            }
        }
    }
}
