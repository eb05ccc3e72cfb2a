//! Lets a mode share the states of one that it includes.
//!
//! Its patterns are copies, whose matches minimisation tells from those of their originals. So where a
//! copy would do just what its original does, the original takes its place.

use super::Lexer;
use super::minimize::minimize;
use crate::model::{PatternId, TextInput};

pub fn share_states(input: &TextInput, lexer: &mut Lexer) {
    let original = |id: PatternId| input.patterns[id.0].original.unwrap_or(id);
    if input.patterns.iter().all(|it| it.original.is_none()) {
        return;
    }
    let mut guests = vec![Vec::new(); input.patterns.len()];
    for keyword in &lexer.keywords {
        guests[keyword.host.0].push(original(keyword.pattern));
    }
    for id in &mut lexer.representatives {
        if guests[id.0] == guests[original(*id).0] {
            *id = original(*id);
        }
    }
    let representatives = &lexer.representatives;
    (lexer.keywords).retain(|keyword| representatives[keyword.host.0] == keyword.host);
    for found in lexer.dfa.matches.iter_mut().flatten() {
        found.pattern = representatives[found.pattern.0];
    }
    lexer.dfa = minimize(&lexer.dfa);
}
