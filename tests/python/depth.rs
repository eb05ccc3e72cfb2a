//! Long and deep input must not overflow the stack while its tree is checked, dumped or dropped.

use std::thread;

use crate::describe;
use crate::parse::STACK_BYTES;

fn describe_on_stack(source: String, bytes: usize) -> Result<String, String> {
    let worker = thread::Builder::new().stack_size(bytes);
    worker
        .spawn(move || describe("test.py", source.as_bytes(), true))
        .unwrap()
        .join()
        .unwrap()
}

#[test]
fn chains_need_no_stack() {
    const LINKS: usize = 10_000;
    for (start, link, end, node) in [
        ("a", " + a", "", "(BinOp"),
        ("a", ".b(c)[d]", " = 1", "(Call"),
        ("if a: b", "\nelif a: b", "", "(If"),
        ("match a:\n case a", ".b", ": pass", "(Attribute"),
    ] {
        let source = format!("{start}{}{end}", link.repeat(LINKS));
        let dump = describe_on_stack(source.clone(), 512 << 10).unwrap();
        assert!(dump.matches(node).count() >= LINKS, "{link}");
        assert!(describe_on_stack(source + " )", 512 << 10).is_err());
    }
}

#[test]
fn nesting_is_dumped_up_to_the_limit_and_refused_beyond_it() {
    for (opening, closing, levels) in [
        ("-", "", 4900),
        ("[", "]", 4900),
        ("(", ".a)", 4900),
        ("a(", ")", 2400),
        ("lambda a=", ":0", 1600),
    ] {
        let nested = |levels| format!("{}a{}", opening.repeat(levels), closing.repeat(levels));
        assert!(
            describe_on_stack(nested(levels), STACK_BYTES).is_ok(),
            "{opening}"
        );
        let report = describe_on_stack(nested(100_000), STACK_BYTES).unwrap_err();
        assert!(report.contains("deep"), "{report}");
    }
}
