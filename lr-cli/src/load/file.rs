//! A grammar file's text, and messages about it.

use std::io::Read;
use std::path::Path;

use crate::message::Message;
use crate::outcome::{CommandError, Outcome};
use crate::source;

/// Fifty times PostgreSQL's grammar with its actions.
const MAX_FILE_BYTES: u64 = 32 << 20;

/// How many messages are shown at once.
const MAX_MESSAGES: usize = 20;

pub struct File {
    pub path: String,
    pub text: String,
}

/// The bytes of a file, or for `-` of standard input.
pub fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut read = |stream: &mut dyn Read| stream.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes);
    let length = if path == Path::new("-") {
        read(&mut std::io::stdin())
    } else {
        std::fs::File::open(path).and_then(|mut file| read(&mut file))
    };
    let cause = match length {
        Ok(length) if length as u64 <= MAX_FILE_BYTES => return Ok(bytes),
        Ok(_) => format!(
            "it is larger than the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        ),
        Err(error) => error.to_string(),
    };
    Err(unreadable(path, &cause))
}

fn unreadable(path: &Path, cause: &str) -> CommandError {
    CommandError::plain(format!("cannot read {}: {cause}", path.display()))
}

impl File {
    pub fn read(path: &Path) -> Outcome<Self> {
        Self::decode(path, &read_bytes(path)?)
    }

    pub fn decode(path: &Path, bytes: &[u8]) -> Outcome<Self> {
        let text = source::decode(bytes);
        let text = text.map_err(|cause| unreadable(path, &cause.to_string()))?;
        if text.trim().is_empty() {
            return Err(unreadable(path, "it is empty"));
        }
        let path = path.display().to_string();
        Ok(Self { path, text })
    }

    /// By the extension, and where that says nothing, by the text.
    pub fn is_rust(&self) -> bool {
        let extension = Path::new(&self.path).extension().unwrap_or_default();
        let has_separator = self
            .text
            .lines()
            .any(|line| line.trim_start().starts_with("%%"));
        extension.eq_ignore_ascii_case("rs") || (!has_separator && self.text.contains("grammar!"))
    }

    pub fn stem(&self) -> &str {
        let stem = Path::new(&self.path)
            .file_stem()
            .and_then(|stem| stem.to_str());
        stem.filter(|&stem| stem != "-").unwrap_or("grammar")
    }

    pub fn render(&self, messages: &[Message]) -> String {
        let (shown, rest) = messages.split_at(messages.len().min(MAX_MESSAGES));
        let more = rest.first().map(|next| Message {
            severity: next.severity,
            ..Message::error(None, format!("and {} more", rest.len()))
        });
        let messages = shown.iter().chain(&more);
        messages
            .map(|message| message.render(&self.path, &self.text))
            .collect()
    }

    pub fn failure(&self, messages: &[Message]) -> CommandError {
        CommandError::Unusable(self.render(messages))
    }
}
