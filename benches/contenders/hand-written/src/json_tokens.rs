use std::slice::Iter;

use crate::works::json::Kind::{self, *};

pub fn count(tokens: &[Kind]) -> Option<u64> {
    let mut tokens = tokens.iter();
    let count = value(*tokens.next()?, &mut tokens)?;
    tokens.next().is_none().then_some(count)
}

#[inline(always)]
fn value(first: Kind, tokens: &mut Iter<'_, Kind>) -> Option<u64> {
    match first {
        Null | True | False | Number | String => Some(1),
        OpenBracket => container::<false>(tokens),
        OpenBrace => container::<true>(tokens),
        _ => None,
    }
}

fn container<const OBJECT: bool>(tokens: &mut Iter<'_, Kind>) -> Option<u64> {
    let close = if OBJECT { CloseBrace } else { CloseBracket };
    let mut count = 1;
    let mut token = *tokens.next()?;
    if token == close {
        return Some(count);
    }
    loop {
        if OBJECT {
            if token != String || *tokens.next()? != Colon {
                return None;
            }
            token = *tokens.next()?;
        }
        count += value(token, tokens)?;
        match *tokens.next()? {
            Comma => token = *tokens.next()?,
            other => return (other == close).then_some(count),
        }
    }
}
