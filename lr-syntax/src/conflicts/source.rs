//! Tells the explainer how the grammar was written.

use lr_core::explain::{Dialect, Position, Source};
use lr_core::sorted::SortedMap;

use crate::model::{Backend, Model};

/// The alternatives, rules and levels of `model`, as they stand in the user's file.
pub fn source(model: &Model) -> Source {
    let mut source = Source::new(&model.grammar, Dialect::Macro);
    let mut firsts = SortedMap::new();
    for (alternative, production) in source.alternatives.iter_mut().zip(&model.productions) {
        let start = production.location.first.start();
        let position = Position {
            line: start.line,
            column: start.column + 1,
        };
        let key = (position, production.generated, &production.written);
        alternative.first = *firsts.entry(key).or_insert(alternative.first);
        alternative.written.clone_from(&production.written);
        // Editors expand macros with spans that have no line.
        alternative.position = (start.line > 0).then_some(position);
        alternative.has_own_level = production.explicit_precedence;
        alternative.is_editable = !production.generated;
    }
    source.can_inline = model.rules.iter().map(|rule| rule.can_inline).collect();
    source.level_names.clone_from(&model.levels);
    let options = &model.header.options;
    let is_direct = options
        .backend
        .is_some_and(|backend| backend.value == Backend::Direct);
    source.can_look_further = !is_direct && options.capacity.is_none();
    source.can_fork = source.can_look_further
        && options.lookahead.is_none()
        && options.expected_conflicts.is_none();
    source
}
