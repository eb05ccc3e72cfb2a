//! Gets at the lexemes of a generated lexer, by standing in for the parser behind `parse`.
//!
//! Actions could not record them all: they see no span of a newline, an indent or a dedent.

use std::convert::Infallible;
use std::marker::PhantomData;

use lr_runtime::__private::{
    ActionResult, Choice, Cursor, DecliningScanner, Deterministic, FromText, Grammar, Lexeme,
    Lexer, LexerTables, LineRole, ModeChange, ModeId, PatternId, Payload, ReducerId, Scanner,
    StateId, StateOf, States, Tables, TextInput, TokenId, lex_by_table, new_parser,
};
use lr_runtime::{Error, ErrorKind, Span};

/// The tokens before the end of input, or before a failure.
#[derive(Default)]
pub struct Recording {
    pub tokens: Vec<Lexeme>,
    pub failure: Option<(&'static str, Span)>,
}

/// With `BY_TABLE`, the runtime's tables take every token. `refused` are soft tokens.
pub fn record<G, I, const BY_TABLE: bool>(text: I, refused: &[TokenId]) -> Recording
where
    G: Grammar<I, Infallible, ()> + FromText<Lexer: Lexer<Text = I::Text>>,
    I: TextInput,
{
    let parser =
        new_parser::<Recorder<G, BY_TABLE>, I, _, _, _>(refused, StateId(0), std::mem::take);
    parser.parse(text).unwrap()
}

struct Recorder<G, const BY_TABLE: bool>(PhantomData<G>);

impl<G: FromText, const BY_TABLE: bool> FromText for Recorder<G, BY_TABLE> {
    type Lexer = Chosen<G::Lexer, BY_TABLE>;
}

impl<G: Grammar<I, Infallible, ()>, I, const BY_TABLE: bool> Grammar<I, Infallible, &[TokenId]>
    for Recorder<G, BY_TABLE>
{
    type Values = Recording;
    type Slots = G::Slots;
    type Layers = G::Layers;
    type Choice<P> = Deterministic;
    const TABLES: &'static Tables = G::TABLES;

    fn values() -> Recording {
        Recording::default()
    }

    fn choice<P>() -> Deterministic {
        Deterministic
    }

    fn shift(
        _: &mut Recording,
        _: &mut &[TokenId],
        _: TokenId,
        _: Span,
        _: &mut impl Payload<I>,
    ) -> ActionResult<Infallible> {
        unreachable!("`run` shifts nothing")
    }

    fn reduce(_: &mut Recording, _: &mut &[TokenId], _: ReducerId) -> ActionResult<Infallible> {
        unreachable!("`run` reduces nothing")
    }

    fn run<C: Cursor<I>, F: Choice<C::Item>>(
        recording: &mut Recording,
        refused: &mut &[TokenId],
        _: &mut States<Self::Slots>,
        _: StateId,
        mut cursor: C,
        _: &mut F,
    ) -> Result<(), Error<Infallible, C::Error>> {
        loop {
            let lexeme = cursor.next_token(|token| !refused.contains(&token));
            if lexeme.token == C::Lexer::TABLES.no_token {
                recording.failure = Some((name(cursor.complaint()), cursor.span()));
                return Ok(());
            } else if lexeme.token == TokenId::END {
                return Ok(());
            }
            recording.tokens.push(lexeme);
        }
    }
}

/// As `vectors.txt` calls it.
fn name<L>(kind: ErrorKind<Infallible, L>) -> &'static str {
    match kind {
        ErrorKind::InvalidText => "!invalid",
        ErrorKind::Unterminated => "!unterminated",
        ErrorKind::UnalignedIndentation => "!unaligned",
        ErrorKind::AmbiguousIndentation => "!ambiguous",
        ErrorKind::TooDeep => "!too_deep",
        _ => "!unknown",
    }
}

/// The lexer `L`. With `BY_TABLE`, it is what the macro writes if the DFA is too large for code.
struct Chosen<L, const BY_TABLE: bool>(PhantomData<L>);

macro_rules! forward {
    ($(fn $name:ident($($parameter:ident: $kind:ty),*) -> $result:ty;)*) => {
        $(fn $name($($parameter: $kind),*) -> $result { L::$name($($parameter),*) })*
    };
}

impl<L: Lexer, const BY_TABLE: bool> Lexer for Chosen<L, BY_TABLE> {
    type Text = L::Text;
    type Layers = L::Layers;
    type Memory = L::Memory;

    const TABLES: &'static LexerTables = L::TABLES;
    const HAS_SOFT_TOKENS: bool = L::HAS_SOFT_TOKENS;
    const MUST_CLOSE: bool = L::MUST_CLOSE;
    const HAS_CONDITIONS: bool = L::HAS_CONDITIONS;
    const HAS_DECLINING_SCANNERS: bool = L::HAS_DECLINING_SCANNERS;
    const HAS_SKIP_ACTIONS: bool = L::HAS_SKIP_ACTIONS;

    fn next<const LIKELY: u64, const PARTIAL: bool>(
        text: &L::Text,
        position: usize,
        state: &mut StateOf<L>,
    ) -> Lexeme {
        match BY_TABLE {
            true => lex_by_table::<L, PARTIAL>(text, position, state),
            false => L::next::<LIKELY, PARTIAL>(text, position, state),
        }
    }

    forward! {
        fn is_soft(token: TokenId) -> bool;
        fn is_firm_in(token: TokenId, mode: ModeId) -> bool;
        fn keyword(host: PatternId, bytes: &[u8], start: usize, end: usize) -> Option<TokenId>;
        fn scanner(pattern: PatternId) -> Option<Scanner<L::Text>>;
        fn declining_scanner(pattern: PatternId) -> Option<(DecliningScanner<L::Text>, u8)>;
        fn line_role(pattern: PatternId) -> Option<LineRole>;
        fn mode_change(pattern: PatternId) -> Option<ModeChange>;
    }
}
