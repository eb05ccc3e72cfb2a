#![deny(deprecated)]

lr_runtime::grammar! {
    parser Template;

    token Text = r"[^{]+";
    #[push(code)]
    token "{";

    mode code {
        token Name = r"[a-z]+";
        token "!";
        #[pop]
        token "}";
    }

    pub rule part {
        Text,
        "{" sep1<value, ","> "}" Text,
        Text Name,
    }
    rule value { Name, value "!" }
}

fn main() {}
