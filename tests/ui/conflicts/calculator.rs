use lr_runtime::grammar;

grammar! {
    /// Arithmetic on floats.
    pub parser Calc;

    skip r"\s+";
    token Num: f64 = r"[0-9]+(\.[0-9]+)?" => |s| s.parse().unwrap();

    precedence right "^" > NEG > left "/" > left "+" "-";

    pub rule expr -> f64 {
        expr "+" expr => |a, b| a + b,
        expr "-" expr => |a, b| a - b,
        expr "*" expr => |a, b| a * b,
        expr "/" expr => |a, b| a / b,
        expr "^" expr => f64::powf,
        #[prec(NEG)] "-" expr => |a| -a,
        "(" expr ")",
        Num,
    }
}

fn main() {
    assert_eq!(Calc::expr().parse("2 + 3 * 4").unwrap(), 14.0);
}
