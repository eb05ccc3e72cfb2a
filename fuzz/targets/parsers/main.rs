//! Generated parsers. Each input goes to all of them, and each way to parse it checks the others.
#![no_main]

mod forking;
mod repairs;
mod statements;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    statements::check(&text);
    repairs::check(bytes);
    forking::check(bytes);
});
