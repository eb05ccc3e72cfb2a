use crate::works::arithmetic::number;

lr_runtime::grammar! {
    pub parser Arithmetic;

    skip r"[ \n]+";
    token Number: u32 = r"[0-9]+" => number;

    precedence NEGATION > left "*" > left "+" "-";

    pub rule expression -> u64 {
        expression "+" expression => u64::wrapping_add,
        expression "-" expression => u64::wrapping_sub,
        expression "*" expression => u64::wrapping_mul,
        #[prec(NEGATION)] "-" expression => u64::wrapping_neg,
        "(" expression ")",
        Number => u64::from,
    }
}
