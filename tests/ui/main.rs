//! What the compiler says about wrong grammars. Each `.rs` file has its messages in a `.stderr`.
//!
//! After a change to a message, run `TRYBUILD=overwrite cargo test --test ui` and read the diff.

mod documented;

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
