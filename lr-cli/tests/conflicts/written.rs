//! Mistakes that people make, each with the fixes that it should get.

use lr_core::explain::{ConflictKind, Effect};

use crate::Subject;

/// The grammar has one cause. Each of its fixes leaves nothing to report, not even a warning.
#[track_caller]
fn check(attributes: &str, body: &str, kind: ConflictKind, culprit: &str, fixes: &[&str]) {
    let subject = Subject::new(format!("{attributes} parser P;\n{body}\n"));
    let [explanation] = &subject.explanations()[..] else {
        panic!("not one cause");
    };
    let texts = explanation.fixes.iter().map(|fix| {
        let edits = fix.edits.iter().map(|edit| edit.text.as_str());
        edits.collect::<Vec<_>>().join(" ")
    });
    let written = &subject.model.productions[explanation.culprit.index()].written;
    assert_eq!(
        (explanation.kind, written.as_str()),
        (kind, culprit),
        "\n{}",
        explanation.message
    );
    assert_eq!(
        texts.collect::<Vec<_>>(),
        fixes,
        "\n{}",
        explanation.message
    );
    for fixed in subject.check_fixes() {
        let diagnostics = lr_syntax::analyze(crate::body(&fixed.text)).diagnostics;
        assert!(diagnostics.is_empty(), "{diagnostics:?} in\n{}", fixed.text);
    }
}

const CALCULATOR: &str = r#"pub rule e {
    e "+" e, e "-" e, e "*" e, e "/" e, e "^" e, #[prec(NEG)] "-" e, "(" e ")", "n",
}"#;

