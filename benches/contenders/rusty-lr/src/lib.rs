//! RustyLR on logos. Its macro gives small grammars dense tables, and the build script asks for
//! them for the large ones.

#[path = "../../../works/mod.rs"]
mod works;

mod ambiguous;
mod arithmetic;
mod json_count;
mod json_tree;
#[allow(warnings, reason = "generated")]
mod lua {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}
#[cfg(corpus)]
#[allow(warnings, reason = "generated")]
mod php {
    include!(concat!(env!("OUT_DIR"), "/php.rs"));
}

use harness::{Contender, Work};
use logos::Logos;
use works::tokens;

macro_rules! parse {
    ($context:ty) => {
        |tokens| {
            let mut context = <$context>::with_default_userdata();
            for &token in tokens {
                context.feed(token).ok()?;
            }
            Some(context.accept().ok()?.0)
        }
    };
    ($context:ty, $token:ty) => {
        |text| {
            let mut context = <$context>::with_default_userdata();
            for token in <$token>::lexer(text) {
                context.feed(token.ok()?).ok()?;
            }
            Some(context.accept().ok()?.0)
        }
    };
}

pub fn contenders() -> Vec<Contender> {
    const NAME: &str = "RustyLR";
    vec![
        Contender::on_tokens(
            NAME,
            Work::JsonTokens,
            tokens,
            parse!(json_count::ValueContext),
        ),
        Contender::on_tokens(
            NAME,
            Work::ArithmeticTokens,
            tokens,
            parse!(arithmetic::ExpressionContext),
        ),
        Contender::on_tokens(
            NAME,
            Work::AmbiguousTokens,
            tokens,
            parse!(ambiguous::StatementsContext),
        ),
        #[cfg(corpus)]
        Contender::on_tokens(
            NAME,
            Work::PhpTokens,
            |text| {
                harness::token_numbers(text)
                    .map(|it| php::TOKENS[it])
                    .collect()
            },
            php::parse,
        ),
        Contender::on_text(
            NAME,
            Work::JsonCount,
            parse!(json_count::ValueContext, works::json::Kind),
        ),
        Contender::on_text(
            NAME,
            Work::JsonTree,
            parse!(json_tree::JsonContext, works::json::Token),
        ),
        Contender::on_text(
            NAME,
            Work::Arithmetic,
            parse!(arithmetic::ExpressionContext, works::arithmetic::Token),
        ),
        Contender::on_text(NAME, Work::Lua, |text| {
            let mut context = lua::BlockContext::new(text.as_bytes());
            for (token, span) in works::lua::lex(text.as_bytes()) {
                context.feed_location(token, span).ok()?;
            }
            Some(context.accept().ok()?.0)
        }),
    ]
}
