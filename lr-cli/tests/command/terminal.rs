//! Help, colour, pipes and progress.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::{command, lr, run};

#[test]
fn every_help_shows_examples() {
    let help = lr(&["--help"]).exits(0).says(&["Examples:"]).stdout;
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|&name| name != "help").collect();
    assert_eq!(names.len(), 12);
    for name in names {
        lr(&[name, "--help"])
            .exits(0)
            .says(&[&format!("Examples: lr {name} ")]);
    }
}

#[test]
fn colour_only_where_it_is_wanted() {
    let coloured = |variables: &[&str]| {
        ["dangling_else.y", "missing.y"].map(|file| {
            let run = run(
                command(&["check", file]).envs(variables.iter().map(|name| (name, "1"))),
                "",
            );
            (run.stdout + &run.stderr).contains('\x1B')
        })
    };
    assert_eq!(coloured(&[]), [false; 2]);
    assert_eq!(coloured(&["CLICOLOR_FORCE"]), [true; 2]);
    assert_eq!(coloured(&["CLICOLOR_FORCE", "NO_COLOR"]), [false; 2]);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut endless = command(&["generate", "terms.y", "--count", "4000000000"]);
    let mut child = endless
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));

    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let status = command(&["check", "dangling_else.y"])
        .stdout(writer)
        .status()
        .unwrap();
    assert_eq!(status.code(), Some(1));
}

#[test]
#[ignore = "needs util-linux's script"]
fn a_terminal_gets_colour() {
    let line = format!("'{}' check missing.y", env!("CARGO_BIN_EXE_lr"));
    let mut script = Command::new("script");
    script
        .args(["--quiet", "--return", "--command", &line, "/dev/null"])
        .env("TERM", "xterm")
        .env_remove("NO_COLOR");
    run(&mut script, "").exits(2).says(&["\x1B[", "missing.y"]);
}
