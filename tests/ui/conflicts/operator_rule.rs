lr_runtime::grammar! {
    parser Operators;

    token Num = r"[0-9]+";

    precedence left "*" > left "+";

    pub rule expr { expr operator expr, Num }
    rule operator { "+", "*" }
}

fn main() {}
