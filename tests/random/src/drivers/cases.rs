//! A random grammar for every mix of back end, algorithm, lookahead and GLR.
#![allow(dead_code, reason = "the build script and the tests each use a part")]

use lr_core::Algorithm::{self, Canonical, Ielr, Lalr, Lr0, Slr};
use lr_core::testing::{Shape, random_grammar};
use lr_core::{EntryId, Grammar, ProductionId, Random, Symbol, Table, TokenId};

use super::lexicon::{self, Softness, Terminal};
use crate::cases::{ActionKind, Case, Forking, count, with_values};

/// Their number is odd, so that each meets both back ends within two rounds.
const CONSTRUCTIONS: [(Algorithm, Option<Forking>); 13] = [
    (Lr0, None),
    (Slr, None),
    (Lalr, None),
    (Ielr, None),
    (Canonical, None),
    (Ielr, Some(Forking::Lookahead(2))),
    (Ielr, Some(Forking::Lookahead(3))),
    (Ielr, Some(Forking::Lookahead(4))),
    (Lr0, Some(Forking::Glr)),
    (Slr, Some(Forking::Glr)),
    (Lalr, Some(Forking::Glr)),
    (Ielr, Some(Forking::Glr)),
    (Canonical, Some(Forking::Glr)),
];

const STATES: std::ops::Range<usize> = 8..40;

pub struct Mix {
    pub case: Case,
    pub backend: &'static str,
    pub forking: Option<Forking>,
    pub lexicon: Vec<Terminal>,
    /// The alternative with `error`, if there is one.
    pub recovery: Option<ProductionId>,
}

impl Mix {
    pub fn entry(&self) -> EntryId {
        self.case
            .grammar
            .entries()
            .next()
            .expect("a grammar has an entry")
    }

    pub fn terminal(&self, token: TokenId) -> &Terminal {
        let mut terminals = self.lexicon.iter();
        terminals
            .find(|terminal| terminal.token == token)
            .expect("an input token")
    }
}

/// Two rounds of the constructions read text, and the third reads tokens.
pub fn mixes() -> Vec<Mix> {
    (0..count()).map(mix).collect()
}

fn mix(index: usize) -> Mix {
    let random = &mut Random::new(1000 + index as u64);
    let (algorithm, forking) = CONSTRUCTIONS[index % CONSTRUCTIONS.len()];
    let reads_text = index / CONSTRUCTIONS.len() % 3 < 2;
    let mut softness = match index % 3 {
        _ if !reads_text => Softness::Firm,
        0 if random.one_in(2) => Softness::Firm,
        1 | 2 if forking.is_some() => Softness::TryBoth,
        _ => Softness::Soft,
    };
    let shape = Shape {
        tokens: 6,
        length: 4,
        precedence: matches!(algorithm, Ielr | Canonical) && random.one_in(3),
        ..Shape::default()
    };
    let has_error = random.one_in(3);
    // `try_both` forks on its own, so its grammar needs no conflict.
    let has_conflicts = forking.is_some() && !(softness == Softness::TryBoth && random.one_in(4));
    let has_hidden_left_recursion =
        has_conflicts && forking == Some(Forking::Glr) && !shape.precedence && random.one_in(4);
    // The front end refuses the two together.
    if has_hidden_left_recursion && softness == Softness::TryBoth {
        softness = Softness::Soft;
    }
    let (grammar, table) = loop {
        let mut grammar = random_grammar(random, shape);
        if has_error {
            grammar = with_error(&grammar, random);
        }
        let table = Table::build(&grammar, algorithm).expect("the grammar is small");
        let is_settled = || match forking {
            None => table.endless_reduction(&grammar).is_none(),
            Some(Forking::Glr) => true,
            Some(Forking::Lookahead(k)) => Table::build_with_lookahead(&grammar, k)
                .is_ok_and(|deep| deep.conflicts().is_empty()),
        };
        if STATES.contains(&table.state_count())
            && table.conflicts().is_empty() != has_conflicts
            && table.has_hidden_left_recursion() == has_hidden_left_recursion
            && is_recursive(&grammar)
            && grammar.cycles().is_empty()
            && is_settled()
        {
            break (grammar, table);
        }
    };

    let mut case = with_values(grammar, algorithm, table, random);
    case.reads_text = reads_text;
    let error = case.grammar.error_token().map(Symbol::Token);
    let recovery = (case.grammar.productions())
        .find(|&each| error.is_some_and(|error| case.grammar.symbols(each).contains(&error)));
    if let Some(production) = recovery {
        // The log must show that it was used.
        case.actions[production.index()] = Some(ActionKind {
            takes_span: true,
            can_fail: false,
        });
    }
    let tokens: Vec<_> = case.input_tokens().collect();
    Mix {
        backend: ["direct", "table"][index % 2],
        lexicon: match reads_text {
            true => lexicon::for_text(&tokens, &case.table, softness, random),
            false => lexicon::letters(&tokens),
        },
        case,
        forking,
        recovery,
    }
}

/// With one more alternative: `error`, and then a token.
fn with_error(grammar: &Grammar, random: &mut Random) -> Grammar {
    let tokens: Vec<_> = grammar.tokens().skip(1).collect();
    let rules: Vec<_> = grammar.rules().collect();
    let mut builder = grammar.to_builder();
    let symbols = [builder.error_token(), *random.pick(&tokens)].map(Symbol::Token);
    builder.production(*random.pick(&rules), &symbols);
    builder.build().expect("the levels are as they were")
}

/// Whether a rule names itself. Most other random grammars have only a few sentences.
fn is_recursive(grammar: &Grammar) -> bool {
    let mut productions = grammar.productions();
    productions.any(|each| {
        grammar
            .symbols(each)
            .contains(&Symbol::Rule(grammar.rule_of(each)))
    })
}
