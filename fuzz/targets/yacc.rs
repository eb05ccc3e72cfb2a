//! The yacc reader, on bytes in any encoding. What it accepts is imported, and `grammar!` must read
//! the result as a grammar with the same automaton.
#![no_main]

use lr_cli::import::{ImportOptions, import};
use lr_cli::message::Message;
use lr_cli::{source, yacc};
use lr_core::{Algorithm, Table};
use lr_syntax::Overrides;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = source::decode(bytes) else {
        return;
    };
    let is_located = |message: &Message| {
        let span = message.span.clone();
        !message.text.is_empty() && span.is_none_or(|span| text.get(span).is_some())
    };
    match yacc::parse(&text) {
        Ok(yacc) => {
            assert!(yacc.warnings.iter().all(is_located));
            check_import(&yacc);
        }
        Err(errors) => assert!(!errors.is_empty() && errors.iter().all(is_located)),
    }
});

fn check_import(yacc: &yacc::YaccGrammar) {
    // The number of IELR's states can depend on the order of the rules, which an import may change.
    let options = ImportOptions {
        algorithm: Some(Algorithm::Lalr),
        ..ImportOptions::default()
    };
    let Ok(imported) = import(yacc, options) else {
        return;
    };
    proc_macro2::extra::invalidate_current_thread_spans();
    let source = &imported.source;
    let file = syn::parse_file(source).unwrap_or_else(|error| panic!("{error}\n{source}"));
    let call = file.items.into_iter().find_map(|item| match item {
        syn::Item::Macro(call) => Some(call.mac.tokens),
        _ => None,
    });
    let overrides = Overrides {
        report_conflicts: false,
        ..Overrides::default()
    };
    let analysis = lr_syntax::analyze_with(call.expect("a call of `grammar!`"), overrides);
    assert!(
        !analysis.has_errors(),
        "{:?}\n{source}",
        analysis.diagnostics
    );

    // An import that can shift the end of input wraps its entry points, and so has more states.
    if !imported.reversed.is_empty() || source.contains("pub fn with_end") {
        return;
    }
    let summary = |table: &Table| (table.state_count(), table.core_conflict_counts());
    let original = Table::build(&yacc.grammar, Algorithm::Lalr);
    assert_eq!(
        analysis.table.as_ref().map(summary),
        original.as_ref().ok().map(summary),
        "{source}"
    );
}
