//! What allocates, by a counting allocator. It is a test program of its own, since the allocator
//! is global.

#[path = "embedded/src/command.rs"]
mod command;

use command::{Command, Direct, Table};
use lr_runtime::{ErrorKind, grammar};

fn allocations<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let mut result = None;
    let counts = allocation_counter::measure(|| result = Some(work()));
    (result.unwrap(), counts.count_total)
}

#[test]
fn the_counter_counts() {
    assert_eq!(allocations(|| vec![1]).1, 1);
}

#[test]
fn fixed_capacity_never_allocates() {
    let nested = |depth| format!("set set = {}1{}", "1+(".repeat(depth), ")".repeat(depth));
    let cases = [
        (nested(18), Ok(Command::Set(b"set", 19))),
        (nested(100), Err(ErrorKind::TooDeep)),
        (
            "set x = 1 + + 2".to_owned(),
            Err(ErrorKind::UnexpectedToken),
        ),
        ("get ?".to_owned(), Err(ErrorKind::InvalidText)),
        (
            "set x = 99999999999".to_owned(),
            Err(ErrorKind::Action(command::Overflow)),
        ),
    ];
    for (text, wanted) in &cases {
        let (results, count) = allocations(|| {
            let text = text.as_bytes();
            let mut push = Direct::command().push();
            let pushed = push.feed(text).and_then(|()| push.finish());
            [
                Direct::command().parse(text),
                Table::command().parse(text),
                pushed,
            ]
        });
        assert_eq!(count, 0, "{text}");
        for result in results {
            assert_eq!(
                result.map_err(lr_runtime::Error::into_kind),
                *wanted,
                "{text}"
            );
        }
    }
}

#[test]
fn a_small_parser_allocates_for_depth_and_not_for_length() {
    grammar! {
        parser Count;
        pub rule list -> usize { list item => |a, b| a + b, () => 0 }
        rule item -> usize { "x" => 1, "[" list "]" }
    }
    let (long, deep) = (
        "[x[xx]]".repeat(10_000),
        "[x".repeat(100) + &"]".repeat(100),
    );
    assert_eq!(
        allocations(|| Count::list().parse(&long).unwrap()),
        (30_000, 0)
    );
    assert!(allocations(|| Count::list().parse(&deep).unwrap()).1 > 0);
}

#[test]
fn a_stream_needs_no_more_memory_for_being_longer() {
    grammar! {
        #[lookahead(2)]
        parser Rules;
        skip r"\s+";
        token Name: usize = r"[a-zé]+" => str::len;
        pub rule rules -> usize { rules Name ":" names => |a, b, c| a + b + c, () => 0 }
        rule names -> usize { names Name => |a, b| a + b, () => 0 }
    }
    let peak = |lines| {
        let text = "café: one two\n".repeat(lines);
        let read = allocation_counter::measure(|| {
            assert_eq!(Rules::rules().parse_reader(text.as_bytes()), Ok(11 * lines));
        });
        let pushed = allocation_counter::measure(|| {
            let mut parser = Rules::rules().push();
            parser.feed_chunk(&text).unwrap();
            assert_eq!(parser.finish(), Ok(11 * lines));
        });
        read.bytes_max.max(pushed.bytes_max)
    };
    // The text has 1.2 MB.
    assert!(peak(80_000) < 400_000);
}
