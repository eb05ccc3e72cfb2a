lr_runtime::grammar! {
    #[glr]
    parser Cyclic;
    pub rule e { padding f, "x" }
    rule f { e }
    rule padding { (), " " }
}

lr_runtime::grammar! {
    #[lookahead(2)]
    #[capacity(16)]
    parser Fixed;
    pub rule e { #[prefer] "x" }
}

fn main() {}
