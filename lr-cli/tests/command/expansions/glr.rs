lr_runtime::grammar! {
    #[glr]
    parser Palindrome;

    pub rule half -> usize { "a" half "a" => |inner| inner + 1, () => 0 }
}

pub fn check() {
    assert_eq!(Palindrome::half().parse("aaaa").unwrap(), 2);
    assert!(Palindrome::half().parse("aaa").is_err());
}
