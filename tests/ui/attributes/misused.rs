lr_runtime::grammar! {
    #[algorithm(larl)]
    #[backend = "table"]
    #[lookahead(9)]
    #[expect_conflicts(2)]
    #[derive(Debug)]
    parser Misused;

    #[inline]
    token Word = r"[a-z]+";
    #[push(main)] #[pop]
    token "!";

    #[inlin]
    rule word { Word }

    #[display("a")] #[display("b")]
    pub rule start {
        #[prefer] word,
        #[cfg(test)] "!",
    }
}

fn main() {}
