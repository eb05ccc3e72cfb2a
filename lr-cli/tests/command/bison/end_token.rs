//! Grammars that shift token 0, against the parsers that Bison writes for them.

use lr_core::Random;

use super::parser::{compare_with_imports, verdicts};
use crate::end_token::{CASES, all_inputs, random_grammar, verdicts_of_import};

#[test]
#[ignore = "needs Bison and a C compiler, and compiles a crate"]
fn compiled_imports_accept_what_bison_s_parsers_accept() {
    for case in CASES {
        let (inputs, expected): (Vec<_>, Vec<_>) = case.verdicts().unzip();
        assert_eq!(
            verdicts("listed", case.grammar, &inputs),
            expected,
            "{}",
            case.grammar
        );
    }
    let grammars = CASES.map(|case| case.grammar);
    compare_with_imports("ended", &grammars, &all_inputs(), "with_end(tokens)");
}

#[test]
#[ignore = "needs Bison and a C compiler"]
fn random_imports_accept_what_bison_s_parsers_accept() {
    let (random, inputs) = (&mut Random::new(11), all_inputs());
    let mut compared = 0;
    for _ in 0..300 {
        let text = random_grammar(random);
        let Some(ours) = verdicts_of_import(&text, &inputs) else {
            continue;
        };
        let bisons = verdicts("random_ended", &text, &inputs);
        for ((input, ours), bisons) in inputs.iter().zip(ours).zip(bisons) {
            assert_eq!(ours, bisons, "`{input}` in {text}");
        }
        compared += 1;
    }
    assert!(compared > 150, "{compared}");
}
