//! Declares the tokens of the built-in lexer: `token`, `skip`, and the literals in rules.

mod inclusion;
mod indentation;

use lr_core::TokenId;
use quote::quote;

use super::{Meaning, Scope};
use crate::Diagnostic;
use crate::catalog::{ActionSignature, result_type};
use crate::limits::MAX_DECLINING_SCANNERS;
use crate::model::{
    ActionId, Fallibility, Matcher, ModeChange, ModeId, Pattern, TextInput, TextKind,
};
use crate::parse::ParsedGrammar;
use crate::parse::cursor::{location, stream};
use crate::report::Report;
use crate::spelling::suggest;
use crate::tree::{Attributes, Lint, Name, PatternDeclaration, TermKind, Text, walk};

struct Declarer<'a> {
    source: &'a ParsedGrammar,
    scope: &'a mut Scope,
    report: &'a mut Report,
    input: TextInput,
}

pub fn declare(source: &ParsedGrammar, scope: &mut Scope, report: &mut Report) -> TextInput {
    let kind = match source.attributes.bytes {
        Some(_) => TextKind::Bytes,
        None => TextKind::Str,
    };
    scope.text = Some(kind);
    let (mut modes, mut must_close) = (vec!["main".to_owned()], vec![false]);
    for mode in &source.declarations.modes {
        let index = modes.iter().position(|known| *known == mode.name.text);
        let index = index.unwrap_or_else(|| {
            modes.push(mode.name.text.clone());
            must_close.push(false);
            modes.len() - 1
        });
        must_close[index] |= mode.attributes.must_close.is_some();
    }
    let patterns = Vec::new();
    let mut declarer = Declarer {
        source,
        scope,
        report,
        input: TextInput {
            kind,
            modes,
            must_close,
            patterns,
            indentation: None,
        },
    };
    let indentation = source.declarations.indentation.as_ref();
    indentation.inspect(|block| declarer.lines(block));
    for declaration in &source.declarations.patterns {
        declarer.declaration(declaration);
    }
    declarer.alias_named_literals();
    for rule in &source.declarations.rules {
        for alternative in &rule.alternatives {
            walk(&alternative.terms, &mut |term| {
                if let TermKind::Literal(text) = &term.kind {
                    declarer.literal_in_rule(text, &alternative.attributes);
                }
            });
        }
    }
    indentation.inspect(|block| declarer.brackets(block));
    declarer.include_modes();
    declarer.count_declining_scanners();
    declarer.input
}

