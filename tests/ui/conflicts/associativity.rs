lr_runtime::grammar! {
    parser Types;

    token Name = r"[a-z]+";

    pub rule ty {
        ty "->" ty,
        Name,
    }
}

fn main() {}
