lr_runtime::grammar! {
    parser Calc;

    token Num: u32 = r"[0-9]+" => || 0;
    token Name = r"[a-z]+";
    token Float: f64 = r"[0-9]+\.[0-9]+";

    pub rule expr -> u32 {
        expr "+" atom => |a, plus, b| a + b,
        Name "(" sep<expr, ","> ")" @ => |arguments| 0,
        "!" Float => 0,
        "nothing",
        atom =>? |n| Ok(n),
    }

    rule atom -> u32 {
        Num,
        "[" (Num | "none") "]",
    }
}

fn main() {
    assert_eq!(Calc::expr().parse("1").unwrap(), 1);
}
