//! Seeded random lexers, and inputs for them.

use std::fmt::Write;

use lr_core::Random;

/// Few, so that patterns overlap. One of each UTF-8 length, and one that folds to an ASCII letter.
const CHARACTERS: &[&str] = &[
    "a", "a", "a", "b", "b", "k", "A", "B", "0", "_", " ", "é", "É", "\u{212A}", "😀", "\0",
];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-z]",
    "[a-zA-Z0-9_]",
    "[^a]",
    "[^b ]",
    "(?s:.)",
    r"\s",
    "(?i:k)",
    "[ !#%0Aacegk]",
];
const TEXT_CLASSES: &[&str] = &["[aé]", "[^é]", r"\p{Lu}", r"\d", "[é-😀]"];
const BYTE_CLASSES: &[&str] = &[r"\xC3", r"[\x80-\xFF]", r"[^\xA9]", "(?u:[aé😀])", r"\w"];
const NAMES: &[&str] = &["[a-z]+", "[a-zA-Z_][a-zA-Z0-9_]*", "[^ ]+", "[abAB]+0?"];

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Literal,
    Regex,
    /// A regex with a lazy repetition.
    Lazy,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Skip,
    Firm,
    Soft { accepted: bool },
}

#[derive(Clone, Copy)]
pub enum Change {
    Push(usize),
    Pop,
}

pub struct Pattern {
    pub text: String,
    pub form: Form,
    pub role: Role,
    pub ignore_case: bool,
    pub mode: usize,
    pub change: Option<Change>,
}

pub struct RandomLexer {
    pub bytes: bool,
    /// Sorted by mode. The token of pattern `n` is `Tn`.
    pub patterns: Vec<Pattern>,
    random: Random,
}

impl RandomLexer {
    pub fn new(seed: u64) -> Self {
        let mut lexer = Self {
            bytes: seed % 4 == 3,
            patterns: Vec::new(),
            random: Random::new(seed),
        };
        let modes = if lexer.random.one_in(4) { 2 } else { 1 };
        let has_soft = lexer.random.one_in(3);
        for mode in 0..modes {
            for _ in 0..2 + lexer.random.below(7) {
                let (text, form) = lexer.matcher();
                let role = match lexer.random.below(8) {
                    0 => Role::Skip,
                    1..=3 if has_soft => Role::Soft {
                        accepted: lexer.random.one_in(3),
                    },
                    _ => Role::Firm,
                };
                let change = match lexer.random.below(6) {
                    0 | 1 if modes > 1 => Some(Change::Push(lexer.random.below(modes))),
                    2 if modes > 1 => Some(Change::Pop),
                    _ => None,
                };
                let ignore_case = lexer.random.one_in(4);
                if lexer.patterns.iter().all(|known| known.text != text) {
                    lexer.patterns.push(Pattern {
                        text,
                        form,
                        role,
                        ignore_case,
                        mode,
                        change,
                    });
                }
            }
            // Mostly a catch-all, so that inputs are read to their end.
            let text = if lexer.random.one_in(4) {
                "[ab ]"
            } else {
                "(?s)."
            }
            .to_owned();
            let change = (mode + 1 < modes).then_some(Change::Push(mode + 1));
            lexer.patterns.push(Pattern {
                text,
                form: Form::Regex,
                role: Role::Firm,
                ignore_case: false,
                mode,
                change,
            });
        }
        lexer
    }

    fn pick(&mut self, choices: &[&str]) -> String {
        (*self.random.pick(choices)).to_owned()
    }

    fn matcher(&mut self) -> (String, Form) {
        match self.random.below(8) {
            0 => (self.pick(NAMES), Form::Regex),
            1 => {
                let length = 1 + self.random.below(18);
                (
                    (0..length)
                        .map(|_| self.pick(&["a", "a", "b", "B"]))
                        .collect(),
                    Form::Literal,
                )
            }
            2 | 3 => {
                let length = 1 + self.random.below(3);
                (
                    (0..length).map(|_| self.pick(CHARACTERS)).collect(),
                    Form::Literal,
                )
            }
            _ => {
                let mut form = Form::Regex;
                // The unit keeps it from matching the empty text.
                let (unit, rest) = (self.unit(), self.regex(3, &mut form));
                (
                    if self.random.one_in(2) {
                        unit + &rest
                    } else {
                        rest + &unit
                    },
                    form,
                )
            }
        }
    }

