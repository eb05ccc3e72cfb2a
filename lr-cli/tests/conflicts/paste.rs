//! Makes the edits of a fix in the text, as a user would.

use lr_core::ProductionId;
use lr_core::explain::{Fix, Target};
use proc_macro2::LineColumn;

use crate::Subject;

pub fn paste(subject: &Subject, fix: &Fix) -> String {
    let (text, model) = (&subject.text, &subject.model);
    let offset = |LineColumn { line, column }| {
        let lines = text.split_inclusive('\n').take(line - 1);
        lines.map(str::len).sum::<usize>() + column
    };
    let alternative = |production: ProductionId| {
        let location = model.productions[production.index()].location;
        offset(location.first.start())..offset(location.last.end())
    };
    let mut changes = Vec::new();
    for edit in &fix.edits {
        let range = match edit.target {
            Target::Precedence => text.len()..text.len(),
            Target::Parser => match text.find(edit.text.split('(').next().unwrap()) {
                Some(start) => start..start + text[start..].find(']').unwrap() + 1,
                None => 0..0,
            },
            Target::Rule(rule) => {
                let name = offset(model.rules[rule.index()].location.first.start());
                let keyword = text[..name].rfind("rule").unwrap();
                keyword..keyword
            }
            Target::Alternative(production) => {
                let start = alternative(production).start;
                start..start
            }
            Target::Deletion(production) => {
                let range = alternative(production);
                range.start..range.end + usize::from(text[range.end..].starts_with(','))
            }
        };
        changes.push((range, &edit.text));
    }
    changes.sort_by_key(|(range, _)| range.start);
    let mut text = text.clone();
    for (range, replacement) in changes.into_iter().rev() {
        text.replace_range(range, &format!("{replacement} "));
    }
    text
}
