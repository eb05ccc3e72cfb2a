//! Longest match stays linear. In quadratic time, each of these inputs would take over 10¹⁰ steps.
//! The runtime's own tests count the steps.

use lr_runtime::grammar;

const LENGTH: usize = 300_000;

grammar! {
    parser Greedy;

    skip r"/\*([^*]|\*+[^*/])*\*+/";
    token Run: () = r"a*b";
    token Triples: () = r"(ééé)+!";
    #[soft] token ">>";

    pub rule count -> usize {
        () => 0,
        count ("a" | "é" | "/" | "*" | " " | ">" | Run | Triples) => |count| count + 1,
    }
    pub rule shift { ">>" }
}

fn count(text: &str) -> usize {
    Greedy::count().parse(text).unwrap()
}

#[test]
fn a_run_that_never_gets_its_end() {
    assert_eq!(count(&"a".repeat(LENGTH)), LENGTH);
}

#[test]
fn searches_that_are_out_of_step() {
    assert_eq!(count(&"é".repeat(LENGTH)), LENGTH);
    assert_eq!(count(&("é".repeat(LENGTH + 2) + "!")), 3);
}

#[test]
fn comments_that_never_close() {
    assert_eq!(count(&"/* ".repeat(LENGTH / 3)), LENGTH);
    assert_eq!(count(&"/*>>>".repeat(LENGTH / 5)), LENGTH);
}

#[test]
fn a_failed_search_does_not_spoil_a_later_one() {
    let run = "a".repeat(100);
    assert_eq!(count(&format!("{run} {run}b{run}")), 202);
}
