enum Tok {
    Plus,
    Minus,
    Num(u32),
    Word(&'static str),
}

lr_runtime::grammar! {
    #[ignore_case]
    parser Mixed;

    skip r"\s+";
    tokens Tok {
        "+": u32 = Tok::Plus,
        "-" => Tok::Minus,
        Num: u32 = Tok::Num(_),
        Let = Tok::Word(word) if word == "let",
    }

    pub rule start { "+" "-" Let text<Num> }
}

fn main() {}
