lr_runtime::grammar! {
    #[glr]
    parser Arguments;
    #[soft(both)] token "a";
    #[soft()] token "b";
    #[soft(try_both, twice)] token "c";
    #[soft = "try_both"] token "d";
    pub rule all { "a" "b" "c" "d" }
}

lr_runtime::grammar! {
    parser OneToken;
    token Name = r"[a-z]+";
    #[soft(try_both)] token "type" "match";
    pub rule all { "type" Name, "match" Name }
}

lr_runtime::grammar! {
    #[lookahead(2)]
    parser Effects;
    #[soft(try_both)] #[push(inner)] token "(";
    #[scan(|_, _| None)] #[soft(try_both)] token Raw = "r#";
    mode inner {
        #[soft(try_both)] #[pop] token ")";
    }
    pub rule all { "(" ")" Raw }
}

lr_runtime::grammar! {
    #[lookahead(2)]
    parser Modes;
    token Name = r"[a-z]+";
    #[soft(try_both)] token "type";
    #[push(inner)] token "(";
    mode inner {
        #[soft] token "type";
        #[pop] token ")";
    }
    pub rule all { "type" Name "(" "type" ")" }
}

lr_runtime::grammar! {
    #[glr]
    parser NoSecondReading;
    #[soft(try_both)] token "type";
    #[soft(try_both)] token ">=";
    #[soft(try_both)] token "((";
    #[soft(try_both)] token "##";
    #[push(inner)] token "(";
    #[scan(|_, _| None)] token Raw = "#";
    mode inner {
        #[pop] token ")";
    }
    pub rule all { "type" ">=" ">" "((" "##" Raw "(" ")" }
}

lr_runtime::grammar! {
    #[glr]
    parser Hidden;
    token Name: () = r"[a-z]+";
    #[soft(try_both)] token "type";
    pub rule statement { "type" Name, expression }
    rule expression { attributes expression "!", Name }
    rule attributes { (), attributes "@" }
}

// No error: `TYPE` has a second reading.
lr_runtime::grammar! {
    #[glr]
    #[ignore_case]
    parser AnyCase;
    token Name = r"[A-Z]+";
    #[soft(try_both)] token "type";
    pub rule all { "type" Name }
}

fn main() {}
