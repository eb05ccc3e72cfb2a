//! The body of an error: what is wrong, the two choices, the example, and what else is affected.

use super::{MARK, Writer, counted, token_words, width};
use crate::explain::kind::sites;
use crate::explain::source::spell;
use crate::explain::{Choice, Kind, Reading};
use crate::{Algorithm, ProductionId, TokenSet};

/// How many further tokens and alternatives of one cause are named.
const MAX_LISTED: usize = 6;

impl Writer<'_> {
    pub(in crate::explain) fn message(&self) -> String {
        let (grammar, example) = (self.grammar, self.problem.example);
        let token = token_words(grammar, example.token());
        let mut paragraphs = vec![
            format!(
                "conflict on {token}: {}\n{}",
                self.problem.kind,
                self.summary()
            ),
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
        match self.problem.kind {
            Kind::MissingPrecedence => "Nothing says which operator binds tighter.".into(),
            Kind::MissingAssociativity => {
                format!("Nothing says whether {token} groups to the left or to the right.")
            }
            Kind::DanglingElse => {
                format!("Nothing says whether {token} belongs to the inner phrase or the outer.")
            }
            Kind::AmbiguousList => {
                "Nothing says where one repeated or optional part ends and the next begins.".into()
            }
            Kind::DuplicateAlternative => "Two alternatives match the very same symbols.".into(),
            Kind::Ambiguity => "The grammar allows two trees for one input.".into(),
            Kind::NeedsLookahead if self.construction.lookahead > 1 => {
                format!(
                    "Even {} tokens do not tell the choices apart.",
                    self.construction.lookahead
                )
            }
            Kind::NeedsLookahead => {
                "The parser has to choose before it has seen what tells the choices apart.".into()
            }
            Kind::AlgorithmArtefact => {
                let algorithm = self.construction.algorithm;
                let flaw = weakness(algorithm);
                format!("The grammar is fine here, but {algorithm} {flaw}.")
            }
        }
    }

    /// The two items, with their dots lined up.
    fn choices(&self) -> String {
        let rows = (self.problem.example.readings().each_ref()).map(|at| self.choice(at));
        let [verb, rule, before, after, _] =
            std::array::from_fn(|column| width(&rows[0][column]).max(width(&rows[1][column])));
        let line = |side: usize| {
            let [a, b, c, d, note] = &rows[side];
            let line = format!("{a:verb$}  {b:rule$}{c:>before$} {MARK} {d:after$}  {note}");
            format!("    {}. {}", side + 1, line.trim_end())
        };
        [0, 1].map(line).join("\n")
    }

    /// What the parser does, the rule, the symbols before and after the dot, and where they stand.
    fn choice(&self, reading: &Reading) -> [String; 5] {
        let grammar = self.grammar;
        let (site, read) = reading.derivation().site();
        let name = grammar.symbol_name(site.symbol());
        let (verb, production) = match (reading.choice(), site.production()) {
            (Choice::Reduce(production), _) => ("finish (reduce)", production),
            (Choice::Shift, Some(production)) => ("continue (shift)", production),
            _ => return ["stop, having read", "", name, "", ""].map(str::to_owned),
        };
        let symbols = grammar.symbols(production);
        let (before, after) = symbols.split_at(read);
        let alternative = self.source.alternative(production);
        let mut notes = Vec::from_iter(alternative.position.map(|at| at.to_string()));
        if ![&spell(grammar, symbols), "()"].contains(&alternative.written.as_str())
            && alternative.is_editable
        {
            notes.push(format!("from `{}`", alternative.written));
        }
        let before = format!(" {}", spell(grammar, before));
        [
            verb.to_owned(),
            format!("{name}:"),
            before.trim_end().to_owned(),
            spell(grammar, after),
            notes.join(", "),
        ]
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
        let first = |production: ProductionId| self.source.alternative(production).first;
        let shown = sites(example).map(|site| site.map(first));
        let reductions = conflicts.iter().flat_map(|conflict| &conflict.reductions);
        let mut others: Vec<_> = reductions.map(|&production| first(production)).collect();
        others.sort();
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
