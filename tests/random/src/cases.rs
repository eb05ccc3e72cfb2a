//! Seeded random grammars with random kinds of values and actions. The build script writes them
//! as `grammar!`, and the tests make them again to know the right answers.

use lr_core::testing::{Shape, random_grammar};
use lr_core::{Algorithm, Grammar, ProductionId, Random, Symbol, Table, TokenId};

/// Set `LR_RANDOM_GRAMMARS` for a longer run.
const DEFAULT_COUNT: usize = 40;

/// How a parser gets past the conflicts of its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Forking {
    Glr,
    Lookahead(usize),
}

pub struct Case {
    pub grammar: Grammar,
    pub algorithm: Algorithm,
    pub table: Table,
    pub reads_text: bool,
    /// By rule: which of the node types it has, if it has a value.
    pub types: Vec<Option<usize>>,
    /// By production; `None` for one without an action.
    pub actions: Vec<Option<ActionKind>>,
}

#[derive(Clone, Copy)]
pub struct ActionKind {
    pub takes_span: bool,
    pub can_fail: bool,
}

impl Case {
    pub fn has_value(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Token(token) => {
                token.index() % 2 == 0 && Some(token) != self.grammar.error_token()
            }
            Symbol::Rule(rule) => self.types[rule.index()].is_some(),
        }
    }

    /// All tokens but the end and `error`.
    pub fn input_tokens(&self) -> impl Iterator<Item = TokenId> {
        let tokens = self.grammar.tokens().skip(1);
        tokens.filter(|&token| Some(token) != self.grammar.error_token())
    }

    fn needs_action(&self, production: ProductionId) -> bool {
        let Some(result) = self.types[self.grammar.rule_of(production).index()] else {
            return false;
        };
        let symbols = self.grammar.symbols(production).iter().copied();
        match symbols
            .filter(|&symbol| self.has_value(symbol))
            .collect::<Vec<_>>()[..]
        {
            [Symbol::Rule(rule)] => self.types[rule.index()] != Some(result),
            _ => true,
        }
    }
}

pub fn count() -> usize {
    option_env!("LR_RANDOM_GRAMMARS").map_or(DEFAULT_COUNT, |count| {
        count.parse().expect("LR_RANDOM_GRAMMARS is a number")
    })
}

pub fn cases() -> Vec<Case> {
    let mut random = Random::new(2);
    (0..count()).map(|index| case(index, &mut random)).collect()
}

/// Grammars whose tables have conflicts. Their actions cannot fail.
pub fn forking_cases() -> Vec<(Forking, Case)> {
    let mut random = Random::new(3);
    (0..count())
        .map(|index| forking_case(index, &mut random))
        .collect()
}

fn forking_case(index: usize, random: &mut Random) -> (Forking, Case) {
    let (forking, algorithm) = match index % 8 {
        0 | 5 => (Forking::Lookahead(2), Algorithm::Ielr),
        3 => (Forking::Lookahead(4), Algorithm::Ielr),
        2 => (Forking::Glr, Algorithm::Lalr),
        6 => (Forking::Glr, Algorithm::Lr0),
        _ => (Forking::Glr, Algorithm::Ielr),
    };
    let shape = Shape {
        length: 4,
        entries: 2,
        precedence: index % 3 == 1,
        ..Shape::default()
    };
    loop {
        let grammar = random_grammar(random, shape);
        let table = Table::build(&grammar, algorithm).expect("the grammar is small");
        // Trying every action is the only oracle for precedence, and it must come to an end.
        let has_oracle = !(shape.precedence && table.has_hidden_left_recursion());
        let is_settled = || match forking {
            Forking::Glr => true,
            Forking::Lookahead(k) => Table::build_with_lookahead(&grammar, k)
                .is_ok_and(|deep| deep.conflicts().is_empty()),
        };
        if has_oracle
            && !table.conflicts().is_empty()
            && grammar.cycles().is_empty()
            && is_settled()
        {
            let mut case = with_values(grammar, algorithm, table, random);
            case.actions
                .iter_mut()
                .flatten()
                .for_each(|kind| kind.can_fail = false);
            return (forking, case);
        }
    }
}

fn case(index: usize, random: &mut Random) -> Case {
    use Algorithm::{Canonical, Ielr, Lalr, Lr0, Slr};
    let algorithm = [Ielr, Lalr, Ielr, Slr, Ielr, Canonical, Ielr, Lr0][index % 8];
    // Only these two promise canonical LR(1)'s behaviour where there are conflicts.
    let may_conflict = matches!(algorithm, Ielr | Canonical);
    let is_large = algorithm == Ielr && index.is_multiple_of(3);
    let shape = Shape {
        tokens: if is_large { 9 } else { 5 },
        rules: if is_large { 10 } else { 4 },
        alternatives: if is_large { 5 } else { 3 },
        length: 4,
        entries: 2,
        precedence: may_conflict,
    };
    let (grammar, table) = loop {
        let grammar = random_grammar(random, shape);
        let table = Table::build(&grammar, algorithm).expect("the grammar is small");
        let is_sound = grammar.cycles().is_empty() && table.endless_reduction(&grammar).is_none();
        if is_sound && table.state_count() > 7 && (may_conflict || table.conflicts().is_empty()) {
            break (grammar, table);
        }
    };
    with_values(grammar, algorithm, table, random)
}

pub fn with_values(
    grammar: Grammar,
    algorithm: Algorithm,
    table: Table,
    random: &mut Random,
) -> Case {
    let types = grammar
        .rules()
        .map(|_| (!random.one_in(4)).then(|| random.below(2)));
    let mut case = Case {
        types: types.collect(),
        actions: Vec::new(),
        reads_text: random.one_in(2),
        grammar,
        algorithm,
        table,
    };
    let (uses_spans, uses_failure) = (random.one_in(2), random.one_in(2));
    for production in case.grammar.productions() {
        let kind = ActionKind {
            takes_span: uses_spans && random.one_in(3),
            can_fail: uses_failure && random.one_in(3),
        };
        let has_action = case.needs_action(production) || random.one_in(3);
        case.actions.push(has_action.then_some(kind));
    }
    case
}
