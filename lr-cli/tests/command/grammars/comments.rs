lr_runtime::grammar! {
    pub parser Comments;

    skip " ";
    token Word = r"[a-z]+";
    #[push(comment)] skip "(";
    #[must_close]
    mode comment {
        #[pop] skip ")";
        skip r"[^)]+";
    }

    pub rule words { Word+ }
}
