//! Lexer modes.

use lr_runtime::{ErrorKind, grammar};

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

grammar! {
    parser Commented;

    skip r"\s+";
    token Word: String = r"[a-z]+" => str::to_owned;
    #[push(comment)] skip "/*";
    #[push(rest)] skip "__END__";
    #[push(quoted)] token Open: () = "<";

    #[must_close]
    mode comment {
        #[push(comment)] skip "/*";
        #[pop] skip "*/";
        skip r"(?s).";
    }
    #[must_close]
    mode quoted {
        token Word = r"[^>]+";
        #[pop] token Close: () = ">";
    }
    mode rest { skip r"(?s).+"; }

    pub rule words -> Vec<String> { (Word | Open Word Close)* }
}

#[test]
fn a_mode_that_must_close_is_an_error_from_its_opening() {
    let words = Commented::words;
    assert_eq!(words().parse("a /* x /* y */ */ b").unwrap(), ["a", "b"]);
    assert_eq!(words().parse("a __END__ /*").unwrap(), ["a"]);
    for (text, opening) in [("a /**/ /* x /* y */ b c", 7), ("a /*", 2), ("a <b c", 2)] {
        let error = words().parse(text).unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::Unterminated, "{text}");
        assert_eq!(error.span().range(), opening..text.len(), "{text}");

        let recovered = words().recover(text);
        assert_eq!(recovered.value.unwrap()[0], "a", "{text}");
        let [only] = &recovered.errors[..] else {
            panic!("{text}: {:?}", recovered.errors)
        };
        assert_eq!((only.kind(), only.span()), (error.kind(), error.span()));
    }
}

#[test]
fn a_mode_that_must_close_may_go_on_in_the_next_piece() {
    let fed = |pieces: &[&str]| {
        let mut parser = Commented::words().push();
        pieces.iter().for_each(|piece| parser.feed(piece).unwrap());
        parser
    };
    assert_eq!(
        fed(&["a /* x", " y ", "*/ b"]).finish().unwrap(),
        ["a", "b"]
    );
    let open = fed(&["a ", "/* x", " y"]);
    assert!(!open.is_complete());
    assert!(open.expected().all(|name| name.as_str() != "end of input"));
    assert_eq!(open.finish(), Commented::words().parse("a /* x y"));
}

grammar! {
    #[glr]
    parser Forking;

    token Word: () = r"[a-z]";
    #[push(comment)] skip "(";
    #[must_close] mode comment { #[pop] skip ")"; skip r"[^)]"; }

    pub rule words { one Word, two Word Word }
    rule one { Word }
    rule two { Word }
}

#[test]
fn a_mode_must_also_close_at_a_fork() {
    assert!(Forking::words().parse("a(.)b").is_ok());
    let error = Forking::words().parse("ab(.").unwrap_err();
    assert_eq!(
        (error.kind(), error.span().range()),
        (&ErrorKind::Unterminated, 2..4)
    );
}

grammar! {
    parser Page;

    skip " ";
    token Name = r"[a-z]+";
    token "if";
    #[soft] token "in";
    #[push(tag)] token "<";
    #[push(tag)] token "<<";
    mode tag {
        skip " ";
        token Name = r"[a-z]+";
        #[soft] token "if";
        token "in";
        #[soft] token "<<";
        token "<";
        #[pop] token ">";
    }

    pub rule item { "let" Name, "if" Name "in", "<" ("if" | "in") Name ">", "<<" "<" "<" ">", "let" "<" "<" }
}

#[test]
fn a_token_is_soft_only_in_the_modes_that_say_so() {
    for text in ["<if if>", "let in", "<<<<>"] {
        assert!(Page::item().parse(text).is_ok(), "{text}");
        assert!(Page::item().recover(text).errors.is_empty(), "{text}");
    }
    for text in ["let if", "<if in>", "let <<"] {
        assert!(Page::item().parse(text).is_err(), "{text}");
    }
}

grammar! {
    parser Template;

    token Text: String = r"[^<]+" => str::to_owned;
    #[push(code)] skip "<";
    mode code {
        token Number: String = r"[0-9]+" => |digits| format!("#{digits}");
        #[allow(unused)] #[push(main)] token "'";
        #[pop] skip ">";
    }

    pub rule page -> Vec<String> { (Text | Number)* }
}

#[test]
fn a_rejected_token_loses_its_change_of_mode_and_the_skip_before_it_does_not() {
    for wrong in ["a<?", "a<'"] {
        let mut parser = Template::page().push();
        assert_eq!(parser.feed(wrong).unwrap_err().span().start, 2);
        parser.feed("1>b").unwrap();
        assert_eq!(parser.finish(), Template::page().parse("a<1>b"));
    }
}

#[test]
fn a_byte_order_mark_may_follow_an_empty_piece() {
    let mut parser = Commented::words().push();
    parser.feed("").unwrap();
    parser.feed("\u{FEFF}a").unwrap();
    assert_eq!(parser.finish().unwrap(), ["a"]);
}

grammar! {
    parser Table;

    token Key = r"[a-z]+";
    #[replace(value)] token "=";
    #[must_close] mode value { token Value = r"[a-z]+"; #[replace(note)] token "#"; }
    #[must_close] mode note { token Note = r"[a-z]+"; #[replace(main)] token "\n"; }

    pub rule rows -> Vec<(&'input str, &'input str, &'input str)> { (Key "=" Value "#" Note "\n")* }
}

#[test]
fn a_cycle_of_replaced_modes_takes_no_stack() {
    let text = "a=b#c\n".repeat(1_000);
    assert_eq!(
        Table::rows().parse(&text).unwrap(),
        [("a", "b", "c"); 1_000]
    );
}

#[test]
fn an_open_mode_is_reported_from_the_first_that_it_replaced() {
    let error = Table::rows().parse("a=b#c\nd=e#f").unwrap_err();
    assert_eq!(
        (error.kind(), error.span().range()),
        (&ErrorKind::Unterminated, 7..11)
    );
}

#[test]
fn a_rejected_token_replaces_no_mode() {
    let mut parser = Table::rows().push();
    assert!(parser.feed("=").is_err());
    assert!(parser.feed("a=#").is_err());
    parser.feed("b#c\n").unwrap();
    assert_eq!(parser.finish().unwrap(), [("a", "b", "c")]);
}

grammar! {
    parser Query;

    skip " ";
    token Name = r"[a-z]+";
    #[push(query)] token "[";
    mode query: main { token "where"; #[pop] token "]"; }
    mode nested: query { token Name = r"[a-z0-9]+"; }
    mode query { #[replace(nested)] token "!"; }

    pub rule all -> Vec<&'input str> { word* }
    rule word -> &'input str { Name, "if" => "IF", "where" => "WHERE", text<("[" | "]" | "!")> }
}

#[test]
fn a_mode_adds_to_the_one_that_it_includes() {
    let words = Query::all()
        .parse("where if [where if a ! where if a1] where")
        .unwrap();
    assert_eq!(
        words.join(" "),
        "where IF [ WHERE IF a ! WHERE IF a1 ] where"
    );
    assert_eq!(Query::all().parse("[a1]").unwrap_err().span().range(), 2..3);
}
