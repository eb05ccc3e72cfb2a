#![deny(deprecated)]

lr_runtime::grammar! {
    parser Words;

    token Word = r"\w+";
    token Number = r"[0-9]+";
    #[allow(never_matches)]
    token Capitals = r"[A-Z]+";

    pub rule any { Word, Number, Capitals }
}

fn main() {}
