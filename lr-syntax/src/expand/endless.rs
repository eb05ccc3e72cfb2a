//! Finds the templates whose expansion would never end.
//!
//! A parameter flows into each argument that mentions it. Expansion is endless exactly if it can
//! flow back to itself and be wrapped in something on the way, as in `w<X> { X, w<(X X)> }`.

use lr_core::sorted::{SortedMap, SortedSet};

use crate::report::Report;
use crate::resolve::{DeclarationId, Meaning, Scope};
use crate::tree::{RuleDeclaration, Term, TermKind, walk};
use crate::{Diagnostic, Location};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct TemplateParameter {
    template: DeclarationId,
    index: usize,
}

struct Flow {
    into: TemplateParameter,
    /// The argument, if it is more than the parameter.
    wrapped: Option<Location>,
}

/// Reports them, and gives those that must not be expanded.
pub fn endless_templates(
    rules: &[RuleDeclaration],
    scope: &Scope,
    report: &mut Report,
) -> Vec<DeclarationId> {
    let mut flows: SortedMap<TemplateParameter, Vec<Flow>> = SortedMap::new();
    for (id, rule) in rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| !rule.parameters.is_empty())
    {
        for alternative in &rule.alternatives {
            walk(&alternative.terms, &mut |term| {
                add_flows(term, DeclarationId(id), rule, scope, &mut flows);
            });
        }
    }
    let mut endless = Vec::new();
    for (&from, flow) in flows
        .iter()
        .flat_map(|(from, all)| all.iter().map(move |flow| (from, flow)))
    {
        if let Some(argument) = flow.wrapped
            && endless.last() != Some(&from.template)
            && reaches(&flows, flow.into, from)
        {
            let rule = &rules[from.template.0];
            let (name, parameter) = (&rule.name, &rule.parameters[from.index]);
            let message = format!(
                "`{name}` would expand for ever: each use leads to another with a larger `{parameter}`"
            );
            let help =
                format!("where a template leads back to itself, pass `{parameter}` on unchanged");
            report.damage(Diagnostic::error(argument, message).with_help(help));
            endless.push(from.template);
        }
    }
    endless
}

fn add_flows(
    term: &Term,
    owner: DeclarationId,
    rule: &RuleDeclaration,
    scope: &Scope,
    flows: &mut SortedMap<TemplateParameter, Vec<Flow>>,
) {
    let TermKind::Name(name, arguments) = &term.kind else {
        return;
    };
    let Some(Meaning::Rule(template)) = scope.meaning(&name.text) else {
        return;
    };
    for (index, argument) in arguments.iter().enumerate() {
        let into = TemplateParameter { template, index };
        walk(std::slice::from_ref(argument), &mut |inner| {
            if let TermKind::Name(name, _) = &inner.kind
                && let Some(index) = rule
                    .parameters
                    .iter()
                    .position(|found| found.text == name.text)
            {
                let wrapped = (!std::ptr::eq(inner, argument)).then_some(argument.location);
                let from = TemplateParameter {
                    template: owner,
                    index,
                };
                flows.entry(from).or_default().push(Flow { into, wrapped });
            }
        });
    }
}

fn reaches(
    flows: &SortedMap<TemplateParameter, Vec<Flow>>,
    from: TemplateParameter,
    to: TemplateParameter,
) -> bool {
    let mut seen = SortedSet::new();
    seen.insert(from);
    let mut pending = vec![from];
    while let Some(parameter) = pending.pop() {
        let next = flows
            .get(&parameter)
            .into_iter()
            .flatten()
            .map(|flow| flow.into);
        pending.extend(next.filter(|&next| seen.insert(next)));
    }
    seen.contains(&to)
}
