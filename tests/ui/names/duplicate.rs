lr_runtime::grammar! {
    parser Twice;

    type Error = ();
    type Error = String;

    token Word = r"[a-z]+";
    token Word = r"[A-Z]+";
    token item = r"[0-9]+";
    #[push(inner)] token "<";
    mode inner {
        #[pop] token Word: usize = r"[a-z]+" => str::len;
    }

    pub rule list { Word }
    pub rule list { list Word }
    rule item { "x" }
    rule error { "?" }
    rule pair<A, A> { A A }

    parser Again;
}

fn main() {
    Twice::list().parse("a").unwrap();
}
