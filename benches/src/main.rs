//! Compares lr with its peers. `docs/performance.md` describes the method.

#[path = "../works/mod.rs"]
mod works;

mod ambiguity;
mod builds;
mod chart;
mod inputs;
mod memory;
mod once;
mod options;
mod page;
mod recovery;
mod scaling;
mod speed;
#[cfg(feature = "streaming")]
mod streaming;
mod table;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use harness::Contender;
use options::{Options, Section};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A path in the checkout.
fn checkout(path: &str) -> PathBuf {
    let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
    benches.parent().unwrap_or(benches).join(path)
}

/// lr comes first.
fn contenders() -> Vec<Contender> {
    let mut all = with_lr::contenders();
    all.extend(with_lr::glr::contenders());
    all.extend(hand_written::contenders());
    all.extend(with_serde_json::contenders());
    #[cfg(feature = "peers")]
    {
        all.extend(with_lalrpop::contenders());
        all.extend(with_pomelo::contenders());
        all.extend(with_lrpar::contenders());
        all.extend(with_rusty_lr::contenders());
        all.extend(with_bison::contenders());
        all.extend(with_peg::contenders());
        all.extend(with_winnow::contenders());
    }
    all
}

fn run(options: &Options) -> Result<()> {
    for &section in &options.sections {
        let report = match section {
            Section::Speed => speed::run(options)?,
            Section::Scaling => scaling::run()? + "\n" + &ambiguity::run()?,
            #[cfg(feature = "streaming")]
            Section::Streaming => streaming::run(options)?,
            Section::Recovery => recovery::run(options)?,
            Section::Build => builds::crates()?,
            Section::Command => builds::commands()?,
        };
        println!("{report}");
        if options.write {
            page::replace(section.name(), &report)?;
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.iter().any(|it| it == "--help" || it == "-h") {
        println!("{}", options::USAGE);
        return ExitCode::SUCCESS;
    }
    match Options::parse(&arguments).and_then(|options| run(&options)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
