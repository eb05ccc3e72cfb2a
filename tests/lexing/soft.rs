//! Tokens that are chosen by what the parser can accept.

use lr_runtime::grammar;

use crate::covered;

/// Each test runs on both back ends.
macro_rules! on_back_end {
    ($backend:ident) => {
        mod $backend {
            use super::*;

            grammar! {
                #[backend($backend)]
                parser Soft;

                skip r" +";
                #[soft] token "kw" ">>";
                #[soft] token Regex = r"/[^/]+/";
                #[soft] token Newline: () = "\n";
                skip r"\n";
                token Id = r"[a-z]+";
                token Num: () = r"[0-9]+";

                pub rule statement -> String {
                    value "kw" => "keyword".to_owned(),
                    value Id Id => |a, b| format!("{a} {b}"),
                }
                rule value { Num }

                pub rule generic -> usize {
                    Id => |_| 0,
                    Id "<" generic ">" => |_, depth| depth + 1,
                }

                pub rule operations -> Vec<&'input str> { sep1<operation, Newline> }
                rule operation -> &'input str {
                    operand text<(">>" | ">" | "/")> operand => |operator| operator,
                }
                rule operand { Id, Regex }
            }

            #[test]
            fn a_soft_keyword_is_a_keyword_wherever_it_can_be() {
                assert_eq!(Soft::statement().parse("1 kw").unwrap(), "keyword");
                assert!(Soft::statement().parse("1 kw x").is_err());
            }

            #[test]
            fn elsewhere_it_is_a_name() {
                assert_eq!(Soft::statement().parse("1 x kw").unwrap(), "x kw");
            }

            #[test]
            fn a_soft_token_gives_way_to_a_shorter_one() {
                assert_eq!(Soft::generic().parse("a<b<kw<d>>>").unwrap(), 3);
                assert_eq!(Soft::operations().parse("a >> b").unwrap(), [">>"]);
                assert_eq!(Soft::operations().parse("/a/ / /b/").unwrap(), ["/"]);
            }

            #[test]
            fn a_soft_token_gives_way_to_a_skip() {
                assert_eq!(
                    Soft::operations().parse("a >\n\nkw\nc\n>> d").unwrap(),
                    [">", ">>"]
                );
            }

            #[test]
            fn an_error_names_the_match_that_was_taken() {
                let text = "a<b>>";
                let span = Soft::generic().parse(text).unwrap_err().span();
                assert_eq!((span.start, covered(text, span)), (4, ">"));
            }
        }
    };
}

on_back_end!(direct);
on_back_end!(table);

#[test]
fn a_soft_token_without_a_rival_is_a_syntax_error() {
    grammar! {
        parser Alone;
        #[soft] token "go";
        pub rule start { "!" "go" }
    }
    assert_eq!(
        covered("go", Alone::start().parse("go").unwrap_err().span()),
        "go"
    );
}

#[test]
fn a_refused_token_neither_scans_nor_changes_the_mode() {
    grammar! {
        parser Markup;
        #[soft] #[push(tag)] token Open: () = "<";
        #[soft] #[scan(|_, rest| Some(rest.find('%')? + 1))] token Quoted = "%";
        token Operator: () = r"[<%]";
        token Num: () = r"[0-9]";
        mode tag {
            #[pop] token Close: () = r"[0-9]>";
        }
        pub rule operation -> &'input str { operand Operator text<operand> }
        rule operand { Num, Quoted, Open Close }
    }
    for (text, right) in [
        ("1<2", "2"),
        ("1<<2>", "<2>"),
        ("1%2", "2"),
        ("1%%2%", "%2%"),
    ] {
        assert_eq!(Markup::operation().parse(text).unwrap(), right);
    }
}
