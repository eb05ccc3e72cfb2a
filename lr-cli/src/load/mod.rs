//! From a file of either kind to the grammars in it.

mod file;
mod rust;

use std::cell::OnceCell;
use std::rc::Rc;

use lr_core::explain::{ConflictReport, Dialect, Explainer, LineColumn, Source};
use lr_core::{Algorithm, EntryId, Grammar, Interpreter, ProductionId, StateId, Table};
use lr_syntax::lexer::Lexer;
use lr_syntax::model::Model;

pub use file::{File, read_bytes};
pub use rust::RustGrammar;

use crate::arguments::{AutomatonArguments, GrammarFile};
use crate::message::{Message, span_of};
use crate::notation::transitions;
use crate::outcome::{CommandError, Outcome};
use crate::source::{Lines, Span};
use crate::stacks::{GraphStack, Recognizer};
use crate::terminal::{tell, with_progress};
use crate::yacc::{self, YaccGrammar};

/// A usable grammar. It may have conflicts.
pub struct Subject {
    pub file: Rc<File>,
    /// The parser's name, or the stem of a yacc file.
    pub name: String,
    pub algorithm: Algorithm,
    pub origin: SourceGrammar,
    table: OnceCell<Table>,
    /// Only if `table` keeps unreachable states.
    reachable_table: OnceCell<Table>,
}

pub enum SourceGrammar {
    Yacc(Box<YaccGrammar>),
    Rust(Box<RustGrammar>),
}

/// The grammars that the arguments choose, at least one. Each is usable or not by itself.
pub fn all(
    arguments: &GrammarFile,
    algorithm: Option<Algorithm>,
) -> Outcome<Vec<Outcome<Subject>>> {
    let file = Rc::new(File::read(&arguments.file)?);
    if !file.is_rust() {
        return Ok(vec![from_yacc(file, algorithm)]);
    }
    let calls = chosen_calls(&file, arguments.parser.as_deref())?.into_iter();
    Ok(calls
        .map(|call| from_rust(Rc::clone(&file), call, algorithm))
        .collect())
}

/// The one grammar that the arguments choose.
pub fn one(arguments: &GrammarFile, algorithm: Option<Algorithm>) -> Outcome<Subject> {
    let file = Rc::new(File::read(&arguments.file)?);
    if !file.is_rust() {
        return from_yacc(file, algorithm);
    }
    let mut calls = chosen_calls(&file, arguments.parser.as_deref())?;
    if calls.len() > 1 {
        let text = format!("{} holds {} parsers", file.path, calls.len());
        return Err(Message::error(None, text).with_help(choices(&calls)).into());
    }
    from_rust(file, calls.remove(0), algorithm)
}

pub fn automaton(arguments: &AutomatonArguments) -> Outcome<Subject> {
    one(&arguments.grammar, arguments.choice.algorithm)
}

/// Parsers in different scopes may share a name, so a line number chooses too.
fn labels(call: &rust::Call) -> impl Iterator<Item = String> {
    call.name
        .clone()
        .into_iter()
        .chain([call.span.start().line.to_string()])
}

fn choices(calls: &[rust::Call]) -> String {
    let choices = calls
        .iter()
        .map(|call| labels(call).collect::<Vec<_>>().join(" on line "));
    let choices = choices.collect::<Vec<_>>().join(", ");
    format!("choose with `--parser` and a name or a line: {choices}")
}

pub fn rust_calls(file: &File) -> Outcome<Vec<rust::Call>> {
    rust::calls(&file.text).map_err(|error| file.failure(&[error]))
}

pub fn chosen_calls(file: &File, wish: Option<&str>) -> Outcome<Vec<rust::Call>> {
    let calls = rust_calls(file)?;
    let (templates, mut calls): (Vec<_>, Vec<_>) =
        calls.into_iter().partition(|call| call.is_template);
    for template in templates {
        let text =
            "this `grammar!` is left out, because only the compiler can fill in its `$` variables";
        tell(&file.render(&[Message::warning(template.span.byte_range(), text)]));
    }
    if calls.is_empty() {
        return Err(CommandError::plain(format!(
            "{} holds no `grammar!` to read",
            file.path
        )));
    }
    if let Some(wish) = wish {
        let help = choices(&calls);
        calls.retain(|call| labels(call).any(|label| label == wish));
        if calls.is_empty() {
            let text = format!("{} holds no parser `{wish}`", file.path);
            return Err(Message::error(None, text).with_help(help).into());
        }
    }
    Ok(calls)
}

