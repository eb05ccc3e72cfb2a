//! How a command ends.

use std::io;

use crate::message::Message;

/// The result of a command that ran to its end: exit status 0 or 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine,
    /// Unexpected conflicts, or a rejected input.
    Faulty,
}

pub enum CommandError {
    /// The file or the arguments cannot be used. Holds the rendered messages.
    Unusable(String),
    Output(io::Error),
}

impl CommandError {
    /// A failure that has no place in a file.
    pub fn plain(text: impl Into<String>) -> Self {
        Message::error(None, text).into()
    }
}

impl From<Message> for CommandError {
    fn from(message: Message) -> Self {
        Self::Unusable(message.render("", ""))
    }
}

impl From<lr_core::TooLarge> for CommandError {
    fn from(excess: lr_core::TooLarge) -> Self {
        Self::plain(excess.to_string())
    }
}

impl From<io::Error> for CommandError {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub type Outcome<T = Status> = Result<T, CommandError>;
