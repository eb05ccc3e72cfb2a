//! Alternatives whose level of precedence depends on an optional token.
//!
//! `expr "is" "not"? expr` is written out twice, and each form has the level of its last token.

use lr_core::sorted::SortedMap;
use lr_core::{Grammar, ProductionId, Symbol, Table, TokenId, Verdict};

use crate::Diagnostic;
use crate::expand::Provenance;
use crate::model::Model;
use crate::tree::Lint;

/// The most forms of one alternative that are compared with each other.
const MAX_COMPARED: usize = 64;

/// What precedence decides for a production, by the token that comes next.
type Verdicts = SortedMap<TokenId, Verdict>;

/// Warns only where the two levels decide some conflict differently.
pub fn varying_precedence(
    model: &Model,
    table: &Table,
    provenance: &[Provenance],
) -> Vec<Diagnostic> {
    let mut by_origin = SortedMap::<_, SortedMap<ProductionId, Verdicts>>::new();
    for resolution in table.resolutions() {
        let (production, source) = (
            resolution.production,
            &provenance[resolution.production.index()],
        );
        if source.must_keep_level && !model.productions[production.index()].explicit_precedence {
            let forms = by_origin.entry(source.origin).or_default();
            (forms.entry(production).or_default()).insert(resolution.token, resolution.verdict);
        }
    }
    let grammar = &model.grammar;
    let warnings = by_origin.iter().filter_map(|(_, forms)| {
        let forms = || forms.iter().take(MAX_COMPARED);
        let mut pairs = forms().flat_map(|long| forms().map(move |short| (long, short)));
        pairs.find_map(|((&long, with), (&short, without))| {
            let optional = optional_token(grammar, long, short)?;
            with.iter().find_map(|(&next, &verdict)| {
                let other = *without.get(&next).filter(|&&other| other != verdict)?;
                Some(describe(
                    model,
                    optional,
                    next,
                    [(short, other), (long, verdict)],
                ))
            })
        })
    });
    warnings.collect()
}

fn last_token(symbols: &[Symbol]) -> Option<(usize, TokenId)> {
    let mut reversed = symbols.iter().enumerate().rev();
    reversed.find_map(|(index, symbol)| match symbol {
        Symbol::Token(token) => Some((index, *token)),
        Symbol::Rule(_) => None,
    })
}

/// The last token of `long`, if `short` is the same but for a stretch with that token in it.
fn optional_token(grammar: &Grammar, long: ProductionId, short: ProductionId) -> Option<TokenId> {
    let (long, short) = (grammar.symbols(long), grammar.symbols(short));
    let missing = long
        .len()
        .checked_sub(short.len())
        .filter(|&count| count > 0)?;
    let (position, token) = last_token(long)?;
    let mut cuts = (position + 1).saturating_sub(missing)..=position.min(short.len());
    let is_cut = |cut: usize| long[..cut] == short[..cut] && long[cut + missing..] == short[cut..];
    cuts.any(is_cut).then_some(token)
}

fn describe(
    model: &Model,
    optional: TokenId,
    next: TokenId,
    forms: [(ProductionId, Verdict); 2],
) -> Diagnostic {
    let grammar = &model.grammar;
    let (optional, next) = (grammar.token_name(optional), grammar.token_name(next));
    let mut message =
        format!("the precedence of this alternative depends on whether `{optional}` is there");
    for (production, verdict) in forms {
        let symbols = grammar.symbols(production).iter();
        let names: Vec<_> = symbols.map(|&symbol| grammar.symbol_name(symbol)).collect();
        let (whole, (front, last)) = (names.join(" "), names.split_at(names.len().max(1) - 1));
        let reading = match verdict {
            Verdict::Reduce => format!("`({whole}) {next} …`"),
            Verdict::Shift => format!("`{} ({} {next} …)`", front.join(" "), last.concat()),
            Verdict::Error => "a syntax error".to_owned(),
        };
        message += &format!("\n`{whole} {next} …` is {reading}");
    }
    let shorter = forms[0].0;
    let level =
        last_token(grammar.symbols(shorter)).map_or(optional, |last| grammar.token_name(last.1));
    Diagnostic::warning(model.productions[shorter.index()].location, message)
        .with_help(format!(
            "to give it one level, put `#[prec({level})]` before it"
        ))
        .with_help(Lint::VaryingPrecedence.help("the alternative"))
}
