//! Writes a yacc grammar as Rust: a token enum and a `grammar!` with the same automaton.

mod caveats;
mod comments;
mod ending;
mod names;
mod order;
mod padding;
mod writer;

use lr_core::{Algorithm, ProductionId, Table, TokenId, TooLarge};

pub use names::ImportNames;
pub use order::ReduceConflict;

use self::ending::Ending;
use crate::message::Message;
use crate::yacc::YaccGrammar;

/// The name of the enum that the imported parser reads.
pub const TOKEN_TYPE: &str = "Token";

/// The defaults give what `lr import` prints.
#[derive(Clone, Copy, Default)]
pub struct ImportOptions<'a> {
    /// What the parser is named after, such as the file's stem: `c11` gives `C11Parser`.
    pub name: &'a str,
    /// Overrides the file's `%define lr.type`.
    pub algorithm: Option<Algorithm>,
    /// Further attributes of the parser, such as `#[backend(table)]`.
    pub attributes: &'a str,
    /// What follows the parser's name, such as `(log: &mut Vec<u16>)`.
    pub parameters: &'a str,
    /// The type of every rule. Tokens are always valueless.
    pub value_type: Option<&'a str>,
    /// The text after `=>` for each production. With a `value_type`, it gets one argument for each
    /// rule among the production's symbols.
    pub action: Option<&'a dyn Fn(ProductionId) -> String>,
}

pub struct Import {
    /// Items that can stand in a module or be `include!`d.
    pub source: String,
    /// The parser's name.
    pub parser: String,
    pub names: ImportNames,
    /// The reduce/reduce conflicts that the import settles the other way.
    pub reversed: Vec<ReduceConflict>,
    /// What the import does otherwise than the file asks, beyond the reader's warnings.
    pub(crate) warnings: Vec<Message>,
}

/// Builds the table, to learn which conflicts to expect and which alternatives they shut out.
pub fn import(yacc: &YaccGrammar, options: ImportOptions<'_>) -> Result<Import, TooLarge> {
    let algorithm = options.algorithm.or(yacc.algorithm).unwrap_or_default();
    let mut table = yacc.table(algorithm)?;
    let mut warnings = caveats::directives(yacc, &table);
    if yacc.keep_unreachable_states.is_some() {
        table = Table::build(&yacc.grammar, algorithm)?;
    }
    let shifts_end = yacc.tokens_in_rules().contains(&TokenId::END);
    let ending = shifts_end.then(|| Ending::new(yacc, &table));
    if let Some(ending) = &ending {
        warnings.extend(caveats::ending(yacc, &table, algorithm, ending));
        table = Table::build(&ending.yacc.grammar, algorithm)?;
    }
    let mut import = writer::write(yacc, ending.as_ref(), &table, algorithm, options);
    import
        .source
        .insert_str(0, &comments::preface(yacc, &warnings));
    import.warnings = warnings;
    Ok(import)
}