    fn unit(&mut self) -> String {
        match self.random.below(8) {
            0..=3 => self.pick(&["a", "a", "b", "0", " ", "é"]),
            4..=6 => self.pick(CLASSES),
            _ => self.pick(if self.bytes {
                BYTE_CLASSES
            } else {
                TEXT_CLASSES
            }),
        }
    }

    fn regex(&mut self, depth: usize, form: &mut Form) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return self.unit();
        };
        match self.random.below(8) {
            0 => self.unit(),
            1 | 2 => self.regex(depth, form) + &self.regex(depth, form),
            3 => format!("({}|{})", self.regex(depth, form), self.regex(depth, form)),
            4 => format!("({})*", self.unit()),
            _ => {
                let mut count = self.pick(&["*", "+", "?", "{2}", "{1,3}", "{2,}"]);
                if count != "{2}" && self.random.one_in(6) {
                    count.push('?');
                    *form = Form::Lazy;
                }
                format!("({}){count}", self.regex(depth, form))
            }
        }
    }

    /// Literals, their near misses, single characters, and runs longer than any chunk.
    pub fn input(&mut self) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..self.random.below(10) {
            let pattern = self.random.pick(&self.patterns);
            let literal = (pattern.form == Form::Literal).then(|| pattern.text.clone());
            let piece = match (self.random.below(10), literal) {
                (0..=3, Some(literal)) => literal + &self.pick(&["", " "]),
                (4, Some(literal)) => literal.to_uppercase() + " ",
                (5, Some(literal)) => literal.replacen('a', "b", 1) + " ",
                (6, _) => (self.pick(CHARACTERS) + &self.pick(&["", "", "b"]))
                    .repeat(self.random.below(50)),
                _ => self.pick(CHARACTERS),
            };
            input.extend(piece.bytes());
            if self.bytes && self.random.one_in(6) {
                input.push(self.random.below(256) as u8);
            }
        }
        input
    }

    /// A grammar whose entry point `all` gives each token's number and span.
    pub fn grammar(&self, name: &str) -> String {
        let mut grammar = String::from("    #[allow(never_matches, unused, regex_like_literal)]\n");
        grammar += if self.bytes { "    #[bytes]\n" } else { "" };
        writeln!(grammar, "    parser {name};").unwrap();
        let (mut accepted, mut refused) = (String::new(), String::new());
        let mut mode = 0;
        for (index, pattern) in self.patterns.iter().enumerate() {
            if std::mem::replace(&mut mode, pattern.mode) != pattern.mode {
                grammar += "    mode inner {\n";
            }
            let indent = "    ".repeat(1 + mode);
            writeln!(grammar, "{indent}{}", pattern.declaration(index)).unwrap();
            match pattern.role {
                Role::Skip => {}
                Role::Soft { accepted: false } => write!(refused, " T{index},").unwrap(),
                _ => write!(accepted, " T{index} => {index},").unwrap(),
            }
        }
        grammar += if mode > 0 { "    }\n" } else { "" };
        grammar += "    pub rule all -> Vec<(usize, Span)> { spanned<one>* }\n";
        writeln!(grammar, "    rule one -> usize {{{accepted} }}").unwrap();
        if !refused.is_empty() {
            writeln!(grammar, "    pub rule refused {{{refused} }}").unwrap();
        }
        grammar
    }
}

impl Pattern {
    fn declaration(&self, index: usize) -> String {
        let case = if self.ignore_case {
            "#[ignore_case] "
        } else {
            ""
        };
        let change = match self.change {
            Some(Change::Push(0)) => "#[push(main)] ",
            Some(Change::Push(_)) => "#[push(inner)] ",
            Some(Change::Pop) => "#[pop] ",
            None => "",
        };
        let head = match self.role {
            Role::Skip => "skip".to_owned(),
            Role::Firm => format!("token T{index}: () ="),
            Role::Soft { .. } => format!("#[soft] token T{index}: () ="),
        };
        match self.form {
            Form::Literal => format!("{case}{change}{head} {:?};", self.text),
            _ => format!("{case}{change}{head} r\"{}\";", self.text),
        }
    }
}
