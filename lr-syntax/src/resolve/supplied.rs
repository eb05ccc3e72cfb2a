//! Declares the tokens that the user's own lexer supplies.

use proc_macro2::Delimiter;
use quote::{ToTokens, quote_spanned};

use super::Scope;
use crate::Diagnostic;
use crate::model::{TokenArm, TokenInput, TokenValue};
use crate::parse::{ParsedGrammar, pattern};
use crate::report::{Report, line_of};
use crate::tree::{ArmDeclaration, TokenBlock, Type};

/// The longest tuple that the runtime's `Bindings` builds.
const MAX_PROBED_NAMES: usize = 8;

pub fn declare(
    source: &ParsedGrammar,
    block: &TokenBlock,
    scope: &mut Scope,
    report: &mut Report,
) -> TokenInput {
    refuse_text_features(source, block, report);
    let mut arms = Vec::new();
    for arm in &block.arms {
        let token = scope.declare_token(&arm.name, &arm.attributes, report);
        let value = value(arm).unwrap_or_else(|error| {
            report.add(error);
            None
        });
        if !arm.name.is_literal() {
            let declared = arm.value_type.as_ref();
            scope.tokens[token.index()].value_type =
                declared.and_then(|found| scope.catalog.declared(found));
        }
        arms.push(TokenArm {
            token,
            test: arm.test.clone(),
            may_bind: arm.names.may_bind,
            constant_check: (!arm.names.constants.is_empty())
                .then(|| pattern::requiring_constants(arm.test.clone(), &arm.names.constants)),
            pattern: arm.pattern.clone(),
            value,
            placeholder: arm.attributes.placeholder.clone(),
        });
    }
    TokenInput {
        token_type: block.token_type.tokens.clone(),
        arms,
    }
}

fn refuse_text_features(source: &ParsedGrammar, block: &TokenBlock, report: &mut Report) {
    let tokens = line_of(block.keyword);
    if let Some(pattern) = source.declarations.patterns.first() {
        let message = format!("`token` and `skip` cannot be used beside `tokens` ({tokens})");
        report.damage(Diagnostic::error(pattern.text.name.span, message).with_help(
            "a parser reads either text, with `token` and `skip`, or the tokens of your own lexer",
        ));
    }
    if let Some(block) = &source.declarations.indentation {
        let message =
            format!("`indentation` is for text, but this parser reads `tokens` ({tokens})");
        let help = "your own lexer has to make the tokens for lines and blocks";
        report.damage(Diagnostic::error(block.keyword, message).with_help(help));
    }
    let attributes = &source.attributes;
    for (name, location) in [
        ("bytes", attributes.bytes),
        ("ignore_case", attributes.ignore_case),
    ] {
        if let Some(location) = location {
            let message =
                format!("`#[{name}]` is for text, but this parser reads `tokens` ({tokens})");
            report.add(Diagnostic::error(location, message));
        }
    }
}

fn value(arm: &ArmDeclaration) -> Result<Option<TokenValue>, Diagnostic> {
    let Some(declared) = arm
        .value_type
        .as_ref()
        .filter(|declared| !declared.is_unit())
    else {
        return Ok(None);
    };
    if arm.name.is_literal() {
        return Err(Diagnostic::error(
            declared.location,
            "a literal passes no value, so it has no type",
        )
        .with_help("to pass a value, give the token a name: `Num: i64 = Tok::Num(n)`"));
    }
    let known = |value| TokenValue::Known {
        value,
        names: arm.names.bindings.clone(),
        shape: pattern::shape(arm.test.clone(), Delimiter::None, &arm.names.bindings),
    };
    match arm.names.bindings.as_slice() {
        [] => {
            let message = format!("`{}` has a type, but its pattern binds no value", arm.name);
            Err(Diagnostic::error(arm.location, message).with_help(
                "bind it to a name that does not start with a capital: `Tok::Num(n)`, or \
                 `whole @ Tok::Plus`",
            ))
        }
        [one] => Ok(Some(known(one.to_token_stream()))),
        several if several.len() > MAX_PROBED_NAMES || arity(declared) == Some(several.len()) => {
            let tuple = quote_spanned!(arm.location.last=> (#(#several),*));
            Ok(Some(known(tuple)))
        }
        several => Ok(Some(TokenValue::BindingsAmong(several.to_vec()))),
    }
}

/// The number of elements, if the type is written as a tuple.
fn arity(declared: &Type) -> Option<usize> {
    match syn::parse2(declared.tokens.clone()) {
        Ok(syn::Type::Tuple(tuple)) => Some(tuple.elems.len()),
        _ => None,
    }
}
