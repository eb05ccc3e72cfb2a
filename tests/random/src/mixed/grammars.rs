//! Seeded random grammars that mix soft tokens, modes, scanners, `error`, inlining, templates and
//! spans. The build script writes them as `grammar!`, and the tests make them again for sentences.
#![allow(dead_code, reason = "the build script and the tests each use a part")]

use lr_core::Random;

/// The tokens of the mode `main` that pass nothing. `a` and `>>` may be soft.
pub const LITERALS: [&str; 10] = ["a", ">>", ">", ".", ",", ";", "(", ")", "+", "-"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Literal(&'static str),
    /// Lower case in `main`, capitals in a string.
    Name,
    Real,
    /// Ended by a scanner.
    Raw,
    Open,
    Close,
    Hole,
    Fill,
    /// In a string.
    Quoted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum List {
    Any,
    AtLeastOne,
    Trailing,
}

#[derive(Clone)]
pub enum Term {
    Token(Token),
    Rule(usize),
    Error,
    Optional(Box<Term>),
    /// With its separator, if it has one.
    List(List, Box<Term>, Option<Token>),
    /// With whether it ends in `@`.
    Sequence(Vec<Term>, bool),
    /// Of terms of one type.
    Choice(Vec<Term>),
    Flag(Box<Term>),
    Text(Box<Term>),
    Spanned(Box<Term>),
    /// A use of a template, with whether that is the `#[inline]` one.
    Both(Box<[Term; 2]>, bool),
}

pub struct Alternative {
    pub terms: Vec<Term>,
    pub is_preferred: bool,
}

/// Its value is a `String` that shows all that its action was given.
pub struct Rule {
    pub alternatives: Vec<Alternative>,
    pub is_inline: bool,
    pub has_label: bool,
}

/// Each rule is an entry point, and the first is the one that is tested.
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub is_generalized: bool,
    /// If not, it can be fed.
    pub uses_text: bool,
    pub has_soft_keyword: bool,
}

const RULES: usize = 4;

impl Grammar {
    pub fn new(seed: u64) -> Self {
        let random = &mut Random::new(seed);
        let mut grammar = Self {
            rules: Vec::new(),
            is_generalized: seed % 4 == 3,
            uses_text: matches!(seed % 8, 1 | 2 | 5 | 7),
            has_soft_keyword: random.one_in(2),
        };
        for index in 0..RULES {
            let count = 1 + usize::from(index > 0) + random.below(2);
            let mut alternatives: Vec<_> = (0..count)
                .map(|_| grammar.alternative(index, random))
                .collect();
            if index > 0 && random.one_in(4) {
                let error = grammar.perhaps_text(Term::Error, random);
                alternatives.push(Alternative {
                    terms: vec![error, literal(random)],
                    is_preferred: false,
                });
            }
            // Only a rule that is ambiguous in itself gives `#[prefer]` much to decide.
            if grammar.is_generalized && index > 0 && random.one_in(2) {
                alternatives.push(Alternative {
                    terms: alternatives[0].terms.clone(),
                    is_preferred: !random.one_in(4),
                });
            }
            grammar.rules.push(Rule {
                alternatives,
                is_inline: index > 0 && random.one_in(2),
                has_label: index == 1 + seed as usize % (RULES - 1),
            });
        }
        grammar
    }

    fn alternative(&self, rule: usize, random: &mut Random) -> Alternative {
        let mut terms: Vec<_> = (0..1 + random.below(2))
            .map(|_| self.term(rule, 2, random))
            .collect();
        let place = random.below(terms.len() + 1);
        terms.insert(
            place,
            if rule == 0 {
                Term::Rule(1)
            } else {
                literal(random)
            },
        );
        Alternative {
            terms,
            is_preferred: self.is_generalized && random.one_in(4),
        }
    }

    fn perhaps_text(&self, term: Term, random: &mut Random) -> Term {
        match self.uses_text && random.one_in(2) {
            true => Term::Text(Box::new(term)),
            false => term,
        }
    }

    /// A rule mostly names later ones, so that it can be inlined and has a sentence.
    fn leaf(&self, rule: usize, random: &mut Random) -> Term {
        let term = match random.below(8) {
            0..=2 if rule + 1 < RULES => Term::Rule(rule + 1 + random.below(RULES - rule - 1)),
            3 => Term::Token(*random.pick(&[Token::Real, Token::Real, Token::Raw])),
            4 | 5 => Term::Token(Token::Name),
            _ => literal(random),
        };
        self.perhaps_text(term, random)
    }

    fn term(&self, rule: usize, depth: usize, random: &mut Random) -> Term {
        if depth == 0 {
            return self.leaf(rule, random);
        }
        let inner = |random: &mut Random| Box::new(self.term(rule, depth - 1, random));
        match random.below(13) {
            0 | 1 => Term::Optional(inner(random)),
            2 => Term::List(
                *random.pick(&[List::Any, List::AtLeastOne]),
                inner(random),
                None,
            ),
            3 => {
                let kind = *random.pick(&[List::Any, List::AtLeastOne, List::Trailing]);
                Term::List(kind, inner(random), Some(Token::Literal(",")))
            }
            4 => Term::Sequence(vec![*inner(random), *inner(random)], random.one_in(2)),
            5 => self.perhaps_text(Term::Choice(vec![literal(random), literal(random)]), random),
            6 => Term::Flag(inner(random)),
            7 => Term::Spanned(inner(random)),
            8 => Term::Spanned(Box::new(Term::Optional(inner(random)))),
            9 => Term::Both(Box::new([*inner(random), *inner(random)]), random.one_in(2)),
            10 if depth > 1 => {
                let hole = [
                    Term::Token(Token::Hole),
                    Term::Rule(0),
                    Term::Token(Token::Fill),
                ];
                let pieces = vec![
                    Term::Token(Token::Name),
                    Term::Token(Token::Quoted),
                    Term::Sequence(hole.to_vec(), false),
                ];
                let pieces = Term::List(List::Any, Box::new(Term::Choice(pieces)), None);
                Term::Sequence(
                    vec![Term::Token(Token::Open), pieces, Term::Token(Token::Close)],
                    false,
                )
            }
            _ => self.leaf(rule, random),
        }
    }
}

fn literal(random: &mut Random) -> Term {
    Term::Token(*random.pick(&LITERALS.map(Token::Literal)))
}
