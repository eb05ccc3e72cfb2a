//! Repairs together with lexer modes, soft tokens, scanners and bytes.

use crate::check;

fn until_bar(_opening: &str, rest: &str) -> Option<usize> {
    Some(rest.find('|')? + 1)
}

on_both_backends! {
    grammar! {
        parser Templates;

        skip " ";
        token Name = r"[a-z]+";
        #[soft]
        token "show" ">>";
        #[push(string)]
        token Open: () = "'";
        #[pop]
        token "}";
        #[scan(until_bar)]
        token Raw = r"\|";

        mode string {
            token Text = r"[^'{]+";
            #[push(main)]
            token "{";
            #[pop]
            token Close: () = "'";
        }

        pub rule script -> String { statement* => |statements| statements.join(" ") }

        rule statement -> String {
            "show" value ";" => |value| format!("show({value})"),
            "let" Name ":" kind ";" => |name, kind| format!("{name}:{kind}"),
            "raw" Raw ";" => str::to_owned,
            "move" Name ">>" Name ";" => |from, to| format!("{from}>>{to}"),
        }

        rule kind -> String {
            Name => str::to_owned,
            Name "<" kind ">" => |outer, inner| format!("{outer}<{inner}>"),
        }

        rule value -> String {
            Name => str::to_owned,
            Open piece* Close => |pieces| format!("'{}'", pieces.concat()),
        }

        rule piece -> String {
            Text => str::to_uppercase,
            "{" value "}" => |value| format!("{{{value}}}"),
        }
    }

    #[test]
    fn an_inserted_token_changes_the_mode() {
        let error = "11..12: expected `}`, found `'`; inserted `}`";
        check(Templates::script().recover("show 'a {b '; show c;"), Some("show('A {b} ') show(c)"), &[error]);
    }

    #[test]
    fn a_removed_token_does_not_change_the_mode() {
        let error = "6..7: expected `;`, found `'`; removed `'`";
        check(Templates::script().recover("show a'; show b;"), Some("show(a) show(b)"), &[error]);
    }

    #[test]
    fn soft_tokens_are_settled_for_the_repaired_input() {
        let error = "8..9: expected `;` or `<`, found Name; inserted `<`";
        check(Templates::script().recover("let a:b c<d>>;"), Some("a:b<c<d>>"), &[error]);
        let error = "7..11: expected `;`, found Name; inserted `;`";
        check(Templates::script().recover("show a show show;"), Some("show(a) show(show)"), &[error]);
    }

    #[test]
    fn a_scanned_token_with_a_value_is_never_made_up() {
        let error = "3..3: expected Raw, found end of input";
        check(Templates::script().recover("raw"), None, &[error]);
    }

    #[test]
    fn a_token_that_never_ends_is_one_error() {
        let error = "13..21: this token never ends; skipped the faulty input, inserted `;`";
        check(Templates::script().recover("raw |a|;raw |a|"), Some("|a| |a|"), &["15..15: expected `;`, found end of input; inserted `;`"]);
        check(Templates::script().recover("show a;show b|c; show"), Some("show(a) show(b)"), &[error]);
    }
}

lr_runtime::grammar! {
    #[bytes]
    #[capacity(8)]
    parser Frame;

    token Byte: u8 = r"(?-u)[\x80-\xFF]" => |bytes| bytes[0];

    pub rule pair -> (u8, u8) { "<" Byte "," Byte ">" }
}

#[test]
fn a_parser_of_bytes_with_fixed_stacks_recovers() {
    let recovered = Frame::pair().recover(b"<\xFE,>");
    assert_eq!(
        (recovered.value, recovered.errors.len()),
        (Some((0xFE, 0x80)), 1)
    );
}

lr_runtime::grammar! {
    parser Prefixed;

    skip " ";
    token Name: () = r"[a-z]+";
    #[push(opening)] token "$";
    mode opening { #[pop] token Quoted: () = "'"; }

    pub rule count -> usize { count value ";" => |count| count + 1, () => 0 }
    rule value { value "+" atom, atom }
    rule atom { "$" Quoted, "?", "'", Name }
}

#[test]
fn no_repair_makes_the_text_after_it_unlexable() {
    let recovered = Prefixed::count().recover("a + ; b ; ' ; c ;");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(4), 1));
}
