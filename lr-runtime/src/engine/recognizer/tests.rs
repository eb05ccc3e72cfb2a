//! Counts the steps of simulations on deep right recursion, and checks the verdicts that they reuse.

extern crate std;

use std::cell::Cell;
use std::format;
use std::string::String;
use std::vec::Vec;

std::thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

pub(super) fn count_step() {
    STEPS.set(STEPS.get() + 1);
}

/// `work` takes the number of operators in a chain.
#[track_caller]
fn assert_linear(work: impl Fn(usize)) {
    let [short, long] = [500, 4_000].map(|length| {
        STEPS.set(0);
        work(length);
        STEPS.get()
    });
    assert!(short >= 500 && long <= 9 * short, "{short}, then {long}");
}

fn broken_chain(length: usize) -> String {
    format!("({}x)\nx", "x\n^".repeat(length))
}

macro_rules! lines {
    ($name:ident $(, #[$attribute:meta])* $(; $($alternatives:tt)*)?) => {
        crate::grammar! {
            $(#[$attribute])*
            parser $name;
            #[soft] token Newline: () = "\n";
            skip r"\n";
            pub rule lines -> usize { sep1<(expr @), Newline> => |lines| lines.len() }
            #[display("an expression")]
            rule expr { atom, atom "^" expr }
            rule atom { "x", "(" expr ")", $($($alternatives)*)? }
        }
    };
}

lines!(Direct, #[backend(direct)]);
lines!(Table, #[backend(table)]);
lines!(Lookahead, #[lookahead(2)]; "[" atom "!" "]", "[" "x" "!" "!");
lines!(Glr, #[glr], #[backend(table)]; "[" atom "!" "]", "[" "x" "!" "!");

#[test]
fn refused_soft_tokens() {
    let parsers: [fn(&str) -> Option<usize>; 6] = [
        |text| Direct::lines().parse(text).ok(),
        |text| Table::lines().parse(text).ok(),
        |text| Lookahead::lines().parse(text).ok(),
        |text| Glr::lines().parse(text).ok(),
        |text| Direct::lines().recover(text).value,
        |text| {
            let mut parser = Table::lines().push();
            parser.feed(text).and_then(|()| parser.finish()).ok()
        },
    ];
    for parse in parsers {
        assert_linear(|length| assert_eq!(parse(&broken_chain(length)), Some(2)));
    }
}

#[test]
fn questions_after_every_token() {
    assert_linear(|length| {
        let mut parser = Table::lines().push();
        for _ in 0..length {
            parser.feed("x").unwrap();
            assert!(parser.is_complete());
            parser.feed("^").unwrap();
        }
    });
    assert_linear(|length| {
        let mut parser = Table::lines().push();
        parser.feed("(").unwrap();
        for _ in 0..length {
            parser.feed("x").unwrap();
            let expected: Vec<_> = parser.expected().map(|name| name.as_str()).collect();
            assert_eq!(expected, ["\"^\"", "\")\""]);
            parser.feed("^").unwrap();
        }
    });
}

#[test]
fn a_rejected_token_after_every_other() {
    assert_linear(|length| {
        let mut parser = Table::lines().push();
        for _ in 0..length {
            parser.feed("x").unwrap();
            assert!(parser.feed(")").is_err());
            parser.feed("^").unwrap();
        }
    });
}

/// The two chains have the same states but for the `(` at the bottom of one.
#[test]
fn a_verdict_goes_with_the_slots_below_it() {
    for length in 0..70 {
        let (open, closed) = ("x\n^".repeat(length), "x^".repeat(length));
        let text = format!("({open}x\n)\n{closed}x\n({open}x\n)\n{closed}x\nx");
        assert_eq!(Direct::lines().parse(&text), Ok(5));
        assert_eq!(Table::lines().parse(&text), Ok(5));
        assert_eq!(Lookahead::lines().parse(&text), Ok(5));
        assert_eq!(Glr::lines().parse(&text), Ok(5));
        assert_eq!(Table::lines().recover(&text).value, Some(5));
        // Here the bottom slots of both chains have the same depth.
        let text = format!("x^({closed}x\n)\nx^x^{closed}x\nx");
        assert_eq!(Direct::lines().parse(&text), Ok(3));
        assert_eq!(Table::lines().parse(&text), Ok(3));
    }
}
