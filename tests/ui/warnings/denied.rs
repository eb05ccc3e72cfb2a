// Warnings are uses of deprecated items; denying those makes them show here.
#![deny(deprecated)]

lr_runtime::grammar! {
    parser Unused;

    skip "[ \t]+";
    token Number = r"[0-9]+";
    token Comment = r"#.*";
    mode string { token "'"; }

    precedence NEGATE > left "+" > Numbr;
    precedence nonassoc "(" ")";

    pub rule expr { expr "+" expr, "(" expr ")", Number, r"[a-z]+", "'" }
    rule statement { expr ";" }
}

lr_runtime::grammar! {
    #[expect_conflicts(reduce_reduce = 1)]
    parser Shadowed;

    pub rule name { variable, constant }
    rule variable { "x" }
    rule constant { "x" }
}

enum Tok {
    Word(&'static str),
}

lr_runtime::grammar! {
    parser Keywords;

    tokens Tok {
        Name: &'static str = Tok::Word(name),
        "let" = Tok::Word("let"),
    }

    pub rule binding { "let" Name }
}

fn main() {
    let _ = Keywords::binding().parse_tokens([Tok::Word("let")]);
}
