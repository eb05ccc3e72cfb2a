//! The `lr` command, run as users run it.

mod bison;
mod check;
#[path = "../common/mod.rs"]
mod common;
mod directives;
mod end_token;
mod expand;
mod fix;
mod foreign_code;
mod generate;
mod import;
mod lines;
mod manual;
mod report;
mod terminal;
mod textbook;
mod trace;
mod try_both;
mod views;
mod yacc;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use common::scratch;

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self
    }

    /// Each part stands in the output, with any run of white space taken as one space.
    #[track_caller]
    fn says(self, parts: &[&str]) -> Self {
        let all = format!("{}{}", self.stdout, self.stderr);
        let squeezed = all.split_whitespace().collect::<Vec<_>>().join(" ");
        for part in parts {
            assert!(squeezed.contains(part), "`{part}` is not in:\n{all}");
        }
        self
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

fn grammars() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/command/grammars")
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lr"));
    command.args(arguments).current_dir(grammars());
    command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command
}

fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command
        .spawn()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().expect("ended by a signal"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Runs in the folder `grammars`.
fn lr(arguments: &[&str]) -> Run {
    lr_with(arguments, "")
}

fn lr_with(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(&mut command(arguments), input)
}

fn corpus(path: &str) -> String {
    let path = format!("{}/../../shared/corpus/{path}", env!("CARGO_MANIFEST_DIR"));
    assert!(Path::new(&path).exists(), "{path} is missing");
    path
}

/// The path of each grammar in a folder of the corpus, and its other cells of `expected.tsv`.
fn corpus_answers(folder: &str) -> Vec<(String, Vec<String>)> {
    let answers = std::fs::read_to_string(corpus(&format!("{folder}/expected.tsv"))).unwrap();
    let rows = answers.lines().skip(1).map(|line| {
        let (name, cells) = line.split_once('\t').unwrap();
        (
            corpus(&format!("{folder}/{name}.y")),
            cells.split('\t').map(String::from).collect(),
        )
    });
    let rows: Vec<_> = rows.collect();
    assert!(!rows.is_empty());
    rows
}
