#![deny(deprecated)]

lr_runtime::grammar! {
    parser Rows;
    skip r"\s+";
    skip r"#.*";
    token Num: () = r"[0-9]+";
    pub rule rows { (Num+ "\n" | "#if")* }
}

lr_runtime::grammar! {
    parser Lines;
    skip r"//.*\n";
    token End: () = r"\n|;";
    pub rule lines { ("a" End)* }
}

lr_runtime::grammar! {
    parser Comments;
    #[push(comment)] skip "/*";
    mode comment { #[pop] skip "*/"; skip r"(?s)."; }
    pub rule words { "a"* }
}

lr_runtime::grammar! {
    parser NeverClosed;
    #[push(comment)] skip "/*";
    #[must_close] mode comment { skip r"(?s)."; }
    pub rule words { "a"* }
}

lr_runtime::grammar! {
    parser Test;
    precedence right "not" > left "+" > left "is";
    pub rule expr { expr "is" "not"? expr, expr "+" expr, "n" }
}

// None of these is warned of.
lr_runtime::grammar! {
    parser Meant;
    token Doc: () = r"///[^\n]*";
    skip r"[ \t\r]+";
    skip r"//[^\n]*";
    skip r"\\\n";
    skip r"(?s)/\*.*?\*/";
    #[allow(never_matches)] skip r"#.*";
    #[push(line)] skip "--";
    #[allow(unclosed_mode)] mode line { #[pop] skip "\n"; skip r"."; }
    precedence right "not" > left "/" > left "+" > left "is" "in" > "else" > "then";
    pub rule lines { (expr "\n" | Doc | "#if")* }
    rule expr {
        expr ("+" | "/") expr,
        #[prec("is")] expr "is" "not"? expr,
        #[allow(varying_precedence)] expr "in" "not"? expr,
        "if" expr "then" expr ("else" expr)?,
        "n",
    }
}

fn main() {}
