//! The two kinds of text.

/// Input of the built-in lexer: `str` or `[u8]`.
pub trait Text: 'static {
    /// Whether it is `str`.
    const IS_UTF8: bool;

    /// The argument that has this type.
    fn choose<'a>(characters: &'a str, bytes: &'a [u8]) -> &'a Self;

    /// Undoes [`Self::bytes`].
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;

    /// The text as bytes.
    fn bytes(&self) -> &[u8];

    /// The text between two offsets that the lexer gave.
    fn slice(&self, start: usize, end: usize) -> &Self;

    /// Whether the text can be cut at this offset.
    fn is_boundary(&self, offset: usize) -> bool;
}

impl Text for str {
    const IS_UTF8: bool = true;

    #[inline(always)]
    fn choose<'a>(characters: &'a str, _: &'a [u8]) -> &'a Self {
        characters
    }

    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        Self::from_utf8(bytes).ok()
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &Self {
        // Offsets from the lexer are always valid. With no panic on the other path, the checks
        // vanish when an action ignores its text.
        self.get(start..end).unwrap_or_default()
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Text for [u8] {
    const IS_UTF8: bool = false;

    #[inline(always)]
    fn choose<'a>(_: &'a str, bytes: &'a [u8]) -> &'a Self {
        bytes
    }

    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &Self {
        self.get(start..end).unwrap_or_default()
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

/// `&str` or `&[u8]`, as a parser's input.
#[diagnostic::on_unimplemented(message = "this parser takes `{Self}` tokens, not text")]
pub trait TextInput: Copy {
    /// `str` or `[u8]`.
    type Text: ?Sized + Text;

    /// The text, for the lexer.
    fn text(&self) -> &Self::Text;

    /// A token's text, borrowed for as long as the whole is.
    fn part(self, start: usize, end: usize) -> Self;

    /// A text that is not part of the input.
    fn from_static(text: &'static Self::Text) -> Self;
}

impl<T: ?Sized + Text> TextInput for &T {
    type Text = T;

    #[inline(always)]
    fn text(&self) -> &T {
        self
    }

    #[inline(always)]
    fn part(self, start: usize, end: usize) -> Self {
        self.slice(start, end)
    }

    fn from_static(text: &'static T) -> Self {
        text
    }
}
