//! Keywords, which are looked up by a hash, and `#[ignore_case]`.

use lr_runtime::grammar;

macro_rules! keywords {
    ($parser:ident, $list:ident, [$($attribute:tt)*], $($keyword:literal)*) => {
        const $list: &[&str] = &[$($keyword),*];
        grammar! {
            $($attribute)*
            parser $parser;
            skip " ";
            token Name: () = r"[a-zA-Z_@\[`{\x00é]+";
            pub rule keyword -> Option<&'static str> {
                Name => None,
                $($keyword => Some($keyword),)*
            }
        }
    };
}

keywords!(Short, SHORT, [], "a" "do" "Do" "if" "end" "else" "While" "function");
keywords!(Many, MANY, [#[ignore_case]],
    "abort" "action" "add" "after" "all" "alter" "always" "analyze" "and" "as" "asc" "attach"
    "autoincrement" "before" "begin" "between" "by" "cascade" "case" "cast" "check" "collate"
    "column" "commit" "conflict" "constraint" "create" "cross" "current" "current_date"
    "current_time" "current_timestamp" "database" "default" "deferrable" "deferred" "delete"
    "desc" "detach" "distinct" "do" "drop" "each" "else" "end" "escape" "except" "exclude"
    "exclusive" "exists" "explain" "fail" "filter" "first" "following" "for" "foreign" "from"
    "full" "generated" "glob" "group" "groups" "having" "if" "ignore" "immediate" "in" "index"
    "zzzzzzzz" "zzzzzzzzz" "zzzzzzzzzz" "zzzzzzzzzzzzzzzz" "zzzzzzzzyzzzzzzzz" "a@z" "a{z" "café"
);

/// The keyword in both cases, and all names that are one edit away from it.
fn neighbours(keyword: &str) -> Vec<String> {
    let mut names = vec![
        keyword.to_owned(),
        keyword.to_uppercase(),
        keyword.to_lowercase(),
    ];
    for (at, character) in keyword.char_indices() {
        let (before, after) = (&keyword[..at], &keyword[at + character.len_utf8()..]);
        let upper = character.to_ascii_uppercase().to_string();
        for other in ["", "z", "`", "[", "\0", "é", &upper] {
            names.push(format!("{before}{other}{after}"));
            names.push(format!("{before}{character}{other}{after}"));
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// At the end of the input there is no whole word to load.
const PADDINGS: [&str; 3] = ["", " ", "                 "];

#[test]
fn exact_keywords_are_told_from_their_neighbours() {
    for name in SHORT.iter().flat_map(|keyword| neighbours(keyword)) {
        let expected = SHORT.iter().copied().find(|&keyword| keyword == name);
        for padding in PADDINGS {
            assert_eq!(
                Short::keyword().parse(&format!("{name}{padding}")).unwrap(),
                expected,
                "{name:?}"
            );
        }
    }
}

#[test]
fn keywords_in_any_case_are_told_from_their_neighbours() {
    for name in MANY.iter().flat_map(|keyword| neighbours(keyword)) {
        let expected = MANY
            .iter()
            .copied()
            .find(|&keyword| keyword == name.to_lowercase());
        for padding in PADDINGS {
            assert_eq!(
                Many::keyword().parse(&format!("{name}{padding}")).unwrap(),
                expected,
                "{name:?}"
            );
        }
    }
}

#[test]
fn case_is_ignored_only_where_asked() {
    grammar! {
        parser Mixed;
        skip " ";
        #[ignore_case] token "key";
        #[ignore_case] token Hex: () = r"0x[0-9a-f]+";
        token Name: () = r"\p{L}+";
        pub rule all -> Vec<u8> { one* }
        rule one -> u8 { "key" => 0, "map" => 1, Hex => 2, Name => 3 }
    }
    assert_eq!(
        Mixed::all().parse("kEY map Map 0XaF \u{212A}ey").unwrap(),
        [0, 1, 3, 2, 3]
    );
}
