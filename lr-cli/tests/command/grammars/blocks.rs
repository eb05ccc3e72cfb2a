lr_runtime::grammar! {
    #[lookahead(2)]
    pub parser Blocks;

    indentation {
        newline Newline;
        indent Indent;
        dedent Dedent;
        brackets "(" ")";
    }

    skip " ";
    skip r"#[^\r\n]*";
    token Name = r"[a-z]+";
    #[soft(try_both)] token "type";

    pub rule file { statement+ }
    rule statement {
        "if" value ":" Newline Indent statement+ Dedent,
        "type" Name Newline,
        Name "=" value Newline,
    }
    rule value { Name, "(" sep<value, ","> ")" }
}
