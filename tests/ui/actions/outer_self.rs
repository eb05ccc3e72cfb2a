enum Colour {
    Red,
}

impl Colour {
    fn read(&self) {
        lr_runtime::grammar! {
            parser Name;
            pub rule colour -> Colour { "red" => Self::Red, "same" => self.clone() }
            pub rule colours -> Vec<Colour> { "reds" => vec![Self::Red] }
            rule own -> Option<Self> { "none" => None }
        }
        lr_runtime::grammar! {
            parser Tokens;
            tokens Colour { "red" = Self::Red }
            pub rule red { "red" }
        }
    }
}

fn main() {}
