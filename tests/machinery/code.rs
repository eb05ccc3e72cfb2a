//! Which functions the code of a binary comes from. The symbols alone would miss all that was
//! inlined, so each byte is looked up in the debug information.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use crate::scratch::run;

/// For each byte: its function, and those that this was inlined into, innermost first.
pub struct Code(Vec<Vec<String>>);

impl Code {
    /// All but the standard library's own code. `name` is also that of the binary's crate.
    pub fn of(folder: &Path, name: &str) -> Self {
        let binary = folder.join(name);
        let list = binary.with_extension("addresses");
        fs::write(&list, addresses(&binary, name)).unwrap();
        let frames = run(Command::new("addr2line")
            .args(["--addresses", "--functions", "--inlines", "--demangle"])
            .args(["--pretty-print", "--exe"])
            .arg(&binary)
            .stdin(File::open(list).unwrap()));
        let mut bytes: Vec<Vec<String>> = Vec::new();
        for line in frames.lines() {
            let frame = line.strip_prefix(" (inlined by) ").unwrap_or_else(|| {
                bytes.push(Vec::new());
                line.split_once(": ").unwrap().1
            });
            let function = frame.rsplit_once(" at ").map_or(frame, |parts| parts.0);
            bytes.last_mut().unwrap().push(function.to_owned());
        }
        Self(bytes)
    }

    /// The functions of the runtime whose paths contain a pattern, each with its bytes. A byte counts
    /// for the outermost of them.
    pub fn matching(&self, patterns: &[&str]) -> BTreeMap<&str, usize> {
        let matches = |function: &&String| {
            function.contains("lr_runtime::") && patterns.iter().any(|it| function.contains(it))
        };
        let mut sizes = BTreeMap::new();
        for function in self.0.iter().filter_map(|byte| byte.iter().rfind(matches)) {
            *sizes.entry(function.as_str()).or_default() += 1;
        }
        sizes
    }
}

/// One on each line.
fn addresses(binary: &Path, name: &str) -> String {
    let symbols = run(Command::new("nm")
        .args(["--print-size", "--demangle"])
        .arg(binary));
    let is_ours = |symbol: &str| {
        let paths = ["lr_runtime::", &format!("{name}::"), "core::ptr::drop"];
        paths.iter().any(|path| symbol.contains(path))
    };
    let mut list = String::new();
    for line in symbols.lines() {
        if let [start, size, "t" | "T", symbol] = line.splitn(4, ' ').collect::<Vec<_>>()[..]
            && is_ours(symbol)
        {
            let [start, size] = [start, size].map(|it| u64::from_str_radix(it, 16).unwrap());
            list.extend((start..start + size).map(|address| format!("{address:x}\n")));
        }
    }
    list
}
