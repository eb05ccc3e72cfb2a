lr_runtime::grammar! {
    parser Skips(comments: &mut Vec<String>);
    type Error = ();

    skip r"#.*" => |text| comments.push(text.to_owned());
    skip r"%.*" =>? |_, _| Ok(());
    skip r";.*" => |text, _| text.len();

    pub rule start { "a" }
}

lr_runtime::grammar! {
    parser Scanners;

    #[try_scan(|_, rest| rest.find('>'))] token Tag = "<";

    pub rule start { Tag }
}

lr_runtime::grammar! {
    parser Modes;

    #[pop] #[push(inner)] token "a";
    mode inner: outer { token "b"; }
    mode outer: inner { token "c"; }

    pub rule start { "a" "b" "c" }
}

fn main() {}
