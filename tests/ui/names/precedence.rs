lr_runtime::grammar! {
    parser Calc;

    precedence right "-" > left "*" > "+" "-";
    precedence right "*";
    precedence "+" > "*";
    precedence "^" > operator;
    precedence "a" > "b" < "c";
    precedence left "%", "/";
    precedence left "&" left "|";

    pub rule expr { expr operator expr, "-" expr, "n" }
    rule operator { "+", "-", "*", "^" }
}

fn main() {}
