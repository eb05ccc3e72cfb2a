//! Writes out sentences, and makes sure that the parser takes what was written.

use lr_core::{EntryId, Random, Sentences, TokenId};

use super::placement::SoftRivals;
use super::text::TextWriter;
use super::{Spellings, read_text};
use crate::load::Subject;
use crate::outcome::Outcome;
use crate::stacks::Recognizer;

/// How many random texts of each kind one sentence gets.
const MAX_ATTEMPTS: usize = 3;

/// How many random sentences are tried to find one.
const MAX_SENTENCES: usize = 1_000;
const SENTENCES_FOR_EACH_SIZE: usize = 20;

pub struct Speller<'a> {
    subject: &'a Subject,
    entry: EntryId,
    parser: Recognizer<'a>,
    spellings: Spellings,
    /// `None` for token names.
    writer: Option<TextWriter<'a>>,
}

impl<'a> Speller<'a> {
    /// Writes text if the grammar has a lexer, unless `names` are asked for.
    pub fn new(subject: &'a Subject, entry: EntryId, names: bool) -> Outcome<Self> {
        let lexer = subject.lexer().filter(|_| !names);
        Ok(Self {
            subject,
            entry,
            parser: subject.recognizer(entry)?,
            spellings: Spellings::new(subject),
            writer: lexer.and_then(|(model, lexer)| TextWriter::new(model, lexer)),
        })
    }

    /// Like [`Self::spell`], but the parser may refuse it.
    pub fn draft(&mut self, tokens: &[TokenId], random: &mut Random) -> Option<Vec<u8>> {
        let (Some(writer), Some((model, lexer))) = (&mut self.writer, self.subject.lexer()) else {
            return Some(self.spellings.write(tokens).into_bytes());
        };
        let is_read_back = |text: &Vec<u8>| {
            let read = read_text(model, lexer, self.parser.clone(), text, usize::MAX);
            read.tokens.split_last() == Some((&TokenId::END, tokens))
        };
        // Soft rivals come first, because a name that spells a soft keyword makes a good test.
        for _ in 0..MAX_ATTEMPTS {
            let bold = writer.write(tokens, SoftRivals::GiveWay, random)?;
            if is_read_back(&bold) {
                return Some(bold);
            }
            let cautious = writer.write(tokens, SoftRivals::Win, random);
            if cautious.as_ref().is_some_and(is_read_back) {
                return cautious;
            }
        }
        None
    }

    /// `None` if the parser refuses the tokens, or no text was found for them.
    pub fn spell(&mut self, tokens: &[TokenId], random: &mut Random) -> Option<Vec<u8>> {
        let mut parser = self.parser.clone();
        let accepted = tokens.iter().all(|&token| parser.feed(token)) && parser.finish();
        accepted.then(|| self.draft(tokens, random))?
    }

    /// A random sentence of at most `size` tokens, if the grammar has one so short.
    pub fn random(
        &mut self,
        sentences: &Sentences<'_>,
        mut size: usize,
        random: &mut Random,
    ) -> Option<Vec<u8>> {
        for attempt in 1..=MAX_SENTENCES {
            let mut tokens = sentences.random(self.entry, size, random)?.tokens;
            if let Some(writer) = &self.writer {
                writer.remove_skipped_line_breaks(&mut tokens);
            }
            if let Some(text) = self.spell(&tokens, random) {
                return Some(text);
            }
            // The longer a sentence, the likelier it is to hold something that the parser refuses.
            if attempt % SENTENCES_FOR_EACH_SIZE == 0 {
                size -= size / 3;
            }
        }
        None
    }
}
