//! Errors and warnings about a file of either kind.

mod sequences;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
pub use lr_syntax::Severity;

use crate::notation::visible;
use crate::source::Span;
use sequences::StandIns;

#[derive(Clone, Debug)]
pub struct Message {
    pub severity: Severity,
    /// `None` when it is about the whole file.
    pub span: Option<Span>,
    /// A headline, then any further lines.
    pub text: String,
    pub help: Vec<String>,
}

impl Message {
    pub fn error(span: impl Into<Option<Span>>, text: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            span: span.into(),
            text: text.into(),
            help: Vec::new(),
        }
    }

    pub fn warning(span: impl Into<Option<Span>>, text: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(span, text)
        }
    }

    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// In colour and in the manner of rustc, with a blank line after it.
    pub(crate) fn render(&self, path: &str, source: &str) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let (headline, body) = self.text.split_once('\n').unwrap_or((&self.text, ""));
        let mut group = Group::with_title(level.primary_title(headline));
        let mut stand_ins = StandIns::avoiding(
            [path, source, &self.text]
                .into_iter()
                .chain(self.help.iter().map(String::as_str)),
        );
        if let Some(span) = self.span.clone() {
            let (source, span) = stand_ins.substitute(source, span);
            let annotation = AnnotationKind::Primary.span(span);
            group = group.element(Snippet::source(source).path(path).annotation(annotation));
        }
        let lines = |text: &str| text.lines().map(visible).collect::<Vec<_>>().join("\n");
        if !body.is_empty() {
            let body = lines(body.trim_matches('\n'));
            group = group.element(Level::NOTE.no_name().message(body));
        }
        let help = self
            .help
            .iter()
            .map(|help| Level::HELP.message(lines(help)));
        let rendered = Renderer::styled().render(&[group.elements(help)]);
        stand_ins.restore(&rendered) + "\n\n"
    }
}

impl From<lr_syntax::Diagnostic> for Message {
    fn from(diagnostic: lr_syntax::Diagnostic) -> Self {
        Self {
            severity: diagnostic.severity,
            span: span_of(diagnostic.location),
            text: diagnostic.message,
            help: diagnostic.help,
        }
    }
}

/// `None` for the place of the macro call, which has no bytes here.
pub(crate) fn span_of(location: lr_syntax::Location) -> Option<Span> {
    let (first, last) = (location.first.byte_range(), location.last.byte_range());
    (first.end > 0).then(|| first.start..last.end.max(first.end))
}
