lr_runtime::grammar! {
    parser Templates;

    pub rule start {
        pair<"a">,
        sep<"b">,
        pair,
        start<"c">,
        grow<"d">,
        nested,
        "e" @?,
        ("f" | ())*,
        sep<"line"?, ";">,
        "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? "l"? "m"?,
    }

    rule pair<A, B> { A B }
    rule grow<X> { X, grow<(X X)> }
    #[inline] rule nested { "(" inner? ")" }
    #[inline] rule inner { nested }
}

fn main() {}
