//! The `%` words of yacc, Berkeley yacc and Bison, old spellings included.

use lr_core::Associativity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    Token,
    /// `%type` and `%nterm`.
    Type,
    Level(Associativity),
    Start,
    Expect,
    ExpectReduceReduce,
    Define,
    Glr,
    DefaultPrecedence(bool),
    Prec,
    Empty,
    /// `%dprec` and `%merge`, which choose among the parses of a GLR parser.
    Choice,
    /// Shapes the generated code, not the grammar.
    Other,
}

const OTHERS: &str = "code debug defines destructor error-verbose file-prefix \
    fixed-output-files header ident initial-action language lex-param locations name-prefix \
    no-lines nondeterministic-parser output param parse-param printer pure-parser require \
    semantic-parser skeleton token-table union verbose yacc";

impl Directive {
    /// The directive that is spelled `%word`.
    pub fn named(word: &str) -> Option<Self> {
        Some(match word.replace('_', "-").as_str() {
            "token" | "term" | "0" => Self::Token,
            "type" | "nterm" => Self::Type,
            "left" | "<" => Self::Level(Associativity::Left),
            "right" | ">" => Self::Level(Associativity::Right),
            "nonassoc" | "binary" | "2" => Self::Level(Associativity::NonAssociative),
            "precedence" => Self::Level(Associativity::None),
            "start" => Self::Start,
            "expect" => Self::Expect,
            "expect-rr" => Self::ExpectReduceReduce,
            "define" => Self::Define,
            "glr-parser" => Self::Glr,
            "default-prec" => Self::DefaultPrecedence(true),
            "no-default-prec" => Self::DefaultPrecedence(false),
            "prec" | "=" => Self::Prec,
            "empty" => Self::Empty,
            "dprec" | "merge" => Self::Choice,
            word if OTHERS.split(' ').any(|other| other == word) => Self::Other,
            _ => return None,
        })
    }
}
