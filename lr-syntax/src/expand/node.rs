//! Turns terms into nodes, and works out their types.

use std::rc::Rc;

use lr_core::{RuleId, TokenId};
use proc_macro2::TokenStream;
use quote::quote;

use super::Expander;
use super::choice::NodeChoice;
use super::template::Bindings;
use crate::builtin::Builtin;
use crate::model::TypeId;
use crate::resolve::{DeclarationId, Meaning};
use crate::tree::{Name, Repetition, Term, TermKind};
use crate::{Diagnostic, Location};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeId(pub usize);

/// Terms of one shape are one node, so that `x+` is the same rule wherever it stands.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum NodeShape {
    Token(TokenId),
    /// A token that has a name, written as its text.
    Alias(TokenId),
    Span,
    Rule(DeclarationId, Vec<NodeId>),
    Builtin(Builtin, Vec<NodeId>),
    Repeat(NodeId, Repetition),
    Group(Vec<Vec<NodeId>>),
}

pub struct Node {
    pub shape: NodeShape,
    /// In the user's words.
    pub name: String,
    /// A rule's declaration, or else the first use.
    pub location: Location,
    pub value_type: Option<TypeId>,
    pub rule: Option<RuleId>,
    pub choices: Option<Rc<[NodeChoice]>>,
    pub broken: bool,
}

