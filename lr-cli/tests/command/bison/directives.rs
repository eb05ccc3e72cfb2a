//! Bison's verdicts on the files that test the directives, and its counts for random grammars.

use lr_core::Random;

use super::parser::{bison, compare_with_imports, verdicts};
use crate::directives::{EXPECTATIONS, GUESSES, REFUSED, REPORTED, UNREACHABLE};
use crate::end_token::{all_inputs, random_grammar};
use crate::foreign_code::{ACTIONS, with_action};
use crate::{lr_with, scratch};

/// The lines of Bison's last report under this name.
fn report(name: &str) -> Vec<String> {
    let report = std::fs::read_to_string(scratch(&format!("{name}.output"))).unwrap();
    report.lines().map(|line| line.trim().into()).collect()
}

#[test]
#[ignore = "needs Bison"]
fn bison_takes_and_refuses_the_same_files() {
    for (grammar, _) in REPORTED {
        bison("verdict", grammar).exits(0);
    }
    for (grammar, _) in REFUSED {
        assert_ne!(bison("verdict", grammar).status, 0, "{grammar}");
    }
    for (template, right) in EXPECTATIONS {
        // Bison leaves `%expect-rr` to GLR parsers.
        let is_heeded = |guess: &&str| template.contains("%glr") || !guess.contains("-rr");
        for guess in GUESSES.into_iter().filter(is_heeded) {
            let status = bison("verdict", &template.replace('#', guess)).status;
            assert_eq!(status == 0, guess == right, "{guess} in {template}");
        }
    }
    for action in ACTIONS {
        bison("verdict", &with_action(action)).exits(0);
        assert!(report("verdict").contains(&"2  | 'b'".into()), "{action}");
    }
}

#[test]
#[ignore = "needs Bison and a C compiler"]
fn glr_takes_both_its_tables_and_its_skeleton() {
    for settings in [
        "%glr-parser",
        "%nondeterministic-parser",
        "%skeleton \"glr.c\"",
        "%glr-parser %skeleton \"yacc.c\"",
    ] {
        let grammar = format!("{settings} %% s: x 'a' 'a' | y 'a' 'b'; x: %empty; y: %empty;");
        let is_accepted = lr_with(&["trace", "-", "a b"], &grammar).status == 0;
        assert_eq!(
            verdicts("skeleton", &grammar, &["ab"]),
            [is_accepted],
            "{settings}"
        );
    }
}

#[test]
#[ignore = "needs Bison"]
fn bison_counts_the_same_states_and_conflicts() {
    let random = &mut Random::new(5);
    let grammars = std::iter::repeat_with(|| random_grammar(random)).take(300);
    let mut compared = 0;
    for (index, rules) in [UNREACHABLE.into()].into_iter().chain(grammars).enumerate() {
        let keep = index % 2 == 0;
        let grammar =
            format!("%define lr.type lalr %define lr.keep-unreachable-state {keep} {rules}");
        let checked = lr_with(&["check", "-", "--json"], &grammar);
        // Precedence cannot keep our parser from accepting, as it can Bison's.
        let imported = lr_with(&["import", "-"], &grammar);
        if imported.status != 0 || imported.stderr.contains("may never accept") {
            continue;
        }
        let counts = checked.json();
        let (shift_reduce, reduce_reduce) = (&counts["shift_reduce"], &counts["reduce_reduce"]);
        let expecting = format!("%glr-parser %expect {shift_reduce} %expect-rr {reduce_reduce}");
        assert_eq!(
            bison("counts", &format!("{expecting} {grammar}")).status,
            0,
            "{grammar}"
        );
        let lines = report("counts");
        let states = lines
            .iter()
            .filter(|line| line.starts_with("State ") && !line.contains(':'));
        // We have no state for accepting, but may have one for the rules that share it.
        let last = lines
            .iter()
            .position(|line| line.starts_with("0 $accept: s") && line.ends_with(" ."));
        let is_shared = !lines[last.unwrap() + 1].is_empty();
        let extra = states.count() as u64 - counts["states"].as_u64().unwrap();
        assert!(extra == 1 || (is_shared && extra == 0), "{grammar}");
        compared += 1;
    }
    assert!(compared > 150, "{compared}");
}

#[test]
#[ignore = "needs Bison and a C compiler, and compiles a crate"]
fn two_ranks_settle_the_ambiguities_that_they_settle_in_bison() {
    let grammars = [
        "%glr-parser %% s: x %dprec 1 | y %dprec 2; x: 'a' | 'b'; y: 'a' | 'b' 'b';",
        // Only the loser is ambiguous in itself, and then only the winner.
        "%glr-parser %% s: x %dprec 1 | 'a' %dprec 2; x: y | 'a' | 'b'; y: 'a' | 'b';",
        "%glr-parser %% s: x %dprec 2 | 'a' %dprec 1; x: y | 'a' | 'b' 'b'; y: 'a';",
        "%glr-parser %% s: 'a' s %dprec 2 | 'a' s 'b' s %dprec 1 | 'b' %dprec 1;",
    ];
    let mut inputs = all_inputs();
    inputs.retain(|input| !input.contains('$'));
    compare_with_imports("ranked", &grammars, &inputs, "tokens");
}
