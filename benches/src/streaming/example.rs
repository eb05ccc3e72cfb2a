//! Runs the JSON Lines example as a program of its own.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use with_lr::json_lines::Totals;

use crate::builds::scratch::{Cost, folder, measure, measure_reading};
use crate::{Result, checkout};

/// What the program's standard input is.
#[derive(Clone, Copy)]
pub enum Source {
    File,
    Pipe,
}

/// Copies of a text in a file, which is deleted on drop.
pub struct Stream {
    path: PathBuf,
    /// What the program must print.
    summary: String,
}

impl Stream {
    /// `totals` are those of one copy.
    pub fn new(text: &str, totals: &Totals, copies: u64) -> Result<Self> {
        let (records, values) = (totals.records * copies, totals.values * copies);
        let stream = Self {
            path: folder()?.join(format!("copies-{copies}.jsonl")),
            summary: format!("{records} records, {values} values\n"),
        };
        let mut file = File::create(&stream.path)?;
        for _ in 0..copies {
            file.write_all(text.as_bytes())?;
        }
        // Or the system would write the file back while a run is timed.
        file.sync_all()?;
        Ok(stream)
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
}

pub struct Example(PathBuf);

impl Example {
    pub fn build() -> Result<Self> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--release", "--example=json_lines"]);
        measure(cargo.arg("--target-dir=target").current_dir(checkout("")))?.succeeded()?;
        Ok(Self(checkout("target/release/examples/json_lines")))
    }

    pub fn run(&self, stream: &Stream, source: Source) -> Result<Cost> {
        let read = |input: Stdio| measure_reading(&mut Command::new(&self.0), input);
        let cost = match source {
            Source::File => read(File::open(&stream.path)?.into()),
            Source::Pipe => {
                let mut writer = Command::new("cat");
                let mut writer = writer.arg(&stream.path).stdout(Stdio::piped()).spawn()?;
                let cost = read(writer.stdout.take().ok_or("cat has no output")?.into());
                writer.wait()?;
                cost
            }
        };
        let cost = cost?.succeeded()?;
        if cost.output.stdout != stream.summary.as_bytes() {
            return Err("the example and `parse` give different totals".into());
        }
        Ok(cost)
    }
}
