//! The conflict errors that the documentation shows are those that the compiler gives.

const README: &str = include_str!("../../README.md");

/// The `text` blocks of `page` that are errors.
fn errors(page: &str) -> Vec<&str> {
    let blocks = page.split("```text\n").skip(1);
    let blocks = blocks.map(|rest| rest.split_once("```").expect("the block ends").0);
    blocks.filter(|block| block.starts_with("error")).collect()
}

/// The messages of a case, as if its file were `src/main.rs`.
fn messages(case: &str) -> String {
    let path = format!("tests/ui/conflicts/{case}");
    let messages = std::fs::read_to_string(format!("{path}.stderr")).unwrap();
    messages.replace(&format!("{path}.rs"), "src/main.rs")
}

#[test]
fn the_readme_shows_what_its_calculator_gets_without_one_precedence() {
    let broken = README.replace(r#"> left "*" "/" >"#, r#"> left "/" >"#);
    assert!(broken.contains(include_str!("conflicts/calculator.rs")));
    assert!(errors(README).contains(&messages("calculator").as_str()));
}

#[test]
fn the_page_on_conflicts_shows_real_errors() {
    let shown = errors(include_str!("../../docs/conflicts.md"));
    assert_eq!(shown, ["dangling_else", "lookahead"].map(messages));
}
