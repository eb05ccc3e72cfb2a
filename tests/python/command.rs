//! The command's output and exit status.

use std::ffi::OsString;
use std::{env, fs, process};

/// The status, standard output and standard error.
fn run(arguments: &[&str]) -> (u8, String, String) {
    let arguments: Vec<_> = arguments.iter().map(OsString::from).collect();
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let status = crate::run(&arguments, &mut output, &mut errors);
    (
        status,
        String::from_utf8(output).unwrap(),
        String::from_utf8(errors).unwrap(),
    )
}

#[test]
fn every_file_is_read_and_any_failure_gives_status_one() {
    let folder = env::temp_dir().join(format!("lr-python-{}", process::id()));
    fs::create_dir_all(&folder).unwrap();
    let [good, bad, missing] =
        ["good.py", "bad.py", "missing.py"].map(|name| folder.join(name).display().to_string());
    fs::write(&good, "pass").unwrap();
    fs::write(&bad, "a = = 1").unwrap();

    let dump = "(Module [\n(Pass 1:0-1:4)])\n";
    assert_eq!(run(&["--dump", &good]), (0, dump.to_owned(), String::new()));
    let (status, output, errors) = run(&[&bad, &missing, &good]);
    assert_eq!(
        (status, output),
        (1, format!("{good}: 1 top-level statements\n"))
    );
    assert!(
        errors.contains(&format!("{bad}:1:5")) && errors.contains(&missing),
        "{errors}"
    );
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn wrong_arguments_give_status_two() {
    for arguments in [&[][..], &["--dump"], &["--tree", "a.py"]] {
        let (status, _, errors) = run(arguments);
        assert!(status == 2 && errors.starts_with("usage:"), "{arguments:?}");
    }
}
