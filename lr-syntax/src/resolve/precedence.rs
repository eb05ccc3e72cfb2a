//! Joins all `precedence` declarations into one partial order of levels.
//!
//! Names that stand side by side anywhere share a level, so a later declaration can extend an
//! earlier one by mentioning one of its names.

use lr_core::sorted::SortedMap;
use lr_core::{Associativity, LevelId, TokenId};

use super::{Meaning, Scope};
use crate::Diagnostic;
use crate::report::{Report, line_of};
use crate::tree::{Declarations, Lint, Name};

/// An index into [`Precedence::names`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PrecedenceNameId(pub usize);

pub struct PrecedenceName {
    /// Where it is first mentioned.
    pub name: Name,
    pub token: Option<TokenId>,
    pub level: LevelId,
    pub may_be_unused: bool,
}

#[derive(Default)]
pub struct Precedence {
    pub names: Vec<PrecedenceName>,
    /// By `LevelId`: its first name.
    pub levels: Vec<String>,
    by_text: SortedMap<String, PrecedenceNameId>,
    /// By `TokenId`.
    by_token: Vec<Option<PrecedenceNameId>>,
}

impl Precedence {
    pub fn new(declarations: &Declarations, scope: &mut Scope, report: &mut Report) -> Self {
        let mut precedence = Self {
            by_token: vec![None; scope.tokens.len()],
            ..Self::default()
        };
        precedence.group_names(declarations, scope, report);
        for associativity in precedence.associativities(declarations, report) {
            scope.builder.level(associativity);
        }
        for name in &precedence.names {
            if let Some(token) = name.token {
                scope.builder.token_level(token, name.level);
            }
        }
        precedence.order_levels(declarations, scope, report);
        precedence
    }

    pub fn of_token(&self, token: TokenId) -> Option<PrecedenceNameId> {
        self.by_token[token.index()]
    }

    pub fn find(&self, name: &Name, scope: &Scope) -> Option<PrecedenceNameId> {
        match scope.token_named(&name.text) {
            Some(token) => self.of_token(token),
            None => self.by_text.get(&name.text).copied(),
        }
    }

    fn level_of(&self, name: &Name) -> LevelId {
        self.names[self.by_text[&name.text].0].level
    }

    /// Union-find, in which the root of a set is its first name.
    fn group_names(&mut self, declarations: &Declarations, scope: &Scope, report: &mut Report) {
        let mut parents = Vec::new();
        for declaration in &declarations.precedence {
            for level in &declaration.levels {
                let mut previous = None;
                for name in &level.names {
                    let id = self.mention(name, scope, report);
                    self.names[id.0].may_be_unused |= declaration.attributes.allows(Lint::Unused);
                    parents.extend(parents.len()..self.names.len());
                    let one = root(&mut parents, id.0);
                    let other = previous.unwrap_or(one);
                    parents[one.max(other)] = one.min(other);
                    previous = Some(one.min(other));
                }
            }
        }
        for index in 0..self.names.len() {
            let first = root(&mut parents, index);
            self.names[index].level = if first == index {
                self.levels.push(self.names[index].name.text.clone());
                LevelId::new(self.levels.len() - 1)
            } else {
                self.names[first].level
            };
        }
    }

    fn mention(&mut self, name: &Name, scope: &Scope, report: &mut Report) -> PrecedenceNameId {
        if let Some(Meaning::Rule(_)) = scope.meaning(&name.text) {
            let message = format!("`{name}` is a rule, and only tokens have a precedence");
            report.damage(Diagnostic::error(name.span, message).with_help(
                "list its tokens; or list a new name, and put `#[prec(NAME)]` on an alternative",
            ));
        }
        let id = self.find(name, scope).unwrap_or_else(|| {
            let id = PrecedenceNameId(self.names.len());
            let token = scope.token_named(&name.text);
            if let Some(token) = token {
                self.by_token[token.index()] = Some(id);
            }
            self.names.push(PrecedenceName {
                name: name.clone(),
                token,
                level: LevelId::new(0),
                may_be_unused: false,
            });
            id
        });
        self.by_text.insert(name.text.clone(), id);
        id
    }

    /// By `LevelId`.
    fn associativities(
        &self,
        declarations: &Declarations,
        report: &mut Report,
    ) -> Vec<Associativity> {
        let mut given: Vec<Option<(Associativity, &Name)>> = vec![None; self.levels.len()];
        let levels = declarations
            .precedence
            .iter()
            .flat_map(|declaration| &declaration.levels);
        for level in levels.filter(|level| level.associativity != Associativity::None) {
            let name = &level.names[0];
            let (first, other) =
                *given[self.level_of(name).index()].get_or_insert((level.associativity, name));
            if first != level.associativity {
                let mut message = format!(
                    "`{name}` is `{}` here, but `{}` on {}",
                    keyword(level.associativity),
                    keyword(first),
                    line_of(other.span)
                );
                if other.text != name.text {
                    message += &format!(", where it is on the level of `{other}`");
                }
                report.damage(Diagnostic::error(name.span, message).with_help(
                    "a level has one associativity; to use a token in two ways, as with a unary \
                     minus, list a new name and put `#[prec(NAME)]` on that alternative",
                ));
            }
        }
        given
            .iter()
            .map(|given| given.map_or(Associativity::None, |given| given.0))
            .collect()
    }

    fn order_levels(&self, declarations: &Declarations, scope: &mut Scope, report: &mut Report) {
        let mut looser_than: Vec<Vec<LevelId>> = vec![Vec::new(); self.levels.len()];
        for pair in declarations
            .precedence
            .iter()
            .flat_map(|found| found.levels.windows(2))
        {
            let names = [&pair[0].names[0], &pair[1].names[0]];
            let [tighter, looser] = names.map(|name| self.level_of(name));
            let Some(path) = path(&looser_than, looser, tighter) else {
                looser_than[tighter.index()].push(looser);
                scope.builder.binds_tighter(tighter, looser);
                continue;
            };
            let between = path
                .iter()
                .skip(1)
                .map(|level| self.levels[level.index()].as_str());
            let chain: Vec<&str> = names
                .iter()
                .map(|name| &*name.text)
                .chain(between)
                .collect();
            let message = format!(
                "this makes a level bind tighter than itself: {}",
                chain.join(" > ")
            );
            report.damage(Diagnostic::error(names[1].span, message).with_help(
                "all `precedence` declarations add up to one order; turn one of these round",
            ));
        }
    }
}

fn keyword(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        _ => "nonassoc",
    }
}

fn root(parents: &mut [usize], mut index: usize) -> usize {
    while parents[index] != index {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    index
}

/// A shortest path, with both its ends.
fn path(edges: &[Vec<LevelId>], from: LevelId, to: LevelId) -> Option<Vec<LevelId>> {
    let mut came_from = SortedMap::new();
    came_from.insert(from, None);
    let mut queue = std::collections::VecDeque::from([from]);
    while let Some(level) = queue.pop_front() {
        if level == to {
            let mut path: Vec<_> =
                std::iter::successors(Some(to), |level| came_from[level]).collect();
            path.reverse();
            return Some(path);
        }
        for &next in &edges[level.index()] {
            came_from.entry(next).or_insert_with(|| {
                queue.push_back(next);
                Some(level)
            });
        }
    }
    None
}
