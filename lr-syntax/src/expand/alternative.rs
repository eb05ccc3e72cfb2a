//! Expands the alternatives that the user wrote, with their actions.

use proc_macro2::TokenStream;

use super::choice::{Mark, NodeChoice};
use super::node::NodeId;
use super::template::{Bindings, is_tuple_element};
use super::value::{apply, tuple};
use super::{Expander, OriginId, ProductionOrigin};
use crate::Diagnostic;
use crate::catalog::{ActionSignature, result_type};
use crate::model::{ActionId, AlternativeId, TypeId, Value};
use crate::resolve::DeclarationId;
use crate::tree::{Alternative, Lint, RuleDeclaration, TermKind};

/// A rule, or one instance of a template.
struct Owner<'a> {
    rule: &'a RuleDeclaration,
    bindings: Bindings<'a>,
    value_type: Option<TypeId>,
    /// The type with the user's spans.
    result: TokenStream,
}

impl Expander<'_> {
    /// An alternative with a mistake is left out.
    pub(super) fn rule_body(
        &mut self,
        node: NodeId,
        id: DeclarationId,
        arguments: &[NodeId],
    ) -> Option<Vec<NodeChoice>> {
        let rule = self.declaration(id);
        let bindings = Bindings {
            rule: Some(rule),
            arguments,
        };
        let mut result = result_type(rule.value_type.as_ref(), rule.name.span.into());
        if !bindings.is_empty() {
            result = self.substitute(result, bindings);
        }
        let owner = Owner {
            rule,
            bindings,
            value_type: self.nodes[node.0].value_type,
            result,
        };
        let mut choices = Vec::new();
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            if let Some(nodes) = self.nodes_of(&alternative.terms, bindings) {
                choices.extend(
                    self.alternative(AlternativeId(id, index), &nodes, &owner)
                        .unwrap_or_default(),
                );
            } else if let Some(action) = &alternative.action {
                self.scope.catalog.broken(action, owner.result.clone());
            }
        }
        (!choices.is_empty()).then_some(choices)
    }

    fn alternative(
        &mut self,
        id: AlternativeId,
        nodes: &[NodeId],
        owner: &Owner<'_>,
    ) -> Option<Vec<NodeChoice>> {
        let alternative = &owner.rule.alternatives[id.1];
        let passes = self.passes(alternative, nodes, owner);
        let action = self.action(alternative, nodes, &passes, owner);
        let mut choices =
            self.combine(nodes, alternative.location, &|parts, whole| match action {
                Some(action) => apply(parts, &passes, &|arguments| {
                    Value::Call(action, arguments, whole)
                }),
                None => apply(parts, &passes, &tuple),
            })?;
        let attributes = &alternative.attributes;
        let explicit = attributes
            .precedence
            .as_ref()
            .and_then(|name| self.precedence.find(name, &self.scope));
        for choice in &mut choices {
            choice.mark = explicit.map(Mark::Explicit).or(choice.mark);
            if let Some(whole) = choice.parts.first_mut() {
                whole.preferred = attributes.prefer;
            }
            choice.origin = OriginId(self.origins.len());
        }
        self.origins.push(ProductionOrigin {
            location: alternative.location,
            written: self.spell(nodes, " "),
            alternative: Some(id),
            may_never_reduce: attributes.allows(Lint::NeverReduced),
            must_keep_level: choices.len() > 1 && !attributes.allows(Lint::VaryingPrecedence),
        });
        Some(choices)
    }

    /// For each term, whether it gives the action an argument, or the result a part.
    fn passes(&self, alternative: &Alternative, nodes: &[NodeId], owner: &Owner<'_>) -> Vec<bool> {
        let has_action = alternative.action.is_some();
        let mut passes = Vec::with_capacity(nodes.len());
        for (index, term) in alternative.terms.iter().enumerate() {
            passes.push(match &term.kind {
                _ if !has_action && owner.value_type.is_none() => false,
                _ if self.is_valued(nodes[index]) => true,
                TermKind::Name(name, _) if owner.bindings.get(&name.text).is_some() => {
                    has_action || is_tuple_element(owner.rule, name)
                }
                _ => false,
            });
        }
        passes
    }

    /// `None` where the values pass through, and their type is known to be the rule's.
    fn action(
        &mut self,
        alternative: &Alternative,
        nodes: &[NodeId],
        passes: &[bool],
        owner: &Owner<'_>,
    ) -> Option<ActionId> {
        let mut arguments = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            if passes[index] {
                arguments.push((
                    self.nodes[node.0].name.as_str(),
                    self.nodes[node.0].value_type,
                ));
            }
        }
        if alternative.action.is_none() {
            match arguments.as_slice() {
                _ if owner.value_type.is_none() => return None,
                [only] if only.1 == owner.value_type => return None,
                [] => {
                    let error = self.no_value(alternative, owner);
                    self.report.add(error);
                    return None;
                }
                _ => {}
            }
        }
        let lints = owner
            .rule
            .attributes
            .lints
            .iter()
            .chain(&alternative.attributes.lints);
        let signature = ActionSignature {
            arguments: &arguments,
            result: owner.result.clone(),
            lints: lints.cloned().collect(),
            source: "its alternative",
        };
        let catalog = &mut self.scope.catalog;
        let Some(action) = &alternative.action else {
            return Some(catalog.pass_through(alternative.location, signature));
        };
        let id = catalog.action(action, signature, self.report);
        self.name_types_in_action(id, action, owner.bindings);
        Some(id)
    }

    fn no_value(&self, alternative: &Alternative, owner: &Owner<'_>) -> Diagnostic {
        let (rule, wanted) = (
            &owner.rule.name,
            self.scope.catalog.describe(owner.value_type),
        );
        let message = format!("this alternative has no value, but `{rule}` must give a `{wanted}`");
        Diagnostic::error(alternative.location, message)
            .with_help("literals, and symbols without a type, pass nothing; add the value: `=> …`")
    }
}
