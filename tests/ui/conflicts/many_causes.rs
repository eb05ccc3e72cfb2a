lr_runtime::grammar! {
    parser Many;

    pub rule any {
        "a", "a",
        "b", "b",
        "c", "c",
        "d", "d",
        "e", "e",
        "f", "f",
        "g", "g",
        "h", "h",
        "i", "i",
        "j", "j",
    }
}

fn main() {}