impl Declarer<'_> {
    fn declaration(&mut self, declaration: &PatternDeclaration) {
        let PatternDeclaration {
            attributes, text, ..
        } = declaration;
        let mode = declaration.mode.as_ref().and_then(|name| self.mode(name));
        let mode = mode.unwrap_or(ModeId::MAIN);
        let mode_change = attributes
            .mode_change
            .as_ref()
            .and_then(|change| match change {
                ModeChange::Push(name) => self.mode(name).map(ModeChange::Push),
                ModeChange::Replace(name) => self.mode(name).map(ModeChange::Replace),
                ModeChange::Pop => Some(ModeChange::Pop),
            });
        if self.line_break(declaration, mode, mode_change) {
            return;
        }
        let token = declaration
            .name
            .as_ref()
            .map(|name| self.token(name, declaration, mode));
        let matcher = if text.raw {
            Matcher::Regex(String::from_utf8_lossy(&text.bytes).into_owned())
        } else {
            let help = "a regex is a raw string: put `r` before the quote";
            self.warn_of_regex(text, attributes, help);
            let Some(matcher) = self.literal(text) else {
                return;
            };
            matcher
        };
        let skip_action = token.is_none().then(|| self.skip_action(declaration));
        let all_literals = self.source.attributes.ignore_case.is_some() && !text.raw;
        self.input.patterns.push(Pattern {
            ignore_case: attributes.ignore_case.is_some() || all_literals,
            soft: attributes.soft,
            tries_both: attributes.try_both.is_some(),
            mode,
            mode_change,
            scanner: attributes.scanner.clone(),
            skip_action: skip_action.flatten(),
            may_never_match: attributes.allows(Lint::NeverMatches),
            ..Pattern::plain(text.name.span, token, matcher)
        });
    }

    fn skip_action(&mut self, declaration: &PatternDeclaration) -> Option<ActionId> {
        let (action, catalog) = (declaration.action.as_ref()?, &mut self.scope.catalog);
        if action.fallibility == Fallibility::Fallible {
            let error = Diagnostic::error(location(&action.tokens), "a skip's action cannot fail");
            let help = "write `=>`, and note the fault in a parameter of the parser";
            self.report.add(error.with_help(help));
            catalog.broken(action, quote!(()));
            return None;
        }
        let text = Some(catalog.text(self.input.kind));
        let span = Some(catalog.intern(&quote!(__lr::Span)));
        let signature = ActionSignature {
            arguments: &[("the skipped text", text), ("its span", span)],
            result: result_type(None, declaration.text.name.span.into()),
            lints: stream(&declaration.attributes.lints),
            source: "a skip",
        };
        Some(catalog.action(action, signature, self.report))
    }

    fn count_declining_scanners(&mut self) {
        let mut counts = vec![0; self.input.modes.len()];
        for pattern in self.input.patterns.iter().filter(|it| it.may_decline()) {
            counts[pattern.mode.0] += 1;
            if counts[pattern.mode.0] > MAX_DECLINING_SCANNERS {
                let message = format!(
                    "a mode can have at most {MAX_DECLINING_SCANNERS} patterns with `#[try_scan]`, \
                     and this is one more"
                );
                return (self.report).damage(Diagnostic::error(pattern.location, message));
            }
        }
    }

    /// A token may be declared again in another mode, and is then the same token.
    fn token(&mut self, name: &Name, declaration: &PatternDeclaration, mode: ModeId) -> TokenId {
        let attributes = &declaration.attributes;
        if let Some(token) = self.scope.token_named(&name.text)
            && !(self.input.indentation).is_some_and(|indentation| indentation.has(token))
            && !(self.input.patterns.iter()).any(|old| old.token == Some(token) && old.mode == mode)
        {
            self.redeclare(token, name, declaration);
            return token;
        }
        let token = self.scope.declare_token(name, attributes, self.report);
        if !name.is_literal() {
            self.give_value(token, name, declaration);
        }
        token
    }

    fn redeclare(&mut self, token: TokenId, name: &Name, declaration: &PatternDeclaration) {
        let first = &mut self.scope.tokens[token.index()];
        first.soft |= declaration.attributes.soft;
        first.display = first
            .display
            .take()
            .or_else(|| declaration.attributes.display.clone());
        let other_type = (declaration.value_type.as_ref())
            .is_some_and(|declared| self.scope.catalog.declared(declared) != first.value_type);
        if other_type || declaration.action.is_some() {
            let message = format!("`{name}` has its type and action from its first declaration");
            self.report
                .add(Diagnostic::error(name.span, message).with_help(format!(
                    "in another mode, give only the pattern: `token {name} = …;`"
                )));
        }
    }

    fn give_value(&mut self, token: TokenId, name: &Name, declaration: &PatternDeclaration) {
        let catalog = &mut self.scope.catalog;
        let text = Some(catalog.text(self.input.kind));
        let declared = declaration.value_type.as_ref();
        let mut value_type = declared.map_or(text, |declared| catalog.declared(declared));
        let signature = ActionSignature {
            arguments: &[("the matched text", text)],
            result: match declared {
                Some(_) => result_type(declared, name.span.into()),
                None => catalog.tokens(text),
            },
            lints: stream(&declaration.attributes.lints),
            source: "a token",
        };
        let action = match (&declaration.action, declared) {
            (Some(action), _) => Some(catalog.action(action, signature, self.report)),
            (None, Some(declared)) if value_type.is_some() => {
                let (given, wanted) = (catalog.describe(text), catalog.describe(value_type));
                if given == wanted {
                    value_type = text;
                    None
                } else if is_never_text(&wanted) {
                    let message = format!("`{name}` needs an action that makes its `{wanted}`");
                    self.report.add(Diagnostic::error(declared.location, message).with_help(format!(
                        "add `=> |text| …` after the pattern; it is given the text, as `{given}`"
                    )));
                    None
                } else {
                    Some(catalog.pass_through(declared.location, signature))
                }
            }
            (None, _) => None,
        };
        let token = &mut self.scope.tokens[token.index()];
        (token.value_type, token.action) = (value_type, action);
    }

    /// After `token Nl: () = "\n";`, a `"\n"` in a rule is that token: a second one could never match.
    fn alias_named_literals(&mut self) {
        for declaration in &self.source.declarations.patterns {
            if let Some(name) = &declaration.name
                && let Some(token) = self.scope.token_named(&name.text)
                && !declaration.text.raw
                && declaration.attributes.scanner.is_none()
                && declaration
                    .mode
                    .as_ref()
                    .is_none_or(|mode| mode.text == "main")
            {
                let alias = self.scope.names.entry(declaration.text.name.text.clone());
                alias.or_insert((Meaning::Token(token), name.span));
            }
        }
    }

    fn literal_in_rule(&mut self, text: &Text, attributes: &Attributes) {
        if self.scope.meaning(&text.name.text).is_some() {
            return;
        }
        if text.raw {
            let help =
                "in a rule every string is literal; declare `token Name = r\"…\";` and use `Name`";
            self.warn_of_regex(text, attributes, help);
        }
        let Some(matcher) = self.literal(text) else {
            return;
        };
        let token = self
            .scope
            .declare_token(&text.name, &Attributes::default(), self.report);
        self.input.patterns.push(Pattern {
            ignore_case: self.source.attributes.ignore_case.is_some(),
            may_never_match: attributes.allows(Lint::NeverMatches),
            ..Pattern::plain(text.name.span, Some(token), matcher)
        });
    }

    fn literal(&mut self, text: &Text) -> Option<Matcher> {
        let (message, help) = if text.bytes.is_empty() {
            (
                "a literal cannot be empty",
                "the empty alternative is written `()`",
            )
        } else if self.input.kind == TextKind::Str && std::str::from_utf8(&text.bytes).is_err() {
            (
                "this literal is not UTF-8",
                "put `#[bytes]` on the parser to read `&[u8]`",
            )
        } else {
            return Some(Matcher::Literal(text.bytes.clone()));
        };
        self.report
            .damage(Diagnostic::error(text.name.span, message).with_help(help));
        None
    }

    fn warn_of_regex(&mut self, text: &Text, attributes: &Attributes, help: &str) {
        if looks_like_regex(&text.bytes) && !attributes.allows(Lint::RegexLikeLiteral) {
            let message = "this looks like a regex, but is matched as literal text";
            self.report.add(
                Diagnostic::warning(text.name.span, message)
                    .with_help(help)
                    .with_help(Lint::RegexLikeLiteral.help("it")),
            );
        }
    }

    fn mode(&mut self, name: &Name) -> Option<ModeId> {
        let modes = &self.input.modes;
        let found = modes.iter().position(|mode| *mode == name.text);
        if found.is_none() {
            let error = Diagnostic::error(name.span, format!("there is no mode named `{name}`"));
            let help = format!("declare it: `mode {name} {{ token …; }}`");
            self.report.damage(suggest(
                error,
                &name.text,
                modes.iter().map(String::as_str),
                help,
            ));
        }
        found.map(ModeId)
    }
}

