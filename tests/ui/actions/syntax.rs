lr_runtime::grammar! {
    parser Names;

    token Name = r"[a-z]+";

    pub rule length -> usize {
        Name => |name| name.len() -,
    }
}

fn main() {}
