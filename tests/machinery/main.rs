//! A parser contains only the machinery that it uses.

mod code;
mod scratch;

use std::process::Command;

use code::Code;

/// A part of the runtime: its name, and pieces of the paths of its functions.
type Part = (&'static str, &'static [&'static str]);

const FORKS: Part = ("forks", &["::forks::"]);
const GLR: Part = ("GLR", &["::glr::"]);
const LAYERS: Part = (
    "layers",
    &[
        "::indentation::",
        "::context::",
        "::next_best::do_all_decline",
    ],
);
const READINGS: Part = ("readings", &["::readings::"]);
const RECOVER: Part = ("recover", &["::recover::", "::branches::"]);
const STACKS: Part = ("stacks", &["::stacks::"]);
const STREAMS: Part = (
    "streams",
    &["::stream::", "::buffer::", "::chunks::", "::reader::"],
);
const SUCCESSORS: Part = ("successors", &["Stacks::successors"]);

const PARTS: [Part; 8] = [
    FORKS, GLR, LAYERS, READINGS, RECOVER, STACKS, STREAMS, SUCCESSORS,
];

/// `Push` has a field for a stream, and the backlog one for a race of readings. The code that drops
/// them stays where they are always empty.
const MAX_TRACE_BYTES: usize = 512;

struct Program {
    name: &'static str,
    /// Gives the value of `text`.
    body: &'static str,
    /// These must be found, which shows that their patterns are current.
    uses: &'static [Part],
    /// Of these, up to `MAX_TRACE_BYTES` may be found, and of all others nothing.
    traces: &'static [Part],
}

const PROGRAMS: [Program; 10] = [
    Program {
        name: "direct",
        body: "Direct::all().parse(text)?",
        uses: &[],
        traces: &[],
    },
    Program {
        name: "table",
        body: "Table::all().parse(text)?",
        uses: &[],
        traces: &[],
    },
    Program {
        name: "feeding",
        body: "let mut parser = Direct::all().push(); parser.feed(text)?; parser.finish()?",
        uses: &[],
        traces: &[STREAMS],
    },
    Program {
        name: "reading",
        body: "Direct::all().parse_reader(text.as_bytes())?",
        uses: &[STREAMS],
        traces: &[],
    },
    Program {
        name: "repairing",
        body: "Direct::all().recover(text).value.unwrap()",
        uses: &[RECOVER, STACKS],
        traces: &[],
    },
    Program {
        name: "indenting",
        body: "Indented::line().parse(text)?",
        uses: &[LAYERS],
        traces: &[],
    },
    Program {
        name: "peeking",
        body: "Peeking::all().parse(text)?",
        uses: &[FORKS],
        traces: &[READINGS, STACKS],
    },
    Program {
        name: "general",
        body: "General::all().parse(text)?",
        uses: &[FORKS, GLR],
        traces: &[READINGS, STACKS],
    },
    Program {
        name: "trying_both",
        body: "Soft::all().parse(text)?",
        uses: &[FORKS, READINGS, STACKS, SUCCESSORS],
        traces: &[],
    },
    Program {
        name: "repairing_forks",
        body: "Peeking::all().recover(text).value.unwrap()",
        uses: &[FORKS, RECOVER, STACKS, SUCCESSORS],
        traces: &[READINGS],
    },
];

#[test]
#[ignore = "needs nm and addr2line, and a release build"]
fn a_program_contains_only_the_parts_that_it_uses() {
    let folder = scratch::build(&PROGRAMS);
    let mut problems = String::new();
    for Program {
        name, uses, traces, ..
    } in PROGRAMS
    {
        let value = scratch::run(Command::new(folder.join(name)).arg("let ab = (c + def);"));
        assert_eq!(value, "6\n", "{name}");
        let code = Code::of(&folder, name);
        for part @ (title, patterns) in PARTS {
            let found = code.matching(patterns);
            let size: usize = found.values().sum();
            println!("{name}: {size} bytes of {title}");
            let allowed = match (uses.contains(&part), traces.contains(&part)) {
                (true, _) => MAX_TRACE_BYTES + 1..=usize::MAX,
                (_, true) => 0..=MAX_TRACE_BYTES,
                _ => 0..=0,
            };
            if !allowed.contains(&size) {
                problems += &format!("{name} has {size} bytes of {title}: {found:#?}\n");
            }
        }
    }
    assert!(problems.is_empty(), "{problems}");
}
