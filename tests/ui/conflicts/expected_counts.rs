lr_runtime::grammar! {
    #[expect_conflicts(shift_reduce = 1, reduce_reduce = 0)]
    parser NoneLeft;

    pub rule list { list "x", "x" }
}

lr_runtime::grammar! {
    #[expect_conflicts(shift_reduce = 0, reduce_reduce = 1)]
    parser OtherKind;

    pub rule list { list "," list, "x" }
}

fn main() {}
