//! Reads `vectors.txt`, whose header explains the notation. The tests of `lr-cli` use this file too.

use std::ops::Range;

/// A token's name, or the kind of a failure or a scanner after `!` or `?`, with its span.
pub type Mark = (String, Range<usize>);

/// What a lexer can tell.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "the tests of `lr-cli` have no generated lexer")]
pub enum Lexing {
    /// It runs scanners, and calls a mode that is never closed unterminated.
    Generated,
    /// It stops at a scanner, and calls an unterminated token invalid.
    Interpreted,
}

pub struct Case {
    line: usize,
    pub grammar: &'static str,
    /// The names of the soft tokens that the parser refuses.
    pub refused: Vec<&'static str>,
    pub input: Vec<u8>,
    /// In the order in which they close.
    marks: Vec<Mark>,
}

pub fn cases() -> Vec<Case> {
    let (mut cases, mut grammar, mut refused) = (Vec::new(), "", Vec::new());
    for (line, text) in (1..).zip(include_str!("vectors.txt").lines()) {
        match text.split_once(' ').unwrap_or((text, "")) {
            ("" | "//", _) => {}
            ("grammar", name) => (grammar, refused) = (name, Vec::new()),
            ("refusing", names) => refused = names.split(' ').collect(),
            ("|", case) => {
                let (input, marks) = unmark(&repeat(case));
                cases.push(Case {
                    line,
                    grammar,
                    refused: refused.clone(),
                    input,
                    marks,
                });
            }
            _ => panic!("vectors.txt:{line} is of no known kind"),
        }
    }
    cases
}

/// Holds a lexer to every case, and reports all that it fails.
pub fn check(lexing: Lexing, mut lex: impl FnMut(&Case) -> Vec<Mark>) {
    let (cases, mut report) = (cases(), String::new());
    assert!(cases.len() > 100);
    for case in &cases {
        let (expected, found) = (case.expected(lexing), lex(case));
        if found != expected {
            let line = case.line;
            report +=
                &format!("vectors.txt:{line}\n  expected {expected:?}\n     found {found:?}\n");
        }
    }
    assert!(report.is_empty(), "{report}");
}

impl Case {
    fn expected(&self, lexing: Lexing) -> Vec<Mark> {
        let mut marks = self.marks.clone();
        let is_scanner = |mark: &Mark| mark.0.starts_with('?');
        let (kind, coarser) = match lexing {
            Lexing::Generated => {
                marks.retain(|mark| !is_scanner(mark));
                ("!unclosed", "!unterminated")
            }
            Lexing::Interpreted => {
                if let Some(index) = marks.iter().position(is_scanner) {
                    let opening = marks[index].clone();
                    marks.truncate(index);
                    marks.retain(|mark| mark.1.end <= opening.1.start);
                    marks.push(opening);
                }
                ("!unterminated", "!invalid")
            }
        };
        if let Some(last) = marks.last_mut().filter(|last| last.0 == kind) {
            last.0 = coarser.into();
        }
        marks
    }
}

/// Writes out each `⟨count×text⟩`.
fn repeat(case: &str) -> String {
    let mut parts = case.split('⟨');
    let mut written = parts.next().unwrap().to_owned();
    for part in parts {
        let (count, part) = part.split_once('×').unwrap();
        let (text, after) = part.split_once('⟩').unwrap();
        for round in 1..=count.parse().unwrap() {
            match text.split_once('⇥') {
                Some((left, right)) => written.extend([left, &" ".repeat(round), right]),
                None => written += text,
            }
        }
        written += after;
    }
    written
}

fn unmark(case: &str) -> (Vec<u8>, Vec<Mark>) {
    let (mut input, mut marks, mut open) = (Vec::new(), Vec::new(), Vec::new());
    let mut characters = case.chars();
    while let Some(character) = characters.next() {
        match character {
            '‹' => {
                let rest = characters.as_str();
                let (head, tail) = rest.split_at(rest.find(['|', '›']).unwrap());
                let name = match tail.strip_prefix('|') {
                    Some(text) => {
                        characters = text.chars();
                        head.to_owned()
                    }
                    None => format!("\"{head}\""),
                };
                open.push((name, input.len()));
            }
            '›' => {
                let (name, start) = open.pop().unwrap();
                marks.push((name, start..input.len()));
            }
            '␣' => input.push(b' '),
            '⌘' => input.extend("\u{FEFF}".bytes()),
            '\\' => input.push(match characters.next().unwrap() {
                'n' => b'\n',
                'r' => b'\r',
                't' => b'\t',
                'f' => b'\x0C',
                '\\' => b'\\',
                'x' => {
                    let digits: String = characters.by_ref().take(2).collect();
                    u8::from_str_radix(&digits, 16).unwrap()
                }
                other => panic!("unknown escape `\\{other}` in {case}"),
            }),
            _ => input.extend(character.to_string().bytes()),
        }
    }
    assert!(open.is_empty(), "a mark is not closed in {case}");
    (input, marks)
}
