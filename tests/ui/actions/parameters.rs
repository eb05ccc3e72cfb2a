lr_runtime::grammar! {
    parser Names(known: Vec<String>);

    token Name = r"[a-z]+";

    pub rule position -> usize {
        Name => |name| known.len() + name.len(),
    }
}

fn main() {}
