lr_runtime::grammar! {
    parser Brackets;

    pub rule group { "[" list "]" }
    rule list { list option, () }
    rule option { "k", () }
}

fn main() {}
