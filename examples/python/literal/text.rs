//! The content of a Python string, which unlike Rust's may hold surrogates.

use std::borrow::Cow;

pub enum Text<'a> {
    Unicode(Cow<'a, str>),
    /// The code points of a text that has a surrogate, such as `"\ud800"`.
    CodePoints(Vec<u32>),
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self::Unicode(Cow::Borrowed(text))
    }
}

impl Text<'_> {
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Unicode(text) if text.is_empty())
    }

    pub fn push_str(&mut self, more: &str) {
        match self {
            Self::Unicode(text) => text.to_mut().push_str(more),
            Self::CodePoints(points) => points.extend(more.chars().map(u32::from)),
        }
    }

    pub fn push(&mut self, point: u32) {
        match (&mut *self, char::from_u32(point)) {
            (Self::Unicode(text), Some(character)) => text.to_mut().push(character),
            (Self::Unicode(text), None) => {
                *self = Self::CodePoints(text.chars().map(u32::from).chain([point]).collect());
            }
            (Self::CodePoints(points), _) => points.push(point),
        }
    }

    pub fn append(&mut self, more: &Self) {
        match more {
            Self::Unicode(text) => self.push_str(text),
            Self::CodePoints(points) => points.iter().for_each(|&point| self.push(point)),
        }
    }
}
