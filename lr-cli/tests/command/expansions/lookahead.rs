lr_runtime::grammar! {
    #[lookahead(2)]
    parser Late;

    pub rule choice -> u8 { one "x" "y", two "x" "x" }
    rule one -> u8 { () => 1 }
    rule two -> u8 { () => 2 }
}

pub fn check() {
    assert_eq!(Late::choice().parse("xy").unwrap(), 1);
    assert_eq!(Late::choice().parse("xx").unwrap(), 2);
}
