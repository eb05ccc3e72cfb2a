//! Checks every use of a name, also in templates that are never used, and finds what is unused.

use super::{DeclarationId, Meaning, Precedence, Scope};
use crate::builtin::Builtin;
use crate::parse::ParsedGrammar;
use crate::report::{Report, count};
use crate::spelling::{closest, suggest};
use crate::tree::{Attributes, Lint, Name, RuleDeclaration, Term, TermKind, walk};
use crate::{Diagnostic, Location};

/// A search among all names for each of thousands of unknown ones would take too long.
const MAX_SUGGESTIONS: usize = 50;

struct Checker<'a> {
    source: &'a ParsedGrammar,
    scope: &'a Scope,
    precedence: &'a Precedence,
    report: &'a mut Report,
    /// By `TokenId`.
    used_tokens: Vec<bool>,
    /// By `PrecedenceNameId`: whether a `#[prec]` names it.
    used_levels: Vec<bool>,
    /// By `DeclarationId`: the rules that it names.
    mentions: Vec<Vec<DeclarationId>>,
    /// Each is reported at its first use only.
    unknown: Vec<&'a str>,
}

pub fn check(source: &ParsedGrammar, scope: &Scope, precedence: &Precedence, report: &mut Report) {
    let rules = &source.declarations.rules;
    let mut checker = Checker {
        source,
        scope,
        precedence,
        report,
        used_tokens: vec![false; scope.tokens.len()],
        used_levels: vec![false; precedence.names.len()],
        mentions: vec![Vec::new(); rules.len()],
        unknown: Vec::new(),
    };
    for (index, rule) in rules.iter().enumerate() {
        for alternative in &rule.alternatives {
            walk(&alternative.terms, &mut |term| {
                checker.term(term, DeclarationId(index))
            });
            if let Some(name) = &alternative.attributes.precedence {
                checker.level(name);
            }
        }
    }
    if checker.report.is_damaged() {
        return;
    }
    if rules.iter().any(|rule| rule.public) {
        checker.unused_rules();
        checker.unused_tokens();
        checker.unused_modes();
        checker.unused_levels();
    } else {
        let first = rules.iter().find(|rule| rule.parameters.is_empty());
        let span = first.map_or(source.header.name.span(), |rule| rule.name.span);
        let name = first.map_or("start", |rule| &rule.name.text);
        checker.report.damage(
            Diagnostic::error(span, "the parser has no entry point").with_help(format!(
                "write `pub rule {name}` to get `{}::{name}()`",
                source.header.name
            )),
        );
    }
}

impl<'a> Checker<'a> {
    fn term(&mut self, term: &'a Term, owner: DeclarationId) {
        match &term.kind {
            TermKind::Name(name, arguments) => {
                arguments.iter().for_each(|argument| self.operand(argument));
                self.name(name, arguments.len(), term.location, owner);
            }
            TermKind::Literal(text) => match self.scope.token_named(&text.name.text) {
                Some(token) => self.used_tokens[token.index()] = true,
                None if self.scope.text.is_none() => self.unknown_name(&text.name, owner),
                None => {}
            },
            TermKind::Repeat(operand, _) => self.operand(operand),
            TermKind::Span | TermKind::Group(_) | TermKind::Broken => {}
        }
    }

    fn operand(&mut self, term: &Term) {
        if matches!(term.kind, TermKind::Span) {
            let message = "`@` is the span of its alternative, and cannot stand for a symbol";
            self.report.damage(
                Diagnostic::error(term.location, message)
                    .with_help("`spanned<x>` gives the value and the span of one symbol"),
            );
        }
    }

