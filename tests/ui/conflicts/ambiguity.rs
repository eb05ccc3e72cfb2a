lr_runtime::grammar! {
    parser C;

    token Id = r"[a-z]+";

    pub rule statement { declaration ";", product ";" }
    rule declaration { Id "*"? Id }
    rule product { Id "*" Id, Id }
}

fn main() {}
