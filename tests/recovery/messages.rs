//! What errors say.

use lr_runtime::Error;

on_both_backends! {
    grammar! {
        parser Worded;

        skip r"\s+";
        #[display("a name")]
        token Name: () = r"[a-z]+";
        #[display("a number")]
        token Integer: () = r"[0-9]+";
        #[display("a number")]
        token Float: () = r"[0-9]+\.[0-9]+";
        token Text: () = r"'[^']*'";
        token Semicolon: () = ";";
        #[display("an operator")]
        token "+" "-" "*" "<";
        #[display("the end mark")]
        token "$";

        precedence left "*" > left "+" "-" > left "<";

        pub rule program { statement* }

        #[display("a statement")]
        rule statement {
            expression Semicolon,
            "let" Name ("<" Name)? "=" expression Semicolon,
            "wait" (Integer | Float | Text) "$",
            "escape" ("\"" | "\\" | "\u{1}"),
        }

        #[display("an expression")]
        rule expression {
            expression ("+" | "-" | "*" | "<") expression,
            operand,
        }

        #[display("an operand")]
        rule operand { "(" expression ")", Name, Integer }
    }

    #[test]
    fn messages_use_display_names() {
        for (text, message) in [
            ("(1 + 2;", "expected `)` or an operator, found `;`"),
            ("1 + * 2", "expected an expression, found `*`"),
            ("1; )", "expected a statement or end of input, found `)`"),
            ("1 2.5", "expected `;` or an operator, found a number"),
            ("let x 'y'", "expected `=` or `<`, found Text"),
            ("let", "expected a name, found end of input"),
            ("wait x", "expected Text or a number, found a name"),
            ("wait 1 #", "expected the end mark, found unrecognized text"),
            ("wait 'ever", "this token never ends"),
            ("escape $", r#"expected `"`, `\` or `\x01`, found the end mark"#),
        ] {
            let error = Worded::program().parse(text).unwrap_err();
            assert_eq!(error.to_string(), message, "{text}");
        }
    }

    #[test]
    fn expected_tokens_keep_their_spelling() {
        let error = Worded::program().parse("1 +").unwrap_err();
        assert_eq!(format!("{:?}", error.expected()), r#"[Name, Integer, "("]"#);
    }
}

lr_runtime::grammar! {
    parser Wordy;

    token Digit: () = r"[0-9]";

    precedence left "+" "-" "*" "/" "%" "^" "&" "|";

    pub rule sum { sum ("+" | "-" | "*" | "/" | "%" | "^" | "&" | "|") sum, "(" sum ")", Digit }
    pub rule range { digits ".." digits, Digit "!" Digit }

    #[display("some digits")]
    rule digits { Digit+ }
}

#[test]
fn a_long_list_loses_operators_first() {
    assert_eq!(
        Wordy::sum().parse("(1(").unwrap_err().to_string(),
        "expected `)`, `+`, `-`, `*`, `/`, `%`, `^` or one of 2 others, found `(`",
    );
    assert_eq!(
        Wordy::sum().parse("1(").unwrap_err().to_string(),
        "expected `+`, `-`, `*`, `/`, `%`, `^`, end of input or one of 2 others, found `(`",
    );
}

#[test]
fn a_rule_is_named_only_where_it_can_start() {
    let message = |text| Wordy::range().parse(text).unwrap_err().to_string();
    assert_eq!(message("1.."), "expected some digits, found end of input");
    assert_eq!(message("1!"), "expected Digit, found end of input");
}

#[test]
fn results_can_be_compared() {
    let parse = |text| Wordy::sum().parse(text);
    assert_eq!(parse("1+2"), Ok(()));
    assert_eq!(parse("1+)"), parse("2-)"));
    assert_ne!(parse("1+)"), parse("1+*"));
    assert_ne!(parse("1+2("), parse("((1("));
}

#[test]
fn errors_are_small_and_can_be_boxed_and_sent() {
    assert!(size_of::<Error<String, String>>() < 128);
    let error = Wordy::sum().parse("").unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(
        boxed.to_string(),
        "expected Digit or `(`, found end of input"
    );
}
