//! Warnings about what a yacc file asks for and its import cannot do in the same way.

use std::collections::BTreeSet;

use lr_core::{Algorithm, ProductionId, RuleId, Table, TokenId};

use super::ending::Ending;
use crate::message::{Message, Severity};
use crate::yacc::{YaccGrammar, expectations};

/// Whether a production gets `#[prefer]`: it has the highest of several `%dprec` ranks of its rule.
pub fn is_preferred(yacc: &YaccGrammar, production: ProductionId) -> bool {
    let rank = yacc.productions[production.index()].rank.as_ref();
    rank.is_some_and(|rank| {
        let ranks = ranks(yacc, yacc.grammar.rule_of(production));
        ranks.len() > 1 && ranks.last() == Some(&rank.value)
    })
}

fn ranks(yacc: &YaccGrammar, rule: RuleId) -> BTreeSet<usize> {
    let productions = yacc.grammar.productions_of(rule).iter();
    let ranks = productions.filter_map(|id| yacc.productions[id.index()].rank.as_ref());
    ranks.map(|rank| rank.value).collect()
}

/// About the directives that the reader honours. `table` is the one that `lr check` counts.
pub fn directives(yacc: &YaccGrammar, table: &Table) -> Vec<Message> {
    let unmet = expectations::unmet(yacc, table).into_iter();
    let mut warnings: Vec<_> = unmet
        .map(|error| Message {
            severity: Severity::Warning,
            ..error.with_help("the import accepts the conflicts that there are")
        })
        .collect();
    warnings.extend(yacc.keep_unreachable_states.clone().map(|span| {
        let text = "`lr.keep-unreachable-state` has no effect in `grammar!`, which drops those \
                    states and their conflicts";
        Message::warning(span, text)
    }));
    warnings.extend(
        yacc.grammar
            .rules()
            .filter_map(|rule| inexact_ranks(yacc, rule)),
    );
    let merges = yacc.productions.iter().filter_map(|it| it.merge.as_ref());
    warnings.extend(merges.map(|merge| {
        let text = format!(
            "`%merge <{}>` is left out, so the parses that it would merge are an ambiguity",
            merge.function
        );
        Message::warning(merge.span.clone(), text)
            .with_help("choose one in `parse_tokens_with`, or get them all from `forest_tokens`")
    }));
    warnings
}

/// `#[prefer]` has two ranks and no alternative stands outside them, unlike with `%dprec`.
fn inexact_ranks(yacc: &YaccGrammar, rule: RuleId) -> Option<Message> {
    let grammar = &yacc.grammar;
    let rank_of = |id: &ProductionId| yacc.productions[id.index()].rank.as_ref();
    let productions = grammar.productions_of(rule);
    let (first, name) = (
        productions.iter().find_map(rank_of)?,
        grammar.rule_name(rule),
    );
    let text = match ranks(yacc, rule).len() {
        1 => format!("`%dprec` has no effect, because no alternative of `{name}` has another rank"),
        2 if productions.iter().all(|id| rank_of(id).is_some()) => return None,
        2 => format!(
            "the higher `%dprec` of `{name}` becomes `#[prefer]`, which also wins over the \
             alternatives without `%dprec`, where Bison would report an ambiguity"
        ),
        _ => format!(
            "only the highest `%dprec` of `{name}` becomes `#[prefer]`, so a choice between the \
             lower ones is an ambiguity; make it in `parse_tokens_with`"
        ),
    };
    Some(Message::warning(first.span.clone(), text))
}

/// About an end of input that stands in rules. `table` is that of `yacc`, the grammar as read.
pub fn ending(
    yacc: &YaccGrammar,
    table: &Table,
    algorithm: Algorithm,
    ending: &Ending,
) -> Vec<Message> {
    let (grammar, name) = (&yacc.grammar, ending.yacc.grammar.token_name(ending.token));
    let mut texts = vec![format!(
        "`{name}` is the end of input, which a yacc lexer repeats: pass your tokens through `with_end`"
    )];
    if ending.padding.endless.is_some() {
        texts.push(format!(
            "Bison's parser can shift `{name}` for ever; the import rejects such an input"
        ));
    }
    let mut conflicts = table
        .conflicts()
        .iter()
        .filter(|it| it.token == TokenId::END);
    if yacc.glr && conflicts.clone().next().is_some() {
        texts.push(format!(
            "there is a conflict on `{name}`, so the import may accept other inputs than Bison's \
             GLR parser, or find them ambiguous"
        ));
    }
    let has_level = |&production: &ProductionId| grammar.production_level(production).is_some();
    if grammar.token_level(TokenId::END).is_some()
        && conflicts.any(|conflict| conflict.accepts && conflict.reductions.iter().any(has_level))
    {
        texts.push(format!(
            "the precedence of `{name}` decides whether the parser accepts or reduces; Bison's \
             parser may never accept"
        ));
    }
    if algorithm == Algorithm::Lr0 {
        texts.push(format!(
            "LR(0) reduces the rules that are added for `{name}` too early; use another algorithm"
        ));
    }
    let span = &yacc.tokens[TokenId::END.index()].span;
    let warnings = texts.into_iter();
    warnings
        .map(|text| Message::warning(span.clone(), text))
        .collect()
}
