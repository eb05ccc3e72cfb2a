//! The values of numbers.

use lr_runtime::Span;

use crate::context::Context;
use crate::tree::Constant;

/// CPython's limit, which is there because converting from decimal takes quadratic time.
const MAX_DECIMAL_DIGITS: usize = 4300;

/// The value of a float, or of an imaginary number without its `j`.
pub fn float(text: &str) -> f64 {
    let digits = text.replace(['_', 'j', 'J'], "");
    digits.parse().expect("Rust reads every float of Python")
}

impl<'a> Context<'a> {
    pub fn integer(&mut self, text: &str, span: Span) -> Constant<'a> {
        let (radix, text) = match text.as_bytes() {
            [b'0', b'b' | b'B', ..] => (2, &text[2..]),
            [b'0', b'o' | b'O', ..] => (8, &text[2..]),
            [b'0', b'x' | b'X', ..] => (16, &text[2..]),
            _ => (10, text),
        };
        let digits = || text.chars().filter_map(|digit| digit.to_digit(radix));
        let small = digits().try_fold(0_u64, |value, digit| {
            value.checked_mul(radix.into())?.checked_add(digit.into())
        });
        match small {
            Some(value) => Constant::Integer(value),
            None if radix != 10 => Constant::BigInteger(from_bits(digits().rev(), radix.ilog2())),
            None if digits().count() <= MAX_DECIMAL_DIGITS => {
                Constant::BigInteger(from_decimal(digits()))
            }
            None => {
                self.report("a decimal integer can have at most 4,300 digits", span);
                Constant::Integer(0)
            }
        }
    }
}

/// Packs digits of `width` bits, which come with the least significant first.
fn from_bits(digits: impl Iterator<Item = u32>, width: u32) -> Vec<u32> {
    let (mut words, mut pending, mut pending_bits) = (Vec::new(), 0_u64, 0);
    for digit in digits {
        pending |= u64::from(digit) << pending_bits;
        pending_bits += width;
        if pending_bits >= u32::BITS {
            words.push(pending as u32);
            pending >>= u32::BITS;
            pending_bits -= u32::BITS;
        }
    }
    words.push(pending as u32);
    while words.pop_if(|word| *word == 0).is_some() {}
    words
}

fn from_decimal(digits: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut words = Vec::new();
    for mut carry in digits {
        for word in &mut words {
            let product = u64::from(*word) * 10 + u64::from(carry);
            (*word, carry) = (product as u32, (product >> u32::BITS) as u32);
        }
        if carry != 0 {
            words.push(carry);
        }
    }
    words
}
