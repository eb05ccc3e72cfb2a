//! `lr report`, in a browser.

mod browser;
mod lines;
mod vectors;

use self::browser::Browser;
use crate::{corpus, lr, scratch};

const TABS: [&str; 6] = [
    "states",
    "automaton",
    "table",
    "conflicts",
    "stepper",
    "grammar",
];

fn open(grammar: &str) -> Browser {
    let page = scratch(&format!("{}.html", grammar.rsplit('/').next().unwrap()));
    lr(&["report", grammar, "-o", &page]).exits(0);
    Browser::open(&page)
}

fn tab(browser: &mut Browser, name: &str) {
    browser.click(&format!("nav a[href='#{name}']"));
    assert_eq!(browser.text("nav a[aria-current]").to_lowercase(), name);
}

#[test]
fn the_page_is_reproducible_and_names_cannot_end_its_script() {
    let page = lr(&["report", "markup.y"]).exits(0).stdout;
    assert_eq!(page, lr(&["report", "markup.y"]).stdout);
    assert_eq!(
        (
            page.matches("</script").count(),
            page.matches("<!--").count()
        ),
        (2, 0)
    );
    lr(&["report", "terms.y", "-o", "missing/report.html"])
        .exits(2)
        .says(&["cannot write"]);

    let copy = scratch("precious.y");
    std::fs::write(&copy, "%% s: 'a'").unwrap();
    lr(&["report", &copy, "-o", &copy])
        .exits(2)
        .says(&["it is the grammar"]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_walks_both_ways_and_links_lead_on() {
    let browser = &mut open("calc.rs");
    assert_eq!(browser.count(".railroad .terminal"), 9);
    tab(browser, "stepper");
    browser.type_into("#input", "2 + 3.5 * 4");
    assert_eq!(browser.text("#verdict"), "accepted");
    browser.click("#forward");
    assert_eq!(browser.text("#stack .token"), "Num");
    assert_eq!(browser.text("#grid td.marked"), "r8");
    browser.click("#forward");
    assert_eq!(browser.text("#tree text"), "Num 2 expr");
    browser.click("#back");
    assert_eq!(browser.text("#tree text"), "Num 2");
    browser.click("#last");
    assert_eq!(browser.text("#grid td.marked"), "acc");
    assert_eq!(
        browser.text("#tree g text"),
        r#"Num expr "+" Num expr "*" Num expr expr expr"#
    );

    browser.type_into("#input", "(2 3");
    assert_eq!(browser.text("#verdict"), "rejected at token 3");
    browser.click("#last");
    assert!(browser.text("#action").contains(r#"")""#) && !browser.text("#action").contains('$'));
    browser.click("#stack a");
    assert_eq!(browser.text("h2"), "State 0");
    browser.type_into("aside input", r#""(" expr •"#);
    browser.click("aside a");
    assert!(browser.text(".page").contains(r#"expr → "(" expr • ")""#));
    tab(browser, "automaton");
    assert_eq!(browser.count(".box"), 18);
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_lexes_as_the_parser_does() {
    let browser = &mut open("lexing.rs");
    tab(browser, "stepper");
    assert_eq!(browser.text("#verdict"), "accepted");
    browser.type_into("#input", "LET show = \"a b\"; show é;");
    assert_eq!(
        browser.text("#rest .token"),
        r#""let" Id "=" Open Text Close ";" "show" Id ";" $"#
    );
    browser.type_into("#input", "let ?");
    assert_eq!(browser.text("#verdict"), "no token starts at “?”");
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_knows_modes_that_must_close() {
    let browser = &mut open("comments.rs");
    tab(browser, "stepper");
    browser.type_into("#input", "a (b) c");
    assert_eq!(browser.text("#verdict"), "accepted");
    browser.type_into("#input", "a (b");
    assert!(browser.text("#verdict").contains("must be closed"));
}

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_says_that_it_tries_only_the_first_reading() {
    for (grammar, is_said) in [("both.rs", true), ("sum.rs", false)] {
        let browser = &mut open(grammar);
        tab(browser, "stepper");
        let caveat = browser.text("#caveat");
        assert_eq!(caveat.contains("only the first reading"), is_said);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_conflict_has_two_trees_and_a_choice() {
    let browser = &mut open("dangling_else.y");
    tab(browser, "conflicts");
    let trees =
        ["first", "last"].map(|which| browser.text(&format!(".reading:{which}-child .tree text")));
    assert!(trees[0] != trees[1] && trees.iter().all(|tree| tree.contains("ELSE")));
    browser.click("a[href^='#stepper/']");
    assert_eq!(browser.text("#verdict"), "accepted");

    browser.type_into("#input", "IF COND THEN OTHER ELSE OTHER");
    (0..6).for_each(|_| browser.click("#forward"));
    assert_eq!(browser.text("#grid td.marked"), "s7/r2");
    browser.click("#action button:last-child");
    assert_eq!(browser.text("#verdict"), "rejected at token 5");
}

#[test]
#[ignore = "needs Chromium"]
fn names_stay_text_in_every_view() {
    let browser = &mut open("markup.y");
    for name in TABS {
        tab(browser, name);
        assert_eq!((browser.count("img"), browser.count("script")), (0, 2));
        assert!(browser.text("main").contains("</script>"), "{name}");
    }
    assert!(
        browser
            .text(".railroad text")
            .contains(r#""=1+1" "<!--<script>""#)
    );
}

/// The time that a view takes follows the number of its elements.
#[test]
#[ignore = "needs Chromium and the corpus"]
fn every_view_of_postgresql_stays_small() {
    let browser = &mut open(&corpus("yacc/postgres.y"));
    for name in TABS {
        tab(browser, name);
        assert!((10..15_000).contains(&browser.count("main *")), "{name}");
    }
    tab(browser, "states");
    browser.type_into("aside input", "6400");
    browser.click("aside a");
    assert_eq!(browser.text("h2"), "State 6400");
    tab(browser, "stepper");
    browser.type_into("#input", "SELECT * FROM IDENT WHERE IDENT = ICONST");
    browser.click("#last");
    assert_eq!(browser.text("#grid td.marked"), "acc");
}
