//! Sentences of a mixed grammar, and damaged ones, as pieces of text that end between tokens.

use lr_core::Random;

use super::grammars::{Grammar, LITERALS, List, Term, Token};

struct Speaker<'a> {
    grammar: &'a Grammar,
    random: &'a mut Random,
    pieces: Vec<String>,
    /// For each mode that has been entered, whether it is that of a string.
    modes: Vec<bool>,
}

/// `None` if the random walk came to `error`, or went too deep.
pub fn sentence(grammar: &Grammar, random: &mut Random) -> Option<Vec<String>> {
    let mut speaker = Speaker {
        grammar,
        random,
        pieces: Vec::new(),
        modes: Vec::new(),
    };
    speaker.gap();
    speaker.term(&Term::Rule(0), 0)?;
    Some(speaker.pieces)
}

/// With a few pieces removed, inserted or replaced.
pub fn damaged(pieces: &[String], random: &mut Random) -> String {
    const STRAY: [&str; 10] = ["<", "!", "{", "}", "?", "|", "/*", "b ", "1. ", "\n"];
    let mut pieces: Vec<&str> = pieces.iter().map(String::as_str).collect();
    for _ in 0..=random.below(3) {
        let place = random.below(pieces.len() + 1);
        if place < pieces.len() && !random.one_in(3) {
            pieces.remove(place);
        }
        if random.one_in(2) {
            let choices = *random.pick(&[STRAY, LITERALS]);
            pieces.insert(place, *random.pick(&choices));
        }
    }
    pieces.concat()
}

impl Speaker<'_> {
    fn term(&mut self, term: &Term, depth: usize) -> Option<()> {
        const MAX_DEPTH: usize = 24;
        let all = |this: &mut Self, terms: &[Term]| {
            terms.iter().try_for_each(|term| this.term(term, depth + 1))
        };
        match term {
            _ if depth > MAX_DEPTH => None,
            Term::Error => None,
            Term::Token(token) => {
                self.token(*token);
                Some(())
            }
            Term::Rule(index) => {
                let alternative = self.random.pick(&self.grammar.rules[*index].alternatives);
                all(self, &alternative.terms)
            }
            Term::Optional(_) | Term::Flag(_) if self.random.one_in(2) => Some(()),
            Term::Optional(inner)
            | Term::Flag(inner)
            | Term::Text(inner)
            | Term::Spanned(inner) => self.term(inner, depth + 1),
            Term::List(kind, item, separator) => {
                let count = self
                    .random
                    .below(3)
                    .max(usize::from(*kind == List::AtLeastOne));
                for index in 1..=count {
                    self.term(item, depth + 1)?;
                    let trails = *kind == List::Trailing && self.random.one_in(2);
                    if let Some(separator) = separator.filter(|_| index < count || trails) {
                        self.token(separator);
                    }
                }
                Some(())
            }
            Term::Sequence(terms, _) => all(self, terms),
            Term::Both(terms, _) => all(self, &terms[..]),
            Term::Choice(terms) => {
                let choice = self.random.pick(terms);
                self.term(choice, depth + 1)
            }
        }
    }

    fn is_in_string(&self) -> bool {
        self.modes.last() == Some(&true)
    }

    fn token(&mut self, token: Token) {
        let texts: &[&str] = match token {
            Token::Literal(text) => &[text],
            Token::Name if self.is_in_string() => &["A", "BC"],
            Token::Name if self.grammar.has_soft_keyword => &["a", "b", "cd"],
            Token::Name => &["b", "cd"],
            Token::Real => &["2.", ".5"],
            Token::Raw => &["||", "|; <|", "|é\r\n→|"],
            Token::Quoted => &["x", " ; a"],
            Token::Open => &["<"],
            Token::Close => &["!"],
            Token::Hole => &["{"],
            Token::Fill => &["}"],
        };
        let text = *self.random.pick(texts);
        match token {
            Token::Open | Token::Hole => self.modes.push(token == Token::Open),
            Token::Close | Token::Fill => _ = self.modes.pop(),
            _ => {}
        }
        // Two tokens with no gap between them may be one, so they share a piece.
        match self.pieces.last_mut() {
            Some(last)
                if last.ends_with(|sign: char| sign.is_alphanumeric() || ".>; ".contains(sign))
                    && !last.ends_with("  ") =>
            {
                *last += text;
            }
            _ => self.pieces.push(text.to_owned()),
        }
        self.gap();
    }

    fn gap(&mut self) {
        let gaps: [&[&str]; 6] = [
            &[],
            &["\n"],
            &["  "],
            &["  "],
            &["#;#"],
            &["/* /*", "*/ 😀;*/"],
        ];
        if !self.is_in_string() {
            let gap = self.random.pick(&gaps).iter();
            self.pieces.extend(gap.map(|&piece| piece.to_owned()));
        }
    }
}
