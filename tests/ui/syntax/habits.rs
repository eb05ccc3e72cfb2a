lr_runtime::grammar! {
    parser Habits;

    type Value = u32;
    token Num = r"[0-9]+";
    token Word -> u32 = r"[a-z]+";

    skip " ";
    %start list
    skip "\n";
    %%

    pub rule list {
        Comma<Num>,
        "(" @L Num @R ")",
        "-" Num #[prec(NEG)] "+" Num,
        Num = Num,
        "[" $(Num) "]",
    }
    rule scaled(factor: u32) { Num }
    rule borrowed<'a> { Num }
    rule bodiless -> u32 { Num => |text| }
}

fn main() {}
