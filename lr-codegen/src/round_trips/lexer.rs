//! What the small lexers of the end-to-end tests do not reach: numbers that need two bytes.

use lr_runtime::__private as runtime;
use lr_syntax::model::Input;
use quote::quote;

use super::byte_strings;
use crate::code::emit;
use crate::lexer::{self, tables::cells};
use crate::tables::narrow;

#[test]
fn cells_are_wide_as_soon_as_they_must_be() {
    for (bound, is_wide) in [(256, false), (257, true), (65_536, true)] {
        let numbers = [bound - 1, 0, 1, bound / 3];
        let code = cells(&numbers, bound);
        let [bytes] = byte_strings(&code);
        let (variant, read) = match is_wide {
            true => ("Cells::Wide(", runtime::Cells::Wide(bytes)),
            false => ("Cells::Narrow(", runtime::Cells::Narrow(bytes)),
        };
        assert!(code.contains(variant), "{code}");
        assert_eq!([0, 1, 2, 3].map(|index| read.get(index)), numbers);
    }
}

#[test]
fn every_stand_in_reads_back() {
    const MODES: usize = 300;
    let mut grammar = r#"#[bytes] parser Modes; skip " "; pub rule any { Shared }
        token Shared: () = "main"; #[push(mode0)] token "enter";"#
        .to_owned();
    for mode in 0..MODES {
        let next = (mode + 1) % MODES;
        emit!(
            grammar,
            r#"mode mode{mode} {{ token Shared: () = "in{mode}"; #[push(mode{next})] token "to{next}"; }}"#
        );
    }
    let analysis = lr_syntax::analyze(grammar.parse().unwrap());
    let (model, lexer) = (analysis.model.unwrap(), analysis.lexer.unwrap());
    // The first three are the DFA's.
    let [_, _, _, texts, records] = byte_strings(lexer::emit(&quote!(runtime), &model, &lexer));
    let records = records.as_chunks().0;
    let read = runtime::StandIns { texts, records };

    let Input::Text(input) = &model.input else {
        unreachable!("the grammar has patterns");
    };
    assert!(input.patterns.len() > 2 * MODES);
    for (index, pattern) in input.patterns.iter().enumerate() {
        let Some(token) = pattern.token else { continue };
        let token = runtime::TokenId(narrow(token.index()));
        let mode = runtime::ModeId(narrow(pattern.mode.0));
        assert_eq!(read.pattern(token, mode).unwrap().0 as usize, index);
        assert_eq!(
            Some(read.text(token, mode)),
            lexer.stand_ins[index].as_deref()
        );
    }
}
