//! Substitutes arguments for a template's parameters, within limits.

use lr_core::sorted::SortedSet;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::Expander;
use super::node::NodeId;
use crate::limits::{MAX_INSTANCE_SPELLING, MAX_INSTANCES, MAX_NESTING};
use crate::model::{ActionId, TypeAlias, TypeId};
use crate::parse::cursor::{group_at, is_pair, is_sign, regroup, stream};
use crate::resolve::DeclarationId;
use crate::tree::{self, Name, RuleDeclaration};
use crate::{Diagnostic, Location};

/// The rule that is being expanded, with the arguments of its parameters.
#[derive(Clone, Copy)]
pub struct Bindings<'a> {
    pub rule: Option<&'a RuleDeclaration>,
    pub arguments: &'a [NodeId],
}

impl Bindings<'_> {
    pub const NONE: Self = Self {
        rule: None,
        arguments: &[],
    };

    pub fn is_empty(self) -> bool {
        self.arguments.is_empty()
    }

    pub fn get(self, name: &str) -> Option<NodeId> {
        if self.is_empty() {
            return None;
        }
        let index = self
            .rule?
            .parameters
            .iter()
            .position(|parameter| parameter.text == name)?;
        Some(self.arguments[index])
    }
}

impl Expander<'_> {
    /// `None` past a limit. `location` and `user` are those of the template's use.
    pub(super) fn instance_type(
        &mut self,
        id: DeclarationId,
        arguments: &[NodeId],
        location: Location,
        user: Bindings<'_>,
    ) -> Option<Option<TypeId>> {
        self.instances += 1;
        if self.instances > MAX_INSTANCES {
            self.refuse_growth(
                &format!("more than {MAX_INSTANCES} uses of templates"),
                location,
                user,
            );
            return None;
        }
        let rule = self.declaration(id);
        let Some(declared) = &rule.value_type else {
            return Some(None);
        };
        let rule = Some(rule);
        let tokens = self.substitute(declared.tokens.clone(), Bindings { rule, arguments });
        let spelling = tokens.to_string();
        self.check_spelling(spelling.len(), location, user)?;
        Some((spelling != "()").then(|| self.scope.catalog.intern(&tokens)))
    }

    /// A few templates that each double their argument are enough to pass this limit.
    pub(super) fn check_spelling(
        &mut self,
        length: usize,
        location: Location,
        user: Bindings<'_>,
    ) -> Option<()> {
        if length > MAX_INSTANCE_SPELLING {
            let excess = format!("a symbol or a type of more than {MAX_INSTANCE_SPELLING} bytes");
            self.refuse_growth(&excess, location, user);
        }
        (!self.exhausted).then_some(())
    }

    fn refuse_growth(&mut self, excess: &str, location: Location, user: Bindings<'_>) {
        let subject = user
            .rule
            .map_or("this".to_owned(), |rule| format!("`{}`", rule.name));
        self.exhaust(Diagnostic::error(
            location,
            format!("expanding {subject} leads to {excess}"),
        ));
    }

    /// In a template's type, a parameter stands for its symbol's type.
    pub(super) fn substitute(&self, declared: TokenStream, bindings: Bindings<'_>) -> TokenStream {
        replace_types(declared, &|name| {
            let node = bindings.get(&Name::new(name).text)?;
            Some(self.scope.catalog.tokens(self.nodes[node.0].value_type))
        })
    }

    /// So it does in the template's actions, if it has a capital: other names there are variables.
    pub(super) fn name_types_in_action(
        &mut self,
        id: ActionId,
        written: &tree::WrittenAction,
        bindings: Bindings<'_>,
    ) {
        let Some(rule) = bindings.rule.filter(|_| !bindings.is_empty()) else {
            return;
        };
        let generics = &self.source.header.generics;
        let types = generics.type_params().map(|each| &each.ident);
        let generics: Vec<_> = (types.chain(generics.const_params().map(|each| &each.ident)))
            .map(ToString::to_string)
            .collect();
        let (mentioned, depth) = identifiers(&stream(&written.tokens));
        for (parameter, node) in rule.parameters.iter().zip(bindings.arguments) {
            let name = &parameter.text;
            if !name.starts_with(char::is_uppercase)
                || generics.contains(name)
                || !mentioned.contains(name)
            {
                continue;
            }
            let value_type = self.nodes[node.0].value_type;
            let tokens = self.scope.catalog.tokens(value_type);
            let action = &mut self.scope.catalog.actions[id.0];
            let (in_type, _) = identifiers(&tokens);
            // An alias is an item, and cannot use the parser's generics.
            if !generics.iter().any(|generic| in_type.contains(generic)) {
                let name = Ident::new(name, Span::call_site().located_at(parameter.span));
                action.aliases.push(TypeAlias { name, value_type });
            } else if depth <= MAX_NESTING {
                for part in action.body.parts_mut() {
                    *part = replace_types(part.clone(), &|found| {
                        (found == name).then(|| tokens.clone())
                    });
                }
            }
        }
    }
}

/// The identifiers in some code, and how deep its brackets go. No limit applies to an action's.
fn identifiers(code: &TokenStream) -> (SortedSet<String>, usize) {
    let (mut names, mut deepest) = (SortedSet::new(), 0);
    let mut pending = vec![(code.clone(), 0)];
    while let Some((tokens, depth)) = pending.pop() {
        deepest = deepest.max(depth);
        for token in tokens {
            match token {
                TokenTree::Group(group) => pending.push((group.stream(), depth + 1)),
                TokenTree::Ident(name) => _ = names.insert(name.to_string()),
                _ => {}
            }
        }
    }
    (names, deepest)
}

/// Replaces the names that stand where a type can, and for which `replacement` has one.
fn replace_types(
    code: TokenStream,
    replacement: &dyn Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut result = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let qualified = (index > 1 && is_pair(&tokens, index - 2, ':', ':'))
            || (index > 0 && is_sign(&tokens, index - 1, '\''));
        // The first `Item` of `Iterator<Item = Item>`.
        let is_associated = is_sign(&tokens, index + 1, '=')
            && (index == 0 || is_sign(&tokens, index - 1, '<') || is_sign(&tokens, index - 1, ','));
        let is_called = group_at(&tokens, index + 1, Delimiter::Parenthesis).is_some();
        let found = match token {
            TokenTree::Ident(name) if !qualified && !is_associated && !is_called => {
                replacement(name)
            }
            _ => None,
        };
        match (token, found) {
            (_, Some(found)) if is_pair(&tokens, index + 1, ':', ':') => {
                result.extend(quote!(<#found>))
            }
            (_, Some(found)) => result.extend(found),
            (TokenTree::Group(group), None) => {
                result.extend([regroup(group, replace_types(group.stream(), replacement))]);
            }
            (other, None) => result.extend([other.clone()]),
        }
    }
    result
}

/// Whether the rule's type is a tuple with this parameter as an element, as in `(A, B)`.
pub fn is_tuple_element(rule: &RuleDeclaration, parameter: &Name) -> bool {
    let declared: Vec<TokenTree> = rule
        .value_type
        .iter()
        .flat_map(|found| found.tokens.clone())
        .collect();
    group_at(&declared, 0, Delimiter::Parenthesis).is_some_and(|tuple| {
        tuple
            .stream()
            .to_string()
            .split(',')
            .any(|element| element.trim() == parameter.text)
    })
}
