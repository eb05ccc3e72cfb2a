// All mistakes come in one compile, and the uses of the parser give no more.
lr_runtime::grammar! {
    parser Calc;

    token Number: u32 = r"[0-9]+" => |s| s.parse().unwrap();
    #[push(strng)] token "'";
    mode string { #[pop] token "'"; }

    precedence NEGATE > left "+";

    pub rule expr -> u32 {
        expr "+" exrp => |a, b| a + b,
        #[prec(NEGAT)] "-" expr,
        #[prec("*")] "*" expr,
        NUMBER,
        let expr,
        "let" Identifier EOF => |name| name.len() as u32,
        "[" spaned<expr> "]" => |(value, _)| value,
    }
}

enum Tok {
    Plus,
}

lr_runtime::grammar! {
    parser Signs;
    tokens Tok { "+" = Tok::Plus }
    pub rule signs { "+" "-" }
}

fn main() {
    let _: u32 = Calc::expr().parse("1").unwrap();
    Signs::signs().parse_tokens([Tok::Plus]).unwrap();
}
