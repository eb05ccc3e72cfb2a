//! Random lexers with every layer and effect, each for one mix of back end, forks and kind of text.
#![allow(dead_code, reason = "the build script and the tests each use a part")]

use lr_core::Random;

use crate::cases::{Forking, count};

/// One of some characters, or any but those, so many times.
#[derive(Clone, Copy, Debug)]
pub struct Atom {
    pub characters: &'static str,
    pub is_negated: bool,
    pub is_optional: bool,
    pub repeats: bool,
}

#[derive(Clone, Debug)]
pub struct Context {
    pub atoms: Vec<Atom>,
    pub ends_line: bool,
    pub is_negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Main,
    Quoted,
    /// Includes `Main`.
    Field,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Push(Mode),
    Replace(Mode),
    Pop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Skip,
    /// A skip with an action.
    Comment,
    Token(&'static str),
    /// The rule `tokens` never takes it, and `file` only in some places.
    Soft(&'static str),
    TryBoth(&'static str),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub role: Role,
    pub atoms: Vec<Atom>,
    pub starts_line: bool,
    pub context: Option<Context>,
    /// With `#[try_scan(tag)]`.
    pub is_tag: bool,
    pub mode: Mode,
    pub change: Option<Change>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lines {
    Ignored,
    /// `indentation`, with only `newline`.
    Flat,
    Indented,
}

#[derive(Debug)]
pub struct Case {
    pub backend: &'static str,
    pub forking: Option<Forking>,
    pub is_bytes: bool,
    pub lines: Lines,
    pub has_error: bool,
    pub must_close: bool,
    /// Whether the line break of `indentation` ends `Mode::Quoted`.
    pub line_ends_quote: bool,
    /// All are regexes.
    pub patterns: Vec<Pattern>,
}

impl Role {
    pub fn token(self) -> Option<&'static str> {
        match self {
            Self::Skip | Self::Comment => None,
            Self::Token(name) | Self::Soft(name) | Self::TryBoth(name) => Some(name),
        }
    }
}

impl Case {
    pub fn has_token(&self, name: &str) -> bool {
        (self.patterns.iter()).any(|pattern| pattern.role.token() == Some(name))
    }
}

fn one(characters: &'static str) -> Atom {
    Atom {
        characters,
        is_negated: false,
        is_optional: false,
        repeats: false,
    }
}

fn run(characters: &'static str) -> Atom {
    let repeats = true;
    Atom {
        repeats,
        ..one(characters)
    }
}

fn any_but(characters: &'static str) -> Atom {
    let (is_negated, is_optional) = (true, true);
    Atom {
        is_negated,
        is_optional,
        ..run(characters)
    }
}

fn pattern(role: Role, atoms: &[Atom]) -> Pattern {
    Pattern {
        role,
        atoms: atoms.to_vec(),
        starts_line: false,
        context: None,
        is_tag: false,
        mode: Mode::Main,
        change: None,
    }
}

/// Twelve in a row have every mix.
pub fn cases() -> Vec<Case> {
    (0..(count() * 3 / 10).max(12)).map(case).collect()
}

fn case(index: usize) -> Case {
    let random = &mut Random::new(5000 + index as u64);
    let forking = [None, Some(Forking::Lookahead(3)), Some(Forking::Glr)][index % 3];
    let lines = match index % 5 {
        3 => Lines::Ignored,
        4 if index.is_multiple_of(2) => Lines::Flat,
        _ => Lines::Indented,
    };
    let token = |name, characters| pattern(Role::Token(name), &[one(characters)]);
    let mut patterns = vec![token("Open", "("), token("Close", ")"), token("Colon", ":")];
    patterns.extend([token("X", "x"), token("Y", "y"), token("Z", "z")]);
    if random.one_in(2) {
        patterns.push(pattern(
            Role::Soft("Pragma"),
            &[one("#"), one("a"), any_but("\r\n")],
        ));
    }
    patterns.push(match forking {
        Some(_) if !random.one_in(4) => pattern(Role::TryBoth("Keyword"), &[one("a"), one("b")]),
        _ => pattern(Role::Soft("Keyword"), &[one("a"), one("b")]),
    });
    if forking.is_some() && random.one_in(2) {
        patterns.push(pattern(Role::TryBoth("Tilde"), &[one("~")]));
    }
    if !random.one_in(3) {
        let tag = pattern(Role::Token("Tag"), &[run("<")]);
        patterns.push(Pattern {
            is_tag: true,
            ..tag
        });
    }
    if random.one_in(2) {
        patterns.push(token("Less", "<"));
    }
    for name in ["R0", "R1", "R2", "R3"] {
        let role = if random.one_in(5) {
            Role::Comment
        } else {
            Role::Token(name)
        };
        patterns.push(with_context(role, random));
    }
    patterns.push(pattern(Role::Token("Word"), &[run("ab")]));
    patterns.extend((!random.one_in(4)).then(|| token("Other", "1.>")));
    let spaces = if lines == Lines::Ignored {
        " \t\r\n~"
    } else {
        " \t~"
    };
    patterns.push(pattern(Role::Skip, &[run(spaces)]));
    patterns.push(pattern(Role::Comment, &[one("#"), any_but("\r\n")]));
    if random.one_in(2) {
        patterns.extend(modes());
    }
    Case {
        backend: ["direct", "table"][index % 2],
        forking,
        is_bytes: index / 6 % 2 == 1,
        lines,
        has_error: random.one_in(2),
        must_close: random.one_in(2),
        line_ends_quote: lines != Lines::Ignored && !random.one_in(3),
        patterns,
    }
}

/// No context goes past the end of a line, so that a text can be fed a line at a time.
fn with_context(role: Role, random: &mut Random) -> Pattern {
    let atoms = |count: usize, random: &mut Random| -> Vec<Atom> {
        let atom = |_| one(random.pick::<&str>(&["a", "b", "1", ".", "ab", "a1."]));
        (0..count).map(atom).collect()
    };
    let mut head = atoms(1 + random.below(2), random);
    head.iter_mut().for_each(|it| it.repeats = random.one_in(2));
    let mut context = Context {
        atoms: atoms(random.below(3), random),
        ends_line: random.one_in(4),
        is_negated: random.one_in(2),
    };
    context.ends_line |= context.atoms.is_empty();
    if random.one_in(3) {
        let is_optional = true;
        context.atoms.insert(
            0,
            Atom {
                is_optional,
                ..run(" ")
            },
        );
    }
    let starts_line = random.one_in(4);
    if starts_line && random.one_in(3) {
        head.insert(0, one(" "));
    }
    Pattern {
        starts_line,
        context: (!starts_line || random.one_in(2)).then_some(context),
        ..pattern(role, &head)
    }
}

fn modes() -> [Pattern; 6] {
    let in_mode = |mode, role, atom, change| Pattern {
        mode,
        change,
        ..pattern(role, &[atom])
    };
    let (quote, bar) = (Role::Token("Quote"), Role::Token("Bar"));
    [
        in_mode(
            Mode::Main,
            quote,
            one("'"),
            Some(Change::Push(Mode::Quoted)),
        ),
        in_mode(Mode::Quoted, quote, one("'"), Some(Change::Pop)),
        in_mode(
            Mode::Quoted,
            bar,
            one("|"),
            Some(Change::Replace(Mode::Field)),
        ),
        in_mode(Mode::Quoted, Role::Token("Word"), run("ab #("), None),
        in_mode(
            Mode::Field,
            bar,
            one("|"),
            Some(Change::Replace(Mode::Quoted)),
        ),
        in_mode(Mode::Field, Role::Token("Word"), run("b1"), None),
    ]
}
