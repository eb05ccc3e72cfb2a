//! What the example makes of broken files.

use std::fs;

use lr_core::Random;
use lr_runtime::Span;

use crate::grammar::Lua;
use crate::luac::debian_files;
use crate::scan::long_bracket;

#[test]
fn each_mistake_of_a_file_is_one_error() {
    let source = br#"local function greet(name
  print("hello " .. name)
end
local t = { 1, 2 3 }
if t.x == 4
  print("four)
end
x = = 2
while x do
"#;
    let recovered = Lua::chunk().recover(source);
    let errors = recovered.errors.iter();
    let errors = errors.map(|error| format!("{}: {error}", error.location(source)));
    assert_eq!(
        errors.collect::<Vec<_>>(),
        [
            "2:3: expected `,` or `)`, found a name; inserted `)`",
            "4:18: expected `;`, `,`, `}` or an operator, found a number; inserted `,`",
            "6:3: expected `then` or an operator, found a name; inserted `then`",
            "6:9: this token never ends; skipped the faulty input, inserted `)`",
            "8:5: expected an expression, found `=`; removed `=`",
            "10:1: expected `end`, `return` or a statement, found end of input; inserted `end`",
        ],
    );
    assert_eq!(recovered.value.unwrap().len(), 5);
}

#[test]
fn repairs_that_breed_errors_give_way_to_skipping() {
    // Nothing may follow this `return`, so each repair draws the next statement into its value.
    let function = "function m.f(a)\n  g(a)\n  local b = a\n  return b\nend\n";
    let source = format!("local m = {{}}\nreturn m\nend\n{}", function.repeat(100));
    let recovered = Lua::chunk().recover(source.as_bytes());
    assert!(recovered.errors.len() < 30, "{}", recovered.errors.len());
    assert_eq!(recovered.value.unwrap().len(), 2);
}

lr_runtime::grammar! {
    /// Cuts a valid file into its tokens.
    #[bytes]
    parser Tokens;

    skip r"(?-u)\s+|--(\[=*([^=\[\r\n][^\r\n]*)?|[^\[\r\n][^\r\n]*)?";
    #[scan(long_bracket)]
    skip r"--\[=*\[";
    #[scan(long_bracket)]
    token Long: () = r"\[=*\[";
    token Short: () = r#"(?xs-u) "([^"\\]|\\.)*" | '([^'\\]|\\.)*'
        | [0-9][\w.]* | \w+ | \.+ | [=~<>]= | << | >> | // | :: | [^\s"']"#;

    pub rule all -> Vec<Span> { place* }
    rule place -> Span { (Long | Short) @ }
}

/// Inserts, deletes or replaces one token. A new token is a copy of another in the file.
fn mutate(source: &[u8], tokens: &[Span], random: &mut Random) -> Vec<u8> {
    let [place, copied] = [(); 2].map(|()| *random.pick(tokens));
    let copy = &source[copied.range()];
    let edits = [(copy, place.start), (&[], place.end), (copy, place.end)];
    let (new, resume) = *random.pick(&edits);
    [&source[..place.start], new, &source[resume..]].join(&b' ')
}

#[test]
#[ignore = "needs lua-penlight, luarocks and nmap-common"]
fn one_wrong_token_in_a_real_file_is_repaired() {
    const MUTATIONS: usize = 2000;
    // Larger files are mostly tables of data, and would only make the test slow.
    const LARGEST_FILE: usize = 20_000;

    let is_valid = |source: &[u8]| Lua::chunk().parse(source).is_ok();
    let files: Vec<_> = (debian_files().into_iter())
        .map(|file| fs::read(file).unwrap())
        .filter(|source| source.len() <= LARGEST_FILE && is_valid(source))
        .map(|source| (Tokens::all().parse(&source).unwrap(), source))
        .filter(|(tokens, _)| !tokens.is_empty())
        .collect();
    let mut random = Random::new(2000);
    let mutations = std::iter::repeat_with(|| {
        let (tokens, source) = random.pick(&files);
        mutate(source, tokens, &mut random)
    });
    let (mut trees, mut single) = (0, 0);
    for source in mutations.filter(|source| !is_valid(source)).take(MUTATIONS) {
        let recovered = Lua::chunk().recover(&source);
        trees += usize::from(recovered.value.is_some());
        single += usize::from(recovered.errors.len() == 1);
    }
    println!("of {MUTATIONS}, {trees} give a tree and {single} report one error");
    assert!(100 * trees >= 99 * MUTATIONS && 100 * single >= 85 * MUTATIONS);
}

/// After a stray `end`, a function's `return` is the file's, and nothing may follow it.
#[test]
#[ignore = "needs lua-penlight, luarocks and nmap-common"]
fn one_bad_line_does_not_spoil_the_rest_of_a_long_file() {
    let long_files = ["pl/xml.lua", "luarocks/deps.lua", "luarocks/fs/lua.lua"];
    let files = debian_files();
    let mut random = Random::new(13);
    for name in long_files {
        let file = files.iter().find(|file| file.ends_with(name)).unwrap();
        let source = fs::read_to_string(file).unwrap();
        for _ in 0..60 {
            let mut lines: Vec<_> = source.lines().collect();
            let bad_line = *random.pick(&["end", "(", "======= until end", "} end end"]);
            let at = random.below(lines.len() / 4);
            lines.insert(at, bad_line);
            let source = lines.join("\n");
            let recovered = Lua::chunk().recover(source.as_bytes());
            let errors = recovered.errors.len();
            assert!(
                recovered.value.is_some() && errors <= 40,
                "{name}: {bad_line:?} after line {at} gives {errors} errors",
            );
        }
    }
}
