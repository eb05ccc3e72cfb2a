//! Ways to cut a text into chunks.

use std::io::{self, Read};

use lr_core::Random;

/// Texts of up to so many bytes are cut in every way.
const SHORT: usize = 7;

/// A longer text comes whole, bytewise, and cut at random, then also with empty chunks.
pub fn chunkings<'a>(text: &'a [u8], random: &mut Random) -> Vec<Vec<&'a [u8]>> {
    if text.len() <= SHORT {
        let masks = 0..1 << text.len().saturating_sub(1);
        let offsets = |mask: usize| (1..text.len()).filter(move |at| mask >> (at - 1) & 1 == 1);
        return masks.map(|mask| cut(text, offsets(mask))).collect();
    }
    let mut chunkings = vec![vec![text], cut(text, 1..text.len())];
    for count in [1, 1, 2, text.len() / 4, text.len() / 2] {
        let mut offsets: Vec<_> = (0..count).map(|_| random.below(text.len() + 1)).collect();
        offsets.sort();
        chunkings.push(cut(text, offsets.into_iter()));
    }
    chunkings
}

fn cut(text: &[u8], offsets: impl Iterator<Item = usize>) -> Vec<&[u8]> {
    let mut start = 0;
    let ends = offsets.chain([text.len()]);
    ends.map(|end| &text[std::mem::replace(&mut start, end)..end])
        .collect()
}

/// Gives a chunk for each read, and is interrupted in place of an empty one.
pub struct Reader<'a>(std::slice::Iter<'a, &'a [u8]>);

impl<'a> Reader<'a> {
    pub fn new(chunks: &'a [&'a [u8]]) -> Self {
        Self(chunks.iter())
    }
}

impl Read for Reader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.next().copied() {
            None => Ok(0),
            Some([]) => Err(io::ErrorKind::Interrupted.into()),
            Some(mut chunk) => chunk.read(buffer),
        }
    }
}

/// For the message of a failed test.
pub fn show(chunks: &[&[u8]]) -> String {
    let quoted = chunks
        .iter()
        .map(|chunk| format!("\"{}\"", chunk.escape_ascii()));
    quoted.collect::<Vec<_>>().join(" ")
}
