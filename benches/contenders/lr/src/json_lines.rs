//! The grammar of the JSON Lines example, with each way to give it text.

#[path = "../../../../examples/json_lines/grammar.rs"]
mod grammar;

use grammar::JsonLines;
pub use grammar::Totals;

/// What a TCP segment carries over Ethernet.
const CHUNK_BYTES: usize = 1460;

pub fn parse(text: &str) -> Option<Totals> {
    let mut totals = Totals::default();
    JsonLines::lines(&mut totals).parse(text).ok()?;
    Some(totals)
}

pub fn parse_reader(text: &str) -> Option<Totals> {
    let mut totals = Totals::default();
    let parser = JsonLines::lines(&mut totals);
    parser.parse_reader(text.as_bytes()).ok()?;
    Some(totals)
}

pub fn feed_chunks(text: &str) -> Option<Totals> {
    let mut totals = Totals::default();
    let mut parser = JsonLines::lines(&mut totals).push();
    for chunk in text.as_bytes().chunks(CHUNK_BYTES) {
        parser.feed_chunk(chunk).ok()?;
    }
    parser.finish().ok()?;
    Some(totals)
}
