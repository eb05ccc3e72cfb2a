//! What `error` stands for: all of the faulty input, and none of its changes of mode.

on_both_backends! {
    grammar! {
        parser Settings;

        skip r"\s+";
        token Name = r"[a-z]+";
        #[push(string)] token Open: () = "\"";
        #[push(tag)] token "<";
        mode string {
            token Text: () = r#"[^"\\\n]+"#;
            #[pop] token Close: () = "\"";
        }
        mode tag {
            token Name = r"[a-z]+";
            token "!";
            #[pop] token ">";
        }

        pub rule file -> Vec<String> { setting* }
        rule setting -> String {
            Name "=" (Open Text? Close | "<" "!" ">") ";" => str::to_owned,
            text<error> ";" => |text| format!("[{text}]"),
            text<error> ">" => |text| format!("[{text}]>"),
        }
    }

    #[track_caller]
    fn check(text: &str, value: &[&str]) {
        assert_eq!(Settings::file().recover(text).value.unwrap(), value);
    }

    #[test]
    fn it_covers_text_that_is_no_token() {
        check("x $$$ y; a = \"\";", &["[x $$$ y]", "a"]);
        check("$$$; a = \"\";", &["[$$$]", "a"]);
        check("$ $ = 1 $; a = \"\";", &["[$ $ = 1 $]", "a"]);
    }

    #[test]
    fn a_dropped_opening_leaves_its_mode() {
        check("a = \"x;\nb = \"y\";\nc = \"z\";\n", &["[a = \"x;\nb = \"y\"]", "c"]);
    }

    #[test]
    fn a_skipped_opening_leaves_its_mode() {
        check("a = = \"x;\nb = \"y\";\nc = \"z\";\n", &["[a = = \"x]", "b", "c"]);
    }

    #[test]
    fn a_string_that_is_closed_is_skipped_whole() {
        check("a = = \"x; y\"; b = \"\";", &["[a = = \"x; y\"]", "b"]);
        check("a = \"x\\y; z\"; b = \"\";", &["[a = \"x\\y; z\"]", "b"]);
    }

    #[test]
    fn a_mode_stays_if_the_alternative_goes_on_in_it() {
        check("a = <x> b = \"\";", &["[a = <x]>", "b"]);
    }
}

lr_runtime::grammar! {
    parser Template;

    token Text: String = r"[^<]+" => str::to_owned;
    #[push(code)] skip "<";
    mode code {
        skip " ";
        token Number: String = r"[0-9]+" => str::to_owned;
        token "+";
        #[pop] skip ">";
    }

    pub rule page -> Vec<String> { part* }
    rule part -> String { Text, Number "+" Number => |a, b| a + &b, error Text => |text| format!("!{text}") }
}

#[test]
fn a_change_of_mode_by_a_skip_stays() {
    let recovered = Template::page().recover("a<1 + + 2>b<3 + 4>c");
    assert_eq!(recovered.value.unwrap(), ["a", "!b", "34", "c"]);
}
