//! What to do about a conflict: the fixes that were tried and work, or else advice.

use super::Writer;
use crate::explain::source::unquoted;
use crate::explain::{Dialect, Edit, Effect, Fix, Kind, Target};

impl Writer<'_> {
    /// `fixes` is `None` if none was looked for.
    pub(in crate::explain) fn help(&self, fixes: Option<&[Fix]>) -> Vec<String> {
        let Some(fixes) = fixes else {
            return vec!["fixes for this one are looked for once those above are gone".to_owned()];
        };
        let mut help: Vec<String> = (fixes
            .iter()
            .enumerate()
            .map(|(index, fix)| self.fix(fix, index > 0)))
        .collect();
        help.extend(
            self.advice(!fixes.is_empty())
                .into_iter()
                .map(str::to_owned),
        );
        help
    }

    fn fix(&self, fix: &Fix, is_further: bool) -> String {
        let goal = match fix.effect {
            Effect::SameLanguage if is_further => "or, to the same end".to_owned(),
            Effect::SameLanguage => "to remove the conflict and accept the same inputs".to_owned(),
            Effect::Rejected => "to make this input a syntax error".to_owned(),
            Effect::Reading(side) => match self.problem.example.grouping(self.grammar, side) {
                Some(grouping) => format!("for reading {}, `{grouping}`", side + 1),
                None => format!("for reading {}", side + 1),
            },
        };
        let advice = match &fix.edits[..] {
            [edit] => format!("{goal}, {}", self.edit(edit)),
            edits => {
                let step = |edit| format!("\n- {}", self.edit(edit).replace('\n', "\n  "));
                format!("{goal}:{}", edits.iter().map(step).collect::<String>())
            }
        };
        let Some(tokens) = &fix.lost_input else {
            return advice;
        };
        let words = tokens
            .iter()
            .map(|&token| unquoted(self.grammar.token_name(token)));
        let input = words.collect::<Vec<_>>().join(" ");
        format!("{advice}\nbut then `{input}` is a syntax error")
    }

    fn edit(&self, Edit { target, text }: &Edit) -> String {
        let is_yacc = self.source.dialect == Dialect::Yacc;
        let block = format!("\n    {}", text.replace('\n', "\n    "));
        match *target {
            Target::Parser if is_yacc && text.starts_with('%') => format!("declare{block}"),
            Target::Parser if is_yacc => format!("use `grammar!` with the attribute{block}"),
            Target::Parser => format!("give the parser the attribute{block}"),
            Target::Precedence if is_yacc => format!("declare these tokens as{block}"),
            Target::Precedence => format!("add{block}"),
            Target::Rule(rule) => {
                let name = self.grammar.rule_name(rule);
                match is_yacc {
                    true => format!("write out the alternatives of `{name}` wherever it is used"),
                    false => format!("put `{text}` before `rule {name}`"),
                }
            }
            Target::Alternative(production) => {
                let side = if is_yacc { "after" } else { "before" };
                format!("put `{text}` {side} {}", self.quote(production))
            }
            Target::Deletion(production) => format!("delete {}", self.quote(production)),
        }
    }

    fn advice(&self, has_fix: bool) -> Vec<&'static str> {
        let offers_glr = self.source.can_fork && self.grammar.cycles().is_empty();
        let mut advice = match (self.problem.kind, has_fix) {
            (Kind::AmbiguousList | Kind::Ambiguity, true) => vec![
                "precedence makes the same choice for every input; if some need the other one,\n\
                 change an alternative instead, so that only one reading is left",
            ],
            (_, true) | (Kind::AlgorithmArtefact, _) => return Vec::new(),
            (Kind::AmbiguousList, _) => vec![
                "make sure that a repeated part cannot be empty, and that repeated or optional \
                 parts\nnext to each other cannot match the same text, or put a token between them",
            ],
            (Kind::DuplicateAlternative, _) => {
                return vec![
                    "change one of the two, so that they no longer match the same symbols",
                ];
            }
            (Kind::NeedsLookahead, _) => vec![
                "no input with two readings was found, though there may be one; to put off the \
                 choice,\nlet both inputs use the same rules until the token where they differ",
            ],
            _ => vec!["change one of the alternatives, so that only one reading is left"],
        };
        if offers_glr && (!has_fix || self.problem.kind == Kind::Ambiguity) {
            advice.push("or give the parser `#[glr]`, and it follows both choices as it runs");
        }
        advice
    }
}
