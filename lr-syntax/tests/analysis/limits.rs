//! Each limit is above ordinary grammars, and going past it gives one clear error.

use lr_syntax::Severity;
use lr_syntax::limits::{MAX_EXPANSION_DEPTH, MAX_NESTING};

use crate::{analyze_leniently, messages};

fn errors(declarations: &str) -> Vec<String> {
    messages(
        &analyze_leniently(&format!("parser P; {declarations}")),
        Severity::Error,
    )
}

#[track_caller]
fn refused(declarations: &str, cause: &str) {
    let errors = errors(declarations);
    assert!(errors.len() == 1 && errors[0].contains(cause), "{errors:?}");
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nested_symbols() {
    for (open, close) in [("(", ")"), ("spanned<", ">"), ("", " ?")] {
        let rule = |depth| format!("pub rule s {{ {} }}", nested(open, "\"x\"", close, depth));
        assert_eq!(errors(&rule(MAX_NESTING)), [""; 0]);
        refused(&rule(1000), "nested more than 64 deep");
    }
}

#[test]
fn nested_types_and_patterns() {
    for (open, close) in [
        ("Box<", ">"),
        ("(", ",)"),
        ("&'static ", ""),
        ("fn() -> ", ""),
    ] {
        let rule = |depth| {
            format!(
                "pub rule s -> {} {{ () => x }}",
                nested(open, "u8", close, depth)
            )
        };
        assert_eq!(errors(&rule(MAX_NESTING / 2)), [""; 0]);
        refused(&rule(1000), "nested more than 64 deep");
    }
    let pattern = nested("Some(", "_", ")", 1000);
    refused(
        &format!("tokens T {{ A = {pattern} }} pub rule s {{ A }}"),
        "nested more than 64 deep",
    );
}

#[test]
fn endless_templates() {
    for alternatives in [
        "X, w<(X X)>",
        "X, w<X+>",
        "X, w<(X)>",
        "X, w<(X \"a\")>, w<(X \"b\")>",
        "w<w<X>>",
    ] {
        refused(
            &format!("pub rule s {{ w<\"x\"> }} rule w<X> {{ {alternatives} }}"),
            "`w` would expand for ever",
        );
    }
    refused(
        "pub rule s { w<\"x\"> } #[inline] rule w<X> { X, w<(X \"a\")> }",
        "`w` would expand for ever",
    );
}

#[test]
fn growing_types() {
    let uses = nested("four<", "N", ">", 20);
    refused(
        &format!(
            "token N = \"n\"; pub rule s {{ {uses} }} rule four<X> -> (X, X, X, X) {{ X X X X }}"
        ),
        "a symbol or a type of more than",
    );
}

#[test]
fn many_optional_parts() {
    let rule = |count| {
        let parts: String = (0..count).map(|index| format!("\"t{index}\"? ")).collect();
        format!("pub rule s {{ {parts} }}")
    };
    assert_eq!(errors(&rule(8)), [""; 0]);
    refused(&rule(80), "more than 4096 forms");
}

#[test]
fn chains_of_inline_rules() {
    let chain = |length: usize, uses: usize, reversed: bool| {
        let mut rules: Vec<String> = (0..length)
            .map(|index| {
                format!(
                    "#[inline] rule r{index} {{ {} }}",
                    format!("r{} ", index + 1).repeat(uses)
                )
            })
            .collect();
        if reversed {
            rules.reverse();
        }
        format!(
            "pub rule s {{ r0 }} {} rule r{length} {{ \"x\" }}",
            rules.join(" ")
        )
    };
    for reversed in [false, true] {
        assert_eq!(
            errors(&chain(MAX_EXPANSION_DEPTH - 2, 1, reversed)),
            [""; 0]
        );
        refused(&chain(2000, 1, reversed), "nested more than 128 deep");
        refused(&chain(60, 2, reversed), "expands to more than");
    }
}

#[test]
fn recursive_templates_that_end() {
    let templates = r#"
        rule swap<A, B> { A, B swap<B, A>, "(" swap<"x"+, A> ")" }
        rule outer<X> { "[" swap<X?, (X X)> "]", "{" outer<X> "}" }"#;
    assert_eq!(
        errors(&format!("pub rule s {{ outer<\"x\"> }} {templates}")),
        [""; 0]
    );
}

#[test]
fn many_instances() {
    let templates: String = (0..20)
        .map(|index| {
            format!(
                "rule t{index}<X> {{ t{0}<(X \"a\")> t{0}<(X \"b\")> }}",
                index + 1
            )
        })
        .collect();
    refused(
        &format!("pub rule s {{ t0<\"x\"> }} {templates} rule t20<X> {{ X }}"),
        "more than 10000 uses of templates",
    );
}

#[test]
fn nested_attributes() {
    let lints = nested("(", "unused", ")", 20_000);
    refused(
        &format!("#[allow{lints}] pub rule s {{ \"x\" }}"),
        "nested more than 64 deep",
    );
}

#[test]
fn many_levels_and_modes() {
    let levels = |count| {
        let names: Vec<_> = (0..count).map(|index| format!("L{index}")).collect();
        format!("pub rule s {{ \"x\" }} precedence {};", names.join(" > "))
    };
    assert_eq!(errors(&levels(1000)), [""; 0]);
    refused(&levels(10_001), "at most 10000 levels");

    let modes = |count| {
        let mode = |index| format!("mode m{index} {{ token \"x\"; }}");
        (0..count).map(mode).collect::<String>() + "pub rule s { \"y\" }"
    };
    assert_eq!(errors(&modes(1000)), [""; 0]);
    refused(&modes(1001), "at most 1000 modes");
}
