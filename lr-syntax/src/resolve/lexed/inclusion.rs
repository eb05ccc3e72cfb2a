//! `mode a: b { … }`: gives a mode a copy of each pattern that it includes.

use super::Declarer;
use crate::Diagnostic;
use crate::limits::MAX_PATTERNS;
use crate::model::{ModeId, Pattern, PatternId};
use crate::tree::Name;

impl Declarer<'_> {
    pub(super) fn include_modes(&mut self) {
        let mut included: Vec<Option<(ModeId, &Name)>> = vec![None; self.input.modes.len()];
        for block in &self.source.declarations.modes {
            if let Some(name) = &block.included
                && let (Some(mode), Some(other)) = (self.mode(&block.name), self.mode(name))
                && let Some((first, earlier)) = included[mode.0].replace((other, name))
                && first != other
            {
                let message = format!("mode `{}` already includes `{earlier}`", block.name);
                let help = format!("a mode includes one other; let `{earlier}` include `{name}`");
                (self.report).damage(Diagnostic::error(name.span, message).with_help(help));
            }
        }
        let mut own = vec![Vec::new(); included.len()];
        for (index, pattern) in self.input.patterns.iter().enumerate() {
            own[pattern.mode.0].push(PatternId(index));
        }
        for (index, first) in included.iter().enumerate() {
            let Some((_, name)) = first else { continue };
            let next = |mode: &ModeId| Some(included[mode.0]?.0);
            let chain = std::iter::successors(Some(ModeId(index)), next);
            let chain: Vec<_> = chain.take(included.len() + 1).collect();
            let message = if chain[1..].contains(&chain[0]) {
                format!("mode `{}` includes itself", self.input.modes[index])
            } else if chain.len() > included.len() || self.copy_patterns(&chain, &own) {
                continue;
            } else {
                format!("with what they include, the modes have over {MAX_PATTERNS} patterns")
            };
            return self.report.damage(Diagnostic::error(name.span, message));
        }
    }

    /// Into the first mode of the chain, from the others. False if they are too many.
    fn copy_patterns(&mut self, chain: &[ModeId], own: &[Vec<PatternId>]) -> bool {
        let (patterns, mode) = (&mut self.input.patterns, chain[0]);
        let mut is_declared = vec![false; self.scope.tokens.len()];
        for &id in chain.iter().flat_map(|each| &own[each.0]) {
            let pattern = &patterns[id.0];
            let is_replaced = (pattern.token)
                .is_some_and(|token| std::mem::replace(&mut is_declared[token.index()], true));
            if pattern.mode != mode && !is_replaced {
                patterns.push(Pattern {
                    mode,
                    original: Some(id),
                    ..pattern.clone()
                });
            }
        }
        patterns.len() <= MAX_PATTERNS
    }
}
