//! `lr generate`: sentences that the parser accepts.

use std::collections::BTreeSet;
use std::io::Write;

use lr_core::{EntryId, Interpreter, ProductionId, Random, Sentence, Sentences};

use crate::arguments::GenerateArguments;
use crate::input::Speller;
use crate::load::{self, Subject};
use crate::message::Message;
use crate::notation::Notation;
use crate::outcome::{CommandError, Outcome};
use crate::output::Output;
use crate::terminal::{tell, with_progress};

const MAX_SIZE: usize = 1_000_000;

/// Random sentences that are tried for the productions whose shortest sentence the parser refuses
/// or reads otherwise.
const MAX_COVER_ATTEMPTS: usize = 5_000;

pub fn run(arguments: &GenerateArguments, output: &mut Output) -> Outcome<()> {
    if arguments.size > MAX_SIZE {
        return Err(CommandError::plain(format!(
            "`--size` is above the limit of {MAX_SIZE} tokens"
        )));
    }
    let subject = load::automaton(&arguments.sentences.automaton)?;
    let entry = subject.entry(arguments.sentences.entry.as_deref())?;
    let mut generator = Generator {
        subject: &subject,
        entry,
        sentences: Sentences::new(subject.grammar()),
        speller: Speller::new(&subject, entry, arguments.sentences.names)?,
        random: Random::new(arguments.seed),
    };
    let end = [if arguments.null { b'\0' } else { b'\n' }];
    if arguments.cover {
        let (texts, missed) = with_progress("covering the productions", || {
            generator.cover(arguments.size)
        })?;
        texts
            .iter()
            .try_for_each(|text| output.write_all(&[text, &end[..]].concat()))?;
        let notation = Notation::new(subject.grammar());
        let warnings = missed.into_iter().map(|production| {
            let text = format!(
                "found no input for which the parser reduces `{}`",
                notation.production(production)
            );
            Message::warning(subject.span_of(production), text)
        });
        tell(&subject.file.render(&warnings.collect::<Vec<_>>()));
        return Ok(());
    }
    for _ in 0..arguments.count {
        let text =
            generator
                .speller
                .random(&generator.sentences, arguments.size, &mut generator.random);
        let text = text.ok_or_else(|| no_sentence(&subject, arguments.sentences.names))?;
        output.write_all(&[&text, &end[..]].concat())?;
        if output.is_closed() {
            break;
        }
    }
    Ok(())
}

fn no_sentence(subject: &Subject, names: bool) -> Message {
    let error = Message::error(None, "found no sentence that the parser accepts").with_help(
        "sentences hold no `error`, and as text no token with `#[scan]` or `#[try_scan]`; try `--names`",
    );
    let lexer = subject.lexer().filter(|_| !names);
    match lexer.and_then(|(model, _)| model.indentation()) {
        Some(lines) => error.with_help(format!(
            "with `indentation`, the last line ends in `{}` too, so the entry point must take that",
            subject.grammar().token_name(lines.newline)
        )),
        None => error,
    }
}

struct Generator<'a> {
    subject: &'a Subject,
    entry: EntryId,
    sentences: Sentences<'a>,
    speller: Speller<'a>,
    random: Random,
}

impl Generator<'_> {
    /// The texts, and the productions that they miss. What counts is the parser's own reading of a
    /// sentence, which precedence may make differ from its derivation.
    fn cover(&mut self, size: usize) -> Outcome<(Vec<Vec<u8>>, BTreeSet<ProductionId>)> {
        let parser = Interpreter::new(self.subject.grammar(), self.subject.table()?, self.entry);
        let reading = |sentence: &Sentence| {
            if self.subject.looks_past_conflicts() {
                sentence.reductions.clone()
            } else {
                parser.clone().run(&sentence.tokens).reductions
            }
        };
        let planned = self.sentences.covering(self.entry);
        let mut missed: BTreeSet<_> = planned
            .iter()
            .flat_map(|sentence| sentence.reductions.clone())
            .collect();
        let attempts = planned.len() + MAX_COVER_ATTEMPTS;
        let mut planned = planned.into_iter();
        let mut texts = Vec::new();
        for _ in 0..attempts {
            let next = planned
                .next()
                .or_else(|| self.sentences.random(self.entry, size, &mut self.random));
            let Some(sentence) = next.filter(|_| !missed.is_empty()) else {
                break;
            };
            let used = reading(&sentence);
            if used.iter().any(|production| missed.contains(production))
                && let Some(text) = self.speller.spell(&sentence.tokens, &mut self.random)
            {
                texts.push(text);
                for production in &used {
                    missed.remove(production);
                }
            }
        }
        Ok((texts, missed))
    }
}
