//! Forks beside the other features, with either attribute and on both back ends.

/// Each grammar here has conflicts that two tokens settle.
macro_rules! suite {
    ($module:ident, $($attributes:tt)*) => {
        mod $module {
            use std::cell::Cell;

            use lr_runtime::{ErrorKind, Span, grammar};

            use crate::rejection;

            grammar! {
                $($attributes)*
                parser Page;
                type Error = &'static str;

                token Text = r"[^{]+";
                #[push(code)] token "{";

                mode code {
                    skip " ";
                    #[soft] token "by";
                    token Name = r"[a-z]+";
                    token Number: u8 = r"[0-9]+" =>? |digits| digits.parse().map_err(|_| "large");
                    token ",";
                    #[pop] token "}";
                }

                pub rule page -> Vec<String> { part* }

                rule part -> String {
                    "{" first "," "by" "}" => |span| format!("first {span:?}"),
                    "{" second "," Number "}" => |text, number| format!("second {text} {number}"),
                    "{" second "," "," Name "}" => |text, name| format!("second {text} {name}"),
                    "{" first "}" Text => |_, text| format!("text {text}"),
                    "{" second "}" "{" "}" => |text| format!("empty after {text}"),
                    "{" error "}" => "never".to_owned(),
                }

                rule first -> Span { value @ }

                #[display("a second")]
                rule second -> &'input str { text<value> }

                rule value { Number Number =>? |a, b| if a < b { Ok(()) } else { Err("order") } }
            }

            fn parse(text: &str) -> String {
                match Page::page().parse(text) {
                    Ok(parts) => parts.join("|"),
                    Err(error) => format!("{:?} {:?}", error.kind(), rejection(&error)),
                }
            }

            #[test]
            fn spans_and_texts_are_those_of_the_held_tokens() {
                assert_eq!(parse("{1 2, by}{ 3  4 , 5}"), "first 1..4|second 3  4 5");
            }

            #[test]
            fn the_mode_changes_among_the_held_tokens() {
                assert_eq!(parse("{1 2} by 3{1 2}{}"), "text  by 3|empty after 1 2");
            }

            #[test]
            fn a_soft_keyword_is_a_name_where_no_way_takes_it() {
                assert_eq!(parse("{1 2,, by}"), "second 1 2 by");
            }

            #[test]
            fn errors_are_exact_and_the_error_symbol_matches_nothing() {
                assert_eq!(parse("{1 2, x}"), r#"UnexpectedToken (6..7, "\",\" \"by\" Number")"#);
                assert_eq!(parse("{1 2,"), r#"UnexpectedEnd (5..5, "\",\" \"by\" Number")"#);
                assert_eq!(parse("{1 2, ?"), r#"InvalidText (6..7, "\",\" \"by\" Number")"#);
                assert_eq!(parse("{}"), r#"UnexpectedToken (1..2, "Number")"#);
            }

            #[test]
            fn a_failed_action_gives_way_only_to_a_wrong_next_token() {
                assert_eq!(parse("{2 1, by}"), r#"Action("order") (1..4, "")"#);
                assert_eq!(parse("{2 1 3"), r#"UnexpectedToken (5..6, "\",\" \"}\"")"#);
                assert_eq!(parse("{1 2, 300}"), r#"Action("large") (6..9, "")"#);
                assert_eq!(parse("{1 2, 300,"), r#"UnexpectedToken (9..10, "\"}\"")"#);
            }

            grammar! {
                $($attributes)*
                parser Nested;
                tokens char { "(" = '(', ")" = ')', "n" = 'n', "x" = 'x', "y" = 'y' }

                #[display("a group")]
                pub rule group -> usize { "(" group ")" => |depth| depth + 1, a "x" "y" => 0, b "x" => 100 }
                pub rule other -> u8 { a "x" "x" => 1, b "x" => 2 }
                rule a { "n" }
                rule b { "n" }
            }

            #[test]
            fn every_entry_point_decides_up_to_the_end_of_input() {
                assert_eq!(Nested::group().parse_tokens("((nxy))".chars()).unwrap(), 2);
                assert_eq!(Nested::group().parse_tokens("nx".chars()).unwrap(), 100);
                assert_eq!(Nested::other().parse_tokens("nxx".chars()).unwrap(), 1);
                assert_eq!(Nested::other().parse_tokens("nx".chars()).unwrap(), 2);
                let error = Nested::group().parse_tokens("(()".chars()).unwrap_err();
                assert_eq!(error.to_string(), "expected a group, found `)`");
            }

            #[test]
            fn no_more_is_read_than_the_decision_needs() {
                let read = Cell::new(0);
                let tokens = "(nxy((((".chars().inspect(|_| read.set(read.get() + 1));
                assert_eq!(Nested::group().parse_tokens(tokens).unwrap_err().span().start, 4);
                assert_eq!(read.get(), 5);
            }

            #[test]
            fn depth_is_limited() {
                let text = "(".repeat(500) + "nxy" + &")".repeat(500);
                let parse = |depth| Nested::group().max_depth(depth).parse_tokens(text.chars());
                assert_eq!(parse(504).unwrap(), 500);
                assert_eq!(parse(100).unwrap_err().kind(), &ErrorKind::TooDeep);
            }
        }
    };
}

suite!(glr_direct, #[glr] #[backend(direct)]);
suite!(glr_table, #[glr] #[backend(table)]);
suite!(lookahead_direct, #[lookahead(2)] #[backend(direct)]);
suite!(lookahead_table, #[lookahead(2)] #[backend(table)]);
