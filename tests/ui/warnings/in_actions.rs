// Generated code is quiet, but a lint in the user's own action still fires unless it is allowed.
#![deny(warnings)]

lr_runtime::grammar! {
    parser Sum;

    token Num: u32 = r"[0-9]" => |s| s.parse().unwrap();

    pub rule sum -> u32 {
        sum "+" Num => |a, b| a,
        #[allow(unused_variables)]
        sum "-" Num => |a, b| a,
        Num => |n| {
            let mut copy = n;
            copy
        },
    }
}

fn main() {
    Sum::sum().parse("1").unwrap();
}
