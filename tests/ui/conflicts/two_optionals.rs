lr_runtime::grammar! {
    parser Lines;

    pub rule file { ";"* sep<"line", ";"+> ";"* }
}

fn main() {}
