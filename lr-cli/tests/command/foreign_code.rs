//! Where the code in actions and prologues ends.

use lr_cli::yacc::read;

/// Actions that Bison reads, each with a brace that does not count.
pub const ACTIONS: [&str; 15] = [
    "{ // comment \\\n } still comment\n }",
    "{ // comment \\ \t\n } still comment \\\n } and still\n }",
    "{ // two backslashes \\\\\n } splice too\n }",
    "{ /\\\n/ } \n }",
    "{ /\\\n\\\n* } */ }",
    "{ /* } *\\\n/ }",
    "{ /*/ } */ }",
    "{ s = \"a\\  \n}\"; }",
    "{ s = \"\\\\\n\"}\"; }",
    "{ c = '\\\n}'; }",
    "{ c = 'abcde}'; }",
    "{ c = 1'}'; }",
    "{ if (x) <\\\n% f(); } }",
    "{ if (x) { f(); %\\\n> x <\\\n<% 2; }",
    "{ R\"(\"; ` ; \"}\" }",
];

pub fn with_action(action: &str) -> String {
    format!("%%\ns: 'a' {action} | 'b';")
}

#[test]
fn code_ends_where_bison_ends_it() {
    for action in ACTIONS {
        let yacc = read(with_action(action).as_bytes()).expect(action);
        assert_eq!(yacc.productions[0].action.as_deref(), Some(action));
        assert_eq!((yacc.productions.len(), yacc.warnings.len()), (2, 0));
    }
}

#[test]
fn a_splice_continues_a_comment_in_a_prologue_but_not_between_rules() {
    let text = "%{ // \\\n %} %% \n%}\n%%\ns: 'a' // \\\n | 'b';";
    assert_eq!(read(text.as_bytes()).unwrap().productions.len(), 2);
}

#[test]
fn code_that_two_languages_delimit_differently_gets_a_warning() {
    let yacc = read(b"%%\ns: 'a' { f(`{`) } | 'b' { f(`}`) };").unwrap();
    assert_eq!(yacc.productions.len(), 1);
    assert!(yacc.warnings[0].text.contains("delimited as by Bison"));
}
