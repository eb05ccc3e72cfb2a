//! Further precedence, joined to the user's as the front end would join it.

use std::cmp::Ordering;

use super::{Draft, DraftProduction};
use crate::explain::fix::Target;
use crate::explain::fix::change::{Change, Holder, Tier};
use crate::explain::source::{Dialect, LevelSource, rightmost_token, tokens_on};
use crate::sorted::SortedMap;
use crate::{Associativity, GrammarBuilder, LevelId, ProductionId, TokenId};

impl Draft<'_> {
    pub(in crate::explain::fix) fn token_holder(&self, token: TokenId) -> Holder {
        (self.original.token_level(token)).map_or(Holder::Token(token), Holder::Level)
    }

    /// What `#[prec(holder)]` refers to: a declared token stands for its level.
    pub(in crate::explain::fix) fn level_of(&self, holder: &Holder) -> Holder {
        match *holder {
            Holder::Token(token) => self.token_holder(token),
            _ => holder.clone(),
        }
    }

    /// What `production` takes its level from, though that may have none yet.
    pub(in crate::explain::fix) fn holder(&self, production: &DraftProduction) -> Option<Holder> {
        match production.level_source {
            LevelSource::Token => Some(self.token_holder(rightmost_token(&production.symbols)?)),
            LevelSource::Own | LevelSource::Inlined => production.named_level.clone(),
        }
    }

    /// The attribute reaches every form of the alternative, in every use of its template.
    pub(super) fn name_level(&mut self, alternative: ProductionId, holder: &Holder) -> Option<()> {
        let source = self.source;
        let level = self.level_of(holder);
        source.alternative(alternative).is_editable.then_some(())?;
        let forms =
            (self.productions.iter_mut()).filter(|at| source.first(at.origin) == alternative);
        for form in forms {
            // An alternative has one attribute, and the user's own stays.
            (form.level_source != LevelSource::Own).then_some(())?;
            form.level_source = LevelSource::Own;
            form.named_level = Some(level.clone());
        }
        let name = self.name(holder);
        let text = self.in_dialect(format!("#[prec({name})]"), format!("%prec {name}"));
        self.edit(Target::Alternative(alternative), text);
        Some(())
    }

    /// The new names that `#[prec]`s mention.
    pub(in crate::explain::fix) fn new_names(&self) -> impl Iterator<Item = &Holder> {
        self.changes.iter().filter_map(|change| match change {
            Change::Level(_, name @ Holder::Name(_)) => Some(name),
            _ => None,
        })
    }

    /// The front end refuses a `#[prec]` whose name is in no declaration.
    pub(in crate::explain::fix) fn declares_new_names(&self) -> bool {
        let tiers = || self.declarations.iter().flatten();
        (self.new_names()).all(|name| tiers().any(|tier| tier.holders.contains(name)))
    }

    pub(super) fn declare(&mut self, tiers: &[Tier]) {
        self.declarations.push(tiers.to_vec());
        let mut levels: Vec<String> = tiers.iter().map(|tier| self.tier_text(tier)).collect();
        let text = match self.source.dialect {
            Dialect::Macro => format!("precedence {};", levels.join(" > ")),
            Dialect::Yacc => {
                levels.reverse();
                format!("%{}", levels.join("\n%"))
            }
        };
        self.edit(Target::Precedence, text);
    }

    fn name<'s>(&'s self, holder: &'s Holder) -> &'s str {
        match holder {
            Holder::Level(level) => &self.source.level_names[level.index()],
            Holder::Token(token) => self.original.token_name(*token),
            Holder::Name(name) => name,
        }
    }

    fn tier_text(&self, tier: &Tier) -> String {
        let (grammar, is_yacc) = (self.original, self.source.dialect == Dialect::Yacc);
        // yacc declares a token once, so its line repeats all that a level has.
        let associativity = match (tier.associativity, &tier.holders[0]) {
            (Associativity::None, &Holder::Level(level)) if is_yacc => grammar.associativity(level),
            (stated, _) => stated,
        };
        let mut words = Vec::from_iter(match associativity {
            Associativity::Left => Some("left"),
            Associativity::Right => Some("right"),
            Associativity::NonAssociative => Some("nonassoc"),
            Associativity::None => is_yacc.then_some("precedence"),
        });
        for holder in &tier.holders {
            match *holder {
                Holder::Level(level) if is_yacc => {
                    words.extend(tokens_on(grammar, level).map(|at| grammar.token_name(at)));
                }
                _ => words.push(self.name(holder)),
            }
        }
        words.join(" ")
    }

    /// `None` if that would make one level of two, or give one two associativities.
    pub(super) fn add_levels(&self, builder: &mut GrammarBuilder) -> Option<()> {
        let original = self.original;
        let mut levels = SortedMap::<Holder, LevelId>::new();
        let mut associativities = Vec::new();
        for tighter in original.levels() {
            levels.insert(Holder::Level(tighter), tighter);
            associativities.push(original.associativity(tighter));
            for looser in original.levels() {
                if original.compare_levels(tighter, looser) == Some(Ordering::Greater) {
                    builder.binds_tighter(tighter, looser);
                }
            }
        }
        for declaration in &self.declarations {
            let mut tighter = None;
            for tier in declaration {
                let known = (tier.holders.iter()).find_map(|holder| levels.get(holder).copied());
                let level = known.unwrap_or_else(|| {
                    associativities.push(Associativity::None);
                    LevelId::new(associativities.len() - 1)
                });
                for holder in &tier.holders {
                    (*levels.entry(holder.clone()).or_insert(level) == level).then_some(())?;
                }
                match (&mut associativities[level.index()], tier.associativity) {
                    (_, Associativity::None) => {}
                    (declared @ Associativity::None, stated) => *declared = stated,
                    (declared, stated) => (*declared == stated).then_some(())?,
                }
                if let Some(tighter) = tighter.replace(level) {
                    builder.binds_tighter(tighter, level);
                }
            }
        }
        for associativity in associativities {
            builder.level(associativity);
        }
        for token in original.tokens() {
            if let Some(&level) = levels.get(&self.token_holder(token)) {
                builder.token_level(token, level);
            }
        }
        for (index, production) in self.productions.iter().enumerate() {
            if let Some(&level) = self.holder(production).and_then(|at| levels.get(&at)) {
                builder.production_level(ProductionId::new(index), level);
            }
        }
        Some(())
    }
}
