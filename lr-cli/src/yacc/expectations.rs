//! Compares a table's conflicts with `%expect` and `%expect-rr`, of the file and of alternatives.

use lr_core::{Algorithm, ProductionId, Table};
use lr_syntax::model::ExpectedConflicts;

use super::{Expectation, YaccGrammar};
use crate::message::Message;
use crate::notation::Notation;

pub fn counts_of(table: &Table) -> ExpectedConflicts {
    let counts = table.conflict_counts();
    ExpectedConflicts {
        shift_reduce: counts.shift_reduce,
        reduce_reduce: counts.reduce_reduce,
    }
}

pub fn in_words(counts: ExpectedConflicts) -> String {
    format!(
        "{} shift/reduce and {} reduce/reduce",
        counts.shift_reduce, counts.reduce_reduce
    )
}

/// The conflicts of the whole table, and those in which each production is reduced.
struct Census {
    total: ExpectedConflicts,
    by_production: Vec<ExpectedConflicts>,
}

impl Census {
    /// As Bison counts: a production has one reduce/reduce conflict for each rival on each token.
    fn new(yacc: &YaccGrammar, table: &Table) -> Self {
        let mut by_production = vec![ExpectedConflicts::default(); yacc.productions.len()];
        for conflict in table.conflicts() {
            for production in &conflict.reductions {
                let counts = &mut by_production[production.index()];
                counts.shift_reduce += conflict.counts().shift_reduce;
                counts.reduce_reduce += conflict.counts().reduce_reduce;
            }
        }
        let total = counts_of(table);
        Self {
            total,
            by_production,
        }
    }

    fn of(&self, scope: Option<ProductionId>) -> ExpectedConflicts {
        scope.map_or(self.total, |production| {
            self.by_production[production.index()]
        })
    }
}

/// An error for each expectation that the table does not meet.
pub fn unmet(yacc: &YaccGrammar, table: &Table) -> Vec<Message> {
    let grammar = &yacc.grammar;
    let own = grammar.productions().zip(&yacc.productions);
    let own = own.map(|(id, production)| (Some(id), &production.expected_conflicts));
    let expectations = [(None, &yacc.expected_conflicts)].into_iter().chain(own);
    let census = Census::new(yacc, table);
    let unmet: Vec<(_, &Expectation)> = expectations
        .filter_map(|(scope, expectation)| Some((scope, expectation.as_ref()?)))
        .filter(|(scope, expectation)| census.of(*scope) != expectation.counts)
        .collect();
    if unmet.is_empty() {
        return Vec::new();
    }
    let lalr = yacc.table(Algorithm::Lalr).ok();
    let lalr = lalr.map(|table| Census::new(yacc, &table));
    let notation = Notation::new(grammar);
    let errors = unmet.into_iter().map(|(scope, expectation)| {
        let subject = scope.map(|production| format!(" for `{}`", notation.production(production)));
        let text = format!(
            "expected {} conflicts{}, found {}",
            in_words(expectation.counts),
            subject.unwrap_or_default(),
            in_words(census.of(scope))
        );
        let error = Message::error(expectation.span.clone(), text);
        if lalr.as_ref().map(|lalr| lalr.of(scope)) == Some(expectation.counts) {
            error.with_help("the counts are right for `--algorithm lalr`, which is Bison's default")
        } else {
            error
        }
    });
    errors.collect()
}
