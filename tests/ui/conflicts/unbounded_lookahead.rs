lr_runtime::grammar! {
    parser Closures;

    token Id = r"[a-z]+";

    pub rule expr {
        "(" sep1<expr, ","> ")",
        "(" sep1<Id, ","> ")" "=>" expr,
        Id,
    }
}

fn main() {}
