lr_runtime::grammar! {
    #[backend(table)]
    parser Setting;

    skip " ";
    token Word = r"[a-z]+";

    pub rule pair -> (&'input str, &'input str) { Word "=" Word }
}

pub fn check() {
    assert_eq!(Setting::pair().parse("a = bc").unwrap(), ("a", "bc"));
    assert!(Setting::pair().parse("a =").is_err());
}
