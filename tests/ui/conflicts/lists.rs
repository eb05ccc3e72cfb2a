lr_runtime::grammar! {
    parser Lines;

    token Word = r"[a-z]+";

    pub rule text { sentence* }
    rule sentence { Word+ "."? }
}

fn main() {}
