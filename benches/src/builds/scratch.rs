//! Writes a crate and times Cargo on it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use crate::{Result, checkout};

pub fn folder() -> Result<PathBuf> {
    let folder = checkout("benches/target/scratch");
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

pub struct Cost {
    pub seconds: f64,
    /// In user code, and in the system.
    #[cfg_attr(not(feature = "streaming"), expect(dead_code))]
    pub processor_seconds: [f64; 2],
    /// The peak of the largest process.
    pub megabytes: f64,
    pub output: Output,
}

impl Cost {
    pub fn succeeded(self) -> Result<Self> {
        if self.output.status.success() {
            Ok(self)
        } else {
            Err(String::from_utf8_lossy(&self.output.stderr).into())
        }
    }
}

/// Runs the command under GNU time.
pub fn measure(command: &mut Command) -> Result<Cost> {
    measure_reading(command, Stdio::null())
}

/// As [`measure`], with a standard input.
pub fn measure_reading(command: &mut Command, input: Stdio) -> Result<Cost> {
    let report = folder()?.join("cost.txt");
    let mut timed = Command::new("time");
    timed
        .args(["--quiet", "--format=%U %S %M", "--output"])
        .arg(&report);
    timed.arg(command.get_program()).args(command.get_args());
    timed
        .current_dir(command.get_current_dir().unwrap_or(Path::new(".")))
        .env("LC_ALL", "C")
        .stdin(input);
    let start = Instant::now();
    let output = timed
        .output()
        .map_err(|error| format!("cannot run GNU time: {error}"))?;
    let seconds = start.elapsed().as_secs_f64();
    let report = fs::read_to_string(report)?;
    let figures: Vec<f64> = report.split_whitespace().flat_map(str::parse).collect();
    let [user, system, kibibytes] = figures[..] else {
        return Err(format!("GNU time reports {report:?}").into());
    };
    Ok(Cost {
        seconds,
        processor_seconds: [user, system],
        megabytes: kibibytes * 1024.0 / 1e6,
        output,
    })
}

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    fn option(self) -> &'static str {
        match self {
            Self::Debug => "--profile=dev",
            Self::Release => "--profile=release",
        }
    }
}

/// A program in a workspace of its own, with no profile settings.
pub struct Crate {
    pub name: String,
    /// Sections of the manifest.
    pub dependencies: String,
    /// Paths and contents. The grammar comes first.
    pub files: Vec<(&'static str, String)>,
}

/// The target folder that keeps dependencies from one run to the next.
const WARM: &str = "--target-dir=../target";

/// An edit to the Lua grammars that changes their automata.
const EDIT: [&str; 2] = ["\"goto\" ", "\"goto\" \"::\" "];

impl Crate {
    /// From nothing, but with the dependencies downloaded.
    pub fn build_clean(&self) -> Result<Cost> {
        self.write()?;
        self.cargo(&["clean", "--target-dir=target"])?;
        // Cargo builds a dependency incrementally only if it comes by path, as lr does here alone.
        let as_downloaded = "--config=profile.dev.package.\"*\".incremental=false";
        self.cargo(&["build", "--target-dir=target", as_downloaded])
    }

    /// With its dependencies built, and nothing of its own.
    pub fn build_alone(&self, profile: Profile) -> Result<Cost> {
        self.write()?;
        let dependency = self
            .dependencies
            .lines()
            .nth(1)
            .and_then(|it| it.split(' ').next());
        let dependency = dependency.ok_or("a crate with no dependency")?;
        self.cargo(&["build", WARM, profile.option(), "--package", dependency])?;
        self.cargo(&["clean", WARM, profile.option(), "--package", &self.name])?;
        self.cargo(&["build", WARM, profile.option()])
    }

    /// After a build and an edit.
    pub fn build_edited(&self) -> Result<Cost> {
        self.write()?;
        self.cargo(&["build", WARM])?;
        let (path, grammar) = &self.files[0];
        // The token may be declared before the rule that uses it.
        let (before, after) = (grammar.rsplit_once(EDIT[0]))
            .ok_or_else(|| format!("{path} has no {} to edit", EDIT[0]))?;
        self.write_file(path, &[before, EDIT[1], after].concat())?;
        self.cargo(&["build", WARM])
    }

    pub fn stripped_kilobytes(&self) -> Result<f64> {
        self.write()?;
        self.cargo(&["build", WARM, Profile::Release.option()])?;
        let (binary, stripped) = (
            folder()?.join("target/release").join(&self.name),
            folder()?.join("stripped"),
        );
        measure(Command::new("strip").arg("-o").args([&stripped, &binary]))?.succeeded()?;
        Ok(fs::metadata(stripped)?.len() as f64 / 1e3)
    }

    fn write(&self) -> Result<()> {
        let Self {
            name, dependencies, ..
        } = self;
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n{dependencies}\n"
        );
        self.write_file("Cargo.toml", &manifest)?;
        // The benchmark's own versions of the peers.
        self.write_file(
            "Cargo.lock",
            &fs::read_to_string(checkout("benches/Cargo.lock"))?,
        )?;
        for (path, contents) in &self.files {
            self.write_file(path, contents)?;
        }
        self.cargo(&["fetch"]).map(drop)
    }

    /// Leaves a file that is up to date alone, so that Cargo does too.
    fn write_file(&self, path: &str, contents: &str) -> Result<()> {
        let path = folder()?.join(&self.name).join(path);
        if fs::read_to_string(&path).ok().as_deref() != Some(contents) {
            fs::create_dir_all(path.parent().ok_or("a file with no folder")?)?;
            fs::write(path, contents)?;
        }
        Ok(())
    }

    fn cargo(&self, arguments: &[&str]) -> Result<Cost> {
        let mut cargo = Command::new(env!("CARGO"));
        measure(
            cargo
                .args(arguments)
                .current_dir(folder()?.join(&self.name)),
        )?
        .succeeded()
    }
}
