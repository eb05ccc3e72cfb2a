//! One language with modes, soft tokens, a scanner, a fallible action and `error`, from text.

use std::fmt::Debug;

use lr_runtime::{Error, ErrorKind};

macro_rules! statements {
    ($name:ident $(#[$attribute:meta])*) => {
        lr_runtime::grammar! {
            $(#[$attribute])*
            parser $name;

            type Error = std::num::ParseIntError;

            skip r"\s+";
            #[scan(|_, rest| Some(rest.find("*/")? + 2))] skip "/*";
            token Name = r"[a-zé_]+";
            token Arrow: () = r"-+>";
            token Number: u8 = r"[0-9]+" =>? str::parse;
            #[soft] token "let" ">>";
            #[push(string)] token "`";
            #[push(main)] token "{";
            #[pop] token "}";
            mode string {
                token Text = r"[^'{]+";
                #[push(main)] token "{";
                #[pop] token "'";
            }

            precedence NEG > left "*" > left "-" > right ">>" Arrow > nonassoc "<";
            precedence "else" > THEN;

            pub rule file -> Vec<String> { statement* }
            rule statement -> String {
                "let" Name (":" kind)? "=" expr ";" @ => |a, b, c, at| format!("{:?}", (a, b, c, at)),
                #[prec(THEN)] "if" "(" expr ")" statement => |a, b| format!("(if {a} {b})"),
                "if" "(" expr ")" statement "else" statement => |a, b, c| format!("(if {a} {b} {c})"),
                "{" statement* "}" => |all| all.concat(),
                "{" error "}" => String::new(),
                expr ";",
            }
            rule kind -> &'input str { Name ("<" sep1<kind, ","> ">")? => |name, _| name }
            rule expr -> String {
                expr spanned<("*" | "-" | ">>" | Arrow | "<")> expr => |a, op, b| format!("({op:?} {a} {b})"),
                #[prec(NEG)] "-" expr => |a| format!("(- {a})"),
                Name "(" sep_trailing<expr, ","> ")" => |name, all| format!("({name} {})", all.concat()),
                "(" expr ")",
                "`" part* "'" => |parts| parts.concat(),
                spanned<Name> => |name| format!("{name:?}"),
                Number => |number| number.to_string(),
            }
            rule part -> String { Text => str::to_owned, "{" expr "}" }
        }
    };
}

statements!(Direct #[backend(direct)]);
statements!(Table #[backend(table)] #[algorithm(canonical)]);

/// All that a user can see of an error.
fn describe<E: Debug + std::fmt::Display>(error: &Error<E>, text: &str) -> String {
    assert!(text.get(error.span().range()).is_some(), "{error:?}");
    let expected: Vec<_> = error.expected().map(|name| name.as_str()).collect();
    assert!(!error.render("input", text).to_string().is_empty());
    format!("{:?} {:?} {expected:?}", error.kind(), error.span())
}

pub fn check(text: &str) {
    let describe = |error: &_| describe(error, text);
    let parsed = Direct::file().parse(text);
    let outcome = parsed.as_ref().map_err(describe);
    assert_eq!(
        Table::file().parse(text).as_ref().map_err(describe),
        outcome
    );
    // Where an action fails next to a syntax error, `parse` and `recover` may meet either first.
    let is_action = |error: &Error<_>| matches!(error.kind(), ErrorKind::Action(_));

    let mut push = Direct::file().push();
    let pushed = push.feed(text).and_then(|()| push.finish());
    assert_eq!(pushed.as_ref().ok(), parsed.as_ref().ok());

    for recovered in [Direct::file().recover(text), Table::file().recover(text)] {
        let errors: Vec<_> = recovered.errors.iter().map(describe).collect();
        assert!(recovered.value.is_some() || !errors.is_empty());
        match &outcome {
            Ok(value) => assert_eq!(
                (recovered.value.as_ref(), &errors[..]),
                (Some(*value), &[][..])
            ),
            Err(_) if parsed.as_ref().is_err_and(is_action) || is_action(&recovered.errors[0]) => {}
            // `recover` stretches an error over a whole run of text that is no token.
            Err(first) if first.starts_with("InvalidText") => {
                let start = parsed.as_ref().unwrap_err().span().start;
                assert_eq!(
                    recovered.errors[0].span().start,
                    start,
                    "{errors:?} {first}"
                );
            }
            Err(first) => assert_eq!(errors[0], *first),
        }
    }

    match Direct::file().max_depth(6).parse(text) {
        Err(error) if *error.kind() == ErrorKind::TooDeep => {}
        shallow => assert_eq!(shallow.as_ref().map_err(describe), outcome),
    }
    let shallow = Table::file().max_depth(6).recover(text);
    assert!(parsed.is_ok() || !shallow.errors.is_empty());
}
