//! The words of a message.

use core::any::type_name;
use core::fmt::{self, Display, Formatter, Write};

use super::{Error, ErrorKind};
use crate::ids::TokenId;
use crate::vocabulary::Vocabulary;

/// How a message speaks of a token.
#[derive(Clone, Copy)]
pub(super) enum Wording {
    /// What stands between the double quotes of a literal's name.
    Literal(&'static str),
    Name(&'static str),
    /// A display name.
    Label(&'static str),
    /// The end of a list that was cut.
    Others(usize),
}

impl Wording {
    /// For the token on its own. A literal keeps its spelling if its display name is shared.
    pub(super) fn of(token: TokenId, vocabulary: &Vocabulary) -> Self {
        let name = vocabulary.names[token.index()];
        let literal = name
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'));
        match (vocabulary.label(token), literal) {
            (Some(label), None) => Self::Label(label.text),
            (Some(label), Some(_)) if label.tokens.tokens().count() == 1 => Self::Label(label.text),
            (_, Some(text)) => Self::Literal(text),
            (None, None) => Self::Name(name),
        }
    }

    pub(super) fn is_label(self) -> bool {
        matches!(self, Self::Label(_))
    }
}

impl Display for Wording {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Literal(text) => {
                formatter.write_char('`')?;
                // Only these two were escaped for the sake of the double quotes.
                let mut characters = text.chars().peekable();
                while let Some(character) = characters.next() {
                    let escaped =
                        characters.next_if(|next| character == '\\' && matches!(next, '"' | '\\'));
                    formatter.write_char(escaped.unwrap_or(character))?;
                }
                formatter.write_char('`')
            }
            Self::Name(text) | Self::Label(text) => formatter.write_str(text),
            Self::Others(count) => write!(formatter, "one of {count} others"),
        }
    }
}

/// Writes `a, b, c`, with `last_separator` in place of the last comma.
pub(super) fn write_list(
    formatter: &mut Formatter<'_>,
    items: impl ExactSizeIterator<Item: Display>,
    last_separator: &str,
) -> fmt::Result {
    let count = items.len();
    for (index, item) in items.enumerate() {
        let separator = match index {
            0 => "",
            _ if index + 1 < count => ", ",
            _ => last_separator,
        };
        write!(formatter, "{separator}{item}")?;
    }
    Ok(())
}

impl<E: Display, L: fmt::Debug> Error<E, L> {
    /// The message without the repairs.
    pub(super) fn write_cause(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let found = match &self.kind {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd if self.found().is_some() => {
                Wording::of(self.found, self.vocabulary)
            }
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => {
                Wording::Label("a token that the grammar does not have")
            }
            ErrorKind::InvalidText => Wording::Label("unrecognized text"),
            ErrorKind::Unterminated => return formatter.write_str("this token never ends"),
            ErrorKind::TooDeep => return formatter.write_str("the input is nested too deeply"),
            ErrorKind::TooManyErrors => return formatter.write_str("too many errors to go on"),
            ErrorKind::Halted => {
                return formatter.write_str("the parser stopped at an earlier error");
            }
            #[cfg(feature = "alloc")]
            ErrorKind::Ambiguous(ambiguity) => return ambiguity.fmt(formatter),
            ErrorKind::ForestTooLarge => {
                return formatter
                    .write_str("the input is too long or too ambiguous to keep all its parses");
            }
            ErrorKind::Action(error) => return error.fmt(formatter),
            // The error of a logos lexer, unless it is given another.
            ErrorKind::Lexer(_) if type_name::<L>() == "()" => {
                return formatter.write_str("invalid token");
            }
            ErrorKind::Lexer(error) => return write!(formatter, "invalid token: {error:?}"),
        };
        if self.expected().next().is_none() {
            return write!(formatter, "no token can stand here, found {found}");
        }
        formatter.write_str("expected ")?;
        self.expectation.write(formatter, self.vocabulary)?;
        write!(formatter, ", found {found}")
    }
}

impl<E: Display, L: fmt::Debug> Display for Error<E, L> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.write_cause(formatter)?;
        self.note()
            .map_or(Ok(()), |(note, _)| write!(formatter, "; {note}"))
    }
}
