//! Texts for the layered grammars: programs, and programs with mistakes.

use lr_core::Random;

use super::cases::{Case, Lines};

const WORDS: [&str; 18] = [
    "a", "b", "ab", "aa", "ba", "1", "a1", "1.", "b.a", "1 .", "..", "a  b", "<a>", "<", "<<<>",
    "<<a>", "xxy", "x x z",
];

const DAMAGE: [&str; 18] = [
    " ", "  ", "\t", "\n", "\r", "\n ", "\n\t", "\\\n", "(", ")", ":", "'", "?", "é", "<.", "x",
    "#", "~",
];

struct Writer<'a> {
    case: &'a Case,
    random: &'a mut Random,
    line_break: &'static str,
    text: String,
}

pub fn text(case: &Case, random: &mut Random) -> String {
    let mut writer = Writer {
        case,
        line_break: random.pick::<&str>(&["\n", "\n", "\r\n", "\r"]),
        text: String::new(),
        random,
    };
    writer.block("", 2);
    let mut text = writer.text;
    if random.one_in(3) {
        text.truncate(text.trim_end().len());
    }
    for _ in 0..random.below(4).saturating_sub(1) {
        let starts: Vec<_> = text.char_indices().map(|(at, _)| at).collect();
        let at = *random.pick(&starts);
        match random.one_in(3) && starts.len() > 1 {
            true => _ = text.remove(at),
            false => text.insert_str(at, random.pick::<&str>(&DAMAGE)),
        }
    }
    if random.one_in(12) {
        text.insert(0, '\u{FEFF}');
    }
    text
}

impl Writer<'_> {
    fn write(&mut self, choices: &[&str]) {
        let choice = self.random.pick(choices);
        self.text += &choice.replace('\n', self.line_break);
    }

    fn block(&mut self, margin: &str, depth: usize) {
        for _ in 0..1 + self.random.below(2) {
            self.write(&["", "", "", "\n", " # c\n", "#a\n", "\t\n"]);
            self.text += margin;
            let opens = self.case.lines == Lines::Indented && depth > 0 && self.random.one_in(2);
            match self.random.below(8) {
                0 if !opens => self.write(&["ab z", "ab a", "~ y", "~ a", "~#b\n a"]),
                _ => self.items(false),
            }
            if opens || self.case.lines == Lines::Ignored {
                self.text.push(':');
            }
            self.write(&["\n", "\n", " \n", " #é\n"]);
            if opens {
                let step = self.random.pick(&[" ", "  ", "\t"]);
                self.block(&format!("{margin}{step}"), depth - 1);
            }
        }
    }

    fn items(&mut self, is_enclosed: bool) {
        for index in 0..1 + self.random.below(3) {
            match (index, is_enclosed) {
                (0, _) => {}
                (_, true) => self.write(&[" ", "", "\n", "\n  ", " #c\n"]),
                _ if self.case.lines == Lines::Ignored => self.write(&[" ", "\n", "#c\n"]),
                _ => self.write(&[" ", " ", " ", "", "\\\n "]),
            }
            match self.random.below(8) {
                0 if !is_enclosed => {
                    self.text.push('(');
                    self.items(true);
                    self.text.push(')');
                }
                1 if is_enclosed => self.write(&["x#1\nx#2\ny", "x #1\n#2\n x z"]),
                1 if self.case.has_token("Quote") => self.write(&["'a #('", "'a\n", "'|a1 '#'|b'"]),
                _ => self.write(&WORDS),
            }
        }
    }
}
