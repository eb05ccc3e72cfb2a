//! How symbols, productions, items and actions are written, in every command alike.

use lr_core::explain::ConflictAction;
use lr_core::{
    Action, Conflict, Grammar, Item, ItemSource, ProductionId, Resolution, StateId, Symbol, Table,
    TokenId, Verdict,
};

/// Escapes control characters, so that no name or input can steer a terminal or break a line.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_debug());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Whether the character can reorder the text around it.
pub fn is_directional(character: char) -> bool {
    matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `1 state`, `2 states`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Textbooks keep 0 for the added start production.
pub fn number(production: ProductionId) -> usize {
    production.index() + 1
}

/// `s4`, `r2`, `acc`
pub fn cell(action: Action) -> String {
    match action {
        Action::Shift(target) => format!("s{}", target.index()),
        Action::Reduce(production) => format!("r{}", number(production)),
        Action::Accept => "acc".into(),
        Action::Error => String::new(),
    }
}

pub fn conflict_kind(conflict: &Conflict) -> &'static str {
    if conflict.counts().shift_reduce > 0 {
        "shift/reduce"
    } else {
        "reduce/reduce"
    }
}

/// The part of a list, sorted by state, that is about this state.
pub fn in_state<T>(list: &[T], state: StateId, state_of: impl Fn(&T) -> StateId) -> &[T] {
    let rest = &list[list.partition_point(|element| state_of(element) < state)..];
    &rest[..rest.partition_point(|element| state_of(element) == state)]
}

pub fn conflicts_in(table: &Table, state: StateId) -> &[Conflict] {
    in_state(table.conflicts(), state, |conflict| conflict.state)
}

/// The conflicts of a state that more lookahead settles.
pub fn decisions_in(table: &Table, state: StateId) -> impl Iterator<Item = &Conflict> {
    let decisions = in_state(table.decisions(), state, |decision| decision.conflict.state);
    decisions.iter().map(|decision| &decision.conflict)
}

/// The shifts and gotos of a state.
pub fn transitions(table: &Table, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> {
    let shifts = table
        .shifts(state)
        .iter()
        .map(|&(token, target)| (token.into(), target));
    shifts.chain(
        table
            .gotos(state)
            .iter()
            .map(|&(rule, target)| (rule.into(), target)),
    )
}

pub struct Notation<'a> {
    pub grammar: &'a Grammar,
    tokens: Vec<String>,
    rules: Vec<String>,
}

impl<'a> Notation<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let token = |token| {
            visible(if token == TokenId::END {
                "$"
            } else {
                grammar.token_name(token)
            })
        };
        Self {
            grammar,
            tokens: grammar.tokens().map(token).collect(),
            rules: grammar
                .rules()
                .map(|rule| visible(grammar.rule_name(rule)))
                .collect(),
        }
    }

    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Token(token) => &self.tokens[token.index()],
            Symbol::Rule(rule) => &self.rules[rule.index()],
        }
    }

    pub fn names(&self, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> String {
        let names: Vec<_> = symbols
            .into_iter()
            .map(|symbol| self.name(symbol))
            .collect();
        names.join(" ")
    }

    /// With the end of input last, as it is read.
    pub fn set(&self, tokens: impl IntoIterator<Item = TokenId>) -> String {
        let mut tokens: Vec<_> = tokens.into_iter().collect();
        tokens.sort_by_key(|&token| token == TokenId::END);
        self.names(tokens)
    }

    pub fn left_side(&self, source: ItemSource) -> String {
        match source {
            ItemSource::Entry(entry) => format!("{}'", self.name(self.grammar.entry_rule(entry))),
            ItemSource::Production(production) => {
                self.name(self.grammar.rule_of(production)).into()
            }
        }
    }

    pub fn production(&self, production: ProductionId) -> String {
        let symbols = self.names(self.grammar.symbols(production).iter().copied());
        let rule = self.name(self.grammar.rule_of(production));
        format!(
            "{rule} → {}",
            if symbols.is_empty() { "ε" } else { &symbols }
        )
    }

    pub fn item(&self, item: Item) -> String {
        let mut words: Vec<_> = item
            .symbols(self.grammar)
            .into_iter()
            .map(|symbol| self.name(symbol))
            .collect();
        words.insert(item.dot, "•");
        format!("{} → {}", self.left_side(item.source), words.join(" "))
    }

    pub fn action(&self, action: Action) -> String {
        match action {
            Action::Shift(target) => format!("shift {}", target.index()),
            Action::Reduce(production) => format!(
                "reduce {}: {}",
                number(production),
                self.production(production)
            ),
            Action::Accept => "accept".into(),
            Action::Error => "error".into(),
        }
    }

    pub fn choice(&self, choice: ConflictAction) -> String {
        match choice {
            ConflictAction::Shift => "shift".into(),
            ConflictAction::Reduce(production) => format!("reduce {}", self.production(production)),
            ConflictAction::Accept => "accept".into(),
        }
    }

    /// What precedence decided, and why.
    pub fn reason(&self, resolution: &Resolution) -> &'static str {
        let tie = self.grammar.token_level(resolution.token)
            == self.grammar.production_level(resolution.production);
        match (resolution.verdict, tie) {
            (Verdict::Shift, false) => "shift: the token binds tighter",
            (Verdict::Shift, true) => "shift: one level, right-associative",
            (Verdict::Reduce, false) => "reduce: the production binds tighter",
            (Verdict::Reduce, true) => "reduce: one level, left-associative",
            (Verdict::Error, _) => "syntax error: one level, nonassociative",
        }
    }

    /// The items that ask for each of a conflict's actions, a line each.
    pub fn contenders(&self, table: &Table, conflict: &Conflict) -> Vec<String> {
        let mut lines = Vec::new();
        for item in table
            .items(self.grammar, conflict.state)
            .iter()
            .map(|entry| entry.item)
        {
            let action = match (item.next_symbol(self.grammar), item.production()) {
                (Some(next), _) if conflict.shift.is_some() && next == conflict.token.into() => {
                    "shift"
                }
                (None, Some(production)) if conflict.reductions.contains(&production) => "reduce",
                (None, None) if conflict.accepts => "accept",
                _ => continue,
            };
            lines.push(format!("{action:<6}  {}", self.item(item)));
        }
        lines
    }
}
