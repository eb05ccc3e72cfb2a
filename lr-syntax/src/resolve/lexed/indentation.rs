//! Declares the tokens and the patterns that `indentation` stands for.

use lr_core::TokenId;

use super::Declarer;
use crate::Diagnostic;
use crate::model::{Blocks, Indentation, LineRole, Matcher, ModeChange, ModeId, Pattern};
use crate::resolve::Meaning;
use crate::spelling::suggest;
use crate::tree::{
    Attributes, IndentationDeclaration, LineTokenDeclaration, Name, PatternDeclaration, Term,
    TermKind, Text,
};

const LINE_BREAK: &str = r"\r\n?|\n";

/// The name of the literal that stands for any line break.
const LINE_FEED: &str = r#""\n""#;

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
        let alias = (Meaning::Token(newline), span);
        self.scope.names.insert(LINE_FEED.to_owned(), alias);
        self.input.patterns.push(Pattern {
            line_role: Some(LineRole::Break),
            ..Pattern::plain(span, Some(newline), Matcher::Regex(LINE_BREAK.to_owned()))
        });
        for text in &block.continuations {
            let Some(mark) = self.continuation(text) else {
                continue;
            };
            let matcher = Matcher::Regex(format!("(?:{mark})(?:{LINE_BREAK})"));
            self.input.patterns.push(Pattern {
                line_role: Some(LineRole::Continuation),
                ignore_case: self.source.attributes.ignore_case.is_some() && !text.raw,
                ..Pattern::plain(text.name.span, None, matcher)
            });
        }
    }

    /// As a regex.
    fn continuation(&mut self, text: &Text) -> Option<String> {
        if text.raw {
            return Some(String::from_utf8_lossy(&text.bytes).into_owned());
        } else if text.bytes.contains(&b'\n') {
            let error = Diagnostic::error(text.name.span, "a continuation has no line break");
            let help = "give only what stands before it, as in `continuation \"\\\\\";`";
            self.report.add(error.with_help(help));
        }
        self.literal(text)?;
        Some(match str::from_utf8(&text.bytes) {
            Ok(mark) => regex_syntax::escape(mark),
            Err(_) => (text.bytes.iter().map(|byte| format!("\\x{byte:02X}"))).collect(),
        })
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

    /// `token "\n";` gives a mode the line break, with its own change of mode. False if the declaration is
    /// about other text.
    pub(super) fn line_break(
        &mut self,
        declaration: &PatternDeclaration,
        mode: ModeId,
        mode_change: Option<ModeChange>,
    ) -> bool {
        let PatternDeclaration {
            attributes, text, ..
        } = declaration;
        let Some(newline) = self.input.indentation.map(|it| it.newline) else {
            return false;
        };
        let token = (declaration.name.as_ref()).and_then(|it| self.scope.token_named(&it.text));
        let is_break = !text.raw && (text.bytes == b"\n" || text.bytes == b"\r\n");
        if token != Some(newline) && !(is_break && mode == ModeId::MAIN) {
            return false;
        }
        let name = &self.scope.token_names[newline.index()];
        let is_plain =
            !attributes.soft && attributes.scanner.is_none() && declaration.action.is_none();
        if token != Some(newline) || !is_break || !is_plain {
            let message = format!(
                "with `indentation`, a line break is the token `{name}`, and blank lines are skipped"
            );
            let help = "to have it in a mode, or to change the mode with it, write \
                        `#[pop] token \"\\n\";`; it takes no other pattern, attribute or action";
            (self.report).add(Diagnostic::error(text.name.span, message).with_help(help));
            // A token of another name is still declared, for the rules that use it.
            return token == Some(newline);
        }
        let patterns = &mut self.input.patterns;
        let pattern = Pattern {
            location: text.name.span.into(),
            mode,
            mode_change,
            ..patterns[0].clone()
        };
        match (patterns.iter_mut()).find(|it| it.token == token && it.mode == mode) {
            Some(known) => *known = pattern,
            None => patterns.push(pattern),
        }
        true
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
