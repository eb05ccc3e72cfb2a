//! Ways to cut a text into chunks.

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

/// For the message of a failed test.
pub fn show(chunks: &[&[u8]]) -> String {
    let quoted = chunks
        .iter()
        .map(|chunk| format!("\"{}\"", chunk.escape_ascii()));
    quoted.collect::<Vec<_>>().join(" ")
}
