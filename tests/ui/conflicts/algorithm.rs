lr_runtime::grammar! {
    #[algorithm(lalr)]
    parser Merged;

    pub rule start { "p" a "x", "p" b "y", "q" a "y", "q" b "x" }
    rule a { "n" }
    rule b { "n" }
}

lr_runtime::grammar! {
    #[algorithm(slr)]
    parser Pointers;

    pub rule statement { place "=" value, value }
    rule place { "*" value, "x" }
    rule value { place }
}

fn main() {}
