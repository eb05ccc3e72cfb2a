//! Agreement with `luac5.4 -p`.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::{accepts, cases};

/// What Lua's compiler checks beyond the grammar.
const SEMANTIC_ERRORS: &[&str] = &[
    "break outside a loop",
    "no visible label",
    "jumps into the scope",
    "already defined",
    "outside a vararg function",
    "unknown attribute",
    "attempt to assign to const",
];

/// Lua's verdict on the syntax, or `None` if it stopped for another reason.
fn luac_accepts(source: &[u8]) -> Option<bool> {
    let mut luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("luac5.4 is installed");
    // At an error, luac stops reading.
    let _ = luac.stdin.take().unwrap().write_all(source);
    let output = luac.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    let semantic = SEMANTIC_ERRORS.iter().any(|error| message.contains(error));
    (!semantic).then_some(output.status.success())
}

/// The Lua files of `lua-penlight`, `luarocks` and `nmap-common`.
pub fn debian_files() -> Vec<PathBuf> {
    let listing = Command::new("dpkg")
        .args(["--listfiles", "lua-penlight", "luarocks", "nmap-common"])
        .output()
        .expect("dpkg is installed");
    assert!(listing.status.success(), "a package is missing");
    let mut files: Vec<PathBuf> = String::from_utf8_lossy(&listing.stdout)
        .lines()
        .filter(|line| {
            [".lua", ".nse", ".luadoc"]
                .iter()
                .any(|end| line.ends_with(end))
        })
        .map(Path::new)
        .filter(|path| path.is_file() && !path.is_symlink())
        .map(Path::to_owned)
        .collect();
    files.sort();
    assert!(files.len() > 500, "only {} files", files.len());
    files
}

#[test]
#[ignore = "needs lua5.4"]
fn lua_agrees_with_the_cases() {
    for (sources, verdict) in [(cases::VALID, true), (cases::INVALID, false)] {
        for source in sources {
            assert_eq!(
                luac_accepts(source),
                Some(verdict),
                "{}",
                source.escape_ascii()
            );
        }
    }
}

#[test]
#[ignore = "needs lua5.4, lua-penlight, luarocks and nmap-common"]
fn real_files_get_the_verdict_of_luac() {
    for file in debian_files() {
        let source = fs::read(&file).unwrap();
        assert_eq!(
            Some(accepts(&source)),
            luac_accepts(&source),
            "{}",
            file.display()
        );
    }
}

#[test]
#[ignore = "needs lua5.4, lua-penlight, luarocks and nmap-common"]
fn damaged_files_get_the_verdict_of_luac() {
    const INSERTED: &[u8] = b"()[]{}=,;.:'\"\\-~<#0ex \n";
    let mut random = lr_core::Random::new(54);
    let (mut valid, mut invalid) = (0, 0);
    for file in debian_files() {
        let mut source = fs::read(&file).unwrap();
        if source.is_empty() {
            continue;
        }
        let start = random.below(source.len());
        let end = source.len().min(start + random.below(4));
        source.splice(start..end, [INSERTED[random.below(INSERTED.len())]]);
        let Some(verdict) = luac_accepts(&source) else {
            continue;
        };
        assert_eq!(accepts(&source), verdict, "{} at {start}", file.display());
        *(if verdict { &mut valid } else { &mut invalid }) += 1;
    }
    assert!(valid > 100 && invalid > 100, "{valid} and {invalid}");
}
