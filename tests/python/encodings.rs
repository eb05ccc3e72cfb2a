//! Encodings and line ends.

use super::dump;
use crate::describe;

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let source = "if a:\n    b = '''\n''' \\\n  f'''\n{c\n=}'''\n\x0C\n# end\nd\n";
    for variant in [
        source.replace('\n', "\r\n"),
        source.replace('\n', "\r"),
        format!("\u{FEFF}{source}"),
    ] {
        assert_eq!(dump(&variant), dump(source), "{variant:?}");
    }
}

#[test]
fn a_coding_line_names_the_encoding() {
    for (encoded, decoded) in [
        (
            &b"# -*- coding: Latin_1 -*-\n'\xE9\x80'; a"[..],
            "\n'é\u{80}'; a",
        ),
        (
            b"#!/bin/python\r\n# vim: fileencoding=cp1252\r\n'\x80\x9F\xE9'",
            "\n\n'€Ÿé'",
        ),
        (b"#coding:iso-8859-15\n'\xA4\xBE\xBF'", "\n'€Ÿ¿'"),
        (b"#coding:koi8-r\n'\x80\xC0\xFF'", "\n'─юЪ'"),
        (b"\xEF\xBB\xBF# coding: utf-8-unix\n'\xC3\xA9'", "\n'é'"),
    ] {
        assert_eq!(dump(encoded), dump(decoded), "{decoded}");
    }
}

#[test]
fn what_cannot_be_decoded_is_located() {
    for (source, message, location) in [
        (&b"a\nb = '\xE9'"[..], "0xE9 is not valid UTF-8", "2:6"),
        (
            b"a\n# coding: latin-1\n'\xE9'",
            "0xE9 is not valid UTF-8",
            "3:2",
        ),
        (
            b"\n\n# coding: latin-1\n'\xE9'",
            "0xE9 is not valid UTF-8",
            "4:2",
        ),
        (b"# coding: ascii\n'\xE9'", "0xE9 is not valid ASCII", "2:2"),
        (
            b"# coding: cp1252\n'\x81'",
            "0x81 is not valid Windows-1252",
            "2:2",
        ),
        (b"# coding: uft-8\n", "`uft-8` is not supported", "1:11"),
        (
            b"\xEF\xBB\xBF# coding: latin-1\n",
            "byte-order mark",
            "1:11",
        ),
        (b"\xFF\xFEa\0", "UTF-16", "1:1"),
        (b"a # \0", "null byte", "1:5"),
    ] {
        let report = describe("test.py", source, false).unwrap_err();
        assert!(
            report.contains(message) && report.contains(&format!("test.py:{location}")),
            "{report}"
        );
    }
}