impl Expander<'_> {
    /// `None` after a mistake, which has been reported.
    pub(super) fn node(&mut self, term: &Term, bindings: Bindings<'_>) -> Option<NodeId> {
        let (shape, name) = match &term.kind {
            TermKind::Name(name, arguments) if arguments.is_empty() => {
                return self.named(name, bindings);
            }
            TermKind::Literal(text) => return self.named(&text.name, bindings),
            TermKind::Broken => return None,
            TermKind::Span => (NodeShape::Span, "@".to_owned()),
            TermKind::Name(name, arguments) => {
                let arguments = self.nodes_of(arguments, bindings)?;
                let spelled = format!("{name}<{}>", self.spell(&arguments, ", "));
                (self.application(name, arguments, bindings)?, spelled)
            }
            TermKind::Repeat(operand, repetition) => {
                let operand = self.node(operand, bindings)?;
                let name = format!("{}{}", self.nodes[operand.0].name, repetition.sign());
                (NodeShape::Repeat(operand, *repetition), name)
            }
            TermKind::Group(alternatives) => {
                let nodes: Vec<_> = alternatives
                    .iter()
                    .map(|terms| self.nodes_of(terms, bindings))
                    .collect();
                let nodes: Vec<Vec<NodeId>> = nodes.into_iter().collect::<Option<_>>()?;
                let names: Vec<String> = nodes.iter().map(|nodes| self.spell(nodes, " ")).collect();
                (NodeShape::Group(nodes), format!("({})", names.join(" | ")))
            }
        };
        if !bindings.is_empty() {
            self.check_spelling(name.len(), term.location, bindings)?;
        }
        let node = self.intern(shape, &name, term.location, bindings)?;
        // A list that was named after `x*` takes the name `x+` once the user writes that.
        self.nodes[node.0].name = name;
        Some(node)
    }

    /// Goes on after a mistake, to find the others.
    pub(super) fn nodes_of(
        &mut self,
        terms: &[Term],
        bindings: Bindings<'_>,
    ) -> Option<Vec<NodeId>> {
        let mut nodes = Vec::with_capacity(terms.len());
        for term in terms {
            if let Some(node) = self.node(term, bindings) {
                nodes.push(node);
            }
        }
        (nodes.len() == terms.len()).then_some(nodes)
    }

    pub(super) fn spell(&self, nodes: &[NodeId], joint: &str) -> String {
        let mut text = String::new();
        for node in nodes {
            if !text.is_empty() {
                text.push_str(joint);
            }
            text.push_str(&self.nodes[node.0].name);
        }
        text
    }

    fn named(&mut self, name: &Name, bindings: Bindings<'_>) -> Option<NodeId> {
        if let Some(argument) = bindings.get(&name.text) {
            return Some(argument);
        }
        match self.scope.meaning(&name.text)? {
            Meaning::Rule(id) => self
                .declaration(id)
                .parameters
                .is_empty()
                .then(|| self.plain_rule(id)),
            Meaning::Token(token) => {
                let value_type = self.scope.tokens[token.index()].value_type;
                if value_type.is_some() && name.is_literal() {
                    return self.intern(
                        NodeShape::Alias(token),
                        &name.text,
                        name.span.into(),
                        bindings,
                    );
                }
                if self.token_nodes[token.index()].is_none() {
                    let node = self.add(
                        NodeShape::Token(token),
                        &name.text,
                        name.span.into(),
                        value_type,
                    );
                    self.token_nodes[token.index()] = Some(node);
                }
                self.token_nodes[token.index()]
            }
        }
    }

    pub(super) fn plain_rule(&mut self, id: DeclarationId) -> NodeId {
        if let Some(node) = self.rule_nodes[id.0] {
            return node;
        }
        let rule = self.declaration(id);
        let value_type = rule
            .value_type
            .as_ref()
            .and_then(|found| self.scope.catalog.declared(found));
        let node = self.add(
            NodeShape::Rule(id, Vec::new()),
            &rule.name.text,
            rule.name.span.into(),
            value_type,
        );
        self.rule_nodes[id.0] = Some(node);
        node
    }

    fn application(
        &self,
        name: &Name,
        arguments: Vec<NodeId>,
        bindings: Bindings<'_>,
    ) -> Option<NodeShape> {
        match self.scope.meaning(&name.text) {
            _ if bindings.get(&name.text).is_some() => None,
            Some(Meaning::Token(_)) => None,
            Some(Meaning::Rule(id)) if self.endless.contains(&id) => None,
            Some(Meaning::Rule(id)) => (self.declaration(id).parameters.len() == arguments.len())
                .then_some(NodeShape::Rule(id, arguments)),
            None => Builtin::named(&name.text)
                .filter(|builtin| builtin.parameters().len() == arguments.len())
                .map(|builtin| NodeShape::Builtin(builtin, arguments)),
        }
    }

    pub(super) fn intern(
        &mut self,
        shape: NodeShape,
        name: &str,
        mut location: Location,
        bindings: Bindings<'_>,
    ) -> Option<NodeId> {
        if let Some(&known) = self.by_shape.get(&shape) {
            return Some(known);
        }
        let value_type = match &shape {
            NodeShape::Token(_) | NodeShape::Alias(_) => None,
            NodeShape::Span => self.composite(&quote!(__lr::Span)),
            NodeShape::Rule(id, arguments) => {
                let value_type = self.instance_type(*id, arguments, location, bindings)?;
                location = self.declaration(*id).name.span.into();
                value_type
            }
            NodeShape::Repeat(operand, Repetition::Optional) => {
                let inner = self.type_tokens(*operand);
                inner.and_then(|inner| self.composite(&quote!(__lr::Option<#inner>)))
            }
            NodeShape::Repeat(operand, _) => self.list_type(*operand, name, location)?,
            NodeShape::Builtin(builtin, arguments) => {
                self.builtin_type(*builtin, arguments[0], name, location)?
            }
            NodeShape::Group(alternatives) => self.group_type(alternatives, location)?,
        };
        let node = self.add(shape.clone(), name, location, value_type);
        self.by_shape.insert(shape, node);
        Some(node)
    }

    fn add(
        &mut self,
        shape: NodeShape,
        name: &str,
        location: Location,
        value_type: Option<TypeId>,
    ) -> NodeId {
        self.nodes.push(Node {
            shape,
            name: name.to_owned(),
            location,
            value_type,
            rule: None,
            choices: None,
            broken: false,
        });
        NodeId(self.nodes.len() - 1)
    }

    /// Whether the node is written out in place. Otherwise it is a rule of the plain grammar.
    pub(super) fn is_inlined(&self, node: NodeId) -> bool {
        match self.nodes[node.0].shape {
            NodeShape::Rule(id, _) => self.declaration(id).attributes.inline,
            NodeShape::Repeat(_, Repetition::AtLeastOne)
            | NodeShape::Builtin(Builtin::SeparatedAtLeastOne, _) => false,
            _ => true,
        }
    }

    pub(super) fn is_valued(&self, node: NodeId) -> bool {
        self.nodes[node.0].value_type.is_some()
    }

    fn type_tokens(&self, node: NodeId) -> Option<TokenStream> {
        self.is_valued(node)
            .then(|| self.scope.catalog.tokens(self.nodes[node.0].value_type))
    }

    fn composite(&mut self, tokens: &TokenStream) -> Option<TypeId> {
        Some(self.scope.catalog.intern(tokens))
    }

    fn list_type(
        &mut self,
        item: NodeId,
        name: &str,
        location: Location,
    ) -> Option<Option<TypeId>> {
        let Some(item) = self.type_tokens(item) else {
            return Some(None);
        };
        if self.source.header.options.capacity.is_some() {
            let message =
                format!("`{name}` gives a `Vec`, but a parser with `#[capacity]` never allocates");
            self.report
                .damage(Diagnostic::error(location, message).with_help(
                    "fold the items in a rule of your own: \
                 `rule sum -> u32 { () => 0, sum item => |a, b| a + b }`",
                ));
            return None;
        }
        Some(self.composite(&quote!(__lr::Vec<#item>)))
    }

    fn builtin_type(
        &mut self,
        builtin: Builtin,
        operand: NodeId,
        name: &str,
        location: Location,
    ) -> Option<Option<TypeId>> {
        Some(match (builtin, self.type_tokens(operand)) {
            (Builtin::Flag, _) => self.composite(&quote!(__lr::bool)),
            (Builtin::Spanned, Some(value)) => self.composite(&quote!((#value, __lr::Span))),
            (Builtin::Spanned, None) => self.composite(&quote!(__lr::Span)),
            (Builtin::Text, _) => {
                let Some(kind) = self.scope.text else {
                    let message = "`text` needs the input's text, but this parser reads `tokens`";
                    let help =
                        "`spanned<x>` and `@` give a span, with which you can slice your source";
                    self.report
                        .damage(Diagnostic::error(location, message).with_help(help));
                    return None;
                };
                Some(self.scope.catalog.text(kind))
            }
            _ => return self.list_type(operand, name, location),
        })
    }

    /// That of its one value, or the tuple of them all.
    pub(super) fn sequence_type(&mut self, nodes: &[NodeId]) -> Option<TypeId> {
        let valued: Vec<NodeId> = nodes
            .iter()
            .copied()
            .filter(|&node| self.is_valued(node))
            .collect();
        match valued.as_slice() {
            [] => None,
            [one] => self.nodes[one.0].value_type,
            several => {
                let types = several.iter().map(|&node| self.type_tokens(node));
                self.composite(&quote!((#(#types),*)))
            }
        }
    }

    /// That of its first alternative. Whether another spelling is the same type is left to rustc.
    fn group_type(
        &mut self,
        alternatives: &[Vec<NodeId>],
        location: Location,
    ) -> Option<Option<TypeId>> {
        let has_value = |nodes: &&Vec<NodeId>| nodes.iter().any(|&node| self.is_valued(node));
        let with = alternatives.iter().find(has_value);
        let without = alternatives.iter().find(|nodes| !has_value(nodes));
        if let (Some(with), Some(without)) = (with, without) {
            let (with, without) = (self.spell(with, " "), self.spell(without, " "));
            let message =
                format!("in this group, `{with}` passes a value but `{without}` does not");
            self.report
                .damage(Diagnostic::error(location, message).with_help(
                    "a group's alternatives must all have one type, or none; for others, write an \
                 `#[inline] rule` with an action for each",
                ));
            return None;
        }
        Some(self.sequence_type(&alternatives[0]))
    }
}
