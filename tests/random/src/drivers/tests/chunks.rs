//! `feed_chunk` and `parse_reader`, on texts that are cut anywhere.

use lr_core::Random;

use super::Coverage;
use crate::drivers::cuts::{Reader, chunkings, show};
use crate::drivers::is_syntax_error;
use crate::drivers::sample::{Run, SAMPLES, Sample, thinned};
use crate::drivers::subject::{Log, Request, Session};

fn text_samples() -> impl Iterator<Item = &'static Sample> {
    SAMPLES
        .iter()
        .filter(|sample| sample.subject.text.is_some())
}

fn feed(sample: &Sample, chunks: &[&[u8]], flushes: bool) -> Run {
    let mut script = |session: Session| {
        chunks.iter().try_for_each(|chunk| {
            session(Request::Chunk(chunk))?;
            if flushes {
                session(Request::Flush)
            } else {
                Ok(())
            }
        })
    };
    Run::of(|log| (sample.subject.push)(&mut script, log))
}

fn read(sample: &Sample, chunks: &[&[u8]]) -> Run {
    let drivers = sample.subject.text.as_ref().expect("the parser reads text");
    Run::of(|log| (drivers.parse_reader)(&mut Reader::new(chunks), log))
}

#[test]
fn every_chunking_gives_what_parse_gives() {
    let (mut random, mut coverage) = (Random::new(9), Coverage::default());
    for sample in text_samples() {
        for chunks in chunkings(sample.text.as_bytes(), &mut random) {
            let other = match random.one_in(2) {
                true => ("feed_chunk and flush", feed(sample, &chunks, true)),
                false => ("parse_reader", read(sample, &chunks)),
            };
            for (driver, run) in [("feed_chunk", feed(sample, &chunks, false)), other] {
                let how = || format!("{driver} with {}", show(&chunks));
                sample.assert_agrees(&run, &how);
                if let Err(error) = run.result {
                    let location = error.location(&sample.text);
                    assert_eq!(
                        error.stream_location(),
                        Some(location),
                        "{error:?} {} {sample}",
                        how()
                    );
                    coverage.note("an error below the first line", location.line > 1);
                }
            }
            let splits_a_character = chunks.iter().any(|chunk| str::from_utf8(chunk).is_err());
            coverage.note("a split character", splits_a_character);
        }
    }
    coverage.assert_each(1000);
}

#[test]
fn is_complete_counts_the_unfinished_text() {
    let mut coverage = Coverage::default();
    for sample in thinned().filter(|sample| sample.subject.text.is_some()) {
        let mut script = |session: Session| {
            for (byte, end) in sample.text.as_bytes().chunks(1).zip(1..) {
                session(Request::Chunk(byte))?;
                let mut is_complete = false;
                session(Request::IsComplete(&mut is_complete))?;
                let parse = |text| (sample.subject.parse)(text, &mut Log::default());
                let expected = match sample.text.get(..end).map(parse) {
                    // It is not known whether what follows this error is correct.
                    Some(Err(error)) if !is_syntax_error(&error) => continue,
                    parsed => parsed.is_some_and(|result| result.is_ok()),
                };
                assert_eq!(is_complete, expected, "at {end} {sample}");
                coverage.note("complete", is_complete);
                coverage.note("incomplete", !is_complete);
            }
            Ok(())
        };
        let run = Run::of(|log| (sample.subject.push)(&mut script, log));
        sample.assert_agrees(&run, &|| "bytewise, with questions".to_owned());
    }
    coverage.assert_each(500);
}

#[test]
fn invalid_utf8_is_one_error_however_it_is_cut() {
    let mut random = Random::new(10);
    for sample in text_samples().filter(|sample| sample.parsed.result.is_ok()) {
        let mut bytes = sample.text.clone().into_bytes();
        bytes.insert(
            random.below(bytes.len() + 1),
            *random.pick(&[0x80, 0xE2, 0xFF]),
        );
        let whole = read(sample, &[&bytes]).result;
        assert!(whole.is_err(), "{} {sample}", show(&[&bytes]));
        for chunks in chunkings(&bytes, &mut random) {
            assert_eq!(
                feed(sample, &chunks, false).result,
                whole,
                "{} {sample}",
                show(&chunks)
            );
        }
    }
}
