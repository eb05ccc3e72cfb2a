lr_runtime::grammar! {
    pub rule start { "x" }
}

lr_runtime::grammar! {
    parser Counter(mut count: u32);
    pub rule start { "x" }
}

lr_runtime::grammar! {
    pub rule start { "x" }
    parser Late;
}

lr_runtime::grammar! {
    parser Private;
    rule start { "x" }
}

lr_runtime::grammar! {
    parser Entries;
    pub token X = "x";
    pub rule type { X }
    pub(crate) rule start { X }
    pub rule list<T> { T* }
}

fn main() {}
