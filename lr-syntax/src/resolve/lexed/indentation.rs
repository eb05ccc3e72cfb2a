//! Declares the tokens and the patterns that `indentation` stands for.

use lr_core::TokenId;

use super::Declarer;
use crate::Diagnostic;
use crate::model::{Blocks, Indentation, LineRole, Matcher, ModeId, Pattern};
use crate::resolve::Meaning;
use crate::spelling::suggest;
use crate::tree::{Attributes, IndentationDeclaration, LineTokenDeclaration, Name, Term, TermKind};

const LINE_BREAK: &str = r"\r\n?|\n";

impl Declarer<'_> {
    /// Comes before all other patterns, so that a line break wins a tie with a regex.
    pub(super) fn lines(&mut self, block: &IndentationDeclaration) {
        let newline = self.line_token(&block.newline, "end of line");
        let indent = self.line_token(&block.indent, "an indent");
        let dedent = self.line_token(&block.dedent, "end of block");
        let (Some(newline), Some(declaration)) = (newline, &block.newline) else {
            return;
        };
        let blocks = (indent.zip(dedent)).map(|(indent, dedent)| Blocks { indent, dedent });
        self.input.indentation = Some(Indentation { newline, blocks });
        let span = declaration.name.span;
        self.input.patterns.push(Pattern {
            line_role: Some(LineRole::Break),
            ..Pattern::plain(span, Some(newline), Matcher::Regex(LINE_BREAK.to_owned()))
        });
        for text in &block.continuations {
            let Some(Matcher::Literal(bytes)) = self.literal(text) else {
                continue;
            };
            let mark = match str::from_utf8(&bytes) {
                Ok(mark) => regex_syntax::escape(mark),
                Err(_) => bytes.iter().map(|byte| format!("\\x{byte:02X}")).collect(),
            };
            let matcher = Matcher::Regex(format!("{mark}(?:{LINE_BREAK})"));
            self.input.patterns.push(Pattern {
                line_role: Some(LineRole::Continuation),
                ignore_case: self.source.attributes.ignore_case.is_some(),
                ..Pattern::plain(text.name.span, None, matcher)
            });
        }
    }

    fn line_token(
        &mut self,
        declaration: &Option<LineTokenDeclaration>,
        display: &str,
    ) -> Option<TokenId> {
        let LineTokenDeclaration { attributes, name } = declaration.as_ref()?;
        let token = self.scope.declare_token(name, attributes, self.report);
        let label = &mut self.scope.tokens[token.index()].display;
        label.get_or_insert_with(|| display.to_owned());
        Some(token)
    }

    /// Makes `"\n"` in a rule the line break's token, and refuses a second token for that text.
    pub(super) fn alias_line_break(&mut self, block: &IndentationDeclaration) {
        let (Some(indentation), Some(declaration)) = (self.input.indentation, &block.newline)
        else {
            return;
        };
        let (name, meaning) = (&declaration.name, Meaning::Token(indentation.newline));
        let alias = self.scope.names.entry(r#""\n""#.to_owned());
        alias.or_insert((meaning, name.span));
        for pattern in &self.input.patterns {
            let is_rival = pattern.mode == ModeId::MAIN
                && matches!(&pattern.matcher, Matcher::Literal(text) if text == b"\n" || text == b"\r\n");
            if is_rival {
                let message = format!("with `indentation`, a line break is the token `{name}`");
                let help = "remove this declaration; blank lines are skipped already";
                (self.report).add(Diagnostic::error(pattern.location, message).with_help(help));
            }
        }
    }

    pub(super) fn brackets(&mut self, block: &IndentationDeclaration) {
        for pair in &block.brackets {
            for (term, role) in pair.iter().zip([LineRole::Opening, LineRole::Closing]) {
                if let Err(error) = self.bracket(term, role) {
                    self.report.damage(error);
                }
            }
        }
    }

    fn bracket(&mut self, term: &Term, role: LineRole) -> Result<(), Diagnostic> {
        let name = match &term.kind {
            TermKind::Literal(text) => {
                self.literal_in_rule(text, &Attributes::default());
                &text.name
            }
            TermKind::Name(name, _) => name,
            _ => unreachable!("a bracket is a literal or a name"),
        };
        let token = self.token_named(name)?;
        let error = |cause: &str| Err(Diagnostic::error(name.span, format!("`{name}` {cause}")));
        if (self.input.indentation).is_some_and(|indentation| indentation.has(token)) {
            return error("is made by `indentation` itself, and cannot be a bracket");
        }
        let patterns = self.input.patterns.iter_mut();
        for pattern in patterns.filter(|pattern| pattern.token == Some(token)) {
            if pattern
                .line_role
                .replace(role)
                .is_some_and(|old| old != role)
            {
                return error("cannot both open and close a bracket");
            } else if pattern.tries_both {
                return error("has `#[soft(try_both)]`, and so cannot be a bracket");
            }
        }
        Ok(())
    }

    fn token_named(&self, name: &Name) -> Result<TokenId, Diagnostic> {
        self.scope.token_named(&name.text).ok_or_else(|| {
            let error = Diagnostic::error(name.span, format!("there is no token named `{name}`"));
            let help = "a bracket is a literal, or the name of a `token`".to_owned();
            suggest(error, &name.text, self.scope.token_names(), help)
        })
    }
}
