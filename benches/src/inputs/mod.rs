//! The inputs: generated from fixed seeds, found on the machine, or named on the command line.

#[cfg(feature = "streaming")]
pub mod json_lines;
mod php;
mod random;

use std::fs;
use std::path::{Path, PathBuf};

use harness::Work;

use crate::Result;
use crate::options::Options;
use crate::works::{ambiguous, arithmetic, json, lua};

const GENERATED_BYTES: usize = 1_000_000;

/// Where Debian's `lua-penlight`, `luarocks` and `nmap-common` keep their Lua.
const DEBIAN_LUA: [&str; 3] = [
    "/usr/share/lua/5.1/pl",
    "/usr/share/lua/5.1/luarocks",
    "/usr/share/nmap",
];

pub struct Input {
    pub name: String,
    pub text: &'static str,
    /// What times are divided by, and how many there are.
    pub unit: &'static str,
    pub units: usize,
}

/// A random input of a little more than `bytes`. PHP's needs the corpus.
pub fn generate(work: Work, bytes: usize) -> Option<String> {
    Some(match work {
        Work::JsonTokens | Work::JsonCount | Work::JsonTree => random::json(bytes),
        Work::ArithmeticTokens | Work::Arithmetic => random::arithmetic(bytes),
        Work::AmbiguousTokens => random::ambiguous(bytes),
        Work::Lua => random::lua(bytes),
        Work::PhpTokens => php::sentence(&corpus::grammar("php")?, bytes),
    })
}

pub fn for_work(work: Work, options: &Options) -> Result<Vec<Input>> {
    let mut inputs = Vec::new();
    if !options.paths.is_empty() {
        for path in &options.paths {
            if works_for(path)?.contains(&work) {
                let name = path
                    .file_name()
                    .unwrap_or(path.as_os_str())
                    .display()
                    .to_string();
                let text = match work {
                    Work::Lua => join_lua(&lua_files(std::slice::from_ref(path))?),
                    _ => read(path)?,
                };
                inputs.push(Input::new(work, name, text)?);
            }
        }
        return Ok(inputs);
    }
    let mut offer = |name: &str, make: &dyn Fn() -> Option<String>| -> Result<()> {
        if options.inputs.allows(name) {
            match make() {
                Some(text) => inputs.push(Input::new(work, name.to_owned(), text)?),
                None => eprintln!("note: the input {name} needs files that are not there"),
            }
        }
        Ok(())
    };
    offer("random", &|| generate(work, GENERATED_BYTES))?;
    if JSON_WORKS.contains(&work) {
        for name in ["canada", "citm_catalog"] {
            offer(name, &|| {
                read(&corpus::path(&format!("json/{name}.json"))).ok()
            })?;
        }
    }
    if work == Work::Lua {
        offer("Debian", &|| {
            lua_files(&[])
                .ok()
                .filter(|it| !it.is_empty())
                .map(|it| join_lua(&it))
        })?;
    }
    let short = match work {
        Work::JsonCount => r#"{"id":7,"ok":[true]}"#,
        Work::Arithmetic => "12 * (34 + 5) - 6789",
        _ => return Ok(inputs),
    };
    if options.inputs.allows("20 bytes") {
        inputs.push(Input {
            name: "20 bytes".into(),
            text: short,
            unit: "parse",
            units: 1,
        });
    }
    Ok(inputs)
}

const JSON_WORKS: &[Work] = &[Work::JsonTokens, Work::JsonCount, Work::JsonTree];

fn works_for(path: &Path) -> Result<&'static [Work]> {
    match path.extension().and_then(|it| it.to_str()) {
        _ if path.is_dir() || is_lua(path) => Ok(&[Work::Lua]),
        Some("json") => Ok(JSON_WORKS),
        Some("expr") => Ok(&[Work::ArithmeticTokens, Work::Arithmetic]),
        _ => Err(format!(
            "{}: not a section, a folder, or a .json, .lua or .expr file",
            path.display()
        )
        .into()),
    }
}

impl Input {
    fn new(work: Work, name: String, text: String) -> Result<Self> {
        let text = &*text.leak();
        let (unit, units) = match work {
            Work::JsonTokens => ("token", count::<json::Kind>(text)),
            Work::ArithmeticTokens => ("token", count::<arithmetic::Token>(text)),
            Work::AmbiguousTokens => ("token", count::<ambiguous::Token>(text)),
            Work::PhpTokens => ("token", Some(harness::token_numbers(text).count())),
            _ => ("byte", Some(text.len())),
        };
        let units = units.filter(|&units| units > 0);
        let units = units.ok_or(format!("{name} is empty or has a lexical error"))?;
        Ok(Self {
            name,
            text,
            unit,
            units,
        })
    }
}

fn count<Token: logos::Logos<'static, Source = str, Extras = ()>>(
    text: &'static str,
) -> Option<usize> {
    Token::lexer(text).try_fold(0, |count, token| token.ok().map(|_| count + 1))
}

/// Some peers take only UTF-8 without a byte-order mark, so every contender gets that.
fn read(path: &Path) -> Result<String> {
    let mut bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    if is_lua(path) {
        lua::scan::blank_shebang(&mut bytes);
    }
    Ok(String::from_utf8_lossy(&bytes)
        .trim_start_matches('\u{feff}')
        .to_owned())
}

fn is_lua(path: &Path) -> bool {
    path.extension()
        .is_some_and(|it| it == "lua" || it == "nse")
}

/// The Lua files in or under `paths`, or Debian's if there are no paths.
pub fn lua_files(paths: &[PathBuf]) -> Result<Vec<String>> {
    let mut pending = paths.to_vec();
    if paths.is_empty() {
        pending.extend(DEBIAN_LUA.map(PathBuf::from));
    }
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            for entry in fs::read_dir(path)? {
                pending.push(entry?.path());
            }
        } else if is_lua(&path) {
            files.push(path);
        }
    }
    files.sort();
    files.iter().map(|file| read(file)).collect()
}

fn join_lua(files: &[String]) -> String {
    files
        .iter()
        .map(|file| format!("do\n{file}\nend\n"))
        .collect()
}
