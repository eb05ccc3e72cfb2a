//! The body of an error: what is wrong, the two choices, the example, and what else is affected.

use super::{MARK, MessageWriter, counted, recipe, token_words, width};
use crate::explain::cause::are_twins;
use crate::explain::kind::sites;
use crate::explain::operator::Form;
use crate::explain::source::{rightmost_token, spell};
use crate::explain::{ConflictAction, ConflictKind, Effect, Fix, Reading};
use crate::sorted::Arrange;
use crate::{Algorithm, ProductionId, TokenSet};

/// How many further tokens and alternatives of one cause are named.
const MAX_LISTED: usize = 6;

/// One choice, as the cells of a table.
#[derive(Default)]
struct ActionCells {
    verb: &'static str,
    rule: String,
    /// The symbols before the dot, and after it.
    before: String,
    after: String,
    /// Where the user wrote them.
    origin: String,
}

impl MessageWriter<'_> {
    pub(in crate::explain) fn message(&self, fixes: &[Fix]) -> String {
        let (grammar, example) = (self.grammar, self.problem.example);
        let token = token_words(grammar, example.token());
        // A conflict that just needs more lookahead is no case for a recipe.
        let is_settled = (fixes.first()).is_some_and(|at| at.effect == Effect::SameLanguage);
        let (title, summary) = match self
            .problem
            .recipe
            .filter(|_| !is_settled)
            .map(recipe::wording)
        {
            Some(wording) => (wording.title.to_owned(), wording.summary.to_owned()),
            None => (self.problem.kind.to_string(), self.summary()),
        };
        let mut paragraphs = vec![
            format!("conflict on {token}: {title}\n{summary}"),
            format!(
                "At {MARK}, with {token} next, the parser could\n{}",
                self.choices()
            ),
            example.render(grammar),
        ];
        paragraphs.extend(self.others());
        paragraphs.join("\n\n")
    }

    fn summary(&self) -> String {
        let token = token_words(self.grammar, self.problem.example.token());
        let ended = sites(self.problem.example)[0].filter(|&at| self.operators.is_open_right(at));
        let ended = ended.map(|at| self.operators.form(at));
        match self.problem.kind {
            _ if self.problem.juxtaposition(self.operators).is_some() => {
                "Two operands side by side act as an operator, and nothing says how that binds."
                    .into()
            }
            ConflictKind::MissingPrecedence
                if matches!(ended, Some(Form::Cast | Form::Keyword)) =>
            {
                let phrase = if ended == Some(Form::Cast) {
                    "cast"
                } else {
                    "phrase"
                };
                format!(
                    "Nothing says whether the {phrase} ends before {token}, or its last operand goes on."
                )
            }
            ConflictKind::MissingPrecedence => {
                format!(
                    "Nothing says which operator binds tighter: {}.",
                    self.gap_in_precedence()
                )
            }
            ConflictKind::MissingAssociativity => {
                format!("Nothing says whether {token} groups to the left or to the right.")
            }
            ConflictKind::DanglingElse => {
                format!("Nothing says whether {token} belongs to the inner phrase or the outer.")
            }
            ConflictKind::AmbiguousList if self.is_between_twins() => {
                "The same input fits more than one repeated or optional part of this alternative."
                    .into()
            }
            ConflictKind::AmbiguousList => {
                "Nothing says where one repeated or optional part ends and the next begins.".into()
            }
            ConflictKind::DuplicateAlternative => {
                "Two alternatives match the very same symbols.".into()
            }
            ConflictKind::Ambiguity => "The grammar allows two trees for one input.".into(),
            ConflictKind::NeedsLookahead if self.construction.lookahead > 1 => {
                format!(
                    "Even {} tokens do not tell the choices apart.",
                    self.construction.lookahead
                )
            }
            ConflictKind::NeedsLookahead => {
                "The parser has to choose before it has seen what tells the choices apart.".into()
            }
            ConflictKind::AlgorithmArtefact => {
                let algorithm = self.construction.algorithm;
                let flaw = weakness(algorithm);
                format!("The grammar is fine here, but {algorithm} {flaw}.")
            }
        }
    }

    /// Whether the two choices look alike, as those of `x? x?` do.
    fn is_between_twins(&self) -> bool {
        let choices = self.problem.example.readings().each_ref();
        matches!(
            choices.map(Reading::choice),
            [ConflictAction::Reduce(one), ConflictAction::Reduce(other)] if are_twins(self.grammar, one, other)
        )
    }

    fn gap_in_precedence(&self) -> String {
        let (grammar, example) = (self.grammar, self.problem.example);
        let ended = sites(example)[0].expect("the first reading reduces");
        let operator = rightmost_token(grammar.symbols(ended));
        let is_declared = grammar.production_level(ended).is_some();
        match (is_declared, operator, grammar.token_level(example.token())) {
            (false, None, _) => "the alternative has no token to take its precedence from".into(),
            (false, Some(_), None) => "neither has a precedence".into(),
            (false, Some(token), _) => format!("{} has no precedence", token_words(grammar, token)),
            (true, _, None) => format!(
                "{} has no precedence",
                token_words(grammar, example.token())
            ),
            (true, ..) => "no declaration orders the two".into(),
        }
    }

    /// The two items, with their dots lined up.
    fn choices(&self) -> String {
        let rows = (self.problem.example.readings().each_ref()).map(|at| self.row(at));
        let widest =
            |cell: fn(&ActionCells) -> &str| width(cell(&rows[0])).max(width(cell(&rows[1])));
        let (verb, rule) = (widest(|row| row.verb), widest(|row| &row.rule));
        let (before, after) = (widest(|row| &row.before), widest(|row| &row.after));
        let line = |side: usize| {
            let row = &rows[side];
            let origin = match side == 1 && row.origin == rows[0].origin {
                true if !row.origin.is_empty() => "the same alternative",
                _ => &row.origin,
            };
            let item = format!(
                "{:rule$}{:>before$} {MARK} {:after$}",
                row.rule, row.before, row.after
            );
            let line = format!("    {}. {:verb$}  {item}  {origin}", side + 1, row.verb);
            line.trim_end().to_owned()
        };
        [0, 1].map(line).join("\n")
    }

    fn row(&self, reading: &Reading) -> ActionCells {
        let grammar = self.grammar;
        let (site, read) = reading.derivation().site();
        let name = grammar.symbol_name(site.symbol());
        let (verb, production) = match (reading.choice(), site.production()) {
            (ConflictAction::Reduce(production), _) => ("finish (reduce)", production),
            (ConflictAction::Shift, Some(production)) => ("continue (shift)", production),
            _ => {
                return ActionCells {
                    verb: "stop (accept)",
                    before: name.to_owned(),
                    ..ActionCells::default()
                };
            }
        };
        let symbols = grammar.symbols(production);
        let (before, after) = symbols.split_at(read);
        let alternative = self.source.alternative(production);
        let mut origin = Vec::from_iter(alternative.position.map(|at| at.to_string()));
        let is_as_written = [&spell(grammar, symbols), "()"].contains(&&*alternative.written);
        if alternative.is_editable && !is_as_written {
            origin.push(format!("from `{}`", alternative.written));
        }
        ActionCells {
            verb,
            rule: format!("{name}:"),
            before: format!(" {}", spell(grammar, before)).trim_end().to_owned(),
            after: spell(grammar, after),
            origin: origin.join(", "),
        }
    }

    /// The tokens and alternatives of this cause that the example does not show.
    fn others(&self) -> Option<String> {
        let (conflicts, example) = (self.problem.conflicts, self.problem.example);
        let count = crate::explain::count(conflicts.iter().copied());
        if count == 1 {
            return None;
        }
        let tokens: TokenSet = conflicts.iter().map(|conflict| conflict.token).collect();
        let names = tokens.iter().map(|token| token_words(self.grammar, token));
        let mut text = format!(
            "This is one of {} with the same cause, on {}.",
            counted(count, "conflict"),
            capped(names).join(", "),
        );
        let first = |production: ProductionId| self.source.first(production);
        let shown = sites(example).map(|site| site.map(first));
        let reductions = conflicts.iter().flat_map(|conflict| &conflict.reductions);
        let mut others: Vec<_> = reductions.map(|&production| first(production)).collect();
        others.arrange();
        others.dedup();
        others.retain(|&alternative| !shown.contains(&Some(alternative)));
        if !others.is_empty() {
            let quotes = capped(others.into_iter().map(|at| self.quote(at)));
            text += &format!("\nIt also affects\n    {}", quotes.join("\n    "));
        }
        Some(text)
    }
}

fn weakness(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Lr0 => "ends a phrase without looking at the next token",
        Algorithm::Slr => "looks at what can follow a rule anywhere, not just here",
        _ => "mixes up places that differ only in what can follow",
    }
}

fn capped(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut items: Vec<String> = items.collect();
    if items.len() > MAX_LISTED + 1 {
        let rest = items.split_off(MAX_LISTED).len();
        items.push(format!("and {rest} more"));
    }
    items
}