fn from_yacc(file: Rc<File>, algorithm: Option<Algorithm>) -> Outcome<Subject> {
    let yacc = yacc::parse(&file.text).map_err(|errors| file.failure(&errors))?;
    tell(&file.render(&yacc.warnings));
    Ok(Subject {
        name: file.stem().into(),
        file,
        algorithm: algorithm.or(yacc.algorithm).unwrap_or_default(),
        origin: SourceGrammar::Yacc(Box::new(yacc)),
        table: OnceCell::new(),
        reachable_table: OnceCell::new(),
    })
}

fn from_rust(file: Rc<File>, call: rust::Call, algorithm: Option<Algorithm>) -> Outcome<Subject> {
    let (rust, table) =
        RustGrammar::read(call, algorithm).map_err(|errors| file.failure(&errors))?;
    let header = &rust.model.header;
    Ok(Subject {
        file,
        name: header.name.to_string(),
        algorithm: header
            .options
            .algorithm
            .map(|setting| setting.value)
            .unwrap_or_default(),
        origin: SourceGrammar::Rust(Box::new(rust)),
        table: table.into(),
        reachable_table: OnceCell::new(),
    })
}

pub fn build_table(grammar: &Grammar, algorithm: Algorithm) -> Result<Table, lr_core::TooLarge> {
    building(algorithm, || Table::build(grammar, algorithm))
}

fn building<T>(algorithm: Algorithm, build: impl FnOnce() -> T) -> T {
    with_progress(&format!("building the {algorithm} table"), build)
}

impl Subject {
    pub fn grammar(&self) -> &Grammar {
        match &self.origin {
            SourceGrammar::Yacc(yacc) => &yacc.grammar,
            SourceGrammar::Rust(rust) => &rust.model.grammar,
        }
    }

    pub fn table(&self) -> Outcome<&Table> {
        if let Some(table) = self.table.get() {
            return Ok(table);
        }
        let table = match &self.origin {
            SourceGrammar::Yacc(yacc) => building(self.algorithm, || yacc.table(self.algorithm))?,
            SourceGrammar::Rust(_) => build_table(self.grammar(), self.algorithm)?,
        };
        Ok(self.table.get_or_init(|| table))
    }

    /// The table without unreachable states, even if a yacc file keeps them. Only its conflicts
    /// have examples.
    pub fn reachable_table(&self) -> Outcome<&Table> {
        if !matches!(&self.origin, SourceGrammar::Yacc(yacc) if yacc.keep_unreachable_states.is_some())
        {
            return self.table();
        } else if let Some(table) = self.reachable_table.get() {
            return Ok(table);
        }
        let table = build_table(self.grammar(), self.algorithm)?;
        Ok(self.reachable_table.get_or_init(|| table))
    }

