lr_runtime::grammar! {
    #[glr]
    #[lookahead(2)]
    #[expect_conflicts(shift_reduce = 1)]
    #[capacity(16)]
    parser General;
    pub rule start { "x" }
}

lr_runtime::grammar! {
    #[capacity(16)]
    parser Fixed;
    token Digit = r"[0-9]";
    pub rule digits -> usize { Digit+ b"\xff" => |digits| digits.len() }
}

lr_runtime::grammar! {
    #[lookahead(2)]
    #[algorithm(slr)]
    parser Deep;
    pub rule start { "x" }
}

fn main() {}
