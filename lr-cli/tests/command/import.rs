//! `lr import`, judged by the macro's front end. The module `bison` compiles imports.

use crate::{corpus_answers, lr, lr_with};

/// Gives the import, which has the same states and conflicts, and no error or warning.
#[track_caller]
pub fn import_faithfully(yacc: &[u8]) -> String {
    let rust = lr_with(&["import", "-"], yacc).exits(0).stdout;
    let before = lr_with(&["check", "-", "--json"], yacc).json();
    let after = lr_with(&["check", "-", "--json"], &rust).exits(0);
    assert_eq!(after.stderr, "");
    for key in ["algorithm", "states", "shift_reduce", "reduce_reduce"] {
        assert_eq!(before[key], after.json()[key], "{key} of {rust}");
    }
    rust
}

#[test]
fn keeps_precedence_errors_and_actions() {
    import_faithfully(include_bytes!("grammars/everything.y"));
    lr(&["import", "everything.y"]).exits(0).says(&[
        "pub parser EverythingParser;",
        "precedence left \"+\" \"minus\" < nonassoc \"<\" < right NEGATE;",
        "#[prec(NEGATE)] \"minus\" sum_of_terms,",
        "#[display(\"number\")] NUMBER = Token::Number,",
        "self_ error \"\\n\",",
        "rule mid_rule_1 { (), // { enter(\"{\"); } }",
    ]);
    lr(&["import", "dangling_else.y"])
        .says(&["#[expect_conflicts(shift_reduce = 1, reduce_reduce = 0)]"]);
    lr(&["import", "terms.y", "--algorithm", "lalr"]).says(&["#[algorithm(lalr)]"]);
}

#[test]
fn awkward_grammars_keep_their_automata() {
    let grammars = [
        "%token left Self fn a.b a-b _ %left left %% crate: left Self fn a.b a-b _ '+' \"+\" \"\" 'é' | crate left crate | sep; sep: ;",
        "%token X %left '+' %% e: e '+' e %prec X | 'n'",
        "%no-default-prec %left '+' %% e: e '+' e | 'n'",
        "%left '~' %left '+' %left error %% e: e '+' e %prec '~' | e error e | 'n'",
        "%left 'a' %% s: 'a' | dead; dead: dead 'b'; orphan: 'c' other; other: 'd' %prec 'a'",
        "%define lr.type canonical-lr %% s: a | b; a: 'x'; b: 'x'",
        "%start a b %% a: b 'x'; b: 'y' | ;",
        "%glr-parser %% e: e e | 'n'",
        include_str!("grammars/markup.y"),
    ];
    for grammar in grammars {
        import_faithfully(grammar.as_bytes());
    }
}

#[test]
fn the_same_production_wins_a_reduce_reduce_conflict() {
    // Each time the winner's rule starts later in the file than the loser's.
    for (yacc, winner, loser) in [
        ("%% s: 'x' { f(); } 'x' | 'x' | s 'x'", "mid_rule_1", "s"),
        ("%% s: a | b; a: 'y'; b: 'x'; a: 'x'", "b", "a"),
    ] {
        let rust = import_faithfully(yacc.as_bytes());
        let [winner, loser] = [winner, loser].map(|name| rust.find(&format!("rule {name} {{")));
        assert!(winner.unwrap() < loser.unwrap(), "{rust}");
    }
    let tangled = "%% s: a | b; a: 'y'; b: 'x' | 'y'; a: 'x'";
    let imported = lr_with(&["import", "-"], tangled).exits(0);
    assert!(
        imported
            .stderr
            .contains("`a → 'y'` wins a conflict against `b → 'y'` here"),
        "{}",
        imported.stderr
    );
}

#[test]
fn refuses_what_would_not_compile() {
    lr_with(&["import", "-"], "%start s %% a: a | 'x'; s: a")
        .exits(2)
        .says(&["`a → a`"]);
    lr(&["import", "calc.rs"])
        .exits(2)
        .says(&["takes a yacc file"]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_corpus_keeps_its_states_and_conflicts() {
    for (path, _) in [corpus_answers("textbook"), corpus_answers("yacc")].concat() {
        println!("{path}");
        import_faithfully(&std::fs::read(path).unwrap());
    }
}
