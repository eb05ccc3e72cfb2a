//! `%define` and `%skeleton`, which choose how the parser is built.

use lr_core::Algorithm;

use super::YaccParser;
use crate::message::Message;
use crate::source::Span;
use crate::yacc::directive::Variable;
use crate::yacc::scanner::YaccLexemeKind;
use crate::yacc::tree::YaccName;

impl YaccParser<'_> {
    pub(super) fn define(&mut self, keyword: &Span) -> Result<(), Message> {
        let mention = self
            .mention()
            .ok_or_else(|| self.expected("a variable after `%define`"))?;
        let name = self.text[mention.span.clone()].trim_matches('"');
        let is_value = matches!(
            self.peek(),
            YaccLexemeKind::Name(_) | YaccLexemeKind::Number(_) | YaccLexemeKind::Code
        );
        let value = if is_value && !self.at_rule() {
            self.advance()
        } else {
            mention.span.end..mention.span.end
        };
        let span = keyword.start..value.end;
        match Variable::named(name) {
            None => {
                let text = format!("`{name}` is not a variable of Bison 3.8, and has no effect");
                self.warn(mention.span, text);
            }
            Some(Variable::CodeOnly) => self.note_code_directive(format!("%define {name}")),
            Some(variable) => {
                let is_wrapping = |c: char| c.is_whitespace() || matches!(c, '"' | '{' | '}');
                let value = self.text[value].trim_matches(is_wrapping).to_lowercase();
                self.set(variable, &value, &span).map_err(|choices| {
                    Message::error(span.clone(), format!("expected {choices} after `{name}`"))
                })?;
                if *self.values.entry(variable).or_insert(value.clone()) != value {
                    let cause = format!("`{name}` has another value already");
                    return Err(Message::error(span, cause));
                }
            }
        }
        Ok(())
    }

    /// An error lists the values that the variable takes.
    fn set(&mut self, variable: Variable, value: &str, span: &Span) -> Result<(), &'static str> {
        match (variable, value) {
            (Variable::Algorithm, _) => {
                self.file.algorithm = Some(match value {
                    "lr(0)" => Algorithm::Lr0,
                    "lalr" => Algorithm::Lalr,
                    "ielr" => Algorithm::Ielr,
                    "canonical-lr" | "canonical lr" => Algorithm::Canonical,
                    _ => return Err("`lalr`, `ielr` or `canonical-lr`"),
                });
            }
            (Variable::KeepUnreachableStates, "" | "true") => {
                self.file.keep_unreachable_states = Some(span.clone());
            }
            (Variable::KeepUnreachableStates, "false")
            | (Variable::LookaheadCorrection, "none")
            | (Variable::CodeOnly, _) => {}
            (Variable::KeepUnreachableStates, _) => return Err("`true` or `false`"),
            (Variable::DefaultReductions, "most" | "all" | "consistent" | "accepting") => self
                .warn(
                    span.clone(),
                    "`lr.default-reduction` has no effect: `lr` shows tables without default \
                 reductions, and a generated parser chooses its own",
                ),
            (Variable::DefaultReductions, _) => return Err("`most`, `consistent` or `accepting`"),
            (Variable::LookaheadCorrection, "full") => self.warn(
                span.clone(),
                "`parse.lac` has no effect: the expected tokens are always exact, but a parser \
                 may reduce before it finds an error",
            ),
            (Variable::LookaheadCorrection, _) => return Err("`full` or `none`"),
        }
        Ok(())
    }

    pub(super) fn skeleton(&mut self, keyword: &Span) -> Result<(), Message> {
        self.take(&YaccLexemeKind::Equals);
        let YaccLexemeKind::Name(YaccName::String(path)) = self.peek() else {
            return Err(self.expected("a file's name in quotes after `%skeleton`"));
        };
        self.skeleton = Some((path, keyword.start..self.advance().end));
        Ok(())
    }

    /// Bison's parser follows several choices only if both its tables and its skeleton are for GLR.
    pub(super) fn apply_skeleton(&mut self) {
        let Some((path, span)) = self.skeleton.take() else {
            return;
        };
        let name = path.rsplit('/').next().unwrap_or(path);
        if self.file.glr && (name == "yacc.c" || name.starts_with("lalr1.")) {
            self.file.glr = false;
            let text = "this skeleton is deterministic, so `%glr-parser` has no effect";
            self.warn(span, text);
        } else if !self.file.glr && name.starts_with("glr") {
            let text = "without `%glr-parser`, this skeleton still takes one choice at a conflict";
            self.warn(span, text);
        } else {
            self.note_code_directive("%skeleton".into());
        }
    }
}
