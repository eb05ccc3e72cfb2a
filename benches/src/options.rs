//! The command line.

use std::path::PathBuf;

use crate::Result;

pub const USAGE: &str = "\
usage: cargo run --release -- [SECTION]... [OPTION]... [PATH]...

Sections: speed (the default), scaling, streaming, recovery, build, command, all.
A PATH replaces the built-in inputs: a .json, .lua or .expr (arithmetic) file, or a folder of Lua.

  --work NAME    only this work: json-tokens, arithmetic-tokens, php-tokens, ambiguous-tokens,
                 json-count, json-tree, arithmetic or lua (may be repeated)
  --input NAME   only this input, as the table names it (may be repeated)
  --only NAME    only this contender, as the table names it (may be repeated)
  --once         parse each input once, for `valgrind --tool=callgrind --toggle-collect='*measured*'`
                 (speed and recovery; `./compare REVISION` compares such counts)
  --write        put the results in docs/performance.md";

#[derive(Clone, Copy)]
pub enum Section {
    Speed,
    Scaling,
    #[cfg(feature = "streaming")]
    Streaming,
    Recovery,
    Build,
    Command,
}

impl Section {
    const ALL: &[Self] = &[
        Self::Speed,
        Self::Scaling,
        #[cfg(feature = "streaming")]
        Self::Streaming,
        Self::Recovery,
        Self::Build,
        Self::Command,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Speed => "speed",
            Self::Scaling => "scaling",
            #[cfg(feature = "streaming")]
            Self::Streaming => "streaming",
            Self::Recovery => "recovery",
            Self::Build => "build",
            Self::Command => "command",
        }
    }
}

/// The names that were asked for. With none, every name passes.
#[derive(Default)]
pub struct Filter(Vec<String>);

impl Filter {
    pub fn allows(&self, name: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|it| it.eq_ignore_ascii_case(name))
    }
}

#[derive(Default)]
pub struct Options {
    pub sections: Vec<Section>,
    pub works: Filter,
    pub inputs: Filter,
    pub contenders: Filter,
    pub paths: Vec<PathBuf>,
    pub once: bool,
    pub write: bool,
}

impl Options {
    pub fn parse(arguments: &[String]) -> Result<Self> {
        let mut options = Self::default();
        let mut arguments = arguments.iter();
        while let Some(argument) = arguments.next() {
            let mut name = || {
                arguments
                    .next()
                    .cloned()
                    .ok_or(format!("{argument} needs a name"))
            };
            match argument.as_str() {
                "--work" => options.works.0.push(name()?),
                "--input" => options.inputs.0.push(name()?),
                "--only" => options.contenders.0.push(name()?),
                "--once" => options.once = true,
                "--write" => options.write = true,
                "all" => options.sections.extend(Section::ALL),
                other if other.starts_with('-') => {
                    return Err(format!("no option {other}\n{USAGE}").into());
                }
                other => match Section::ALL.iter().find(|it| it.name() == other) {
                    Some(&section) => options.sections.push(section),
                    None => options.paths.push(other.into()),
                },
            }
        }
        if options.sections.is_empty() {
            options.sections.push(Section::Speed);
        }
        let filters = [&options.works, &options.inputs, &options.contenders];
        let filtered = filters.iter().any(|filter| !filter.0.is_empty());
        let partial = filtered || options.once || !options.paths.is_empty();
        if options.write && (partial || !cfg!(feature = "peers")) {
            return Err(
                "--write takes whole sections, with all peers and the built-in inputs".into(),
            );
        }
        Ok(options)
    }
}
