//! Expands shorthands, templates and `#[inline]` rules into plain productions.
//!
//! Each distinct symbol, such as `expr`, `expr?` or `pair<a, b>`, becomes one [`Node`]. A node has
//! [`NodeChoice`]s, the symbol sequences that can stand in its place: one for a token or a rule, and
//! several for what is written out in place. An alternative becomes one production for each
//! combination of its nodes' choices.

mod alternative;
mod choice;
mod endless;
mod lower;
mod node;
mod shorthand;
mod template;
mod value;

pub use lower::{Lowered, Provenance};

use std::rc::Rc;

use lr_core::RuleId;
use std::collections::HashMap;

use self::choice::NodeChoice;
use self::node::{Node, NodeId, NodeShape};
use crate::limits::{MAX_EXPANSION_DEPTH, MAX_PRODUCTIONS};
use crate::model::{AlternativeId, InlineLabelId};
use crate::parse::ParsedGrammar;
use crate::report::Report;
use crate::resolve::{DeclarationId, Precedence, Scope};
use crate::tree::RuleDeclaration;
use crate::{Diagnostic, Location};

/// What the user wrote, that productions came from.
struct ProductionOrigin {
    location: Location,
    written: String,
    alternative: Option<AlternativeId>,
    may_never_reduce: bool,
    must_keep_level: bool,
}

/// An index into [`Expander::origins`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct OriginId(pub usize);

struct Expander<'a> {
    source: &'a ParsedGrammar,
    scope: Scope,
    precedence: &'a Precedence,
    report: &'a mut Report,
    nodes: Vec<Node>,
    by_shape: HashMap<NodeShape, NodeId>,
    /// By `TokenId`, by `DeclarationId`: most symbols are found without hashing their shape.
    token_nodes: Vec<Option<NodeId>>,
    rule_nodes: Vec<Option<NodeId>>,
    /// By `RuleId`. Also the queue of rules whose productions are still to be made.
    rules: Vec<NodeId>,
    origins: Vec<ProductionOrigin>,
    /// The nodes that are being written out, outermost first.
    open: Vec<NodeId>,
    endless: Vec<DeclarationId>,
    instances: usize,
    /// Whether anything will ask what a production was made of.
    keeps_parts: bool,
    choice_count: usize,
    /// By `InlineLabelId`.
    labelled: Vec<NodeId>,
    size: usize,
    /// A limit was passed. All that is still to be expanded counts as broken.
    exhausted: bool,
}

pub fn expand(
    source: &ParsedGrammar,
    scope: Scope,
    precedence: &Precedence,
    report: &mut Report,
) -> Lowered {
    let declarations = &source.declarations.rules;
    let is_labelled =
        |rule: &RuleDeclaration| rule.attributes.inline && rule.attributes.display.is_some();
    let mut expander = Expander {
        source,
        endless: endless::endless_templates(declarations, &scope, report),
        token_nodes: vec![None; scope.tokens.len()],
        rule_nodes: vec![None; declarations.len()],
        scope,
        precedence,
        report,
        nodes: Vec::new(),
        by_shape: HashMap::new(),
        rules: Vec::new(),
        origins: Vec::new(),
        open: Vec::new(),
        instances: 0,
        keeps_parts: source.header.options.glr.is_some() || declarations.iter().any(is_labelled),
        choice_count: 0,
        labelled: Vec::new(),
        size: 0,
        exhausted: false,
    };
    let mut entries = Vec::new();
    let mut inlined = Vec::new();
    for (index, rule) in declarations.iter().enumerate() {
        if rule.parameters.is_empty() {
            let id = DeclarationId(index);
            let node = expander.plain_rule(id);
            if rule.public {
                entries.push((id, expander.rule_for(node)));
            } else if !rule.attributes.inline {
                expander.rule_for(node);
            }
            inlined.extend(rule.attributes.inline.then_some(node));
        }
    }
    // Even if nothing uses them, so that their mistakes are found.
    for node in inlined {
        expander.choices(node);
    }
    let bodies = expander.bodies();
    expander.lower(bodies, &entries)
}

