use winnow::combinator::{delimited, dispatch, empty, fail, opt, peek, preceded, terminated};
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

use crate::Result;
use crate::works::arithmetic::Token::{self, *};

pub fn token_sum(input: &mut &[Token]) -> Result<u64> {
    let mut sum = token_product(input)?;
    while let Some(sign) = opt(one_of(|it| matches!(it, Plus | Minus))).parse_next(input)? {
        let term = token_product(input)?;
        sum = sum.wrapping_add(if sign == Plus {
            term
        } else {
            term.wrapping_neg()
        });
    }
    Ok(sum)
}

fn token_product(input: &mut &[Token]) -> Result<u64> {
    let mut product = token_factor(input)?;
    while opt(one_of(|it| it == Star)).parse_next(input)?.is_some() {
        product = product.wrapping_mul(token_factor(input)?);
    }
    Ok(product)
}

fn token_factor(input: &mut &[Token]) -> Result<u64> {
    dispatch! {any;
        Number(number) => empty.value(number.into()),
        Minus => token_factor.map(u64::wrapping_neg),
        Open => terminated(token_sum, one_of(|it| it == Close)),
        _ => fail,
    }
    .parse_next(input)
}

pub fn sum(input: &mut &[u8]) -> Result<u64> {
    let mut sum = product(input)?;
    while let Some(sign) = opt(one_of((b'+', b'-'))).parse_next(input)? {
        let term = product(input)?;
        sum = sum.wrapping_add(if sign == b'+' {
            term
        } else {
            term.wrapping_neg()
        });
    }
    Ok(sum)
}

fn product(input: &mut &[u8]) -> Result<u64> {
    let mut product = factor(input)?;
    while let Some(next) = opt(preceded(b'*', factor)).parse_next(input)? {
        product = product.wrapping_mul(next);
    }
    Ok(product)
}

fn factor(input: &mut &[u8]) -> Result<u64> {
    let space = || take_while(0.., (b' ', b'\n'));
    let append =
        |number: u32, digit: &u8| number.wrapping_mul(10).wrapping_add((digit - b'0').into());
    let factor = dispatch! {peek(any);
        b'-' => preceded(any, factor).map(u64::wrapping_neg),
        b'(' => delimited(any, sum, b')'),
        _ => take_while(1.., b'0'..=b'9').map(|it: &[u8]| it.iter().fold(0, append).into()),
    };
    delimited(space(), factor, space()).parse_next(input)
}
