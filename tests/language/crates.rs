//! What only shows in a crate of the user's own: its edition, its lints and its documentation.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const SOURCE: &str = include_str!("crates/library.rs");

/// The crates share a target directory, so that the macro is built once.
fn directory() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("user-crates")
}

/// Runs Cargo on a new crate that knows the runtime as `renamed`, and gives what it printed.
fn cargo(name: &str, edition: &str, source: &str, arguments: &[&str]) -> Result<String, String> {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = directory().join(name);
    let runtime = workspace.join("lr-runtime");
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = {edition:?}\n[workspace]\n\
         [dependencies]\nrenamed = {{ package = \"lr-runtime\", path = {runtime:?} }}\n"
    );
    fs::create_dir_all(root.join("src")).unwrap();
    fs::write(root.join("Cargo.toml"), manifest).unwrap();
    fs::write(root.join("src/lib.rs"), source).unwrap();
    fs::copy(workspace.join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .args(["--offline", "--quiet"])
        .env("CARGO_TARGET_DIR", directory().join("target"))
        .current_dir(root)
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if output.status.success() {
        Ok(printed)
    } else {
        Err(printed)
    }
}

#[test]
fn a_renamed_dependency_works_in_each_edition() {
    for edition in ["2021", "2024"] {
        let printed = cargo(
            &format!("edition{edition}"),
            edition,
            SOURCE,
            &["test", "--lib"],
        );
        let printed = printed.unwrap_or_else(|printed| panic!("{printed}"));
        assert!(printed.contains("1 passed"), "{printed}");
    }
}

#[test]
fn doc_comments_reach_rustdoc() {
    cargo("documented", "2024", SOURCE, &["doc", "--no-deps"])
        .unwrap_or_else(|printed| panic!("{printed}"));
    let pages = directory().join("target/doc/documented");
    let page = fs::read_to_string(pages.join("enum.Settings.html")).unwrap();
    assert!(page.contains("Reads lines of settings."));
    assert!(page.contains("All the settings of a file."));
    let index = fs::read_to_string(pages.join("all.html")).unwrap();
    assert!(!index.to_lowercase().contains("__lr"));
}

#[test]
#[ignore = "needs clippy"]
fn pedantic_clippy_finds_only_what_the_user_wrote() {
    let printed = cargo("pedantic", "2024", SOURCE, &["clippy"]);
    assert_eq!(printed.unwrap_or_else(|printed| panic!("{printed}")), "");

    let careless = SOURCE.replace("|n| i64::from(n)", "|n| n as i64");
    let printed = cargo("careless", "2024", &careless, &["clippy"]).unwrap_err();
    assert!(printed.contains("cast_lossless"), "{printed}");
}
