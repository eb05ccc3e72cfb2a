//! What to do about a conflict: the fixes that were tried and work, and advice where none is safe.

use super::{MessageWriter, PAGE_WIDTH, recipe, token_words, widest};
use crate::explain::recipe::Recipe;
use crate::explain::source::unquoted;
use crate::explain::{ConflictKind, Dialect, Edit, Effect, Fix, Target};
use crate::{Grammar, ProductionId, RuleId};

/// How many alternatives of a rule that is to be split are shown.
const MAX_SHOWN_ALTERNATIVES: usize = 4;

impl Fix {
    /// What the author should check, if lr had to guess or could not search.
    pub fn caveat(&self, grammar: &Grammar) -> Option<String> {
        if self.is_unsearched {
            return Some("whether this loses an input could not be searched".to_owned());
        }
        let names: Vec<_> = self
            .guesses
            .iter()
            .map(|&at| token_words(grammar, at))
            .collect();
        (!names.is_empty())
            .then(|| format!("the level of {} is a guess, so check it", names.join(", ")))
    }
}

impl MessageWriter<'_> {
    /// `fixes` is `None` if the cause has to wait. Each edit gets its [`Edit::instruction`].
    pub(in crate::explain) fn help(&self, fixes: Option<&mut [Fix]>) -> Vec<String> {
        let Some(fixes) = fixes else {
            return vec!["fixes for this one are looked for once the others are gone".to_owned()];
        };
        for edit in fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
            edit.instruction = self.edit(edit);
        }
        let offered = (0..fixes.len()).map(|index| self.fix(&fixes[index], &fixes[..index]));
        match fixes.first().is_some_and(Fix::is_safe) {
            true => offered.chain(self.see_also(&fixes[0])).collect(),
            // Advice comes before a fix that has a price, so that nobody takes that for the answer.
            false => self.advice().into_iter().chain(offered).collect(),
        }
    }

    fn fix(&self, fix: &Fix, earlier: &[Fix]) -> String {
        let mut goal = match fix.effect {
            Effect::SameLanguage if !earlier.is_empty() => "or, to the same end".to_owned(),
            Effect::SameLanguage => "to remove the conflict and accept the same inputs".to_owned(),
            Effect::Rejected => "to make this input a syntax error".to_owned(),
            Effect::Reading(side) => match self.problem.example.grouping(self.grammar, side) {
                Some(grouping) => format!("for reading {}, `{grouping}`", side + 1),
                None => format!("for reading {}", side + 1),
            },
        };
        if let Some(tokens) = &fix.lost_input {
            let words = (tokens.iter()).map(|&token| unquoted(self.grammar.token_name(token)));
            let input = match tokens[..] {
                [] => "the empty input".to_owned(),
                _ => format!("`{}`", words.collect::<Vec<_>>().join(" ")),
            };
            goal = format!("if {input} may become a syntax error:\n{goal}");
        } else if earlier.is_empty() && !fix.is_usual {
            goal = format!("if this is the reading that you mean:\n{goal}");
        }
        let mut text = match &fix.edits[..] {
            [edit] => format!("{goal}, {}", edit.instruction),
            edits => {
                let step = |edit: &Edit| format!("\n- {}", edit.instruction.replace('\n', "\n  "));
                format!("{goal}:{}", edits.iter().map(step).collect::<String>())
            }
        };
        if fix.groupings.len() > 1 {
            let first = earlier.first().filter(|first| first.groupings.len() > 1);
            let is_news =
                |grouping: &&String| first.is_none_or(|at| !at.groupings.contains(grouping));
            let groupings: Vec<String> = fix.groupings.iter().filter(is_news).cloned().collect();
            let heading = if first.is_some() {
                "this differs in"
            } else {
                "inputs then group as"
            };
            text += &format!("\n{heading}\n{}", in_columns(&groupings));
        }
        text.extend(fix.caveat(self.grammar).map(|caveat| format!("\n{caveat}")));
        text
    }

    fn edit(&self, edit: &Edit) -> String {
        let (text, is_yacc) = (&edit.text, self.source.dialect == Dialect::Yacc);
        let block = format!("\n    {}", text.replace('\n', "\n    "));
        let name = |rule| self.grammar.rule_name(rule);
        let instruction = match edit.target {
            Target::Parser if is_yacc && text.starts_with('%') => format!("declare{block}"),
            Target::Parser if is_yacc => format!("use `grammar!` with the attribute{block}"),
            Target::Parser => format!("give the parser the attribute{block}"),
            Target::Precedence if is_yacc => format!("declare these tokens as{block}"),
            Target::Precedence => format!("add{block}"),
            Target::Rule(rule) if is_yacc => {
                format!(
                    "write out the alternatives of `{}` wherever it is used",
                    name(rule)
                )
            }
            Target::Rule(rule) => format!("put `{text}` before `rule {}`", name(rule)),
            Target::Alternative(production) => {
                let side = if is_yacc { "after" } else { "before" };
                format!("put `{text}` {side} {}", self.quote(production))
            }
            Target::Deletion(production) => format!("delete {}", self.quote(production)),
            Target::Replacement(production) => {
                format!(
                    "make the list left-recursive:\nin place of {}, write{block}",
                    self.quote(production)
                )
            }
            Target::Simplification(production) => {
                format!(
                    "drop the `?` on what can be empty already:\nin place of {}, write{block}",
                    self.quote(production)
                )
            }
            Target::Merger { rule, .. } => {
                format!(
                    "delete the rule `{}`,\nand use the identical `{text}` in its place",
                    name(rule)
                )
            }
            Target::Split { rule, ref bases } => self.split(rule, bases, text),
        };
        let adaptation = match edit.target {
            _ if !edit.needs_new_actions => return instruction,
            Target::Replacement(_) => {
                "its action then gets the list so far first and the next item last, so swap the\n\
                 parameters and add the item at the end: `|mut list, item| { list.push(item); list }`"
            }
            Target::Simplification(_) => "its value is then no `Option`, so adapt the action",
            Target::Merger { .. } => {
                "their types or actions differ, so convert the value in the actions that used it"
            }
            _ => "another alternative then matches its inputs, so move what its action does there",
        };
        format!("{instruction}\n{adaptation}")
    }

    fn split(&self, rule: RuleId, bases: &[ProductionId], longer: &str) -> String {
        let (source, name) = (self.source, self.grammar.rule_name(rule));
        let list = |stays: bool| {
            let productions = self.grammar.productions_of(rule).iter().copied();
            let chosen =
                productions.filter(|&at| source.first(at) == at && bases.contains(&at) == stays);
            let text = |production| {
                let alternative = source.alternative(production);
                let has_action = alternative.action.is_some() && source.dialect == Dialect::Macro;
                format!(
                    "{}{}",
                    alternative.written,
                    if has_action { " => …" } else { "" }
                )
            };
            let mut texts: Vec<String> = chosen.map(text).collect();
            if !stays && texts.len() > MAX_SHOWN_ALTERNATIVES {
                texts.splice(MAX_SHOWN_ALTERNATIVES - 1.., ["…".to_owned()]);
            }
            texts
        };
        if source.dialect == Dialect::Yacc {
            let (bases, others) = (list(true).join(" | "), list(false).join(" | "));
            return format!(
                "write out the base case:\nwherever `{name}` is used, have an alternative for each of `{bases} | {longer}`, with\n    {longer}: {others};"
            );
        }
        let value_type = source.definition(rule).value_type.as_ref();
        let value_type = value_type.map_or(String::new(), |text| format!(" -> {text}"));
        let (bases, others) = (list(true).join(", "), list(false).join(", "));
        format!(
            "write out the base case of `{name}`,\nwith every action as it is\n    \
             #[inline] rule {name}{value_type} {{ {bases}, {longer} }}\n    \
             rule {longer}{value_type} {{ {others} }}"
        )
    }

    /// Where `first` may not be what the author wants, though it loses nothing.
    fn see_also(&self, first: &Fix) -> Vec<String> {
        let is_rewrite =
            first.effect == Effect::SameLanguage && first.edits[0].target != Target::Parser;
        match self.problem.recipe {
            _ if self.problem.kind == ConflictKind::DuplicateAlternative && !first.is_automatic => {
                self.advice()
            }
            Some(recipe) if !is_rewrite => vec![format!("see also {}", pointer(recipe))],
            _ => Vec::new(),
        }
    }

    fn advice(&self) -> Vec<String> {
        let advice = match (self.problem.recipe, self.problem.kind) {
            (_, ConflictKind::AlgorithmArtefact) => return Vec::new(),
            (_, ConflictKind::DuplicateAlternative) => {
                return vec![
                    "change one of the two, so that they no longer match the same symbols"
                        .to_owned(),
                ];
            }
            (Some(recipe), _) => &format!(
                "{};\nsee {}",
                recipe::wording(recipe).advice,
                pointer(recipe)
            ),
            (_, ConflictKind::AmbiguousList) => {
                "make sure that a repeated part cannot be empty, and that repeated or optional \
                 parts\nnext to each other cannot match the same text, or put a token between them"
            }
            (_, ConflictKind::NeedsLookahead) => {
                "no input with two readings was found, though there may be one; to put off the \
                 choice,\nlet both inputs use the same rules until the token where they differ"
            }
            _ => "change one of the alternatives, so that only one reading is left",
        };
        let glr = match self.problem.example.is_ambiguous() {
            true => {
                "`#[glr]` on the parser would only move the choice to run time: this input is then\n\
                 an error, unless `#[prefer]` or your own code chooses a reading"
            }
            false => "or give the parser `#[glr]`, and it follows both choices as it runs",
        };
        let offers_glr = self.source.can_fork && self.grammar.cycles().is_empty();
        [advice]
            .into_iter()
            .chain(offers_glr.then_some(glr))
            .map(str::to_owned)
            .collect()
    }
}

fn pointer(recipe: Recipe) -> String {
    format!(
        "the recipe in lr's docs/recipes.md#{}",
        recipe::wording(recipe).anchor
    )
}

/// Indented, in as many columns as fit.
fn in_columns(cells: &[String]) -> String {
    let width = widest(cells) + 4;
    let row = |cells: &[String]| {
        let row: String = cells.iter().map(|cell| format!("{cell:width$}")).collect();
        format!("    {}", row.trim_end())
    };
    let rows = cells.chunks((PAGE_WIDTH / width).max(1)).map(row);
    rows.collect::<Vec<_>>().join("\n")
}
