lr_runtime::grammar! {
    use std::str::FromStr;

    pub parser Calc;

    pub Expr: i32 = { Term };

    pub rule sum -> i32 {
        <l:sum> "+" <r:term> => l + r,
        #[precedence(level = "1")]
        "-" term => i32::abs(<>),
        ! => 0,
        => 0,
    }

    extern { enum Tok { "+" => Tok::Plus } }

    rule term -> i32 { "0" => 0 }

    match { r"\s*" => { } }
}

fn main() {}
