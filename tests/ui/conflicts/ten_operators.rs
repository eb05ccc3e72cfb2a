lr_runtime::grammar! {
    parser Operators;

    token Num = r"[0-9]+";

    pub rule expr {
        expr "+" expr,
        expr "-" expr,
        expr "*" expr,
        expr "/" expr,
        expr "%" expr,
        expr "**" expr,
        expr "<" expr,
        expr "==" expr,
        expr "&&" expr,
        expr "||" expr,
        "-" expr,
        Num,
    }
}

fn main() {}
