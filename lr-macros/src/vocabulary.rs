//! What the runtime's errors need to know of the tokens.

use lr_syntax::model::Model;
use proc_macro2::Literal;

use crate::code::emit;

/// An expression of the runtime's type `Vocabulary`.
pub fn expression(model: &Model) -> String {
    let grammar = &model.grammar;
    let mut names = String::new();
    for token in grammar.tokens() {
        emit!(names, "{},", Literal::string(grammar.token_name(token)));
    }
    let error_token = match grammar.error_token() {
        Some(token) => format!("__lr::Some(__lr::TokenId({}))", token.index()),
        None => "__lr::None".to_owned(),
    };
    format!("__lr::Vocabulary {{ names: &[{names}], error_token: {error_token} }}")
}
