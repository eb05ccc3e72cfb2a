use crate::works::arithmetic::Token::{self, *};

pub fn from_tokens(tokens: &[Token]) -> Option<u64> {
    evaluate(tokens.iter().copied())
}

pub fn from_text(text: &str) -> Option<u64> {
    let mut lexer = Lexer(text.as_bytes());
    let value = evaluate(&mut lexer)?;
    lexer.0.is_empty().then_some(value)
}

/// The text that is left. It ends at a byte that starts no token.
struct Lexer<'a>(&'a [u8]);

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        while let [b' ' | b'\n', rest @ ..] = self.0 {
            self.0 = rest;
        }
        let (&first, mut rest) = self.0.split_first()?;
        let token = match first {
            b'+' => Plus,
            b'-' => Minus,
            b'*' => Star,
            b'(' => Open,
            b')' => Close,
            b'0'..=b'9' => {
                let mut number = u32::from(first - b'0');
                while let [digit @ b'0'..=b'9', after @ ..] = rest {
                    number = number.wrapping_mul(10).wrapping_add((digit - b'0').into());
                    rest = after;
                }
                Number(number)
            }
            _ => return None,
        };
        self.0 = rest;
        Some(token)
    }
}

fn evaluate(mut tokens: impl Iterator<Item = Token>) -> Option<u64> {
    sum(&mut tokens, false)
}

/// Reads a sum and what ends it: a parenthesis if it is `nested`, or else the end of the input.
fn sum(tokens: &mut impl Iterator<Item = Token>, nested: bool) -> Option<u64> {
    let mut total = 0u64;
    let mut product = factor(tokens)?;
    loop {
        match tokens.next() {
            Some(Star) => product = product.wrapping_mul(factor(tokens)?),
            Some(Plus) => {
                total = total.wrapping_add(product);
                product = factor(tokens)?;
            }
            Some(Minus) => {
                total = total.wrapping_add(product);
                product = factor(tokens)?.wrapping_neg();
            }
            Some(Close) if nested => break,
            None if !nested => break,
            _ => return None,
        }
    }
    Some(total.wrapping_add(product))
}

#[inline(always)]
fn factor(tokens: &mut impl Iterator<Item = Token>) -> Option<u64> {
    let mut sign = 1u64;
    loop {
        match tokens.next()? {
            Number(number) => return Some(sign.wrapping_mul(number.into())),
            Open => return Some(sign.wrapping_mul(sum(tokens, true)?)),
            Minus => sign = sign.wrapping_neg(),
            _ => return None,
        }
    }
}