/// Any other name may be an alias of the text's type, which only rustc can tell.
fn is_never_text(spelling: &str) -> bool {
    let is_number = spelling
        .strip_prefix(['i', 'u', 'f'])
        .is_some_and(|width| matches!(width, "8" | "16" | "32" | "64" | "128" | "size"));
    is_number || matches!(spelling, "String" | "bool" | "char")
}

/// Operators such as `**`, `[]`, `.*` and `c++` do not.
fn looks_like_regex(text: &[u8]) -> bool {
    let escape = text.windows(2).enumerate().any(|(index, pair)| {
        let ends_word = !text.get(index + 2).is_some_and(u8::is_ascii_alphabetic);
        pair[0] == b'\\' && b"sdwSDW".contains(&pair[1]) && ends_word
    });
    let repeated = text.windows(2).any(|pair| {
        b"+*".contains(&pair[1])
            && (pair[0].is_ascii_whitespace() || (pair[0] == b'.' && text.len() > 3))
    });
    let class = text
        .iter()
        .position(|&byte| byte == b'[')
        .is_some_and(|open| {
            let inside = text[open + 1..]
                .split(|&byte| byte == b']')
                .next()
                .unwrap_or_default();
            let after = &text[open + 1 + inside.len()..];
            let range = inside.windows(3).any(|three| {
                three[1] == b'-'
                    && three[0].is_ascii_alphanumeric()
                    && three[2].is_ascii_alphanumeric()
            });
            !after.is_empty()
                && (range || (!inside.is_empty() && matches!(after.get(1), Some(b'+' | b'*'))))
        });
    escape || repeated || class
}

#[cfg(test)]
mod tests {
    #[test]
    fn regexes_are_told_from_operators() {
        for regex in [
            r"\s+", r"\d", "[0-9]", "[ \t]+", " +", "//.*", "#[^\n]*", "x[a-f]y",
        ] {
            assert!(super::looks_like_regex(regex.as_bytes()), "{regex}");
        }
        for literal in [
            "**",
            "[]",
            ".*",
            "->*",
            "c++",
            "[[",
            "<![CDATA[",
            r"\section",
            "[*]",
            "[a-z",
        ] {
            assert!(!super::looks_like_regex(literal.as_bytes()), "{literal}");
        }
    }
}
