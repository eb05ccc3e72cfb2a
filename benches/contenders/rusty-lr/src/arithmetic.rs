use crate::works::arithmetic::Token;

fn payload(token: Token) -> u32 {
    match token {
        Token::Number(number) => number,
        _ => unreachable!(),
    }
}

rusty_lr::lr1! {
    %tokentype Token;
    %start Expression;

    %token t_number Token::Number(_);
    %token t_plus Token::Plus;
    %token t_minus Token::Minus;
    %token t_star Token::Star;
    %token t_open Token::Open;
    %token t_close Token::Close;

    %left t_plus t_minus;
    %left t_star;
    %right t_negation;

    Expression(u64)
        : a=t_number { u64::from(payload(a)) }
        | a=Expression t_plus c=Expression { a.wrapping_add(c) }
        | a=Expression t_minus c=Expression { a.wrapping_sub(c) }
        | a=Expression t_star c=Expression { a.wrapping_mul(c) }
        | t_minus b=Expression %prec t_negation { b.wrapping_neg() }
        | t_open b=Expression t_close { b }
        ;
}
