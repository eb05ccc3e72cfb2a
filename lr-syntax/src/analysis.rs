//! Runs the passes in order, as far as the grammar's mistakes allow.

use lr_core::{Algorithm, Table};
use proc_macro2::TokenStream;

use crate::checks::{derivations, levels, lines, modes, table, try_both};
use crate::expand::{Provenance, expand};
use crate::limits::{MAX_LEVELS, MAX_MODES};
use crate::model::{Input, Model, Setting};
use crate::report::Report;
use crate::resolve::{Precedence, resolve};
use crate::{Diagnostic, Severity, lexer, parse};

/// All that is known about a grammar. If there is no error, each part that applies is there.
pub struct Analysis {
    /// `None` only without a usable header.
    pub model: Option<Model>,
    /// There even with conflicts, or with mistakes in actions or in the lexer.
    pub table: Option<Table>,
    /// `None` also for a parser of the user's own tokens.
    pub lexer: Option<lexer::Lexer>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    pub fn has_errors(&self) -> bool {
        self.diagnostics
            .iter()
            .any(|found| found.severity == Severity::Error)
    }
}

/// What the `lr` command can ask for, beyond what the grammar says.
#[derive(Clone, Copy, Debug)]
pub struct Overrides {
    /// In place of `#[algorithm]` and `#[lookahead]`.
    pub algorithm: Option<Algorithm>,
    /// If false, conflicts and cycles are no errors, and are left in the table for the caller.
    pub report_conflicts: bool,
}

impl Default for Overrides {
    fn default() -> Self {
        Self {
            algorithm: None,
            report_conflicts: true,
        }
    }
}

/// Reads the tokens inside `grammar! { … }`.
pub fn analyze(input: TokenStream) -> Analysis {
    analyze_with(input, Overrides::default())
}

pub fn analyze_with(input: TokenStream, overrides: Overrides) -> Analysis {
    let (source, mut report) = parse::parse(input);
    let Some(source) = source.filter(|source| has_usable_size(source, &mut report)) else {
        return Analysis {
            model: None,
            table: None,
            lexer: None,
            diagnostics: report.finish(),
        };
    };
    let (scope, input, precedence) = resolve(&source, &mut report);
    let lowered = expand(&source, scope, &precedence, &mut report);
    let mut model = Model {
        header: source.header,
        input,
        types: lowered.types,
        actions: lowered.actions,
        entries: lowered.entries,
        grammar: lowered.grammar,
        tokens: lowered.tokens,
        rules: lowered.rules,
        productions: lowered.productions,
        inline_labels: lowered.inline_labels,
        levels: precedence.levels.clone(),
        declarations: source.declarations,
    };
    // Before the override, which takes `#[lookahead]` away.
    let (patterns, options) = (&model.declarations.patterns, &model.header.options);
    if !report.is_damaged()
        && let Some(error) = try_both::missing_parser_attribute(patterns, options)
    {
        report.add(error);
    }
    if let Some(value) = overrides.algorithm {
        let location = model.header.name.span().into();
        model.header.options.algorithm = Some(Setting { value, location });
        model.header.options.lookahead = None;
    }
    let lexer = build_lexer(&model, &mut report);
    let table = build_table(&model, &mut report);
    let conflicts = match &table {
        Some(table) if overrides.report_conflicts => {
            check_table(&model, table, &precedence, &lowered.provenance, &mut report)
        }
        _ => Vec::new(),
    };
    let mut diagnostics = report.finish();
    diagnostics.extend(conflicts);
    Analysis {
        model: Some(model),
        table,
        lexer,
        diagnostics,
    }
}

/// Refuses what the later passes would take quadratic time or memory for.
fn has_usable_size(source: &parse::ParsedGrammar, report: &mut Report) -> bool {
    let declarations = &source.declarations;
    let mut levels = (declarations.precedence.iter()).flat_map(|each| &each.levels);
    let level = levels.nth(MAX_LEVELS).and_then(|level| level.names.first());
    let (name, limit, what) = match (level, declarations.modes.get(MAX_MODES)) {
        (Some(name), _) => (name, MAX_LEVELS, "levels of precedence"),
        (_, Some(mode)) => (&mode.name, MAX_MODES, "modes"),
        (None, None) => return true,
    };
    let message = format!("a grammar can have at most {limit} {what}, and this is one more");
    report.damage(Diagnostic::error(name.span, message));
    false
}

fn build_lexer(model: &Model, report: &mut Report) -> Option<lexer::Lexer> {
    let Input::Text(input) = &model.input else {
        return None;
    };
    let mut diagnostics = Vec::new();
    let lexer = lexer::build(model, &mut diagnostics);
    if report.is_damaged() {
        diagnostics.retain(|found| found.severity == Severity::Error);
    } else {
        diagnostics.extend(modes::missing_tokens(model));
        diagnostics.extend(lines::missing_line_breaks(model));
        diagnostics.extend(try_both::mixed_with_plain_soft(input));
        if let Some(lexer) = &lexer {
            diagnostics.extend(try_both::missing_second_readings(input, lexer));
        }
    }
    report.extend(diagnostics);
    lexer
}

fn build_table(model: &Model, report: &mut Report) -> Option<Table> {
    if report.is_damaged() {
        return None;
    }
    let unproductive = derivations::unproductive_rules(model);
    if !unproductive.is_empty() {
        report.extend(unproductive);
        return None;
    }
    let (grammar, options) = (&model.grammar, &model.header.options);
    let (built, location) = match (options.lookahead, options.algorithm) {
        (Some(depth), _) => (
            Table::build_with_lookahead(grammar, depth.value),
            depth.location,
        ),
        (None, Some(algorithm)) => (Table::build(grammar, algorithm.value), algorithm.location),
        (None, None) => (
            Table::build(grammar, Algorithm::default()),
            model.header.name.span().into(),
        ),
    };
    built
        .map_err(|excess| report.add(Diagnostic::error(location, excess.to_string())))
        .ok()
}

/// Returns the conflicts instead of adding them to `report`, which would sort them by position.
fn check_table(
    model: &Model,
    table: &Table,
    precedence: &Precedence,
    provenance: &[Provenance],
    report: &mut Report,
) -> Vec<Diagnostic> {
    let options = &model.header.options;
    let conflicts = match options.glr {
        Some(_) => Vec::new(),
        None => crate::conflicts::report(model, table),
    };
    let settled = conflicts
        .iter()
        .all(|found: &Diagnostic| found.severity != Severity::Error);
    let cycles = derivations::cycles(model);
    if !settled || !cycles.is_empty() {
        report.extend(cycles);
    } else if let Some(error) = match options.glr {
        Some(_) => try_both::hidden_left_recursion(model),
        None => table::endless_reduction(model, table),
    } {
        report.add(error);
    } else {
        report.extend(table::never_reduced(model, table, provenance));
        report.extend(levels::varying_precedence(model, table, provenance));
        report.extend(table::unused_precedence(table, precedence, provenance));
    }
    conflicts
}
