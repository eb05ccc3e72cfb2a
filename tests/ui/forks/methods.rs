lr_runtime::grammar! {
    #[glr]
    parser General;
    pub rule e { e e, "x" }
}

lr_runtime::grammar! {
    #[lookahead(2)]
    parser Far;
    pub rule e { "x" }
}

fn main() {
    let _ = General::e().forest("x");
    let _ = Far::e().forest("x");
}
