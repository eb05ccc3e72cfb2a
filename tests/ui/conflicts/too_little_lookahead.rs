lr_runtime::grammar! {
    #[lookahead(2)]
    parser Commands;

    pub rule command { path "to" "the" "left", "home" "to" "the" "right" }
    rule path { "home", path "home" }
}

fn main() {}
