lr_runtime::grammar! {
    parser Text;

    token Unclosed = r"[a-z";
    token Backwards = r"x[9-0]+";
    token Ahead = r"(?!if)[a-z]+";
    token Anchored = r"#.*\b";
    token Empty = r"[0-9]*";
    token Nothing = r"[a&&b]";
    token Byte = r"(?-u)\xFF";

    pub rule any { Unclosed, Backwards, Ahead, Anchored, Empty, Nothing, Byte }
}

lr_runtime::grammar! {
    #[bytes]
    parser Bytes;

    token Letter = r"\p{L}";

    pub rule any { Letter }
}

lr_runtime::grammar! {
    parser Huge;

    token Repeated = r"((a{100}){100}){100}";

    pub rule any { Repeated }
}

fn main() {}