#[test]
fn an_operator_is_missing_from_the_line() {
    check(
        "",
        &format!(r#"precedence right "^" > NEG > left "/" > left "+" "-"; {CALCULATOR}"#),
        ConflictKind::MissingPrecedence,
        r#"e "*" e"#,
        &[
            r#"precedence left "/" "*";"#,
            r#"precedence "+" > left "*";"#,
        ],
    );
}

#[test]
fn there_is_no_precedence_at_all() {
    check(
        "",
        &CALCULATOR.replace("#[prec(NEG)]", ""),
        ConflictKind::MissingPrecedence,
        r#"e "+" e"#,
        &[
            r#"precedence right "^" > PREFIX > left "*" "/" > left "+" "-"; #[prec(PREFIX)]"#,
            r#"precedence right "^" > PREFIX > left "+" "-" > left "*" "/"; #[prec(PREFIX)]"#,
        ],
    );
}

#[test]
fn two_lines_are_not_ordered() {
    check(
        "",
        r#"precedence left "+"; precedence left "*"; pub rule e { e "+" e, e "*" e, "n" }"#,
        ConflictKind::MissingPrecedence,
        r#"e "+" e"#,
        &[r#"precedence "*" > "+";"#, r#"precedence "+" > "*";"#],
    );
}

#[test]
fn a_level_has_no_associativity() {
    check(
        "",
        r#"precedence "^" > left "+"; pub rule e { e "+" e, e "^" e, "n" }"#,
        ConflictKind::MissingAssociativity,
        r#"e "^" e"#,
        &[
            r#"precedence right "^";"#,
            r#"precedence left "^";"#,
            r#"precedence nonassoc "^";"#,
        ],
    );
}

#[test]
fn the_operators_have_a_rule_of_their_own() {
    let rules = r#"pub rule e { e op e, "n" } rule op { "+", "*" }"#;
    let line = r#"precedence left "*" > left "+";"#;
    let kind = ConflictKind::MissingPrecedence;
    check(
        "",
        &format!("{line} {rules}"),
        kind,
        "e op e",
        &["#[inline]"],
    );
    let lines =
        ["left", "right"].map(|word| format!(r#"#[inline] precedence left "*" > {word} "+";"#));
    check("", rules, kind, "e op e", &[&lines[0], &lines[1]]);
}

#[test]
fn a_conditional_operator() {
    check(
        "",
        r#"precedence left "+"; pub rule e { e "+" e, e "?" e ":" e, "n" }"#,
        ConflictKind::MissingPrecedence,
        r#"e "?" e ":" e"#,
        &[
            r#"precedence "+" > right "?" ":";"#,
            r#"precedence right "?" ":" > "+";"#,
        ],
    );
}

#[test]
fn an_optional_else() {
    let alternative = r#""if" "c" "then" s ("else" s)?"#;
    let body = format!(r#"pub rule s {{ {alternative}, "x" }}"#);
    let fixes = [
        r#"precedence "else" > "then";"#,
        r#"precedence "then" > "else";"#,
    ];
    check("", &body, ConflictKind::DanglingElse, alternative, &fixes);

    let explanations = Subject::new(format!("parser P; {body}")).explanations();
    let loses_input = |side: usize| explanations[0].fixes[side].lost_input.is_some();
    assert!(!loses_input(0) && loses_input(1));
}

#[test]
fn an_else_after_a_parenthesis() {
    check(
        "",
        r#"pub rule s { "if" "(" "c" ")" s, "if" "(" "c" ")" s "else" s, "x" }"#,
        ConflictKind::DanglingElse,
        r#""if" "(" "c" ")" s"#,
        &[
            r#"precedence "else" > END_IF; #[prec(END_IF)]"#,
            r#"precedence END_IF > "else"; #[prec(END_IF)]"#,
        ],
    );
}

#[test]
fn a_call_or_the_next_statement() {
    let body = r#"pub rule block { statement* }
        rule statement { call }
        rule call { callee "(" ")" }
        rule callee { "f", call, "(" "f" ")", "(" ")" }"#;
    let fixes = [
        r#"#[inline] precedence "(" > END_STATEMENT; #[prec(END_STATEMENT)]"#,
        r#"#[inline] precedence END_STATEMENT > "("; #[prec(END_STATEMENT)]"#,
    ];
    check("", body, ConflictKind::Ambiguity, "call", &fixes);
}

#[test]
fn lists_and_optionals_side_by_side() {
    let kind = ConflictKind::AmbiguousList;
    check("", r#"pub rule s { "a"* "a"* }"#, kind, r#""a"* "a"*"#, &[]);
    check("", r#"pub rule s { "a"? "a"? }"#, kind, r#""a"? "a"?"#, &[]);
}

#[test]
fn a_tuple_of_one_is_not_about_where_a_list_ends() {
    let body = r#"pub rule e { "(" e ")", "(" sep_trailing<e, ","> ")", "n" }"#;
    let explanations = Subject::new(format!("parser P; {body}")).explanations();
    assert_eq!(explanations[0].kind, ConflictKind::Ambiguity);
}

#[test]
fn only_a_redundant_alternative_is_deleted() {
    let kind = ConflictKind::DuplicateAlternative;
    check(
        "",
        r#"pub rule s { "a" "b", "a" "b" }"#,
        kind,
        r#""a" "b""#,
        &[""],
    );
    check(
        "",
        r#"pub rule s { "a", "a" "b"? }"#,
        kind,
        r#""a" "b"?"#,
        &[""],
    );
    check(
        "",
        r#"pub rule s { "a" "c"?, "a" "b"? }"#,
        kind,
        r#""a" "b"?"#,
        &[],
    );
}

#[test]
fn a_rule_ends_too_early() {
    let body = r#"pub rule item { visibility "const" "fn", "const" "name" }
        rule visibility { "pub", () }"#;
    let kind = ConflictKind::NeedsLookahead;
    check("", body, kind, "()", &["#[inline]", "#[lookahead(2)]"]);
    check("#[backend(direct)]", body, kind, "()", &["#[inline]"]);
}

#[test]
fn two_tokens_are_not_enough() {
    let body = r#"pub rule s { a "x" "x" "y", "n" "x" "x" "z" } rule a { "n", a "n" }"#;
    for attributes in ["", "#[lookahead(2)]"] {
        check(
            attributes,
            body,
            ConflictKind::NeedsLookahead,
            r#""n""#,
            &["longer_a", "#[lookahead(3)]"],
        );
    }
}

#[test]
fn the_algorithm_is_too_weak() {
    let body = r#"pub rule s { "p" a "x", "p" b "y", "q" a "y", "q" b "x" }
        rule a { "n" } rule b { "n" }"#;
    for algorithm in ["lr0", "slr", "lalr"] {
        let attribute = format!("#[algorithm({algorithm})]");
        check(
            &attribute,
            body,
            ConflictKind::AlgorithmArtefact,
            r#""n""#,
            &["#[algorithm(ielr)]"],
        );
    }
}

#[test]
fn juxtaposition_is_one_cause_and_binds_tightest() {
    check(
        "",
        r#"precedence left "+"; pub rule e { e e, e "+" e, "fun" e, "n" }"#,
        ConflictKind::MissingPrecedence,
        "e e",
        &[
            r#"precedence left "fun" "n" APPLY > "+" > END_FUN; #[prec(APPLY)] #[prec(END_FUN)]"#,
            r#"precedence "+" > left "fun" "n" APPLY > END_FUN; #[prec(APPLY)] #[prec(END_FUN)]"#,
        ],
    );
}

#[test]
fn a_declared_level_is_used_and_not_bypassed() {
    let kind = ConflictKind::MissingPrecedence;
    let conditional =
        r#"precedence left "+" > right "?"; pub rule e { e "+" e, e "?" e ":" e, "n" }"#;
    check(
        "",
        conditional,
        kind,
        r#"e "?" e ":" e"#,
        &[r#"#[prec("?")]"#],
    );

    let signs =
        r#"precedence UNARY > left "-"; pub rule e { e "-" e, sign e, "n" } rule sign { "-" }"#;
    check("", signs, kind, "sign e", &["#[inline] #[prec(UNARY)]"]);

    // This rule of operators cannot be inlined, and one level for it would override both of theirs.
    let hidden = r#"precedence left "*" > left "+"; pub rule e { e either<"+", "*"> e, "n" }
        rule either<A, B> { A, B }"#;
    check("", hidden, kind, r#"e either<"+", "*"> e"#, &[]);
}

#[test]
fn a_level_for_a_template_is_tried_on_every_use() {
    let body = r#"precedence left "*" > left "+";
        pub rule e { wrap<"[", "]">, wrap<"(", ")">, e "+" e, e "*" e, "n" }
        rule wrap<Open, Close> { Open "t" Close e }"#;
    let subject = Subject::new(format!("parser P; {body}"));
    let [explanation] = &subject.explanations()[..] else {
        panic!("not one cause");
    };
    let texts: Vec<_> = explanation.fixes[0]
        .edits
        .iter()
        .map(|at| &*at.text)
        .collect();
    assert_eq!(texts, [r#"precedence CAST > "*";"#, "#[prec(CAST)]"]);
    assert!(subject.check_fixes()[0].table.conflicts().is_empty());
}

#[test]
fn what_a_shift_loses_is_quoted_and_never_automatic() {
    let subject = Subject::new(
        r#"parser P; pub rule s { e ";", "n" "<" "n" ">" "n" ";" }
        rule e { p, e "<" p, e ">" p } rule p { "n" }"#
            .into(),
    );
    let explanation = subject.explanations().remove(0);
    assert!(explanation.fixes.iter().all(|fix| !fix.is_automatic));
    let quote = "if `n < n ;` may become a syntax error";
    assert!(
        explanation.help[2].starts_with(quote),
        "{:?}",
        explanation.help
    );
}

#[test]
fn a_fix_that_loses_an_input_comes_last_and_an_unusual_one_is_not_automatic() {
    let body =
        r#"pub rule e { "try" e handlers, "n" } rule handlers { "catch" e, "catch" e handlers }"#;
    let fixes = Subject::new(format!("parser P; {body}"))
        .explanations()
        .remove(0)
        .fixes;
    let traits: Vec<_> = (fixes
        .iter()
        .map(|at| (at.effect, at.lost_input.is_some(), at.is_automatic)))
    .collect();
    assert_eq!(
        traits,
        [
            (Effect::Reading(0), false, false),
            (Effect::Reading(1), true, false)
        ]
    );
}

#[test]
fn a_rewrite_is_not_offered_if_the_user_s_precedence_would_then_lose_an_input() {
    // With `"a" "b"` written out, `a a b b b b` is lost.
    let subject = Subject::new(
        r#"parser P; precedence left "a" > left "b";
        pub rule s { "b", "a" t "b", "a" s } rule t { "b", u "b" "b", () }
        rule u { "b" u, "a" "b", "b" "a" }"#
            .into(),
    );
    let explanations = subject.explanations();
    let edits = explanations
        .iter()
        .flat_map(|at| &at.fixes)
        .flat_map(|at| &at.edits);
    assert!(!explanations.is_empty() && edits.into_iter().all(|edit| edit.text != "longer_u"));
}

#[test]
fn each_kind_of_pair_is_shown() {
    let body = r#"precedence left "*" > left "+";
        pub rule e { e "+" e, e "*" e, "!" e, e "[" e "]", e "." "n", "while" e "do" e, "n" }"#;
    let fix = Subject::new(format!("parser P; {body}"))
        .explanations()
        .remove(0)
        .fixes
        .remove(0);
    for grouping in [
        "(! a) * b",
        "! (a [ b ])",
        "a * (b . n)",
        "while a do (b + c)",
    ] {
        assert!(
            fix.groupings.iter().any(|at| at == grouping),
            "{:?}",
            fix.groupings
        );
    }
}

#[test]
fn causes_that_share_an_alternative_are_kept_apart() {
    let body = r#"pub rule e { "if" e "then" e, "if" e "then" e "else" e, e "+" e, "n" }"#;
    let explanations = Subject::new(format!("parser P; {body}")).explanations();
    let mut kinds: Vec<_> = explanations.iter().map(|at| at.kind).collect();
    kinds.sort();
    assert_eq!(
        kinds,
        [ConflictKind::MissingPrecedence, ConflictKind::DanglingElse]
    );
}

#[test]
fn nothing_chooses_between_two_rules_for_the_same_text() {
    let body = r#"pub rule s { kind "*" "n" ";", factor "*" "n" ";", factor ";" }
        rule kind { "n", "int" } rule factor { "n", "1" }"#;
    let fixes = Subject::new(format!("parser P; {body}"))
        .explanations()
        .remove(0)
        .fixes;
    assert!(fixes.iter().any(|fix| fix.lost_input.is_none()));
    assert!(fixes.iter().all(|fix| !fix.is_automatic));
}

#[test]
fn a_loss_is_found_however_long_the_rest_of_the_sentence_is() {
    let tail = r#"";" "#.repeat(40);
    let body = format!(
        r#"parser P; pub rule s {{ e {tail}, "n" "<" "n" ">" "n" {tail} }}
        rule e {{ p, e "<" p, e ">" p }} rule p {{ "n" }}"#
    );
    let fix = Subject::new(body).explanations().remove(0).fixes.remove(0);
    assert_eq!(fix.lost_input.map(|tokens| tokens.len()), Some(43));
}
