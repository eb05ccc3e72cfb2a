//! Tokens that stand where the lexer is in a mode that does not have them.

use lr_core::{Grammar, Symbol};

use crate::model::{Indentation, Input, ModeChange, ModeId, Model, Pattern, TextInput};
use crate::tree::Lint;
use crate::{Diagnostic, Location};

/// The lexer's mode after a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    NotSeen,
    Always(ModeId),
    Varies,
}

impl After {
    fn of(pattern: &Pattern) -> Self {
        match pattern.mode_change {
            None => Self::Always(pattern.mode),
            Some(ModeChange::Push(mode) | ModeChange::Replace(mode)) => Self::Always(mode),
            Some(ModeChange::Pop) => Self::Varies,
        }
    }

    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::NotSeen, only) | (only, Self::NotSeen) => only,
            _ if self == other => self,
            _ => Self::Varies,
        }
    }
}

/// Warns only where the symbol before a token leaves no doubt about the mode.
pub fn missing_tokens(model: &Model) -> Vec<Diagnostic> {
    let grammar = &model.grammar;
    let input = match &model.input {
        Input::Text(input) if input.modes.len() > 1 => input,
        _ => return Vec::new(),
    };
    let mut patterns = vec![Vec::new(); grammar.token_count()];
    let mut left_by_skip = vec![false; input.modes.len()];
    for pattern in &input.patterns {
        match pattern.token {
            Some(token) => patterns[token.index()].push(pattern),
            None => left_by_skip[pattern.mode.0] |= pattern.mode_change.is_some(),
        }
    }
    let endings = Endings::new(grammar, &patterns);
    let mut warnings = Vec::new();
    for production in grammar.productions() {
        for pair in grammar.symbols(production).windows(2) {
            if let (After::Always(mode), Symbol::Token(token)) = (endings.after(pair[0]), pair[1])
                && let own @ [_, ..] = &patterns[token.index()][..]
                && !left_by_skip[mode.0]
                && !(own.iter()).any(|pattern| pattern.mode == mode || pattern.may_never_match)
            {
                let location = model.productions[production.index()].location;
                warnings.push(describe(grammar, input, [pair[0], pair[1]], mode, location));
            }
        }
    }
    warnings
}

fn describe(
    grammar: &Grammar,
    input: &TextInput,
    pair: [Symbol; 2],
    mode: ModeId,
    location: Location,
) -> Diagnostic {
    let [before, token] = pair.map(|symbol| grammar.symbol_name(symbol));
    let name = &input.modes[mode.0];
    let message = format!(
        "`{token}` can never match here: after `{before}` the lexer is in the mode `{name}`, which does not have it"
    );
    let is_line_break = |it: Indentation| pair[1] == Symbol::Token(it.newline);
    let declaration = match token.starts_with('"') {
        _ if input.indentation.is_some_and(is_line_break) => r#"#[pop] token "\n";"#.to_owned(),
        true => format!("token {token};"),
        false => format!("token {token} = …;"),
    };
    let place = match mode {
        ModeId::MAIN => "outside the `mode` blocks".to_owned(),
        _ => format!("to `mode {name}`"),
    };
    Diagnostic::warning(location, message)
        .with_help(format!("add `{declaration}` {place}"))
        .with_help(Lint::NeverMatches.help("the token"))
}

struct Endings {
    tokens: Vec<After>,
    rules: Vec<After>,
}

impl Endings {
    /// `patterns` are by token.
    fn new(grammar: &Grammar, patterns: &[Vec<&Pattern>]) -> Self {
        // `error` has no pattern, and may stand for any input.
        let of_token = |own: &Vec<&Pattern>| {
            let each = own.iter().map(|pattern| After::of(pattern));
            each.reduce(After::or).unwrap_or(After::Varies)
        };
        let mut endings = Self {
            tokens: patterns.iter().map(of_token).collect(),
            rules: vec![After::NotSeen; grammar.rule_count()],
        };
        let mut ended_by = vec![Vec::new(); grammar.rule_count()];
        let mut pending = Vec::new();
        for production in grammar.productions() {
            let rule = grammar.rule_of(production);
            match grammar.symbols(production).last() {
                Some(Symbol::Rule(last)) => ended_by[last.index()].push(rule),
                Some(&token) => pending.push((rule, endings.after(token))),
                None => pending.push((rule, After::Varies)),
            }
        }
        while let Some((rule, after)) = pending.pop() {
            let known = &mut endings.rules[rule.index()];
            let joined = known.or(after);
            if std::mem::replace(known, joined) != joined {
                pending.extend(ended_by[rule.index()].iter().map(|&user| (user, joined)));
            }
        }
        endings
    }

    fn after(&self, symbol: Symbol) -> After {
        match symbol {
            Symbol::Token(token) => self.tokens[token.index()],
            Symbol::Rule(rule) => self.rules[rule.index()],
        }
    }
}
