//! The parts of a message.

use core::fmt::{self, Display, Formatter, Write};

use crate::format::{TokenId, Vocabulary};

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

/// Text that is written when it is asked for.
pub(super) struct Lazy<F: Fn(&mut Formatter<'_>) -> fmt::Result>(pub(super) F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Lazy<F> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0(formatter)
    }
}
