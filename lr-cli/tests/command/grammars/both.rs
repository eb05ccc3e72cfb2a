lr_runtime::grammar! {
    #[lookahead(2)]
    pub parser Both;

    skip r"[ \n]";
    token Name = r"[a-z]+";
    #[soft(try_both)] token "type" ">>" "\n";

    pub rule statements { statement, statement ";" statements }
    rule statement { "type" Name "=" Name, Name "=" Name }

    pub rule shift { Name ">>" Name, Name ">" ">" "!" }
    pub rule lines { Name "\n" Name, Name "+" Name }
    pub rule either { "type", Name }
    pub rule late { "type" Name* "!", Name+ "?" }
    pub rule nested { (), "type" nested "!", Name nested "?" }
}
