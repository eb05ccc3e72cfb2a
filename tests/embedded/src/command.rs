//! Commands for a serial console, parsed without an allocator.

#[derive(Debug, PartialEq)]
pub enum Command<'a> {
    Get(&'a [u8]),
    Set(&'a [u8], i32),
}

#[derive(Debug, PartialEq)]
pub struct Overflow;

fn number(digits: &[u8]) -> Result<i32, Overflow> {
    let append =
        |number: i32, digit: &u8| number.checked_mul(10)?.checked_add((digit - b'0').into());
    digits.iter().try_fold(0, append).ok_or(Overflow)
}

macro_rules! console {
    ($name:ident, $backend:ident) => {
        lr_runtime::grammar! {
            #[bytes]
            #[capacity(64)]
            #[backend($backend)]
            pub parser $name;
            type Error = Overflow;

            skip r"[ \r\n]+";
            #[soft] token "get" "set";
            token Name = r"[a-z]+";
            token Number: i32 = r"[0-9]+" =>? number;

            pub rule command -> Command<'input> {
                "get" Name => Command::Get,
                "set" Name "=" sum => Command::Set,
            }

            rule sum -> i32 { sum "+" term =>? |a, b| a.checked_add(b).ok_or(Overflow), term }
            rule term -> i32 { Number, "(" sum ")" }
        }
    };
}

console!(Direct, direct);
console!(Table, table);