impl<'a> Expander<'a> {
    fn declaration(&self, id: DeclarationId) -> &'a RuleDeclaration {
        &self.source.declarations.rules[id.0]
    }

    fn rule_for(&mut self, node: NodeId) -> RuleId {
        *self.nodes[node.0].rule.get_or_insert_with(|| {
            self.rules.push(node);
            RuleId::new(self.rules.len() - 1)
        })
    }

    /// By `RuleId`.
    fn bodies(&mut self) -> Vec<Vec<NodeChoice>> {
        let mut bodies = Vec::new();
        let mut productions = 0;
        while let Some(&node) = self.rules.get(bodies.len()) {
            let body = if self.exhausted {
                None
            } else if self.is_inlined(node) {
                self.choices(node).map(|choices| choices.to_vec())
            } else {
                self.body(node)
            };
            let body = body.unwrap_or_default();
            productions += body.len();
            if productions > MAX_PRODUCTIONS {
                let message =
                    format!("the grammar expands to more than {MAX_PRODUCTIONS} productions");
                self.exhaust(Diagnostic::error(self.nodes[node.0].location, message));
            }
            bodies.push(body);
        }
        bodies
    }

    /// The symbol sequences that the node expands to. `None` after an error.
    fn choices(&mut self, node: NodeId) -> Option<Rc<[NodeChoice]>> {
        if let Some(known) = &self.nodes[node.0].choices {
            return Some(Rc::clone(known));
        }
        if self.exhausted || self.nodes[node.0].broken {
            return None;
        }
        let mut choices = if !self.is_inlined(node) {
            let rule = self.rule_for(node);
            Some(vec![NodeChoice::of_rule(
                rule,
                self.nodes[node.0].value_type.is_some(),
            )])
        } else if let Some(start) = self.open.iter().position(|&open| open == node) {
            self.refuse_recursion(start);
            None
        } else if self.open.len() >= MAX_EXPANSION_DEPTH {
            self.refuse_depth(self.nodes[node.0].location);
            None
        } else {
            self.open.push(node);
            let body = self.body(node);
            self.open.pop();
            body
        };
        if let Some(choices) = &mut choices {
            self.complete_parts(node, choices);
        }
        let node = &mut self.nodes[node.0];
        node.choices = choices.map(Rc::from);
        node.broken = node.choices.is_none();
        node.choices.clone()
    }

    /// Gives a part to each choice that is one symbol or none, and an inline rule's label to its own.
    fn complete_parts(&mut self, node: NodeId, choices: &mut [NodeChoice]) {
        if !self.keeps_parts {
            return;
        }
        let is_labelled = matches!(self.nodes[node.0].shape, NodeShape::Rule(id, _)
            if self.is_inlined(node) && self.declaration(id).attributes.display.is_some());
        let label = is_labelled.then(|| {
            self.labelled.push(node);
            InlineLabelId(self.labelled.len() - 1)
        });
        for choice in choices {
            if choice.parts.is_empty() {
                let id = self.new_choice();
                self.enclose(choice, id);
            }
            choice.parts[0].label = label;
        }
    }

    fn refuse_recursion(&mut self, start: usize) {
        let cycle = self.open[start..].iter().map(|node| &self.nodes[node.0]);
        let rules: Vec<&Node> = cycle
            .filter(|node| matches!(node.shape, NodeShape::Rule(..)))
            .collect();
        let Some(first) = rules.first() else {
            return;
        };
        let mut message = format!(
            "`{}` cannot be `#[inline]`, because it contains itself",
            first.name
        );
        if rules.len() > 1 {
            let names: Vec<&str> = rules
                .iter()
                .chain([first])
                .map(|node| &*node.name)
                .collect();
            message += &format!(": {}", names.join(" → "));
        }
        let help = "writing it out in place would never end; remove `#[inline]`";
        self.report
            .damage(Diagnostic::error(first.location, message).with_help(help));
    }

    fn refuse_depth(&mut self, location: Location) {
        let message = format!(
            "groups, templates and `#[inline]` rules are nested more than {MAX_EXPANSION_DEPTH} deep here"
        );
        self.exhaust(Diagnostic::error(location, message));
    }

    fn exhaust(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.exhausted, true) {
            self.report.damage(error);
        }
    }
}
