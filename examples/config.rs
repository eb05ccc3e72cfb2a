//! Tidies an indented configuration file and keeps its comments: `indentation`, and an action on a skip.
//!
//! ```text
//! cargo run --example config -- FILE
//! ```

use std::fmt::Write;
use std::process::ExitCode;

use lr_runtime::{Error, Span, grammar};

const DEMONSTRATION: &str = "\
# Where to listen.
server:
      host=example.org   # not localhost
      ports = [80,
        443]

      # Only with a certificate.
      tls:
        versions = [1.2, 1.3,]
debug = no
# That is all.";

struct Entry<'input> {
    key: &'input str,
    /// Of the key and a value, or of a section's heading.
    span: Span,
    content: Content<'input>,
}

enum Content<'input> {
    Value(String),
    Section(Vec<Entry<'input>>),
}

grammar! {
    parser Config(comments: &mut Vec<(&'input str, Span)>);

    indentation {
        newline Newline;
        indent Indent;
        dedent Dedent;
        brackets "[" "]";
    }

    skip r"[ \t]+";
    skip r"#[^\r\n]*" => |text, span| comments.push((text.trim_end(), span));
    #[display("a word")] token Word = r"[\w./-]+";

    pub rule file -> Vec<Entry<'input>> { entry* }

    rule entry -> Entry<'input> {
        Word "=" value Newline @ => |key, value, span| Entry { key, span, content: Content::Value(value) },
        spanned<Word> ":" Newline Indent entry+ Dedent
            => |(key, span), entries| Entry { key, span, content: Content::Section(entries) },
    }

    rule value -> String {
        Word => str::to_owned,
        "[" sep_trailing<value, ","> "]" => |values| format!("[{}]", values.join(", ")),
    }
}

struct Printer<'input> {
    source: &'input str,
    /// Those that are still to be printed, in order.
    comments: &'input [(&'input str, Span)],
    output: String,
}

impl<'input> Printer<'input> {
    fn next_comment(&mut self, is_due: impl Fn(Span) -> bool) -> Option<&'input str> {
        let &(text, _) = self.comments.first().filter(|(_, span)| is_due(*span))?;
        self.comments = &self.comments[1..];
        Some(text)
    }

    fn comments_before(&mut self, position: usize, margin: &str) {
        while let Some(comment) = self.next_comment(|span| span.start < position) {
            _ = writeln!(self.output, "{margin}{comment}");
        }
    }

    fn entries(&mut self, entries: &[Entry<'_>], margin: &str) {
        for Entry { key, span, content } in entries {
            // A comment inside a list moves above it.
            self.comments_before(span.end, margin);
            _ = match content {
                Content::Value(value) => write!(self.output, "{margin}{key} = {value}"),
                Content::Section(_) => write!(self.output, "{margin}{key}:"),
            };
            let source = self.source;
            let is_beside = |comment: Span| !source[span.end..comment.start].contains(['\r', '\n']);
            if let Some(comment) = self.next_comment(is_beside) {
                _ = write!(self.output, "  {comment}");
            }
            self.output.push('\n');
            if let Content::Section(entries) = content {
                self.entries(entries, &format!("{margin}  "));
            }
        }
    }
}

fn tidy(source: &str) -> Result<String, Vec<Error>> {
    let mut comments = Vec::new();
    // Blocks nest at most 128 deep, so printing cannot overflow the stack.
    let recovered = Config::file(&mut comments).recover(source);
    let Some(entries) = recovered.value.filter(|_| recovered.errors.is_empty()) else {
        return Err(recovered.errors);
    };
    let mut printer = Printer {
        source,
        comments: &comments,
        output: String::new(),
    };
    printer.entries(&entries, "");
    printer.comments_before(source.len(), "");
    Ok(printer.output)
}

fn main() -> ExitCode {
    let (name, source) = match std::env::args().nth(1) {
        None => ("demonstration".to_owned(), DEMONSTRATION.to_owned()),
        Some(path) => match std::fs::read_to_string(&path) {
            Ok(source) => (path, source),
            Err(error) => {
                eprintln!("error: cannot read {path}: {error}");
                return ExitCode::FAILURE;
            }
        },
    };
    match tidy(&source) {
        Ok(output) => {
            print!("{output}");
            ExitCode::SUCCESS
        }
        Err(errors) => {
            for error in errors {
                eprintln!("{}\n", error.render(&name, &*source));
            }
            ExitCode::FAILURE
        }
    }
}

#[test]
fn comments_stay_with_their_entries() {
    let expected = "\
# Where to listen.
server:
  host = example.org  # not localhost
  ports = [80, 443]
  # Only with a certificate.
  tls:
    versions = [1.2, 1.3]
debug = no
# That is all.
";
    assert_eq!(tidy(DEMONSTRATION).unwrap(), expected);
    assert_eq!(
        tidy(&DEMONSTRATION.replace('\n', "\r\n")).unwrap(),
        expected
    );
    assert_eq!(tidy(expected).unwrap(), expected);
}

#[test]
fn each_mistake_is_reported_once() {
    let source = "a:\n    b = 1\n  c = 2\n    d = [3\ne = 4\n   f = 5\n   g = 6\n";
    let errors = tidy(source).unwrap_err();
    let lines: Vec<_> = errors.iter().map(|it| it.location(source).line).collect();
    assert_eq!(lines, [3, 5, 6]);
}
