//! Finds and reads the calls of `grammar!` in a Rust file.

use lr_core::{Algorithm, Table};
use lr_syntax::lexer::Lexer;
use lr_syntax::model::Model;
use lr_syntax::{Analysis, Diagnostic, Overrides};
use proc_macro2::{Span, TokenStream, TokenTree};

use crate::message::{Message, Severity};
use crate::terminal::with_progress;

pub struct RustGrammar {
    pub model: Model,
    pub lexer: Option<Lexer>,
    pub call: Call,
    algorithm: Option<Algorithm>,
}

impl RustGrammar {
    /// Conflicts and cycles are no errors here, since they are what one wants to look at.
    pub fn read(call: Call, algorithm: Option<Algorithm>) -> Result<(Self, Table), Vec<Message>> {
        let analysis = call.analyze(Overrides {
            algorithm,
            report_conflicts: false,
        });
        let mut errors = call.messages(analysis.diagnostics);
        errors.retain(|message| message.severity == Severity::Error);
        let (Some(model), Some(table), []) = (analysis.model, analysis.table, &errors[..]) else {
            return Err(errors);
        };
        let lexer = analysis.lexer;
        Ok((
            Self {
                model,
                lexer,
                call,
                algorithm,
            },
            table,
        ))
    }

    /// All that the macro would say.
    pub fn compiler_messages(&self) -> Vec<Message> {
        let overrides = Overrides {
            algorithm: self.algorithm,
            report_conflicts: true,
        };
        self.call.messages(self.call.analyze(overrides).diagnostics)
    }
}

pub struct Call {
    /// The word `grammar`.
    pub span: Span,
    /// The word after `parser`.
    pub name: Option<String>,
    pub body: TokenStream,
    /// Whether it holds a `$`, and so has to wait for a `macro_rules!` to be expanded.
    pub is_template: bool,
}

impl Call {
    fn analyze(&self, overrides: Overrides) -> Analysis {
        with_progress("analysing the grammar", || {
            lr_syntax::analyze_with(self.body.clone(), overrides)
        })
    }

    /// A diagnostic without a span of its own points at the word `grammar`.
    pub fn messages(&self, diagnostics: Vec<Diagnostic>) -> Vec<Message> {
        let messages = diagnostics.into_iter().map(Message::from);
        let located = messages.map(|message| Message {
            span: message.span.or(Some(self.span.byte_range())),
            ..message
        });
        located.collect()
    }
}

/// In the order written, at any depth of modules and functions.
pub fn calls(text: &str) -> Result<Vec<Call>, Message> {
    // Blanks keep the offsets, and a `#!` line is no Rust.
    let shebang = text.lines().next().filter(|line| line.starts_with("#!/"));
    let skipped = shebang.map_or(0, str::len);
    let file = (" ".repeat(skipped) + &text[skipped..]).parse::<TokenStream>();
    let file = file.map_err(|error| {
        let cause =
            "this is not Rust: a bracket, quote or comment is unmatched, or a character is stray";
        Message::error(error.span().byte_range(), cause)
    })?;

    let mut calls = Vec::new();
    walk(file, |before, group| match before {
        [.., TokenTree::Ident(word), TokenTree::Punct(bang)]
            if word == "grammar" && bang.as_char() == '!' =>
        {
            calls.push(Call {
                span: word.span(),
                name: parser_name(group),
                body: group.clone(),
                is_template: holds_dollar(group),
            });
        }
        _ => {}
    });
    calls.sort_by_key(|call| call.span.byte_range().start);
    Ok(calls)
}

/// Visits the contents of every bracket, with the tokens before it.
fn walk(stream: TokenStream, mut visit: impl FnMut(&[TokenTree], &TokenStream)) {
    let mut pending = vec![stream];
    while let Some(stream) = pending.pop() {
        let tokens: Vec<_> = stream.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            if let TokenTree::Group(group) = token {
                visit(&tokens[..index], &group.stream());
                pending.push(group.stream());
            }
        }
    }
}

fn holds_dollar(body: &TokenStream) -> bool {
    let has_dollar = |stream: &TokenStream| {
        let mut tokens = stream.clone().into_iter();
        tokens.any(|token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == '$'))
    };
    let mut found = has_dollar(body);
    walk(body.clone(), |_, group| found |= has_dollar(group));
    found
}

fn parser_name(body: &TokenStream) -> Option<String> {
    let mut words = body.clone().into_iter().filter_map(|token| match token {
        TokenTree::Ident(word) => Some(word.to_string()),
        _ => None,
    });
    words.find(|word| word == "parser")?;
    words.next()
}
