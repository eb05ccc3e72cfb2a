//! Random texts, so that no branch predictor can learn them.

use lr_core::Random;

/// For a capital letter, what may stand in its place. An alternative that is listed twice is twice
/// as likely, and the first is taken past [`MAX_DEPTH`].
type Templates = &'static [(char, &'static [&'static str])];

const MAX_DEPTH: usize = 12;

/// What every text may use: `W` is a word, `D` a number.
const WORDS: Templates = &[
    (
        'W',
        &[
            "a",
            "i",
            "id",
            "key",
            "name",
            "self",
            "value",
            "result",
            "position",
            "description",
        ],
    ),
    ('D', &["P", "P", "PZ", "PZZ", "PZZZZ"]),
    ('P', &["1", "2", "3", "4", "5", "6", "7", "8", "9"]),
    ('Z', &["0", "P", "P", "P"]),
];

#[rustfmt::skip]
const JSON: Templates = &[
    ('V', &["D", "-D.D", "D.De-P", "S", "S", "S", "null", "true", "false", "[]", "[A]", "{M}", "{M}"]),
    ('A', &["V", "A, V", "A, V"]),
    ('M', &["\"W\": V", "M,\n  \"W\": V", "M,\n  \"W\": V"]),
    ('S', &["\"W\"", "\"W\"", "\"W W W W W W\"", "\"W é W\"", r#""W\n\"W\" \u00e9""#]),
];

const ARITHMETIC: Templates = &[
    ('E', &["F", "E + F", "E - F", "E * F"]),
    ('F', &["D", "D", "D", "D", "D", "D", "-F", "(E)", "(E)"]),
];

/// One statement in eight is ambiguous, and about one in three starts as if it might be.
#[rustfmt::skip]
const AMBIGUOUS: Templates = &[
    ('S', &["W = E;", "W = E;", "W W;", "W * W;", "W * W = E;", "W * W + E;", "W + E;", "{ S S S }"]),
    ('E', &["F", "E + F", "E * F"]),
    ('F', &["W", "W", "W", "D", "D", "(E)"]),
];

#[rustfmt::skip]
const LUA: Templates = &[
    ('B', &["S", "B\n  S", "B\n  S"]),
    ('S', &[
        "local W = E", "local W = E", "local W, W <const>", "V = E", "V = E", "V, V = E, E", "C", "C",
        "C", "C;", "-- W W W W W W W W\n", "--[[ W W\n W W ]]", "if E then return E end",
        "if E then B elseif E then break else S end", "while E do S end", "repeat S until E",
        "for W = E, E do S end", "for W, W in C do B end", "function W.W:W(W, ...) B end",
        "local function W(W, W) S return end", "do ::W:: goto W end",
    ]),
    ('E', &[
        "W", "V", "V", "V", "V", "C", "D", "D.D", "'W'", "\"W W W\\n\"", "nil", "true", "E O E", "E O E",
        "not E", "#V", "(E)", "{}", "{W = E, [E] = E; E}", "function(W) S end",
    ]),
    ('O', &["+", "-", "*", "/", "%", "^", "..", "..", "==", "==", "~=", "<", ">=", "and", "or", "&", "<<"]),
    ('V', &["W", "W", "W", "W", "V.W", "V.W", "V[E]"]),
    ('C', &["V()", "V(E)", "V(E)", "V(E, E)", "V:W(E)", "V [[W]]"]),
];

pub fn json(bytes: usize) -> String {
    format!("[{}]", repeat(JSON, "V", ",\n", bytes))
}

/// An object on each line.
#[cfg(feature = "streaming")]
pub fn json_lines(bytes: usize) -> String {
    repeat(JSON, "{M}", "\n", bytes).replace(",\n  ", ", ") + "\n"
}

pub fn arithmetic(bytes: usize) -> String {
    repeat(ARITHMETIC, "E", " +\n", bytes)
}

pub fn ambiguous(bytes: usize) -> String {
    repeat(AMBIGUOUS, "S", "\n", bytes)
}

pub fn lua(bytes: usize) -> String {
    repeat(LUA, "S", "\n", bytes)
}

fn repeat(templates: Templates, item: &str, separator: &str, bytes: usize) -> String {
    let (mut text, mut random) = (String::new(), Random::new(7));
    loop {
        expand(templates, item, 0, &mut random, &mut text);
        if text.len() >= bytes {
            return text;
        }
        text += separator;
    }
}

fn expand(templates: Templates, form: &str, depth: usize, random: &mut Random, text: &mut String) {
    for letter in form.chars() {
        let find = |among: Templates| among.iter().find(|it| it.0 == letter);
        match find(templates).or(find(WORDS)) {
            None => text.push(letter),
            Some((_, forms)) => {
                let choices = if depth < MAX_DEPTH || find(WORDS).is_some() {
                    forms.len()
                } else {
                    1
                };
                expand(
                    templates,
                    forms[random.below(choices)],
                    depth + 1,
                    random,
                    text,
                );
            }
        }
    }
}
