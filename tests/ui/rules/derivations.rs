lr_runtime::grammar! {
    parser NoEnd;

    pub rule file { list, block }
    rule list { list "," "item" }
    rule block { "{" statement "}" }
    rule statement { "do" block, "while" statement }
}

lr_runtime::grammar! {
    #[glr]
    parser Cycle;

    pub rule expr { term, "n" }
    rule term { sign expr }
    rule sign { "-", () }
}

lr_runtime::grammar! {
    #[glr]
    parser EmptyItems;

    pub rule list { "[" item+ "]" }
    rule item { "x"? }
}

lr_runtime::grammar! {
    #[expect_conflicts(shift_reduce = 2, reduce_reduce = 1)]
    parser Endless;

    pub rule start { list }
    rule list { item, item list }
    rule item { "k", () }
}

lr_runtime::grammar! {
    #[expect_conflicts(reduce_reduce = 2)]
    parser NoProgress;

    pub rule start { list "x" }
    rule lead { () }
    rule list { lead list "x", () }
}

fn main() {}
