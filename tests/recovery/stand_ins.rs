//! An action gets nothing from `recover` that `parse` could not give it.

use lr_runtime::Span;

use crate::check;

fn to_bar(_opening: &str, rest: &str) -> Option<usize> {
    Some(rest.find('|')? + 1)
}

on_both_backends! {
    grammar! {
        parser Texts;

        skip " ";
        token Name = r"[a-z]+";
        token Real: f64 = r"[0-9]*\.[0-9]*" => |text| text.parse().unwrap();
        token Digit: i32 = r"[0-9]" => |text| text.parse().unwrap();
        #[scan(to_bar)] token Raw: () = "|";
        token "+";
        #[push(tag)] token "<";
        mode tag {
            token Name = r"[A-Z]+";
            #[pop] token ">";
        }

        pub rule real -> String { sep1<Name, "."> "=" Real ";" => |_, real| real.to_string() }
        pub rule name -> String { "a" Name "b" => str::to_owned }
        pub rule tag -> String { "<" Name ">" => str::to_owned }
        pub rule raw -> String { "(" text<Raw> ")" => str::to_owned }
        pub rule range -> String { "(" text<(Digit "-" Digit)> ")" => str::to_owned }
        pub rule words -> String { "(" text<(Name Name)> ")" => str::to_owned }
        pub rule edges -> String { "(" text<Digit> ")" text<Digit> ")" => |a, b| format!("{a} {b}") }
        pub rule spans -> Vec<(&'input str, Span)> { spanned<text<operator>> Digit spanned<text<Digit>> => |a, _, b| vec![a, b] }
        pub rule sum -> i32 {
            sum text<operator> Digit => |a, operator, b| match operator {
                "+" => a + b,
                "-" => a - b,
                other => unreachable!("the operator {other:?}"),
            },
            Digit,
        }
        rule operator { "+", "-" }
    }

    #[test]
    fn a_stand_in_lexes_as_its_token() {
        let value = |recovered: lr_runtime::Recovered<String>| recovered.value.unwrap();
        assert_eq!(value(Texts::real().recover("x.y = ;")), "1");
        assert_eq!(value(Texts::name().recover("a b")), "aa");
        assert_eq!(value(Texts::tag().recover("<>")), "A");
    }

    #[test]
    fn the_text_of_an_inserted_token_is_its_stand_in() {
        assert_eq!(Texts::sum().recover("1 2 + 3").value, Some(6));
        assert_eq!(Texts::sum().recover("9 - 2 3").value, Some(4));
    }

    #[test]
    fn a_stretch_with_a_repair_inside_passes_a_text_that_it_matches() {
        for text in ["(7-)", "(7 8)", "(-8)", "(7--8)", "(7 ? -8)", "()"] {
            assert_eq!(Texts::range().recover(text).value.unwrap(), "1-1", "{text}");
        }
        assert_eq!(Texts::words().recover("(x)").value.unwrap(), "aa aa");
    }

    #[test]
    fn a_repair_beside_a_stretch_leaves_it_alone() {
        for text in ["7 - 8", "(( 7 - 8 ?)", "(?7 - 8"] {
            assert_eq!(Texts::range().recover(text).value.unwrap(), "7 - 8", "{text}");
        }
        assert_eq!(Texts::edges().recover("(7 8)").value.unwrap(), "7 8");
    }

    #[test]
    fn spans_still_count_the_input() {
        let value = Texts::spans().recover("7 8").value.unwrap();
        assert_eq!(value, [("+", Span::from(0..0)), ("8", Span::from(2..3))]);
    }

    #[test]
    fn a_scanned_token_whose_text_is_read_is_never_made_up() {
        check(Texts::raw().recover("()"), None, &["1..2: expected Raw, found `)`; skipped the faulty input"]);
    }
}
