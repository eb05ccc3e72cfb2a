//! No value leaks or is dropped twice, however a parse ends.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use lr_core::Random;
use lr_runtime::{Error, ErrorKind};

#[derive(Default)]
struct Ledger {
    made: usize,
    alive: BTreeSet<usize>,
    /// How many actions succeed before one goes wrong.
    fuse: usize,
    panics: bool,
}

thread_local!(static LEDGER: RefCell<Ledger> = RefCell::default());

/// `KIND` puts values on different stacks.
#[derive(Debug)]
struct Counted<const KIND: usize>(usize);

fn counted<const KIND: usize>() -> Counted<KIND> {
    LEDGER.with_borrow_mut(|ledger| {
        ledger.made += 1;
        ledger.alive.insert(ledger.made);
        Counted(ledger.made)
    })
}

impl<const KIND: usize> Drop for Counted<KIND> {
    fn drop(&mut self) {
        let was_alive = LEDGER.with_borrow_mut(|ledger| ledger.alive.remove(&self.0));
        assert!(was_alive, "dropped twice");
    }
}

struct PlannedPanic;

fn act<const KIND: usize>(_arguments: impl Sized) -> Result<Counted<KIND>, Counted<9>> {
    let (fuse, panics) = LEDGER.with_borrow_mut(|ledger| {
        ledger.fuse = ledger.fuse.wrapping_sub(1);
        (ledger.fuse, ledger.panics)
    });
    match fuse {
        // Unlike `panic!`, this prints nothing.
        0 if panics => resume_unwind(Box::new(PlannedPanic)),
        0 => Err(counted()),
        _ => Ok(counted()),
    }
}

/// Even a token that passes no value owns one.
struct Token(char, Counted<0>);

fn lex(text: &str) -> impl Iterator<Item = Result<Token, Counted<8>>> {
    text.chars().map(|character| match character {
        '#' => Err(counted()),
        _ => Ok(Token(character, counted())),
    })
}

fn ending<T, L>(result: Result<T, Error<Counted<9>, L>>) -> &'static str {
    match result.map_err(Error::into_kind) {
        Ok(_) => "value",
        Err(ErrorKind::Action(_)) => "action",
        Err(ErrorKind::TooDeep) => "depth",
        Err(ErrorKind::Lexer(_) | ErrorKind::InvalidText) => "lexer",
        Err(_) => "syntax",
    }
}

fn recovered<T, L>(mut recovered: lr_runtime::Recovered<T, Counted<9>, L>) -> &'static str {
    ending(recovered.errors.pop().map_or(Ok(()), Err))
}

/// Runs sentences and their mutations, of which some are deep enough to need the heap, with an
/// action that fails or panics at a random point. Every way to end must come up.
fn audit(run: impl Fn(&str, usize) -> &'static str) {
    let deep = format!("{}n{}", "[n,n+".repeat(20), "]".repeat(20));
    let sentences = ["n+n+n", "[n,[n+n,n],(n+n)]+n", "(n+[n,(n),[]]+n)", &deep];
    let mut random = Random::new(6);
    let mut endings = BTreeSet::new();
    for _ in 0..600 {
        let mut text = (*random.pick(&sentences)).to_owned();
        for _ in 0..random.below(3) {
            let at = random.below(text.len());
            let new = ["", "n", "+", ",", "[", "]", "(", ")", "#", "?"];
            let new = *random.pick(&new);
            text.replace_range(at..at + random.below(2), new);
        }
        LEDGER.set(Ledger {
            fuse: 1 + random.below(3 * text.len()),
            panics: random.one_in(2),
            ..Ledger::default()
        });
        let depth = if random.one_in(4) {
            random.below(30)
        } else {
            usize::MAX
        };
        endings.insert(match catch_unwind(AssertUnwindSafe(|| run(&text, depth))) {
            Ok(ending) => ending,
            Err(payload) if payload.is::<PlannedPanic>() => "panic",
            Err(payload) => resume_unwind(payload),
        });
        assert_eq!(LEDGER.take().alive.len(), 0, "leaked on {text}");
    }
    let all = ["action", "depth", "lexer", "panic", "syntax", "value"];
    assert_eq!(endings, BTreeSet::from(all));
}

macro_rules! audited {
    ($name:ident { $($input:tt)* } $($test:item)*) => {
        mod $name {
            use super::*;

            on_both_backends! {
                grammar! {
                    parser Audited;

                    type Error = Counted<9>;

                    $($input)*

                    precedence left "+";

                    pub rule sum -> Counted<1> {
                        sum "+" sum =>? |left, right| act((left, right)),
                        "[" sep<item, ","> "]" =>? act,
                        "(" sum ")",
                        "(" error ")" =>? || act(()),
                        Leaf =>? act,
                    }

                    rule item -> Counted<2> { sum @ =>? |sum, span| act((sum, span)) }
                }

                $($test)*
            }
        }
    };
}

audited! {
    text { token Leaf: Counted<0> = "n" =>? act; }

    #[test]
    fn parse() {
        audit(|text, depth| ending(Audited::sum().max_depth(depth).parse(text)));
    }

    #[test]
    fn push() {
        audit(|text, depth| {
            let mut parser = Audited::sum().max_depth(depth).push();
            ending(parser.feed(text).and_then(|()| parser.finish()))
        });
    }

    #[test]
    fn recover() {
        audit(|text, depth| recovered(Audited::sum().max_depth(depth).recover(text)));
    }
}

audited! {
    tokens {
        tokens Token {
            "+" = Token('+', _),
            "," = Token(',', _),
            "[" = Token('[', _),
            "]" = Token(']', _),
            "(" = Token('(', _),
            ")" = Token(')', _),
            #[placeholder(Token('n', counted()))]
            Leaf: Counted<0> = Token('n', value),
        }
    }

    #[test]
    fn parse() {
        audit(|text, depth| ending(Audited::sum().max_depth(depth).parse_tokens(lex(text))));
    }

    #[test]
    fn push() {
        audit(|text, depth| {
            let mut parser = Audited::sum().max_depth(depth).push();
            // Feeding goes on after an error, whether the parser can take it or not.
            let endings: Vec<_> = lex(text).map(|token| ending(parser.feed_token(token))).collect();
            let last = ending(parser.finish());
            endings.into_iter().find(|&ending| ending != "value").unwrap_or(last)
        });
    }

    #[test]
    fn recover() {
        audit(|text, depth| recovered(Audited::sum().max_depth(depth).recover_tokens(lex(text))));
    }
}
