//! Parsers that Bison writes and a C compiler builds.

use std::process::Command;

use super::compiled::write_crate;
use crate::{Run, lr_with, run, scratch};

const PROLOGUE: &str = "%{\nint yylex(void);\nvoid yyerror(const char *);\n%}\n";

/// Parses each line, a token for each character, and prints what `yyparse` returns. `$` is token 0,
/// and so is all that follows the line. A parser that never stops asking gets an invalid token.
const EPILOGUE: &str = r#"
%%
#include <stdio.h>
static char line[100], *next;
static int ends;
int yylex(void) {
    if (*next == '\n') return ++ends < 1000 ? 0 : '?';
    return *next++ == '$' ? 0 : next[-1];
}
void yyerror(const char *message) {}
int main(void) {
    while ((next = fgets(line, sizeof line, stdin))) {
        ends = 0;
        printf("%d\n", yyparse());
    }
}
"#;

/// Runs Bison on `text`. It writes the scratch files `{name}.c` and `{name}.output`.
pub fn bison(name: &str, text: &str) -> Run {
    std::fs::write(scratch(&format!("{name}.y")), text).unwrap();
    let mut bison = Command::new("bison");
    bison.args(["-v", "-o", &format!("{name}.c"), &format!("{name}.y")]);
    run(bison.env("LC_ALL", "C").current_dir(scratch("")), "")
}

/// Whether Bison's parser for `grammar` accepts each input.
pub fn verdicts(name: &str, grammar: &str, inputs: &[impl AsRef<str>]) -> Vec<bool> {
    bison(name, &format!("{PROLOGUE}{grammar}{EPILOGUE}")).exits(0);
    let (code, program) = (
        scratch(&format!("{name}.c")),
        scratch(&format!("{name}.bin")),
    );
    run(Command::new("cc").args(["-w", &code, "-o", &program]), "").exits(0);
    let lines: String = inputs
        .iter()
        .flat_map(|input| [input.as_ref(), "\n"])
        .collect();
    let output = run(&mut Command::new(program), lines).exits(0).stdout;
    assert_eq!(output.lines().count(), inputs.len());
    output.lines().map(|status| status == "0").collect()
}

/// Compiles the import of each grammar, which must accept the inputs that Bison's parser accepts.
/// `feed` is what the parser gets for `tokens`.
pub fn compare_with_imports(name: &str, grammars: &[&str], inputs: &[String], feed: &str) {
    let (mut modules, mut dispatch) = (Vec::new(), String::new());
    let (mut questions, mut answers) = (String::new(), Vec::new());
    for (index, grammar) in grammars.iter().enumerate() {
        let module = format!("case_{index}");
        dispatch += &format!("{module:?} => {module}::parse(tokens),");
        for (input, verdict) in inputs.iter().zip(verdicts(name, grammar, inputs)) {
            let number = |token| format!(" {}", "ab$".find(token).unwrap());
            questions += &format!(
                "{module}{}\n",
                input.chars().map(number).collect::<String>()
            );
            answers.push((grammar, input, verdict));
        }
        let source = lr_with(&["import", "-"], grammar).exits(0).stdout;
        let end = if grammar.contains("END") {
            "Token::End"
        } else {
            ""
        };
        let driver = format!(
            "pub fn parse(numbers: &[usize]) -> Result<Vec<usize>, usize> {{
                let tokens = numbers.iter().map(|&number| [Token::A, Token::B, {end}][number]);
                GrammarParser::s().parse_tokens({feed}).map(|()| Vec::new()).map_err(|_| 0)
            }}"
        );
        modules.push((module, source + &driver));
    }
    let output = run(&mut write_crate(name, &modules, &dispatch), questions)
        .exits(0)
        .stdout;
    assert_eq!(output.lines().count(), answers.len());
    for (ours, (grammar, input, bisons)) in output.lines().zip(answers) {
        assert_eq!(ours.starts_with("Ok"), bisons, "`{input}` in {grammar}");
    }
}
