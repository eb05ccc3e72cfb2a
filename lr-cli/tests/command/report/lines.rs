//! The stepper on input of several lines.

use super::{open, tab};

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_takes_indented_lines() {
    let browser = &mut open("blocks.rs");
    tab(browser, "stepper");
    assert_eq!(browser.text("#verdict"), "accepted");
    browser.type_into("#input", "\u{FEFF}if a:\n  b = (\n)");
    assert_eq!(browser.text("#verdict"), "accepted");
    assert_eq!(
        browser.text("#rest .token"),
        r#""if" Name ":" Newline Indent Name "=" "(" ")" Newline Dedent $"#
    );
    assert!(browser.text("#rest .faint").contains(r": \n ␣␣ b"));
    assert_eq!(browser.evaluate("document.getElementById('input').rows"), 3);

    browser.type_into("#input", "if a:\n  b = c\n d = e");
    assert_eq!(
        browser.text("#verdict"),
        "the indentation of line 3 matches no block around it"
    );
    browser.evaluate("location.hash = '#stepper/0/if%20a%3A%0A%20b%20%3D%20c'");
    browser.click("#last");
    assert_eq!(browser.text("#grid td.marked"), "acc");
}
