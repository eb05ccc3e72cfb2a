// rustc finds these, each in the user's own words.
enum Expr {
    Number(u32),
    Add(Box<Expr>, Box<Expr>),
}

lr_runtime::grammar! {
    parser Calc;

    type Error = std::num::ParseIntError;

    token Num: u32 = r"[0-9]+" => |s| s.parse::<u32>();
    token Hex: u32 = r"x[0-9]+" =>? |s| s.len() as u32;
    token Name = r"[a-w]+";

    pub rule expr -> Expr {
        expr "+" atom => Expr::Add,
        "-" atom => |a: u32| Expr::Number(a),
        "!" Num Num => Expr::Number,
        atom,
    }

    rule atom -> Expr {
        Num,
        Hex => |n| n + 1,
        "(" expr ")" => |e| e.unwrap(),
        "[" (Num | Name) "]" => Expr::Number,
        "{" forgot_type "}" => Expr::Number(0),
    }

    rule forgot_type { Num => |n| n }
}

fn main() {}
