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

lr_runtime::grammar! {
    parser Forgetful;

    indentation { newline Newline; indent Indent; dedent Dedent; brackets "(" "]"; continuation "\\\n"; }
    token Recipe = r"^\t.+";
    #[push(value)] token "=";
    mode value { token Value = r".+"; }

    pub rule item {
        "a" Indent item Dedent,
        "b" Newline Indent sep1<Recipe, Newline> Dedent,
        "c" Newline? Indent item Dedent,
        "(" ")" "=" Value Newline,
    }
}

fn main() {}
