//! Tokens from logos, and a tree in an arena. Prints a term of the lambda calculus with all its
//! parentheses.
//!
//! ```text
//! cargo run --example arena -- '\f x. f (f x)'
//! ```

use std::fmt;
use std::process::ExitCode;

use bumpalo::Bump;
use logos::Logos;
use lr_runtime::grammar;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token<'a> {
    #[token("\\")]
    #[token("λ")]
    Lambda,
    #[token(".")]
    Dot,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[a-zA-Z][a-zA-Z0-9]*")]
    Name(&'a str),
}

enum Term<'a> {
    Variable(&'a str),
    Function(&'a str, &'a Term<'a>),
    Call(&'a Term<'a>, &'a Term<'a>),
}

grammar! {
    parser Lambda<'a>(arena: &'a Bump);

    tokens Token<'a> {
        "\\" = Token::Lambda,
        "." = Token::Dot,
        "(" = Token::Open,
        ")" = Token::Close,
        Name: &'a str = Token::Name(name),
    }

    pub rule term -> &'a Term<'a> {
        "\\" Name+ "." term => |names, body| {
            names.iter().rfold(body, |body, name| arena.alloc(Term::Function(name, body)))
        },
        call,
    }

    rule call -> &'a Term<'a> {
        call atom => |function, argument| arena.alloc(Term::Call(function, argument)),
        atom,
    }

    rule atom -> &'a Term<'a> {
        Name => |name| arena.alloc(Term::Variable(name)),
        "(" term ")",
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(name) => formatter.write_str(name),
            Self::Function(name, body) => write!(formatter, "(λ{name}. {body})"),
            Self::Call(function, argument) => write!(formatter, "({function} {argument})"),
        }
    }
}

fn parenthesize(text: &str) -> Result<String, String> {
    let arena = Bump::new();
    let parser = Lambda::term(&arena).max_depth(1000);
    match parser.parse_tokens(Token::lexer(text).spanned()) {
        Ok(term) => Ok(term.to_string()),
        Err(error) => Err(error.render("input", text).to_string()),
    }
}

fn main() -> ExitCode {
    let Some(text) = std::env::args_os().nth(1) else {
        eprintln!("usage: arena TERM");
        return ExitCode::from(2);
    };
    match parenthesize(&text.to_string_lossy()) {
        Ok(term) => {
            println!("{term}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn calls_group_to_the_left_and_errors_are_located() {
    assert_eq!(
        parenthesize(r"\f x. f x (f x)").unwrap(),
        "(λf. (λx. ((f x) (f x))))"
    );
    assert!(parenthesize("f (x ? y)").unwrap_err().contains("input:1:6"));
}
