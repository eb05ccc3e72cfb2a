//! Build times and sizes, from crates made in `benches/target/scratch`, and times of `lr check`.

mod crates;
pub mod scratch;

use std::fs;
use std::process::Command;

use crate::table::{Table, figure};
use crate::{Result, checkout};
use scratch::{Cost, Profile, measure};

/// What Bison is asked to do beside each of our runs.
const IELR: &str = "-Flr.type=ielr";

pub fn crates() -> Result<String> {
    let mut table = Table::new(&["measure", "peer"], ["lr", "the peer", "lr ÷ peer"]);
    let mut row = |title: &str, peer: &str, [ours, theirs]: [f64; 2]| {
        eprintln!("{title}: {ours:.2}, {peer} {theirs:.2}");
        table.row(&[title, peer], [ours, theirs, ours / theirs].map(figure));
    };

    let [ours, theirs] = crates::calculators();
    let mut times = [f64::MAX; 2];
    for _ in 0..3 {
        for (best, program) in times.iter_mut().zip([&ours, &theirs]) {
            *best = best.min(program.build_clean()?.seconds);
        }
    }
    row(
        "Calculator, clean debug build with dependencies (s)",
        "LALRPOP",
        times,
    );

    let [ours, theirs] = crates::lua_parsers("edited")?;
    let times = [ours.build_edited()?.seconds, theirs.build_edited()?.seconds];
    row(
        "Lua, debug rebuild after an edit to the grammar (s)",
        "LALRPOP",
        times,
    );

    let [ours, theirs] = crates::lua_parsers("sized")?;
    let empty = crates::no_parser().stripped_kilobytes()?;
    let sizes = [
        ours.stripped_kilobytes()? - empty,
        theirs.stripped_kilobytes()? - empty,
    ];
    row(
        "Lua, size added to a stripped binary (kB)",
        "LALRPOP on logos",
        sizes,
    );

    let (Some(php), Some(postgres)) = (corpus::grammar("php"), corpus::grammar("postgres")) else {
        eprintln!("note: the large grammars need the corpus");
        return Ok(table.to_string());
    };
    let (ours, theirs) = (
        crates::large_with_lr("php", &php),
        crates::large_with_pomelo(&php),
    );
    for (profile, name) in [(Profile::Debug, "debug"), (Profile::Release, "release")] {
        let times = [
            ours.build_alone(profile)?.seconds,
            theirs.build_alone(profile)?.seconds,
        ];
        row(
            &format!("PHP (1,095 states), {name} build (s)"),
            "pomelo",
            times,
        );
    }

    let ours = crates::large_with_lr("postgres", &postgres).build_alone(Profile::Debug)?;
    let theirs = best_of_three(|| bison("postgres", IELR))?;
    let peer = "Bison, to C source only";
    row(
        "PostgreSQL (6,451 states), debug build (s)",
        peer,
        [ours.seconds, theirs.seconds],
    );
    row(
        "PostgreSQL, peak memory of that build (MB)",
        peer,
        [ours.megabytes, theirs.megabytes],
    );
    Ok(table.to_string())
}

pub fn commands() -> Result<String> {
    if !corpus::path("yacc").is_dir() {
        return Err("timing the command needs the corpus; LR_CORPUS can name its folder".into());
    }
    let target = scratch::folder()?.join("command");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--package", "lr-cli", "--target-dir"]);
    measure(cargo.arg(&target).current_dir(checkout("")))?.succeeded()?;
    let check = |name: &str, options: &[&str]| {
        let mut command = Command::new(target.join("release/lr"));
        let grammar = corpus::path(&format!("yacc/{name}.y"));
        let cost = measure(command.arg("check").arg(grammar).args(options))?;
        // Status 1 says that there are conflicts.
        if cost.output.status.code() == Some(1) {
            Ok(cost)
        } else {
            cost.succeeded()
        }
    };

    let figures = [
        "lr (s)",
        "Bison (s)",
        "Bison ÷ lr",
        "ambiguities proved by lr",
        "by Bison",
    ];
    let mut table = Table::new(&["command", "grammar"], figures);
    let times = |ours: &Cost, theirs: &Cost| {
        [ours.seconds, theirs.seconds, theirs.seconds / ours.seconds]
            .map(figure)
            .into_iter()
    };
    let ours = best_of_three(|| check("postgres", &[]))?;
    let theirs = best_of_three(|| bison("postgres", IELR))?;
    table.row(
        &["`lr check`", "postgres"],
        times(&ours, &theirs).chain([String::new(), String::new()]),
    );

    for name in ["pcap", "c11", "lua53", "awk"] {
        eprintln!("explaining {name}");
        // Bison's default is LALR, so lr is given the same conflicts.
        let ours = best_of_three(|| check(name, &["--algorithm", "lalr", "--explain", "--json"]))?;
        let theirs = bison(name, "-Wcounterexamples")?;
        let count = |output: &[u8], proof: &str| {
            let output = String::from_utf8_lossy(output).replace(' ', "");
            output.matches(proof).count().to_string()
        };
        // Bison says "First example" and "Second example" where it has no proof.
        let proofs = [
            count(&ours.output.stdout, "\"ambiguous\":true"),
            count(&theirs.output.stderr, "\nExample:"),
        ];
        table.row(
            &["`lr check --explain`", name],
            times(&ours, &theirs).chain(proofs),
        );
    }
    Ok(table.to_string())
}

fn bison(name: &str, option: &str) -> Result<Cost> {
    let output = scratch::folder()?.join("bison.c");
    let grammar = corpus::path(&format!("yacc/{name}.y"));
    let cost = measure(
        Command::new("bison")
            .args([option, "-o"])
            .args([&output, &grammar]),
    )?;
    let cost = cost.succeeded()?;
    fs::remove_file(output)?;
    Ok(cost)
}

fn best_of_three(run: impl Fn() -> Result<Cost>) -> Result<Cost> {
    let quicker = |a: Cost, b: Cost| if a.seconds <= b.seconds { a } else { b };
    Ok(quicker(quicker(run()?, run()?), run()?))
}