    fn rule(&self, id: DeclarationId) -> &'a RuleDeclaration {
        &self.source.declarations.rules[id.0]
    }

    fn name(&mut self, name: &'a Name, given: usize, location: Location, owner: DeclarationId) {
        let is_parameter = self
            .rule(owner)
            .parameters
            .iter()
            .any(|found| found.text == name.text);
        let parameters: Vec<&str> = match self.scope.meaning(&name.text) {
            _ if is_parameter => Vec::new(),
            Some(Meaning::Token(token)) => {
                self.used_tokens[token.index()] = true;
                Vec::new()
            }
            Some(Meaning::Rule(rule)) => {
                self.mentions[owner.0].push(rule);
                self.rule(rule)
                    .parameters
                    .iter()
                    .map(|found| &*found.text)
                    .collect()
            }
            None => match Builtin::named(&name.text) {
                Some(builtin) if given > 0 || !self.is_unread(name) => {
                    builtin.parameters().to_vec()
                }
                _ => return self.unknown_name(name, owner),
            },
        };
        if given == parameters.len() {
            return;
        }
        let error = if parameters.is_empty() {
            let error = Diagnostic::error(
                location,
                format!("`{name}` is not a template, so it takes no `<…>`"),
            );
            error.with_help(match Builtin::named(&name.text) {
                Some(_) => format!("your own `{name}` hides the built-in template; rename it"),
                None => {
                    format!("to follow `{name}` with another symbol, leave out the `<` and `>`")
                }
            })
        } else {
            let (wanted, given) = (
                count(parameters.len(), "argument"),
                count(given, "argument"),
            );
            Diagnostic::error(
                location,
                format!("`{name}` takes {wanted}, but is given {given}"),
            )
            .with_help(format!("it is used as `{name}<{}>`", parameters.join(", ")))
        };
        self.report.damage(error);
    }

    /// Whether a declaration of the name may be among those that were refused.
    fn is_unread(&self, name: &Name) -> bool {
        let declarations = &self.source.declarations;
        let mut patterns = declarations
            .patterns
            .iter()
            .filter_map(|pattern| pattern.name.as_ref());
        let mut of_lines = declarations.line_tokens();
        declarations.unread_names.contains(&name.text)
            || of_lines.any(|token| token.name.text == name.text)
            || patterns.any(|found| found.text == name.text)
    }

    fn unknown_name(&mut self, name: &'a Name, owner: DeclarationId) {
        let text = name.text.as_str();
        if self.unknown.contains(&text) || self.is_unread(name) {
            return;
        }
        let searched = if self.unknown.len() < MAX_SUGGESTIONS {
            usize::MAX
        } else {
            0
        };
        self.unknown.extend((searched > 0).then_some(text));
        if name.is_literal() {
            let error = Diagnostic::error(name.span, format!("`{name}` is not listed in `tokens`"));
            let help = format!("add an entry for it: `{name} = Tok::Variant,`");
            let literals = self
                .scope
                .token_names()
                .filter(|_| text.len() > 5)
                .take(searched);
            return self.report.damage(suggest(error, text, literals, help));
        }
        let error = Diagnostic::error(
            name.span,
            format!("there is no rule or token named `{name}`"),
        );
        let quoted = format!("\"{}\"", text.to_lowercase());
        let help = match text {
            _ if self.scope.meaning(&quoted).is_some() => Some(format!("did you mean `{quoted}`?")),
            "EOF" | "EOI" | "eof" => {
                Some("an entry point always reads to the end of the input".to_owned())
            }
            "empty" | "epsilon" | "ε" => Some("the empty alternative is written `()`".to_owned()),
            "L" | "R" => {
                Some("in place of `@L` and `@R`, one `@` passes the alternative's span".to_owned())
            }
            "Comma" => Some("a list with commas is written `sep<x, \",\">`".to_owned()),
            _ => None,
        };
        let rules = self.source.declarations.rules.iter().map(|rule| &rule.name);
        let known = (self.rule(owner).parameters.iter().chain(rules))
            .map(|name| name.text.as_str())
            .chain(self.scope.token_names())
            .chain(Builtin::ALL.map(Builtin::name))
            .take(searched);
        let declare = format!("declare it, or write `\"{name}\"` to match that text");
        self.report.damage(match help {
            Some(help) => error.with_help(help),
            None => suggest(error, text, known, declare),
        });
    }

    fn level(&mut self, name: &Name) {
        if let Some(id) = self.precedence.find(name, self.scope) {
            self.used_levels[id.0] = true;
        } else if !self.is_unread(name) {
            let error = Diagnostic::error(name.span, format!("`{name}` has no precedence"));
            let known = self.precedence.names.iter().map(|found| &*found.name.text);
            let help = format!(
                "list `{name}` in a `precedence` declaration, at the level that it should have"
            );
            self.report.damage(suggest(
                error,
                &name.text,
                known.filter(|_| !name.is_literal()),
                help,
            ));
        }
    }

    fn unused(&mut self, name: &Name, attributes: &Attributes, message: String, place: &str) {
        if !attributes.allows(Lint::Unused) && !name.text.starts_with('_') {
            self.report
                .add(Diagnostic::warning(name.span, message).with_help(Lint::Unused.help(place)));
        }
    }

    fn unused_rules(&mut self) {
        let rules = &self.source.declarations.rules;
        let mut reached: Vec<bool> = (rules.iter())
            .map(|rule| rule.public || rule.attributes.allows(Lint::Unused))
            .collect();
        let mut pending: Vec<usize> = (0..rules.len()).filter(|&index| reached[index]).collect();
        while let Some(index) = pending.pop() {
            for mentioned in &self.mentions[index] {
                if !std::mem::replace(&mut reached[mentioned.0], true) {
                    pending.push(mentioned.0);
                }
            }
        }
        for (rule, _) in rules.iter().zip(reached).filter(|(_, reached)| !reached) {
            let message = format!(
                "rule `{}` is never used: no `pub rule` leads to it",
                rule.name
            );
            self.unused(&rule.name, &rule.attributes, message, "the rule");
        }
    }

    fn unused_tokens(&mut self) {
        let declarations = &self.source.declarations;
        let lexed = (declarations.patterns.iter())
            .filter_map(|pattern| Some((pattern.name.as_ref()?, &pattern.attributes)));
        let arms = declarations
            .token_block
            .iter()
            .flat_map(|block| &block.arms);
        let of_lines = declarations
            .line_tokens()
            .map(|token| (&token.name, &token.attributes));
        let arms = arms.map(|arm| (&arm.name, &arm.attributes));
        let pairs = declarations.indentation.iter().flat_map(|it| &it.brackets);
        let brackets = pairs.flatten().filter_map(|term| match &term.kind {
            TermKind::Literal(text) => Some((&text.name, &self.source.attributes)),
            _ => None,
        });
        for (name, attributes) in lexed.chain(of_lines).chain(brackets).chain(arms) {
            if let Some(token) = self.scope.token_named(&name.text)
                && !std::mem::replace(&mut self.used_tokens[token.index()], true)
            {
                self.unused(
                    name,
                    attributes,
                    format!("token `{name}` is in no rule"),
                    "the token",
                );
            }
        }
    }

    fn unused_modes(&mut self) {
        let patterns = &self.source.declarations.patterns;
        let mut known = vec!["main"];
        let entered =
            (patterns.iter()).filter_map(|it| it.attributes.mode_change.as_ref()?.target());
        let modes = self.source.declarations.modes.iter();
        let included = modes.filter_map(|mode| mode.included.as_ref());
        known.extend(entered.chain(included).map(|mode| &*mode.text));
        for pattern in patterns {
            if let Some(mode) = pattern
                .mode
                .as_ref()
                .filter(|mode| !known.contains(&&*mode.text))
            {
                known.push(&mode.text);
                let message =
                    format!("mode `{mode}` is never entered: no token has `#[push({mode})]`");
                self.unused(mode, &pattern.attributes, message, "the mode");
            }
        }
    }

    /// Those that settle no conflict are found later, in the table.
    fn unused_levels(&mut self) {
        for (entry, &used) in self.precedence.names.iter().zip(&self.used_levels) {
            if used || entry.token.is_some() || entry.may_be_unused {
                continue;
            }
            let name = &entry.name;
            let message =
                format!("`{name}` has a precedence, but is no token and is in no `#[prec]`");
            let mut warning = Diagnostic::warning(name.span, message);
            if let Some(near) = closest(&name.text, self.scope.token_names())
                .filter(|_| name.text.len() > 4 || !name.is_literal())
            {
                warning = warning.with_help(format!("did you mean `{near}`?"));
            }
            self.report
                .add(warning.with_help(Lint::Unused.help("the declaration")));
        }
    }
}
