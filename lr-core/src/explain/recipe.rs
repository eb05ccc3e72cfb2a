//! Recognises the well-known conflicts that a person has to decide, each of which has a section in
//! `docs/recipes.md`. It goes by which phrase each reading gives the tokens around the decision to.

use super::derivation::{Derivation, Subtree};
use super::example::Example;
use super::kind::sites;
use super::operator::{Operators, is_list};
use crate::{Conflict, ProductionId, RuleId, Symbol, TokenId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Recipe {
    BlockStatement,
    BlockOrObject,
    ArrowFunction,
    TupleOfOne,
    Generics,
    Cast,
    StructLiteral,
    Modifiers,
    Closure,
    LastLine,
    CallOrStatement,
    Arguments,
    SignedArgument,
    KeywordOperator,
}

/// The calls like `Id expr+`, whose arguments are whole expressions with nothing around or between
/// them, each with the rule of that list.
pub(super) fn argument_lists(operators: &Operators) -> Vec<(ProductionId, RuleId)> {
    let grammar = operators.grammar;
    let list_of = |call: ProductionId| {
        let (&[callee, Symbol::Rule(list)], owner) = (grammar.symbols(call), grammar.rule_of(call))
        else {
            return None;
        };
        let repeats_operand = |&production: &ProductionId| match *grammar.symbols(production) {
            [one, other] if one == list.into() || other == list.into() => {
                let item = if one == list.into() { other } else { one };
                operators.begins_with(item, owner) && operators.ends_with(item, owner)
            }
            _ => false,
        };
        let is_keyword = callee.as_token().is_some_and(|at| operators.is_fixed(at));
        (list != owner
            && !is_keyword
            && is_list(grammar, list)
            && grammar.productions_of(list).iter().any(repeats_operand))
        .then_some((call, list))
    };
    grammar.productions().filter_map(list_of).collect()
}

pub(super) fn recognise(
    operators: &Operators,
    conflicts: &[&Conflict],
    example: &Example,
) -> Option<Recipe> {
    let mut reductions = conflicts.iter().map(|at| &at.reductions[..]);
    if let Some(recipe) = reductions.find_map(|at| by_shared_operator(operators, at)) {
        return Some(recipe);
    }
    let scene = Scene {
        operators,
        example,
        trees: example.readings().each_ref().map(|at| at.derivation()),
        sites: sites(example),
    };
    (scene.by_lists())
        .or_else(|| scene.by_next_token())
        .or_else(|| scene.by_bracket())
        .or_else(|| scene.by_line_break())
}

/// Two reductions of which one ends with all of the other, an operator and its operand among that.
fn by_shared_operator(operators: &Operators, reductions: &[ProductionId]) -> Option<Recipe> {
    let grammar = operators.grammar;
    let bodies = || reductions.iter().map(|&at| grammar.symbols(at));
    let mut suffixes =
        bodies().filter(|&body| bodies().any(|at| at.len() > body.len() && at.ends_with(body)));
    suffixes.find_map(|suffix| match *suffix {
        [Symbol::Rule(_), Symbol::Token(_), Symbol::Rule(_)] => Some(Recipe::KeywordOperator),
        // As in `f -1`.
        [Symbol::Token(_), Symbol::Rule(operand)] => {
            let mut productions = grammar.productions_of(operand).iter().copied();
            productions
                .any(|at| operators.is_juxtaposition(at))
                .then_some(Recipe::SignedArgument)
        }
        _ => None,
    })
}

struct Scene<'s> {
    operators: &'s Operators<'s>,
    example: &'s Example,
    trees: [&'s Derivation; 2],
    sites: [Option<ProductionId>; 2],
}

impl<'s> Scene<'s> {
    fn is(&self, symbol: Option<&Symbol>, list: &str) -> bool {
        (symbol.and_then(Symbol::as_token)).is_some_and(|at| self.operators.vocabulary.is(at, list))
    }

    /// The phrase that has the token at `position` among its own symbols, in each reading.
    fn owners(&self, position: usize) -> Option<[Subtree<'s>; 2]> {
        let owner = |tree: &'s Derivation| {
            let leaf = (tree.nodes())
                .find(|at| at.production().is_none() && at.span().start == position)?;
            leaf.outwards().nth(1)
        };
        Some([owner(self.trees[0])?, owner(self.trees[1])?])
    }

    /// Each reading ends a list of keywords or one of its items, and the lists differ.
    fn by_lists(&self) -> Option<Recipe> {
        let (grammar, operators) = (self.operators.grammar, self.operators);
        let keywords = |tree: &Derivation| {
            let mut around = tree
                .site()
                .0
                .outwards()
                .take(2)
                .filter_map(|at| at.symbol().as_rule());
            let list = around.find(|&rule| is_list(grammar, rule))?;
            let is_keyword = |symbol: &Symbol| match *symbol {
                Symbol::Token(token) => {
                    operators.vocabulary.is_alphabetic(token) && operators.is_fixed(token)
                }
                Symbol::Rule(rule) => rule == list || operators.is_operator_rule(rule),
            };
            let mut bodies = grammar
                .productions_of(list)
                .iter()
                .map(|&at| grammar.symbols(at));
            bodies
                .all(|body| body.len() <= 2 && body.iter().all(is_keyword))
                .then_some(list)
        };
        matches!(self.trees.map(keywords), [Some(one), Some(other)] if one != other)
            .then_some(Recipe::Modifiers)
    }

    /// One phrase has ended before the decision, and may or may not be all of a statement.
    fn by_next_token(&self) -> Option<Recipe> {
        let decision = self.trees[0].decision();
        let leaves = self.trees[0].leaves();
        let previous = decision
            .checked_sub(1)
            .filter(|_| self.example.shares_prefix())?;
        let [one, other] = self.owners(previous)?;
        let is_same_phrase = one.production() == other.production() && one.span() == other.span();
        let is_wrapped = |site: &Option<ProductionId>| {
            site.is_some_and(|at| self.operators.grammar.symbols(at).len() == 1)
        };
        if self.is(leaves.get(previous), "} end")
            && is_same_phrase
            && self.sites.iter().any(is_wrapped)
        {
            return Some(Recipe::BlockStatement);
        }
        let (owners, next) = (self.owners(decision)?, leaves.get(decision));
        let starts_there = |owner: Subtree| owner.span().start == decision;
        // The arguments of a call may have a rule of their own, and still continue the callee.
        let is_suffix = |owner: Subtree| {
            let parent = owner.outwards().find(|at| at.span() != owner.span());
            parent.is_some_and(|parent| {
                parent.span().start < decision
                    && parent.children().len() == 2
                    && !self.is_sequence(parent)
            })
        };
        let differ = |test: &dyn Fn(Subtree) -> bool| test(owners[0]) != test(owners[1]);
        match differ(&|owner| starts_there(owner) && !is_suffix(owner)) {
            _ if self.is(next, "| ||") => differ(&starts_there).then_some(Recipe::Closure),
            _ if self.is(next, "{") => {
                let continues = |&owner: &Subtree| !starts_there(owner) || is_suffix(owner);
                let are_rivals = owners[0].production() != owners[1].production();
                (are_rivals && owners.iter().any(continues)).then_some(Recipe::StructLiteral)
            }
            true if self.is(next, "( [ - +") && self.ends_statement() => {
                Some(Recipe::CallOrStatement)
            }
            _ => None,
        }
    }

    fn is_sequence(&self, node: Subtree) -> bool {
        node.symbol()
            .as_rule()
            .is_some_and(|rule| self.operators.is_sequence(rule))
    }

    /// Whether some reading ends an item of a list without separators at the decision.
    fn ends_statement(&self) -> bool {
        self.trees.iter().any(|tree| {
            tree.nodes().any(|node| {
                let mut children = node.children();
                children.len() == 2
                    && children.next().is_some_and(|first| {
                        first.span().end == tree.decision() && !first.span().is_empty()
                    })
                    && self.is_sequence(node)
            })
        })
    }

    /// The readings disagree about what the nearest bracket opens.
    fn by_bracket(&self) -> Option<Recipe> {
        let (decision, leaves) = (self.trees[0].decision(), self.trees[0].leaves());
        let positions = (0..=decision)
            .rev()
            .filter(|&at| self.is(leaves.get(at), "( { <"));
        let (position, owners) = (positions.filter_map(|at| Some((at, self.owners(at)?)))).find(
            |(at, [one, other])| {
                let same_token = self.trees[1].leaves().get(*at) == leaves.get(*at);
                same_token && one.production() != other.production()
            },
        )?;
        // What follows the bracket that closes it, in each reading.
        let after = [0, 1].map(|side| {
            let opener = leaves[position].as_token()?;
            let closes = |child: &Subtree| {
                let token = child
                    .symbol()
                    .as_token()
                    .filter(|_| child.span().start > position);
                token.is_some_and(|closer| self.operators.vocabulary.are_brackets(opener, closer))
            };
            let closer = owners[side].children().find(closes)?;
            Some((
                self.trees[side].leaves().get(closer.span().end),
                closer.span().end < owners[side].span().end,
            ))
        });
        let both_start_there = owners.iter().all(|owner| owner.span().start == position);
        match after {
            [Some(_), None] | [None, Some(_)] if self.is(leaves.get(position), "<") => {
                Some(Recipe::Generics)
            }
            [Some(_), Some(_)] if self.is(leaves.get(position), "{") => {
                both_start_there.then_some(Recipe::BlockOrObject)
            }
            [Some(one), Some(other)] if self.is(one.0, "=> ->") || self.is(other.0, "=> ->") => {
                Some(Recipe::ArrowFunction)
            }
            [Some(one), Some(other)] if both_start_there && one.1 != other.1 => Some(Recipe::Cast),
            [Some((_, false)), Some((_, false))] if both_start_there && self.has_list(owners) => {
                Some(Recipe::TupleOfOne)
            }
            _ => None,
        }
    }

    /// Whether one of the phrases has a list between its brackets, and the other has not.
    fn has_list(&self, owners: [Subtree; 2]) -> bool {
        let [one, other] = owners.map(|owner| owner.children().any(|at| self.is_sequence(at)));
        one != other
    }

    /// A line break comes before another or the end, or is optional where one of the readings ends.
    fn by_line_break(&self) -> Option<Recipe> {
        let (grammar, source) = (self.operators.grammar, self.operators.source);
        let is_break = |token: TokenId| self.operators.vocabulary.is(token, "newline");
        let (leaves, decision) = (self.trees[0].leaves(), self.trees[0].decision());
        let follows_break = self.is(leaves[..decision].last(), "newline");
        let next = self.example.token();
        let may_end_line = |&site: &ProductionId| {
            let mut siblings = grammar.productions_of(grammar.rule_of(site)).iter();
            siblings.any(|&at| {
                let (last, rest) = (
                    grammar.symbols(at).last(),
                    grammar.symbols(at).split_last().map(|it| it.1),
                );
                last.and_then(Symbol::as_token).is_some_and(is_break)
                    && (rest == Some(grammar.symbols(site))
                        || source.first(at) == source.first(site))
            })
        };
        ((follows_break && (is_break(next) || next == TokenId::END))
            || self.sites.iter().flatten().any(may_end_line))
        .then_some(Recipe::LastLine)
    }
}
