//! Tells the explainer how the grammar was written.

use lr_core::explain::{Dialect, LevelSource, LineColumn, Source};
use lr_core::sorted::SortedMap;

use crate::model::{Backend, Input, Matcher, Model};
use crate::parse::cursor::stream;
use crate::tree::RuleDeclaration;

/// The alternatives, rules and levels of `model`, as they stand in the user's file.
pub fn source(model: &Model) -> Source {
    let mut source = Source::new(&model.grammar, Dialect::Macro);
    describe_alternatives(model, &mut source);
    describe_rules(model, &mut source);
    describe_tokens(model, &mut source);
    let declarations = &model.declarations;
    let levels = declarations.precedence.iter().flat_map(|line| &line.levels);
    let names = levels.flat_map(|level| &level.names);
    let names = names.chain(declarations.rules.iter().map(|rule| &rule.name));
    source.other_names = names.map(|name| name.text.clone()).collect();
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

fn describe_alternatives(model: &Model, source: &mut Source) {
    let mut firsts = SortedMap::new();
    for (id, alternative) in model.grammar.productions().zip(&mut source.alternatives) {
        let (production, written) = (&model.productions[id.index()], model.alternative(id));
        // All the productions of a list count as one alternative.
        let key = production.alternative.ok_or(model.grammar.rule_of(id));
        alternative.first = *firsts.entry(key).or_insert(id);
        alternative.written.clone_from(&production.written);
        // Editors expand macros with spans that have no line.
        let start = production.location.first.start();
        alternative.position = (start.line > 0).then_some(LineColumn {
            line: start.line,
            column: start.column + 1,
        });
        alternative.level_source = match production.explicit_precedence {
            false => LevelSource::Token,
            true if written.is_some_and(|at| at.attributes.precedence.is_some()) => {
                LevelSource::Own
            }
            true => LevelSource::Inlined,
        };
        alternative.is_editable = written.is_some();
        let action = written.and_then(|at| at.action.as_ref());
        alternative.action = action.map(|action| stream(&action.tokens).to_string());
    }
}

fn describe_rules(model: &Model, source: &mut Source) {
    for (rule, definition) in model.grammar.rules().zip(&mut source.definitions) {
        let declaration = model.declaration(rule);
        let is_plain = |at: &RuleDeclaration| at.parameters.is_empty() && !at.attributes.inline;
        definition.is_editable = declaration.is_some_and(is_plain);
        if let Some(spelling) = &model.rules[rule.index()].list_spelling {
            definition.spelling.clone_from(spelling);
        }
        let value_type = declaration.and_then(|at| at.value_type.as_ref());
        definition.value_type =
            (value_type.filter(|at| !at.is_unit())).map(|at| tidy(&at.spelling));
    }
}

/// A type without the spaces that only separate its tokens.
fn tidy(spelling: &str) -> String {
    let gaps = [" <", "< ", " >", " ,", " ::", ":: ", "& "];
    (gaps.iter()).fold(spelling.to_owned(), |text, gap| {
        text.replace(gap, gap.trim())
    })
}

/// A token with a name may still be a literal, or a regex that only escapes signs.
fn describe_tokens(model: &Model, source: &mut Source) {
    let Input::Text(input) = &model.input else {
        return;
    };
    for pattern in &input.patterns {
        let text = match &pattern.matcher {
            Matcher::Literal(bytes) => String::from_utf8_lossy(bytes).into_owned(),
            Matcher::Regex(regex) => {
                let text = regex.replace('\\', "");
                if regex_syntax::escape(&text) != *regex {
                    continue;
                }
                text
            }
        };
        if let Some(token) = pattern.token {
            source.token_texts[token.index()] = Some(text);
        }
    }
}
