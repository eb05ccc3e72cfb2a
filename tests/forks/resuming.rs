//! `push`, `recover` and tokens with two readings, with either attribute and on both back ends.

macro_rules! suite {
    ($module:ident, $($attributes:tt)*) => {
        mod $module {
            use std::cell::RefCell;

            use lr_runtime::grammar;

            grammar! {
                $($attributes)*
                parser Rules(log: &RefCell<Vec<String>>);

                skip r"\s+";
                token Name: String = r"[a-z]+" => str::to_owned;

                pub rule rules -> Vec<String> { definition+ }
                rule definition -> String {
                    Name ":" symbol* => |name, symbols| {
                        log.borrow_mut().push(name.clone());
                        format!("{name}={}", symbols.concat())
                    },
                    Name ":" "{" error "}" => |name| format!("{name}=?"),
                }
                rule symbol -> String { Name, "(" Name ")", "<" error ">" => "?".to_owned() }
            }

            fn expected(names: lr_runtime::Expected) -> String {
                names.map(|name| name.as_str()).collect::<Vec<_>>().join(" ")
            }

            #[test]
            fn a_refused_token_leaves_the_held_ones() {
                let log = RefCell::default();
                let mut parser = Rules::rules(&log).push();
                for piece in ["a: b", "c"] {
                    parser.feed(&String::from(piece)).unwrap();
                }
                let error = parser.feed(")").unwrap_err();
                assert_eq!(expected(error.expected()), r#"Name ":" "(" "<" end of input"#);
                assert_eq!(expected(parser.expected()), expected(error.expected()));
                parser.flush().unwrap();
                assert!(parser.is_complete() && log.borrow().is_empty());
                parser.feed(":").unwrap();
                assert_eq!(*log.borrow(), ["a"]);
                assert_eq!(parser.finish().unwrap(), ["a=b", "c="]);
            }

            #[test]
            fn repairs_follow_every_side_of_a_conflict() {
                for (text, value, errors) in [
                    ("a: b c ) : d", "a=b c=d", 1),
                    ("a: b c ) d", "a=bcd", 1),
                    ("a: b (c d: e ) f", "a=bc d=ef", 2),
                    ("a: b c: { : : } d: e", "a=b c=? d=e", 1),
                    ("a: b c < : > d", "a=bc?d", 1),
                ] {
                    let log = RefCell::default();
                    let recovered = Rules::rules(&log).recover(text);
                    assert_eq!(recovered.value.unwrap().join(" "), value, "{text}");
                    assert_eq!(recovered.errors.len(), errors, "{text}");
                }
            }

            grammar! {
                $($attributes)*
                parser Block;

                skip " ";
                token Name = r"[a-z]+";

                pub rule block -> Vec<&'input str> { statement* }
                rule statement -> &'input str {
                    text<(callee "(" ")" ";")>, text<(kind "(" Name ")" ";")>, text<error> ";",
                }
                rule callee { Name }
                rule kind { Name }
            }

            #[test]
            fn error_drops_tokens_that_were_held() {
                let recovered = Block::block().recover("f(); g(( x; h(y);");
                assert_eq!(recovered.value.unwrap(), ["f();", "g(( x", "h(y);"]);
            }

            #[test]
            fn held_tokens_borrow_their_pieces() {
                grammar! {
                    $($attributes)*
                    parser Pairs;
                    token Name = r"[a-z]";
                    pub rule pair -> (u8, &'input str) { one Name "!", two Name "?" }
                    rule one -> u8 { "." => 1 }
                    rule two -> u8 { "." => 2 }
                }
                let pieces = [".", "x", "?"].map(String::from);
                let mut parser = Pairs::pair().push();
                pieces.iter().for_each(|piece| parser.feed(piece).unwrap());
                assert_eq!(parser.finish(), Ok((2, "x")));
            }

            grammar! {
                $($attributes)*
                parser Script;

                skip r"[ \n]";
                token Name: String = r"[a-z]+" => str::to_owned;
                #[soft(try_both)] token "type" "pass" "match" ">>" "\n";

                pub rule script -> String { sep1<statement, (";" | "\n")> => |all| all.join("; ") }
                rule statement -> String {
                    "type" Name "=" kind => |name, kind| format!("alias {name} {kind}"),
                    "match" "(" Name* ")" ":" => |names| format!("match {}", names.concat()),
                    "pass" => "nothing".to_owned(),
                    Name "=" kind => |name, kind| format!("set {name} {kind}"),
                    Name "=" Name "<" Name "<" Name ">>" "1" => |name, _, _, _| format!("shift {name}"),
                    Name "(" Name* ")" => |name, _| format!("call {name}"),
                    Name,
                }
                rule kind -> String { Name, Name "<" kind ">" => |outer, inner| format!("{outer}[{inner}]") }
            }

            #[test]
            fn both_readings_are_tried_and_the_token_wins_a_tie() {
                for (text, wanted) in [
                    ("type = a", "set type a"),
                    ("type a = b", "alias a b"),
                    ("type type = type; type", "alias type type; type"),
                    ("pass; pass = pass", "nothing; set pass pass"),
                    ("match (a b c d e f):", "match abcdef"),
                    ("match (a b c d e f)", "call match"),
                    ("a = b<c<d>>", "set a b[c[d]]"),
                    ("a = b<c<d>> 1", "shift a"),
                    ("a\nb\n= c\n", "a; set b c"),
                ] {
                    assert_eq!(Script::script().parse(text).unwrap(), wanted);
                    assert_eq!(Script::script().parse_reader(text.as_bytes()).unwrap(), wanted);
                    assert_eq!(Script::script().recover(text).value.unwrap(), wanted);
                    let mut parser = Script::script().push();
                    text.as_bytes().chunks(1).for_each(|chunk| parser.feed_chunk(chunk).unwrap());
                    assert_eq!(parser.finish().unwrap(), wanted);
                }
            }

            #[test]
            fn a_repair_may_rely_on_a_second_reading() {
                let recovered = Script::script().recover("a = b<c>; d = = ; type = e; match (f)");
                assert!(recovered.value.unwrap().ends_with("; set type e; call match"));
                let recovered = Script::script().recover("pass type = e");
                assert_eq!(recovered.errors[0].repairs().len(), 1);
            }

            #[test]
            fn readings_that_meet_are_decided_at_once() {
                grammar! {
                    $($attributes)*
                    parser Lines(done: &std::cell::Cell<usize>);
                    token Name: () = r"[a-z]+";
                    #[soft(try_both)] token "get" "\n";
                    skip "\n";
                    pub rule sums { (sum "\n" @)* => |_| () }
                    rule sum { "1", "-" "1" => done.set(done.get() + 1), sum "-" "1" }
                    pub rule requests { request* }
                    rule request { "get" ";" => done.set(done.get() + 1), Name ";" }
                }
                // A line could go on with the next, which the reader must show before it fails.
                let (done, text) = (Default::default(), format!("1\n1\n{}", "-1\n".repeat(50)));
                let reader = std::io::Read::chain(text.as_bytes(), &b"\xFF"[..]);
                assert!(Lines::sums(&done).parse_reader(reader).is_err());
                assert!(done.replace(0) >= 49);

                let mut parser = Lines::requests(&done).push();
                parser.feed("get;").and_then(|()| parser.flush()).unwrap();
                assert_eq!(done.get(), 1);
            }

            #[test]
            fn an_error_expects_what_either_reading_does() {
                let error = Script::script().parse("match (a) )").unwrap_err();
                assert_eq!(error.to_string(), r"expected `\n`, `;`, `:` or end of input, found `)`");
                let mut parser = Script::script().push();
                assert_eq!(parser.feed("match (a) )"), Err(error));
                parser.feed(":").unwrap();
                assert_eq!(parser.finish().unwrap(), "match a");
                assert_eq!(Script::script().recover("type a b").value.unwrap(), "alias a b");
            }
        }
    };
}

suite!(glr_direct, #[glr] #[backend(direct)]);
suite!(glr_table, #[glr] #[backend(table)]);
suite!(lookahead_direct, #[lookahead(2)] #[backend(direct)]);
suite!(lookahead_table, #[lookahead(2)] #[backend(table)]);

#[test]
fn a_forest_has_the_reading_that_wins() {
    lr_runtime::grammar! {
        #[glr]
        parser Words;
        skip " ";
        token Name: () = r"[a-z]+";
        #[soft(try_both)] token "not";
        pub rule e { "not" e, e e, Name }
    }
    let trees = |text| -> Vec<_> {
        Words::e()
            .forest(text)
            .unwrap()
            .trees()
            .map(|tree| tree.to_string())
            .collect()
    };
    assert_eq!(trees("not not"), [r#"(e "not" (e Name))"#]);
    assert_eq!(trees("not a b").len(), 2);
}

#[test]
fn a_wrong_token_does_not_start_endless_empty_reductions() {
    lr_runtime::grammar! {
        #[glr]
        #[algorithm(lr0)]
        parser Hidden;
        pub rule a { b a "c", "d" }
        rule b { () }
    }
    let error = Hidden::a().parse("c").unwrap_err();
    assert_eq!(error.to_string(), "expected `d`, found `c`");
    assert_eq!(Hidden::a().push().feed("c"), Err(error));
    assert_eq!(Hidden::a().recover("cc").value, Some(()));
    assert_eq!(Hidden::a().parse("dcc"), Ok(()));
}

#[test]
fn error_can_follow_a_token_that_is_held() {
    lr_runtime::grammar! {
        #[lookahead(2)]
        parser Late;
        pub rule a { c "!", d "e" b }
        rule b { "f", error ";" }
        rule c { "e" d }
        rule d { "e" }
    }
    for text in ["ee", "ee?;"] {
        let recovered = Late::a().recover(text);
        assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 1));
    }
}
