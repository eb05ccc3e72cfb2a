lr_runtime::grammar! {
    parser Statements;

    token Id = r"[a-z]+";

    pub rule stmt {
        "if" Id "then" stmt ("else" stmt)?,
        "pass",
    }
}

fn main() {}
