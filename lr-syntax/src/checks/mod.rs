//! Checks of the whole grammar, once it is expanded.

pub mod closing;
pub mod derivations;
pub mod levels;
pub mod lines;
pub mod modes;
pub mod table;
pub mod try_both;

use lr_core::ProductionId;

use crate::model::Model;
use crate::report::line_of;

/// `rule → symbols   (line n)`, for a message.
fn quote_production(model: &Model, production: ProductionId) -> String {
    let grammar = &model.grammar;
    let symbols: Vec<&str> = (grammar.symbols(production).iter())
        .map(|&symbol| grammar.symbol_name(symbol))
        .collect();
    format!(
        "  {} → {}   ({})",
        grammar.rule_name(grammar.rule_of(production)),
        if symbols.is_empty() {
            "()".to_owned()
        } else {
            symbols.join(" ")
        },
        line_of(model.productions[production.index()].location.first)
    )
}
