lr_runtime::grammar! {
    pub parser Lexing;

    skip r"\s+";
    token Id = r"[a-zà-ÿ]+";
    #[ignore_case] token "let";
    #[soft] token "show";
    #[push(string)] token Open: () = "\"";
    mode string {
        token Text = r#"[^"]+"#;
        #[pop] token Close: () = "\"";
    }

    pub rule program { statement+ }
    rule statement { "let" Id "=" value ";", "show" value ";" }
    pub rule value { Id, Open Text? Close }
}
