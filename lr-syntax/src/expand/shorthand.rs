//! What each kind of node stands for.

use proc_macro2::TokenStream;

use super::choice::NodeChoice;
use super::node::{NodeId, NodeShape};
use super::template::Bindings;
use super::value::{UNIT, apply, tuple};
use super::{Expander, OriginId, ProductionOrigin};
use crate::Diagnostic;
use crate::builtin::Builtin;
use crate::catalog::ActionSignature;
use crate::checks::derivations::endless_list;
use crate::model::Value;
use crate::tree::{Lint, Repetition};

impl Expander<'_> {
    /// The choices of a node that is written out in place, or the productions of one that is a rule.
    pub(super) fn body(&mut self, node: NodeId) -> Option<Vec<NodeChoice>> {
        let location = self.nodes[node.0].location;
        let valued = self.is_valued(node);
        let or_unit = |value| if valued { value } else { UNIT };
        let (mut choices, absent) = match self.nodes[node.0].shape.clone() {
            NodeShape::Token(token) => return Some(vec![NodeChoice::of_token(token, valued)]),
            NodeShape::Alias(token) => {
                let mut choice = NodeChoice::of_token(token, true);
                choice.value = apply(vec![choice.value], &[false], &tuple);
                return Some(vec![choice]);
            }
            NodeShape::Span => return Some(vec![NodeChoice::empty(UNIT)]),
            NodeShape::Rule(id, arguments) => return self.rule_body(node, id, &arguments),
            NodeShape::Group(alternatives) => return self.group(node, &alternatives),
            NodeShape::Repeat(item, Repetition::AtLeastOne) => return self.list(node, item, None),
            NodeShape::Repeat(item, Repetition::Optional) => {
                let some = |parts| Value::Some(Box::new(tuple(parts)));
                let present = |parts, _| if valued { some(parts) } else { tuple(parts) };
                (
                    self.combine(&[item], location, &present)?,
                    or_unit(Value::None),
                )
            }
            NodeShape::Repeat(item, Repetition::Any) => {
                let list = self.list_for(node, NodeShape::Repeat(item, Repetition::AtLeastOne))?;
                (
                    self.choices(list)?.to_vec(),
                    or_unit(Value::List(Vec::new())),
                )
            }
            NodeShape::Builtin(builtin, arguments) => match builtin {
                Builtin::SeparatedAtLeastOne => {
                    return self.list(node, arguments[0], Some(arguments[1]));
                }
                Builtin::Separated | Builtin::SeparatedTrailing => {
                    let trailer = (builtin == Builtin::SeparatedTrailing).then_some(arguments[1]);
                    (
                        self.separated(node, arguments, trailer)?,
                        or_unit(Value::List(Vec::new())),
                    )
                }
                Builtin::Flag => {
                    let present = |parts, _| apply(parts, &[false], &|_| Value::Bool(true));
                    (
                        self.combine(&arguments, location, &present)?,
                        Value::Bool(false),
                    )
                }
                Builtin::Text => {
                    let text = |parts, whole| apply(parts, &[false], &|_| Value::Text(whole));
                    return self.combine(&arguments, location, &text);
                }
                Builtin::Spanned => {
                    let passes = [self.is_valued(arguments[0]), true];
                    return self.combine(&arguments, location, &|mut parts, whole| {
                        parts.push(Value::Span(whole));
                        apply(parts, &passes, &tuple)
                    });
                }
            },
        };
        choices.push(NodeChoice::empty(absent));
        Some(choices)
    }

    /// The non-empty list behind one that may be empty. It goes by the name that the user wrote.
    fn list_for(&mut self, written: NodeId, shape: NodeShape) -> Option<NodeId> {
        let (name, location) = (
            self.nodes[written.0].name.clone(),
            self.nodes[written.0].location,
        );
        self.intern(shape, &name, location, Bindings::NONE)
    }

    fn separated(
        &mut self,
        node: NodeId,
        arguments: Vec<NodeId>,
        trailer: Option<NodeId>,
    ) -> Option<Vec<NodeChoice>> {
        self.refuse_empty_items(node, arguments[0], arguments[1])?;
        let list = self.list_for(
            node,
            NodeShape::Builtin(Builtin::SeparatedAtLeastOne, arguments),
        )?;
        let mut choices = self.choices(list)?.to_vec();
        if let Some(trailer) = trailer {
            let passes = [self.is_valued(list), false];
            let location = self.nodes[node.0].location;
            choices.extend(self.combine(&[list, trailer], location, &|parts, _| {
                apply(parts, &passes, &tuple)
            })?);
        }
        Some(choices)
    }

    /// Whether one of its choices has no symbols. A rule that is empty shows later, as a cycle.
    fn can_vanish(&mut self, node: NodeId) -> Option<bool> {
        Some(
            self.choices(node)?
                .iter()
                .any(|choice| choice.symbols.is_empty()),
        )
    }

    /// `sep<line?, "\n">` is sure to conflict, and has a simpler cure than most conflicts.
    fn refuse_empty_items(&mut self, list: NodeId, item: NodeId, separator: NodeId) -> Option<()> {
        let options = &self.source.header.options;
        let settles_conflicts = options.glr.is_some() || options.expected_conflicts.is_some();
        if settles_conflicts || !self.can_vanish(item)? {
            return Some(());
        }
        let [list, item, separator] = [list, item, separator].map(|node| &self.nodes[node.0]);
        let message = format!(
            "`{}` can be empty, so an empty list could have no items or one",
            item.name
        );
        let help = format!(
            "write `sep1<{}, {}>`, which already matches the empty input",
            item.name, separator.name
        );
        self.report
            .damage(Diagnostic::error(list.location, message).with_help(help));
        None
    }

    /// Left-recursive, so that a list of any length takes constant stack.
    fn list(
        &mut self,
        list: NodeId,
        item: NodeId,
        separator: Option<NodeId>,
    ) -> Option<Vec<NodeChoice>> {
        let location = self.nodes[list.0].location;
        if separator.is_none()
            && self.can_vanish(item)?
            && self.source.header.options.expected_conflicts.is_none()
        {
            self.report
                .damage(endless_list(&self.nodes[list.0].name, location));
            return None;
        }
        let valued = self.is_valued(list);
        let build = |mut values: Vec<Value>| match (values.pop(), values.pop()) {
            (Some(item), Some(list)) => Value::Append(Box::new(list), Box::new(item)),
            (Some(item), None) => Value::List(vec![item]),
            (None, _) => UNIT,
        };
        let mut choices = self.combine(&[item], location, &|parts, _| {
            apply(parts, &[valued], &build)
        })?;
        let (longer, passes) = match separator {
            Some(separator) => (vec![list, separator, item], vec![valued, false, valued]),
            None => (vec![list, item], vec![valued, valued]),
        };
        choices.extend(self.combine(&longer, location, &|parts, _| apply(parts, &passes, &build))?);
        for choice in &mut choices {
            choice.origin = OriginId(self.origins.len());
        }
        self.origins.push(ProductionOrigin {
            location,
            written: self.nodes[list.0].name.clone(),
            alternative: None,
            may_never_reduce: self.source.attributes.allows(Lint::NeverReduced),
            must_keep_level: false,
        });
        Some(choices)
    }

    fn group(&mut self, group: NodeId, alternatives: &[Vec<NodeId>]) -> Option<Vec<NodeChoice>> {
        let (location, wanted) = (self.nodes[group.0].location, self.nodes[group.0].value_type);
        let mut choices = Vec::new();
        for nodes in alternatives {
            let found = self.sequence_type(nodes);
            let check = (found != wanted).then(|| {
                let signature = ActionSignature {
                    arguments: &[("", found)],
                    result: self.scope.catalog.tokens(wanted),
                    lints: TokenStream::new(),
                    source: "",
                };
                self.scope.catalog.pass_through(location, signature)
            });
            let passes: Vec<bool> = nodes.iter().map(|&node| self.is_valued(node)).collect();
            choices.extend(self.combine(nodes, location, &|parts, whole| {
                let value = apply(parts, &passes, &tuple);
                match check {
                    Some(action) => Value::Call(action, vec![value], whole),
                    None => value,
                }
            })?);
        }
        Some(choices)
    }
}
