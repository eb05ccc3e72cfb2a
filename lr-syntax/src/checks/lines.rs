//! Indents and dedents that stand where no line has ended.

use lr_core::{ProductionId, Sets, Symbol};

use crate::Diagnostic;
use crate::model::Model;
use crate::tree::Lint;

/// One warning for each alternative in which the symbol before such a token cannot end with a token of
/// `indentation`.
pub fn missing_line_breaks(model: &Model) -> Vec<Diagnostic> {
    let (grammar, declared) = (&model.grammar, model.declarations.indentation.as_ref());
    let Some((indentation, blocks)) = model.indentation().and_then(|it| Some((it, it.blocks?)))
    else {
        return Vec::new();
    };
    if (declared.and_then(|it| it.indent.as_ref()))
        .is_some_and(|it| it.attributes.allows(Lint::NeverMatches))
    {
        return Vec::new();
    }
    let sets = Sets::new(grammar);
    // After an empty symbol, or `error`, anything may have come last.
    let mut rules: Vec<_> = grammar.rules().map(|rule| sets.nullable(rule)).collect();
    let may_end_line = |symbol, rules: &[bool]| match symbol {
        Symbol::Token(token) => indentation.has(token) || Some(token) == grammar.error_token(),
        Symbol::Rule(rule) => rules[rule.index()],
    };
    let (mut ended_by, mut pending) = (vec![Vec::new(); grammar.rule_count()], Vec::new());
    for production in grammar.productions() {
        let rule = grammar.rule_of(production);
        match grammar.symbols(production).last() {
            Some(&last) if may_end_line(last, &rules) => pending.push(rule),
            Some(Symbol::Rule(last)) => ended_by[last.index()].push(rule),
            _ => {}
        }
    }
    while let Some(rule) = pending.pop() {
        rules[rule.index()] = true;
        pending.append(&mut ended_by[rule.index()]);
    }
    let edges = [blocks.indent, blocks.dedent].map(Symbol::Token);
    let is_wrong = |pair: &&[Symbol]| edges.contains(&pair[1]) && !may_end_line(pair[0], &rules);
    // Of the forms of an alternative with optional parts, one that can match is enough.
    let productions: Vec<_> = grammar.productions().collect();
    let alternative = |it: &ProductionId| model.productions[it.index()].alternative;
    let forms = productions.chunk_by(|one, other| {
        alternative(one).is_some() && alternative(one) == alternative(other)
    });
    let wrong_pair = |&production: &_| grammar.symbols(production).windows(2).find(is_wrong);
    let warning = |forms: &[ProductionId]| {
        let pair =
            wrong_pair(&forms[0]).filter(|_| forms.iter().all(|it| wrong_pair(it).is_some()))?;
        let [before, edge] = [pair[0], pair[1]].map(|symbol| grammar.symbol_name(symbol));
        let newline = grammar.token_name(indentation.newline);
        let message = format!(
            "`{edge}` can never match here: it comes only after a `{newline}`, and `{before}` ends with none"
        );
        Some(
            Diagnostic::warning(model.productions[forms[0].index()].location, message)
                .with_help(format!("every line ends with `{newline}`, also the last of a block; write one before `{edge}`"))
                .with_help(Lint::NeverMatches.help("the `indentation`")),
        )
    };
    forms.filter_map(warning).collect()
}
