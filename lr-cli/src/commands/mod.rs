//! One module for each subcommand.

mod check;
mod classify;
mod expand;
mod fix;
mod generate;
mod graph;
mod import;
mod report;
mod sets;
mod states;
mod table;
mod trace;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use crate::arguments::{Arguments, Command};
use crate::message::Message;
use crate::outcome::{CommandError, Outcome, Status};
use crate::output::Output;
use crate::terminal::tell;

/// Runs the command that the process's arguments ask for.
pub fn run() -> ExitCode {
    let mut output = Output::new();
    let outcome = dispatch(&Arguments::parse().command, &mut output);
    let flushed = output.flush();
    let unusable = match outcome.and_then(|verdict| Ok(flushed.map(|()| verdict)?)) {
        Ok(Status::Fine) => return ExitCode::SUCCESS,
        Ok(Status::Faulty) => return ExitCode::from(1),
        Err(CommandError::Unusable(rendered)) => rendered,
        Err(CommandError::Output(error)) => {
            Message::error(None, format!("cannot write the output: {error}")).render("", "")
        }
    };
    tell(&format!("{}\n", unusable.trim_end()));
    ExitCode::from(2)
}

fn dispatch(command: &Command, output: &mut Output) -> Outcome {
    match command {
        Command::Check(arguments) => return check::run(arguments, output),
        Command::Expand(arguments) => return expand::run(arguments, output),
        Command::Fix(arguments) => return fix::run(arguments, output),
        Command::Trace(arguments) => return trace::run(arguments, output),
        Command::Classify(arguments) => classify::run(arguments, output),
        Command::Sets(arguments) => sets::run(arguments, output),
        Command::States(arguments) => states::run(arguments, output),
        Command::Table(arguments) => table::run(arguments, output),
        Command::Graph(arguments) => graph::run(arguments, output),
        Command::Generate(arguments) => generate::run(arguments, output),
        Command::Import(arguments) => import::run(arguments, output),
        Command::Report(arguments) => report::run(arguments, output),
    }
    .map(|()| Status::Fine)
}
