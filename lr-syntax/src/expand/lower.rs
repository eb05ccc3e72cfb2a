//! Hands the expanded rules to [`lr_core`].

use lr_core::sorted::Arrange;
use lr_core::{Grammar, RuleId};
use proc_macro2::TokenStream;

use super::choice::{Mark, NodeChoice};
use super::node::{NodeId, NodeShape};
use super::{Expander, OriginId};
use crate::catalog::result_type;
use crate::model::{Action, Entry, InlineLabel, Production, Rule, Token};
use crate::parse::cursor::stream;
use crate::resolve::{DeclarationId, Meaning, PrecedenceNameId};

/// The parts of a model, and what the checks need beside them.
pub struct Lowered {
    pub grammar: Grammar,
    pub types: Vec<TokenStream>,
    pub actions: Vec<Action>,
    pub entries: Vec<Entry>,
    pub tokens: Vec<Token>,
    pub rules: Vec<Rule>,
    pub productions: Vec<Production>,
    pub inline_labels: Vec<InlineLabel>,
    /// By `ProductionId`.
    pub provenance: Vec<Provenance>,
}

pub struct Provenance {
    pub origin: OriginId,
    pub precedence: Option<PrecedenceNameId>,
    pub may_never_reduce: bool,
    /// Whether to look for forms of its alternative that differ in precedence.
    pub must_keep_level: bool,
}

impl Expander<'_> {
    pub(super) fn lower(
        mut self,
        bodies: Vec<Vec<NodeChoice>>,
        entries: &[(DeclarationId, RuleId)],
    ) -> Lowered {
        let rules = (0..bodies.len())
            .map(|index| self.rule(RuleId::new(index)))
            .collect();
        let entries = entries
            .iter()
            .filter_map(|&(id, rule)| self.entry(id, rule))
            .collect();
        // "The earlier rule" of yacc is the one declared earlier, also among templates.
        let mut bodies: Vec<(usize, Vec<NodeChoice>)> = bodies.into_iter().enumerate().collect();
        bodies.arrange_by_key(|(index, _)| match self.nodes[self.rules[*index].0].shape {
            NodeShape::Rule(id, _) => id,
            _ => DeclarationId(usize::MAX),
        });
        let (mut productions, mut provenance) = (Vec::new(), Vec::new());
        for (index, body) in bodies {
            for choice in body {
                let (production, source) = self.production(RuleId::new(index), choice);
                productions.push(production);
                provenance.push(source);
            }
        }
        let inline_labels = (self.labelled.iter())
            .filter_map(|&node| self.inline_label(node))
            .collect();
        Lowered {
            inline_labels,
            grammar: self
                .scope
                .builder
                .build()
                .expect("cycles of precedence were left out"),
            types: self.scope.catalog.types,
            actions: self.scope.catalog.actions,
            entries,
            tokens: self.scope.tokens,
            rules,
            productions,
            provenance,
        }
    }

    fn rule(&mut self, rule: RuleId) -> Rule {
        let node = &self.nodes[self.rules[rule.index()].0];
        self.scope.builder.rule(&node.name);
        let (declaration, list_spelling) = match &node.shape {
            NodeShape::Rule(id, _) => (Some(*id), None),
            NodeShape::Repeat(item, _) => (None, Some(format!("{}+", self.nodes[item.0].name))),
            NodeShape::Builtin(_, parts) => {
                (None, Some(format!("sep1<{}>", self.spell(parts, ", "))))
            }
            _ => (None, None),
        };
        Rule {
            location: node.location,
            value_type: node.value_type,
            display: declaration.and_then(|id| self.declaration(id).attributes.display.clone()),
            declaration,
            list_spelling,
        }
    }

    fn inline_label(&self, node: NodeId) -> Option<InlineLabel> {
        let NodeShape::Rule(id, _) = self.nodes[node.0].shape else {
            return None;
        };
        Some(InlineLabel {
            text: self.declaration(id).attributes.display.clone()?,
            rules_before: self.rules.iter().filter(|rule| rule.0 < node.0).count(),
        })
    }

    /// `None` for the second rule of a name, which would be a second function of that name.
    fn entry(&mut self, id: DeclarationId, rule: RuleId) -> Option<Entry> {
        let declaration = self.declaration(id);
        if matches!(self.scope.meaning(&declaration.name.text), Some(Meaning::Rule(first))
            if first != id && self.declaration(first).public)
        {
            return None;
        }
        self.scope.builder.entry(rule);
        Some(Entry {
            name: declaration.ident.clone(),
            documentation: stream(&declaration.attributes.documentation),
            value_type: result_type(
                declaration.value_type.as_ref(),
                declaration.name.span.into(),
            ),
        })
    }

    fn production(&mut self, rule: RuleId, choice: NodeChoice) -> (Production, Provenance) {
        let id = self.scope.builder.production(rule, &choice.symbols);
        let precedence = choice.mark.and_then(|mark| match mark {
            Mark::Token(token) => self.precedence.of_token(token),
            Mark::Explicit(name) => Some(name),
        });
        if let Some(name) = precedence {
            self.scope
                .builder
                .production_level(id, self.precedence.names[name.0].level);
        }
        let origin = &self.origins[choice.origin.0];
        let production = Production {
            location: origin.location,
            written: origin.written.clone(),
            value: choice.value,
            preferred: choice.parts.first().is_some_and(|whole| whole.preferred),
            parts: choice.parts,
            explicit_precedence: matches!(choice.mark, Some(Mark::Explicit(_))),
            alternative: origin.alternative,
        };
        let provenance = Provenance {
            origin: choice.origin,
            precedence,
            may_never_reduce: origin.may_never_reduce,
            must_keep_level: origin.must_keep_level,
        };
        (production, provenance)
    }
}
