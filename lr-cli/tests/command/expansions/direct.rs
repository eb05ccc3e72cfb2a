lr_runtime::grammar! {
    #[backend(direct)]
    parser Sum;

    tokens Token { Number: u32 = Token::Number(value), "+" = Token::Plus }

    pub rule sum -> u32 { sum "+" Number => |left, right| left + right, Number }
}

enum Token {
    Number(u32),
    Plus,
}

pub fn check() {
    let tokens = [Token::Number(1), Token::Plus, Token::Number(2)];
    assert_eq!(Sum::sum().parse_tokens(tokens).unwrap(), 3);
    assert!(Sum::sum().parse_tokens([Token::Plus]).is_err());
}
