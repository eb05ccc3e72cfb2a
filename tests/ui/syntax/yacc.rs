lr_runtime::grammar! {
    parser Calc;

    %token NUM
    rule sign { "+" | "-" }

    %left "+" "-"
    pub rule expr {
        expr '+' expr,
        "-" expr %prec NEG,
        "(" expr ")" { $$ = $2; },
        %empty,
        sign [term],
    }

    term : NUM | term "*" NUM ;
}

fn main() {}
