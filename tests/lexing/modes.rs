//! Lexer modes.

use lr_runtime::grammar;

grammar! {
    parser Nested;

    skip " ";
    token Name = r"[a-z]+";
    #[push(main)] token "{";
    #[pop] token "}";
    #[push(string)] token Open: () = "<";
    mode string {
        token Text = r"[^>$]+";
        #[push(main)] token Hole: () = "${";
        #[pop] token Close: () = ">";
    }

    pub rule code -> String { item* => |items| items.join(",") }
    rule item -> String {
        Name => str::to_uppercase,
        "{" code "}",
        Open part* Close => |parts| parts.concat(),
    }
    rule part -> String { Text => str::to_owned, Hole code "}" }
}

#[test]
fn each_mode_has_its_own_tokens_and_skips() {
    assert_eq!(
        Nested::code().parse("a < b} ${ {c} <d> } e> f").unwrap(),
        "A, b} C,d e,F"
    );
}

#[test]
fn a_pop_in_the_bottom_mode_is_left_to_the_parser() {
    let error = Nested::code().parse("a }").unwrap_err();
    assert_eq!(error.span().start, 2);
    assert!(error.expected().any(|name| name.to_string() == "Name"));
}

#[test]
fn pushing_the_current_mode_takes_no_room() {
    let text = format!("<${{{}x{}}}y>", "{".repeat(100_000), "}".repeat(100_000));
    assert_eq!(Nested::code().parse(&text).unwrap(), "Xy");
}

#[test]
fn too_many_changes_of_mode_are_an_error() {
    let nested = |depth| format!("{}x{}", "<${".repeat(depth), "}>".repeat(depth));
    assert_eq!(Nested::code().parse(&nested(128)).unwrap(), "X");
    let error = Nested::code().parse(&nested(129)).unwrap_err();
    assert_eq!(error.span().start, 128 * 3);
    assert!(error.to_string().contains("deep"), "{error}");
}