    /// By state of [`Self::reachable_table`]: the same state in [`Self::table`].
    pub fn reachable_states(&self) -> Outcome<Vec<StateId>> {
        let table = self.table()?;
        let mut is_reached = vec![false; table.state_count()];
        let entries = self.grammar().entries();
        let mut pending: Vec<_> = entries.map(|entry| table.start(entry)).collect();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state.index()], true) {
                pending.extend(transitions(table, state).map(|(_, target)| target));
            }
        }
        Ok(table
            .states()
            .filter(|state| is_reached[state.index()])
            .collect())
    }

    /// For a command that shows a parse: it takes the first choice that accepts, whatever the file
    /// says about ambiguities.
    pub fn warn_of_unapplied_choices(&self) {
        let SourceGrammar::Yacc(yacc) = &self.origin else {
            return;
        };
        let productions = || yacc.productions.iter();
        let rank = productions().find_map(|it| Some(("%dprec", &it.rank.as_ref()?.span)));
        let merge = productions().find_map(|it| Some(("%merge", &it.merge.as_ref()?.span)));
        for (name, span) in rank.into_iter().chain(merge) {
            let text = format!("`{name}` is not applied: of several parses, the first is shown");
            tell(&self.file.render(&[Message::warning(span.clone(), text)]));
        }
    }

    pub fn lexer(&self) -> Option<(&Model, &Lexer)> {
        match &self.origin {
            SourceGrammar::Yacc(_) => None,
            SourceGrammar::Rust(rust) => Some((&rust.model, rust.lexer.as_ref()?)),
        }
    }

    /// Whether the parser resolves conflicts at run time, by GLR or by more lookahead.
    pub fn looks_past_conflicts(&self) -> bool {
        match &self.origin {
            SourceGrammar::Yacc(yacc) => yacc.glr,
            SourceGrammar::Rust(rust) => {
                let options = &rust.model.header.options;
                options.glr.is_some() || options.lookahead.is_some()
            }
        }
    }

    /// The algorithm's name for readers, such as `LALR(1)`.
    pub fn method(&self) -> String {
        match &self.origin {
            SourceGrammar::Rust(rust) => rust.model.header.options.lookahead,
            SourceGrammar::Yacc(_) => None,
        }
        .map_or_else(
            || self.algorithm.to_string(),
            |depth| format!("LR({})", depth.value),
        )
    }

    pub fn recognizer(&self, entry: EntryId) -> Outcome<Recognizer<'_>> {
        let (grammar, table) = (self.grammar(), self.table()?);
        Ok(if self.looks_past_conflicts() {
            Recognizer::General(GraphStack::new(grammar, table, &[table.start(entry)]))
        } else {
            Recognizer::Deterministic(Interpreter::new(grammar, table, entry))
        })
    }

    pub fn span_of(&self, production: ProductionId) -> Option<Span> {
        match &self.origin {
            SourceGrammar::Yacc(yacc) => Some(yacc.productions[production.index()].span.clone()),
            SourceGrammar::Rust(rust) => {
                span_of(rust.model.productions[production.index()].location)
            }
        }
    }

    /// The grammar as its author wrote it, for explanations.
    fn wording(&self) -> Source {
        match &self.origin {
            SourceGrammar::Rust(rust) => lr_syntax::conflicts::source(&rust.model),
            SourceGrammar::Yacc(yacc) => {
                let lines = Lines::new(&self.file.text);
                let mut source = Source::new(&yacc.grammar, Dialect::Yacc);
                for (alternative, production) in
                    source.alternatives.iter_mut().zip(&yacc.productions)
                {
                    let (line, column) = lines.line_and_column(production.span.start);
                    alternative.position = Some(LineColumn { line, column });
                    alternative.action.clone_from(&production.action);
                }
                for (text, token) in source.token_texts.iter_mut().zip(&yacc.tokens) {
                    text.clone_from(&token.text);
                }
                source
            }
        }
    }

    /// The conflicts of [`Self::reachable_table`], grouped by cause.
    pub fn explain(&self) -> Outcome<ConflictReport> {
        let table = self.reachable_table()?;
        Ok(with_progress("explaining the conflicts", || {
            Explainer::new(self.grammar(), table, self.algorithm).report(&self.wording())
        }))
    }

    /// The entry point of this name, or the first.
    pub fn entry(&self, wish: Option<&str>) -> Outcome<EntryId> {
        let grammar = self.grammar();
        let name = |entry| grammar.rule_name(grammar.entry_rule(entry));
        let found = grammar
            .entries()
            .find(|&entry| wish.is_none_or(|wish| wish == name(entry)));
        found.ok_or_else(|| {
            let names = grammar.entries().map(name).collect::<Vec<_>>().join(", ");
            let text = format!("`{}` is not an entry point", wish.unwrap_or_default());
            Message::error(None, text)
                .with_help(format!("the entry points are: {names}"))
                .into()
        })
    }
}
