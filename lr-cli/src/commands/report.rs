//! `lr report`: writes the page.

use std::io::Write;

use crate::arguments::ReportArguments;
use crate::load;
use crate::outcome::{CommandError, Outcome};
use crate::output::Output;
use crate::report::page;

pub fn run(arguments: &ReportArguments, output: &mut Output) -> Outcome<()> {
    let subject = load::automaton(&arguments.automaton)?;
    subject.warn_of_unapplied_choices();
    let Some(path) = arguments
        .output
        .as_ref()
        .filter(|path| path.as_os_str() != "-")
    else {
        return Ok(output.write_all(page(&subject)?.as_bytes())?);
    };
    let refusal =
        |cause: &str| CommandError::plain(format!("cannot write {}: {cause}", path.display()));
    let grammar_path = arguments.automaton.grammar.file.canonicalize().ok();
    if path
        .canonicalize()
        .is_ok_and(|path| Some(path) == grammar_path)
    {
        return Err(refusal("it is the grammar"));
    }
    std::fs::write(path, page(&subject)?).map_err(|error| refusal(&error.to_string()))
}
