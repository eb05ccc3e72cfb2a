//! Grammars that shift token 0, against the parsers that Bison writes for them.

use lr_core::Random;

use super::compiled::write_crate;
use super::parser::verdicts;
use crate::end_token::{CASES, all_inputs, random_grammar, verdicts_of_import};
use crate::{lr_with, run};

/// Follows an import, and feeds it as the manual says. The numbers are ASCII codes.
const DRIVER: &str = "
pub fn parse(codes: &[usize]) -> Result<Vec<usize>, usize> {
    let tokens = codes.iter().map(|&code| match code as u8 {
        b'a' => Token::A,
        b'b' => Token::B,
        _ => Token::End,
    });
    GrammarParser::s().parse_tokens(with_end(tokens)).map(|()| Vec::new()).map_err(|_| 0)
}";

#[test]
#[ignore = "needs Bison and a C compiler, and compiles a crate"]
fn compiled_imports_accept_what_bison_s_parsers_accept() {
    let (mut modules, mut dispatch) = (Vec::new(), String::new());
    let (mut questions, mut answers) = (String::new(), Vec::new());
    for (index, case) in CASES.iter().enumerate() {
        let (listed, expected): (Vec<_>, Vec<_>) = case.verdicts().unzip();
        let mut inputs = all_inputs();
        inputs.extend(listed.into_iter().map(String::from));
        let bisons = verdicts("ended", case.grammar, &inputs);
        assert!(bisons.ends_with(&expected), "{}", case.grammar);

        let module = format!("case_{index}");
        dispatch += &format!("{module:?} => {module}::parse(tokens),");
        for (input, verdict) in inputs.into_iter().zip(bisons) {
            let codes: String = input.bytes().map(|code| format!(" {code}")).collect();
            questions += &format!("{module}{codes}\n");
            answers.push((case.grammar, input, verdict));
        }
        let source = lr_with(&["import", "-"], case.grammar).exits(0).stdout;
        modules.push((module, source + DRIVER));
    }
    let output = run(&mut write_crate("ended", &modules, &dispatch), questions)
        .exits(0)
        .stdout;
    assert_eq!(output.lines().count(), answers.len());
    for (ours, (grammar, input, bisons)) in output.lines().zip(answers) {
        assert_eq!(ours.starts_with("Ok"), bisons, "`{input}` in {grammar}");
    }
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
