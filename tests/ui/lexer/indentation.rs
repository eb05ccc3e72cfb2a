lr_runtime::grammar! {
    parser Swallowing;

    indentation { newline Newline; indent Indent; dedent Dedent; }
    skip r"\s+";
    token Blank: () = "\n";

    pub rule block { "a" Newline Indent "b" Blank Dedent }
}

lr_runtime::grammar! {
    parser Incomplete;

    indentation { newline Newline; indent Indent; }

    pub rule block { "a" Newline Indent "b" }
}

lr_runtime::grammar! {
    parser Brackets;

    indentation {
        newline Newline;
        brackets "(" ")" "[" "]";
        brackets "|" "|", Opne Newline;
        tabs 4;
    }
    token Open = "<";

    pub rule line { Open Newline }
}

lr_runtime::grammar! {
    parser Supplied;

    indentation { newline Newline; }
    tokens u8 { "a" = 0 }

    pub rule line { "a" Newline }
}

fn main() {}
