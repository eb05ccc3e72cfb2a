lr_runtime::grammar! {
    parser Twice;

    pub rule pair {
        "a" "b",
        "c",
        "a" "b",
    }
}

fn main() {}
