//! What the runtime's errors and repairs need to know of the grammar's symbols.

pub mod rule_labels;

use lr_core::{Associativity, Table, TokenId};
use lr_syntax::lexer::Lexer;
use lr_syntax::model::{Input, LineRole, Matcher, Model, Pattern};
use proc_macro2::Literal;

use crate::automaton::Automaton;
use crate::code::emit;

/// The runtime's `TokenClass`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    Punctuation,
    Operator,
    Word,
    Value,
    Opaque,
}

/// The patterns of the built-in lexer, by token.
fn patterns_by_token(model: &Model) -> Vec<Vec<&Pattern>> {
    let mut patterns = vec![Vec::new(); model.tokens.len()];
    if let Input::Text(input) = &model.input {
        for pattern in &input.patterns {
            if let Some(token) = pattern.token {
                patterns[token.index()].push(pattern);
            }
        }
    }
    patterns
}

/// The indent and the dedent, which have no patterns.
fn block_edges(model: &Model) -> impl Iterator<Item = TokenId> {
    let blocks = model.indentation().and_then(|it| it.blocks).into_iter();
    blocks.flat_map(|blocks| [blocks.indent, blocks.dedent])
}

/// The text of a named token that has only one.
fn only_text<'a>(patterns: &[&'a Pattern]) -> Option<&'a str> {
    let text = |pattern: &&'a Pattern| match &pattern.matcher {
        Matcher::Literal(bytes) if pattern.scanner.is_none() => str::from_utf8(bytes).ok(),
        _ => None,
    };
    let first = text(patterns.first()?)?;
    let is_only = patterns.iter().all(|other| text(other) == Some(first));
    is_only.then_some(first)
}

/// By token. `in_text` tells by token whether it can stand within a `text<…>`.
pub fn classes(model: &Model, lexer: Option<&Lexer>, in_text: &[bool]) -> Vec<TokenClass> {
    let grammar = &model.grammar;
    let patterns = patterns_by_token(model);
    let mut can_make_up = vec![false; model.tokens.len()];
    // Whether any input gives the token. Only a scanner knows that of its own.
    let mut can_occur = vec![lexer.is_none(); model.tokens.len()];
    if let (Input::Text(input), Some(lexer)) = (&model.input, lexer) {
        for (pattern, stand_in) in input.patterns.iter().zip(&lexer.stand_ins) {
            if let Some(token) = pattern.token {
                can_make_up[token.index()] |= stand_in.is_some();
                can_occur[token.index()] |= stand_in.is_some() || pattern.scanner.is_some();
            }
        }
        for token in block_edges(model) {
            (can_make_up[token.index()], can_occur[token.index()]) = (true, true);
        }
    }
    if let Input::Tokens(input) = &model.input {
        for arm in &input.arms {
            can_make_up[arm.token.index()] = arm.placeholder.is_some();
        }
    }
    let class = |id: TokenId| {
        let token = &model.tokens[id.index()];
        let is_read = token.value_type.is_some() || token.action.is_some();
        let associativity = grammar
            .token_level(id)
            .map(|level| grammar.associativity(level));
        let literal = grammar.token_name(id).strip_prefix('"');
        let text = literal.or_else(|| only_text(&patterns[id.index()]));
        let lacks_text = in_text[id.index()] && !can_make_up[id.index()];
        let is_special = id == TokenId::END || Some(id) == grammar.error_token();
        if is_special || lacks_text || !can_occur[id.index()] {
            TokenClass::Opaque
        } else if is_read {
            match can_make_up[id.index()] {
                true => TokenClass::Value,
                false => TokenClass::Opaque,
            }
        } else if associativity.is_some_and(|found| found != Associativity::None) {
            TokenClass::Operator
        } else if text.is_some_and(|text| text.starts_with(char::is_alphanumeric)) {
            TokenClass::Word
        } else {
            TokenClass::Punctuation
        }
    };
    grammar.tokens().map(class).collect()
}

/// An expression of the runtime's type `Vocabulary`. After an error there is no automaton.
pub fn expression(
    model: &Model,
    classes: &[TokenClass],
    parser: Option<(&Table, &Automaton)>,
) -> String {
    let grammar = &model.grammar;
    let (mut names, mut class_names) = (String::new(), String::new());
    for (token, class) in grammar.tokens().zip(classes) {
        emit!(names, "{},", Literal::string(grammar.token_name(token)));
        emit!(class_names, "__lr::TokenClass::{class:?},");
    }
    let error_token = match grammar.error_token() {
        Some(token) => format!("__lr::Some(__lr::TokenId({}))", token.index()),
        None => "__lr::None".to_owned(),
    };
    let patterns = patterns_by_token(model);
    let changes_layers = |&token: &usize| {
        patterns[token].iter().any(|each| {
            let is_bracket = matches!(each.line_role, Some(LineRole::Opening | LineRole::Closing));
            each.mode_change.is_some() || is_bracket
        })
    };
    let edges = block_edges(model).map(TokenId::index);
    let layer_changers = bits((0..patterns.len()).filter(changes_layers).chain(edges));
    let token_labels = token_labels(model, &patterns);
    let rule_labels = parser.map_or_else(String::new, |(table, automaton)| {
        rule_labels::elements(model, table, automaton)
    });
    format!(
        "__lr::Vocabulary {{ names: &[{names}], classes: &[{class_names}], \
         error_token: {error_token}, layer_changers: {layer_changers}, \
         token_labels: &[{token_labels}], rule_labels: &[{rule_labels}] }}"
    )
}

/// An expression of the runtime's type `Bits`.
pub fn bits(ids: impl IntoIterator<Item = usize>) -> String {
    let mut bytes = Vec::new();
    for id in ids {
        bytes.resize(bytes.len().max(id / 8 + 1), 0);
        bytes[id / 8] |= 1 << (id % 8);
    }
    format!("__lr::Bits({})", Literal::byte_string(&bytes))
}

fn token_labels(model: &Model, patterns: &[Vec<&Pattern>]) -> String {
    let mut labels: Vec<(String, Vec<usize>)> = Vec::new();
    for token in model.grammar.tokens() {
        // The reader of a message knows `;`, and not the grammar's name for it.
        let is_named = !model.grammar.token_name(token).starts_with('"');
        let spelling = only_text(&patterns[token.index()])
            .filter(|text| is_named && !text.contains(|c: char| c.is_control() || c == ' '))
            .map(|text| format!("`{text}`"));
        let Some(text) = model.tokens[token.index()].display.clone().or(spelling) else {
            continue;
        };
        match labels.iter_mut().find(|(known, _)| *known == text) {
            Some((_, tokens)) => tokens.push(token.index()),
            None => labels.push((text, vec![token.index()])),
        }
    }
    let mut code = String::new();
    for (text, tokens) in labels {
        let (text, tokens) = (Literal::string(&text), bits(tokens));
        emit!(
            code,
            "__lr::TokenLabel {{ text: {text}, tokens: {tokens} }},"
        );
    }
    code
}
