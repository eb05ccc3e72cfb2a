//! What an error remembers of the end of its text, for the labels of miette.

/// How the input ends, as seen from an error. It fits in the error's padding.
#[derive(Clone, Copy)]
pub(super) enum Ending {
    /// The parser was given tokens or pieces, and never saw the whole text.
    Unknown,
    /// The text goes on after the error and its repairs.
    Later,
    /// The error or a repair reaches the end of the text.
    Reached {
        /// The bytes of white space after the last visible character.
        trailing_space: u16,
        /// The bytes of that character, or 0 if there is none.
        last_length: u8,
    },
}

impl Ending {
    /// For an error that reaches up to the offset `reach`.
    pub(super) fn of(text: &[u8], reach: usize) -> Self {
        if reach < text.len() {
            return Self::Later;
        }
        let space = text.len() - text.trim_ascii_end().len();
        let trailing_space = u16::try_from(space).unwrap_or(u16::MAX);
        let visible = &text[..text.len() - usize::from(trailing_space)];
        let is_character = |&length: &u8| {
            let start = visible.len().checked_sub(length.into());
            start.is_some_and(|start| str::from_utf8(&visible[start..]).is_ok())
        };
        let last_length = (1..=4).find(is_character);
        Self::Reached {
            trailing_space,
            last_length: last_length.unwrap_or((!visible.is_empty()).into()),
        }
    }
}
