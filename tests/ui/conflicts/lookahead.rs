lr_runtime::grammar! {
    parser Items;

    token Id = r"[a-z]+";

    pub rule item {
        visibility "const" "fn" Id,
        "const" Id,
    }
    rule visibility { "pub", () }
}

fn main() {}
