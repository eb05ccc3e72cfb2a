//! Recovery ends on any input. The long inputs here would take hours in quadratic time.

use std::cell::Cell;

use lr_core::Random;
use lr_runtime::{ErrorKind, Recovered};

thread_local!(static SCANNED: Cell<usize> = const { Cell::new(0) });

fn comment(_opening: &[u8], rest: &[u8]) -> Option<usize> {
    let end = rest.iter().position(|&byte| byte == b'~');
    SCANNED.set(SCANNED.get() + end.unwrap_or(rest.len()));
    Some(end? + 1)
}

lr_runtime::grammar! {
    #[bytes]
    parser Language;

    skip " ";
    #[scan(comment)]
    skip "~";
    token Name: () = r"[a-z]+";
    #[soft]
    token "if" ">>";
    #[push(string)]
    token Open: () = "'";
    #[push(main)]
    token "{";
    #[pop]
    token "}";

    mode string {
        token Text: () = r"(?-u)[^'{]+";
        #[push(main)]
        token Hole: () = "{";
        #[pop]
        token Close: () = "'";
    }

    precedence right "^" > left ">>" > nonassoc ">";

    // Recursion to the right, so that the stack is as deep as the input is long.
    pub rule block { statement block, () }

    rule statement { expression ";", "if" expression "{" block "}" }

    rule expression {
        expression ("^" | ">>" | ">") expression,
        "(" expression ")",
        "[" error "]",
        Open (Text | Hole expression "}")* Close,
        Name,
    }
}

/// Each error lies in the input and after the one before, and only the cap ends a parse.
#[track_caller]
fn recover(text: &[u8]) -> Recovered<()> {
    let recovered = Language::block().recover(text);
    let (context, errors) = (
        text[..text.len().min(200)].escape_ascii(),
        &recovered.errors,
    );
    assert!(
        errors.is_sorted_by_key(|error| error.span().start),
        "{context}"
    );
    for error in errors {
        let repairs = error.repairs().iter().map(|repair| repair.span());
        let mut spans = repairs.chain([error.span()]);
        assert!(
            spans.all(|span| span.start <= span.end && span.end <= text.len()),
            "{context}"
        );
    }
    if recovered.value.is_none() {
        let last = errors.last().unwrap();
        assert_eq!(
            (errors.len(), last.kind()),
            (101, &ErrorKind::TooManyErrors),
            "{context}"
        );
    }
    let strict = Language::block().parse(text).err();
    let start = |error: &lr_runtime::Error| error.span().start;
    assert_eq!(
        strict.as_ref().map(start),
        errors.first().map(start),
        "{context}"
    );
    recovered
}

fn random_tokens(random: &mut Random, count: usize) -> String {
    let tokens = [
        "a ", "if ", ">", "'", "{", "}", "^", ";", "(", ")", "[", "]", "~~",
    ];
    (0..count).map(|_| *random.pick(&tokens)).collect()
}

#[test]
fn random_bytes_end() {
    let mut random = Random::new(1);
    for length in (0..100).chain([1000, 100_000]) {
        let bytes: Vec<_> = (0..length).map(|_| random.below(256) as u8).collect();
        let _ = recover(&bytes);
    }
}

#[test]
fn random_tokens_end_and_always_alike() {
    let mut random = Random::new(2);
    for count in (0..40).chain([100_000]) {
        let text = random_tokens(&mut random, count);
        let first = format!("{:?}", recover(text.as_bytes()));
        assert_eq!(format!("{:?}", recover(text.as_bytes())), first);
    }
}

const LONG: usize = 100_000;

#[test]
fn deep_nesting_is_finished() {
    let recovered = recover("(".repeat(LONG).as_bytes());
    assert_eq!(recovered.errors[0].repairs().len(), LONG + 2);
}

#[test]
fn a_repair_is_found_on_a_deep_stack() {
    let text = "a;".repeat(LONG) + "a a;";
    assert_eq!(recover(text.as_bytes()).errors[0].repairs().len(), 1);
}

#[test]
fn much_is_skipped_on_a_deep_stack() {
    let chain = "a^".repeat(LONG);
    for text in [
        chain.clone() + "a" + &")".repeat(LONG),
        chain.clone() + &"a)".repeat(LONG),
        chain + "[" + &";".repeat(LONG),
    ] {
        assert_eq!(recover(text.as_bytes()).errors.len(), 1);
    }
}

#[test]
fn text_ahead_is_not_scanned_over_and_over() {
    let text = "a ) ) ) ) ) ) ) ) ~".to_owned() + &" ".repeat(LONG) + "~ a;";
    assert!(Language::block().recover(text.as_bytes()).value.is_some());
    assert!(SCANNED.get() < 100 * LONG, "{}", SCANNED.get());
}
