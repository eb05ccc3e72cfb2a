//! Writes a rule out wherever it is used, with the levels that `#[inline]` would give.

use super::{Draft, DraftProduction};
use crate::explain::source::{LevelSource, rightmost_token};
use crate::{RuleId, Symbol};

/// Inlining is not proposed if it makes more productions than this out of one.
const MAX_INLINED_PRODUCTIONS: usize = 64;

impl Draft<'_> {
    pub(super) fn inline(&mut self, rule: RuleId) -> Option<()> {
        let inner: Vec<DraftProduction> = self.productions_of(rule).cloned().collect();
        if !self.is_editable(rule) || inner.iter().any(|at| at.symbols.contains(&rule.into())) {
            return None;
        }
        let can_vanish = inner.iter().any(|at| at.symbols.is_empty());
        let is_entry = self.is_entry(rule);
        for host in std::mem::take(&mut self.productions) {
            if host.symbols.contains(&rule.into()) {
                // The front end refuses a list such as `x*` whose items can be nothing at all.
                (!can_vanish || self.source.alternative(host.origin).is_editable).then_some(())?;
                self.productions.append(&mut forms(&host, rule, &inner)?);
            } else if host.rule != rule || is_entry {
                self.productions.push(host);
            }
        }
        Some(())
    }
}

/// `host` with each combination of `inner` in the places of `rule`.
fn forms(
    host: &DraftProduction,
    rule: RuleId,
    inner: &[DraftProduction],
) -> Option<Vec<DraftProduction>> {
    let last_token = (host.symbols.iter()).rposition(|at| matches!(at, Symbol::Token(_)));
    let mut forms = vec![DraftProduction {
        symbols: Vec::new(),
        is_changed: true,
        ..host.clone()
    }];
    for (position, &symbol) in host.symbols.iter().enumerate() {
        if symbol != rule.into() {
            forms.iter_mut().for_each(|at| at.symbols.push(symbol));
            continue;
        } else if forms.len() * inner.len() > MAX_INLINED_PRODUCTIONS {
            return None;
        }
        let can_give_level = host.level_source != LevelSource::Own && last_token < Some(position);
        for form in std::mem::take(&mut forms) {
            for part in inner {
                let mut form = form.clone();
                form.symbols.extend(&part.symbols);
                let is_named = part.level_source != LevelSource::Token;
                if can_give_level && (is_named || rightmost_token(&part.symbols).is_some()) {
                    // Whether the host's own inlined `#[prec]` is further right is not known.
                    (host.level_source == LevelSource::Token).then_some(())?;
                    form.level_source = match is_named {
                        true => LevelSource::Inlined,
                        false => LevelSource::Token,
                    };
                    form.named_level.clone_from(&part.named_level);
                    form.level_origin = part.level_origin;
                }
                forms.push(form);
            }
        }
    }
    Some(forms)
}
