lr_runtime::grammar! {
    parser Calc;

    precedence left "+";
    precedence left "*";

    pub rule expr { expr "+" expr, expr "*" expr, "n" }
}

fn main() {}
