//! The lexers of `vectors.txt`. Their rules only serve to use each token.
//!
//! The interpreter's test and `lr report` read this file as text.

use lr_runtime::{Scan, grammar};

grammar! {
    pub parser Words;

    skip r"[ \n]+";
    skip r"(?s)/\*.*?\*/";
    token Hex = r"[a-f]+";
    token Name = r"[\p{L}_]\w*";
    token Number = r"[0-9]+(\.[0-9]+)?";
    token Quoted = r#""[^"\n]*""#;
    token Arrow = r"-|->";
    #[ignore_case] token Unit = r"%[a-z]+";
    #[ignore_case] token "select" "key" "ñu";
    #[soft] token "type" ">>" "!";

    pub rule any {
        Hex, Name, Number, Quoted, Arrow, Unit, "select", "Select", "key", "ñu", "type", "if", "fade",
        ">>", ">", "!", "<", "<<=", ".", "/", "*", "→",
    }
}

grammar! {
    pub parser Modes;

    skip " ";
    token Name = r"[a-z]+";
    #[soft] token "type";
    #[push(main)] token "{";
    #[pop] token "}";
    #[push(string)] token "<";
    #[replace(upper)] token "^";
    #[replace(tail)] token "$";
    #[push(comment)] skip "(*";

    #[must_close]
    mode string {
        token Text = r"[a-z ]+";
        #[pop] token ">";
        #[push(field)] token "{";
        #[replace(tail)] token "$";
        #[replace(upper)] token "^";
    }

    #[must_close]
    mode tail {
        token Digits = r"[0-9]+";
        #[pop] token ">";
        #[replace(main)] token ".";
    }

    mode field: main {
        token Axis = r"[x-z]";
        token "of";
        #[replace(format)] token ":";
    }

    mode format {
        token Text = r"[^}]+";
        #[pop] token "}";
    }

    mode upper: field {
        token Name = r"[A-Za-z]+";
        token "type";
        #[replace(main)] skip ";";
    }

    #[must_close]
    mode comment {
        #[push(comment)] skip "(*";
        #[pop] skip "*)";
        skip r"(?s).";
    }

    token ":";

    pub rule any { Name, Text, Digits, Axis, "type", "if", "of", "{", "}", "<", ">", "^", "$", ":", "." }
}

grammar! {
    #[bytes]
    pub parser Bytes;

    skip " ";
    token Magic = r"\xCA\xFE";
    token Word = r"\w+";
    token Greek = r"(?u:[α-ω]+)";
    token Pair = r"#.";
    token Guarded = r"\xE0(?=a)";
    token High = r"[\xF0-\xFF]+";
    token Key: () = b"\xF1\xF2";

    pub rule any { Magic, Word, Greek, Pair, Guarded, High, Key }
}

grammar! {
    pub parser Marked;

    token Mark = r"\u{FEFF}";
    token Heading = r"^#";
    token Hash = r"#";

    pub rule any { Mark, Heading, Hash }
}

grammar! {
    pub parser Contexts;

    token Blank = r"^\n";
    skip r"[ \r\n]";
    skip r"^%[^\r\n]*";
    token Float = r"[0-9]+\.([0-9]+|(?!\.))";
    token Integer = r"[0-9]+";
    token Call = r"[a-z]+(?=\()";
    token Label = r"[a-z]+(?= *:$)";
    token Name = r"[a-z]+";
    token Run = r"X+(?!Y)";
    token Less = r"<(?===|é)";
    token Variable = r"@[a-z]+(?=;)";
    #[soft] token Tag = r"&[a-z]+(?!;)";
    token Heading = r"^#+|==";
    token Hash = r"#";
    token Last = r";$";
    token Semicolon = r";";
    token Final = r"!\z";
    token Bang = r"!";
    token Return = r"~\r$";
    token Tilde = r"~";
    token Quoted = r"''(?!')|'{3}[a-z]*'{3}";
    token Sign = r"-(?=[0-9])";
    #[soft] token Else = r"^else";

    pub rule any {
        Blank, Float, Integer, Call, Label, Name, Run, Less, Variable, Tag, Heading, Hash, Last, Semicolon,
        Final, Bang, Return, Tilde, "if", "Y", "XY", ".", "..", "(", ":", "<=", "=", "é", "%", "&",
        Quoted, Sign, Else, "-", "else",
    }
}

grammar! {
    pub parser Blocks;

    indentation {
        newline Newline;
        indent Indent;
        dedent Dedent;
        brackets "(" ")", "[" "]", Field "}";
        continuation "\\";
    }

    skip r"[ \t]+";
    #[soft] token Note = r"#![^\r\n]*";
    skip r"#[^\r\n]*" => |_, _| ();
    skip r"(?s)/\*.*?\*/";
    token Name = r"[a-z]+";
    token Long = r"'[^']*'";
    token Directive = r"^%";
    token Percent = r"%";
    #[soft] token "type";
    #[push(string)] token "<";

    mode string {
        token Text = r"[^>{]+";
        #[push(field)] token Field = "{";
        #[pop] token ">";
    }

    mode field: main {
        #[pop] token "}";
    }

    pub rule any {
        Newline, Indent, Dedent, Name, Note, Long, Directive, Percent, Text, Field, "type", "(", ")", "[", "]", "<",
        ">", "}",
    }
}

grammar! {
    #[bytes]
    pub parser Lines;

    indentation {
        newline Newline;
        continuation "..";
    }

    token Word = r"[a-z\xFF]+";

    token Recipe = r"^\t[a-z]*";
    #[push(value)] token "=";
    mode value { token Value = r"[^\r\n]+"; #[pop] token "\n"; }

    pub rule any { Newline, Word, ".", Recipe, "=", Value }
}

/// `<` starts a tag only if a `>` follows.
fn tag(_opening: &str, rest: &str) -> Scan {
    match rest.find(['>', '\n']) {
        Some(end) if rest[end..].starts_with('>') => Scan::Take(end + 1),
        Some(_) => Scan::Decline,
        None => Scan::Undecided,
    }
}

grammar! {
    pub parser Scanners;

    indentation {
        newline Newline;
        indent Indent;
        dedent Dedent;
    }

    skip " ";
    token Name = r"[a-z]+";
    #[scan(|_, rest| Some(rest.find(']')? + 1))] token Raw = "r[";
    #[try_scan(tag)] token Tag = r"<[a-z]";

    pub rule any { Newline, Indent, Dedent, Name, Raw, Tag, "<", "<ab" }
}
