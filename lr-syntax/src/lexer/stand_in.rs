//! Texts for the tokens that `recover` makes up.
//!
//! An action must see nothing that `parse` could not give it. So a stand-in is a text that the whole
//! lexer gives to the pattern: `.` matches `[0-9]*\.[0-9]*`, but a literal `"."` would win it.

use lr_core::TokenId;
use lr_core::sorted::SortedSet;

use super::keywords::MAX_KEYWORD_LENGTH;
use super::sample::{encode, representatives};
use super::{DfaState, Interpreter, Lexer};
use crate::model::{Input, ModeId, Model, PatternId, TextInput};

/// How a pattern ranks among the matches of a whole text. Smaller is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Wins,
    /// Only patterns that may give way beat it, so it matches wherever they do.
    BehindSoftTokens,
    Loses,
}

/// `shortest` is by pattern, and is kept wherever the pattern wins it.
pub fn by_pattern(
    model: &Model,
    input: &TextInput,
    lexer: &Lexer,
    shortest: Vec<Vec<u8>>,
) -> Vec<Option<Vec<u8>>> {
    let standing = |id: PatternId, text: &[u8]| {
        let pattern = &input.patterns[id.0];
        // What follows a token that is made up does not matter, so its own context is taken to hold.
        let interpreter = Interpreter::in_mode(model, lexer, text, pattern.mode);
        let (matches, _) = interpreter.matches_granting(Some(id));
        let mut whole = matches.iter().take_while(|found| found.1 == text.len());
        match whole.position(|found| found.0 == id || !input.patterns[found.0.0].may_give_way()) {
            Some(0) if matches[0].0 == id => Standing::Wins,
            Some(index) if matches[index].0 == id => Standing::BehindSoftTokens,
            _ => Standing::Loses,
        }
    };
    let mut best: Vec<_> = (shortest.into_iter().enumerate())
        .map(|(index, text)| (standing(PatternId(index), &text), text))
        .collect();
    for mode in (0..input.modes.len()).map(ModeId) {
        let mut patterns = input.patterns.iter().zip(&best);
        if patterns.all(|(pattern, best)| pattern.mode != mode || best.0 == Standing::Wins) {
            continue;
        }
        for_each_match(input, lexer, mode, &mut |id, text| {
            if best[id.0].0 != Standing::Wins {
                let text = text();
                let found = standing(id, &text);
                if found < best[id.0].0 {
                    best[id.0] = (found, text);
                }
            }
        });
    }
    let patterns = input.patterns.iter().zip(best);
    patterns
        .map(|(pattern, (standing, text))| {
            (pattern.scanner.is_none() && standing != Standing::Loses).then_some(text)
        })
        .collect()
}

type Visitor<'a> = dyn FnMut(PatternId, &dyn Fn() -> Vec<u8>) + 'a;

/// Searches the DFA breadth first, and shows each match with a text that leads to it.
///
/// Keywords are not in the DFA, and may take a state's first text. So a state is visited once for
/// each length that a keyword can have, and once more.
fn for_each_match(input: &TextInput, lexer: &Lexer, mode: ModeId, visit: &mut Visitor<'_>) {
    struct SearchNode {
        state: DfaState,
        length: usize,
        /// The index of the step before, and the unit that was read since.
        from: Option<(usize, u32)>,
    }

    let dfa = &lexer.dfa;
    let units = representatives(&dfa.alphabet, input.kind);
    let lengths = match lexer.keywords.is_empty() {
        true => 0,
        false => MAX_KEYWORD_LENGTH + 1,
    };
    let mut seen = vec![0_u32; dfa.state_count()];
    let mut steps = vec![SearchNode {
        state: dfa.line_starts[mode.0],
        length: 0,
        from: None,
    }];
    let mut index = 0;
    while let Some(&SearchNode { state, length, .. }) = steps.get(index) {
        let text = || {
            let back = std::iter::successors(steps[index].from, |from| steps[from.0].from);
            let mut read: Vec<_> = back.map(|from| from.1).collect();
            read.reverse();
            encode(&read, input.kind)
        };
        for found in dfa.matches(state) {
            visit(found.pattern, &text);
        }
        let bit = 1 << lengths.min(length + 1);
        for &(class, unit) in &units {
            let target = dfa.next(state, class);
            if target != DfaState::DEAD && seen[target.0] & bit == 0 {
                seen[target.0] |= bit;
                steps.push(SearchNode {
                    state: target,
                    length: length + 1,
                    from: Some((index, unit)),
                });
            }
        }
        index += 1;
    }
}

/// A text that lexes as these tokens: their stand-ins, with something to skip where two would merge.
pub fn spell(model: &Model, lexer: &Lexer, tokens: &[TokenId]) -> Option<Vec<u8>> {
    let Input::Text(input) = &model.input else {
        return None;
    };
    let stand_ins = |token: Option<TokenId>| {
        let patterns = input.patterns.iter().zip(&lexer.stand_ins);
        let own = patterns.filter(move |(pattern, _)| pattern.token == token);
        own.filter_map(|(pattern, text)| Some((pattern.mode, text.as_deref()?)))
    };
    let Some(&first) = tokens.first() else {
        return Some(Vec::new());
    };
    let mut gaps = SortedSet::new();
    gaps.extend(stand_ins(None).map(|(_, text)| (text.len(), text)));
    gaps.insert((0, &[]));
    stand_ins(Some(first)).find_map(|(mode, text)| {
        let lexes = |text: &[u8], tokens: &[TokenId]| {
            let mut interpreter = Interpreter::in_mode(model, lexer, text, mode);
            tokens.iter().chain(&[TokenId::END]).all(|&wanted| {
                let next = interpreter.next(&mut |token| token == wanted);
                next.is_ok_and(|lexeme| lexeme.token == wanted)
            })
        };
        (1..tokens.len()).try_fold(text.to_vec(), |text, index| {
            let mut longer = gaps.iter().flat_map(|&(_, gap)| {
                let text = &text;
                stand_ins(Some(tokens[index])).map(move |(_, next)| [text, gap, next].concat())
            });
            longer.find(|longer| lexes(longer, &tokens[..=index]))
        })
    })
}
