lr_runtime::grammar! {
    pub parser Sections;

    skip " ";
    token Key = r"[a-z]+";
    #[replace(body)] token "%%";

    mode body: main {
        token Number = r"[0-9]+";
        #[push(field)] token "{";
        #[replace(trailer)] skip "--";
    }

    mode field: body {
        #[replace(format)] token ":";
    }

    mode format {
        token Format = r"[<>][0-9]";
        #[pop] token "}";
    }

    #[must_close]
    mode trailer {
        token Remark = r"[A-Z]+";
        #[replace(main)] skip ".";
    }

    pub rule file { Key "%%" part+ Remark? }
    rule part { Key, "if", Number, "{" part ":" Format "}" }
}
