//! The `%` words of yacc, Berkeley yacc and Bison, old spellings included.

use lr_core::Associativity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    Token,
    Type,
    Nonterminal,
    Level(Associativity),
    Start,
    Expect,
    ExpectReduceReduce,
    Define,
    Glr,
    Skeleton,
    DefaultPrecedence(bool),
    Prec,
    Empty,
    /// `%dprec`
    DynamicPrecedence,
    Merge,
    /// Shapes the generated code, and can change neither the language, the tables nor the trees.
    CodeOnly(DirectiveArguments),
}

/// What may follow a directive. Taking no more than that keeps a stray name from vanishing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DirectiveArguments {
    None,
    /// A string, which old files put after `=`.
    String,
    /// Blocks of code, perhaps after a name.
    Code,
    /// A block of code, and the symbols and type tags that it is for.
    CodeForSymbols,
}

const CODE_ONLY: [(DirectiveArguments, &str); 4] = [
    (
        DirectiveArguments::None,
        "debug error-verbose fixed-output-files locations no-lines pure-parser semantic-parser \
         token-table verbose yacc",
    ),
    (
        DirectiveArguments::String,
        "defines file-prefix header ident language name-prefix output require",
    ),
    (
        DirectiveArguments::Code,
        "code initial-action lex-param param parse-param union",
    ),
    (DirectiveArguments::CodeForSymbols, "destructor printer"),
];

impl Directive {
    /// The directive that is spelled `%word`.
    pub fn named(word: &str) -> Option<Self> {
        Some(match word.replace('_', "-").as_str() {
            "token" | "term" | "0" => Self::Token,
            "type" => Self::Type,
            "nterm" => Self::Nonterminal,
            "left" | "<" => Self::Level(Associativity::Left),
            "right" | ">" => Self::Level(Associativity::Right),
            "nonassoc" | "binary" | "2" => Self::Level(Associativity::NonAssociative),
            "precedence" => Self::Level(Associativity::None),
            "start" => Self::Start,
            "expect" => Self::Expect,
            "expect-rr" => Self::ExpectReduceReduce,
            "define" => Self::Define,
            "glr-parser" | "nondeterministic-parser" => Self::Glr,
            "skeleton" => Self::Skeleton,
            "default-prec" => Self::DefaultPrecedence(true),
            "no-default-prec" => Self::DefaultPrecedence(false),
            "prec" | "=" => Self::Prec,
            "empty" => Self::Empty,
            "dprec" => Self::DynamicPrecedence,
            "merge" => Self::Merge,
            word => {
                let lists = |(_, words): &(_, &str)| words.split(' ').any(|other| other == word);
                Self::CodeOnly(CODE_ONLY.into_iter().find(lists)?.0)
            }
        })
    }
}

/// What `%define` sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    Algorithm,
    KeepUnreachableStates,
    DefaultReductions,
    LookaheadCorrection,
    /// As [`Directive::CodeOnly`].
    CodeOnly,
}

/// Those of Bison 3.8's skeletons, and then the names that older releases had for them.
const CODE_ONLY_VARIABLES: &str = "api.filename.type api.header.include api.location.file \
    api.location.include api.location.type api.namespace api.package api.parser.abstract \
    api.parser.annotations api.parser.class api.parser.extends api.parser.final \
    api.parser.implements api.parser.public api.parser.strictfp api.position.type api.prefix \
    api.pure api.push-pull api.symbol.prefix api.token.constructor api.token.prefix api.token.raw \
    api.value.automove api.value.type api.value.union.name define-location-comparison init-throws \
    lex-throws locations parse.assert parse.error parse.lac.es-capacity-initial \
    parse.lac.memory-trace parse.trace posix throws tool.xsltproc \
    abstract annotations api.tokens.prefix extends filename-type final implements lex-symbol \
    location-type namespace package parser-class-name position-type public strictfp stype variant";

impl Variable {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name.replace('_', "-").as_str() {
            "lr.type" => Self::Algorithm,
            "lr.keep-unreachable-state" | "lr.keep-unreachable-states" => {
                Self::KeepUnreachableStates
            }
            "lr.default-reduction" | "lr.default-reductions" => Self::DefaultReductions,
            "parse.lac" => Self::LookaheadCorrection,
            name if CODE_ONLY_VARIABLES.split(' ').any(|other| other == name) => Self::CodeOnly,
            _ => return None,
        })
    }
}
