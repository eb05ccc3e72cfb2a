lr_runtime::grammar! {
    parser Slips;

    skip r"\s+"
    token Word: &str = r"[a-z]+";
    token Digit = [0-9];
    token Sign = "+" | "-";
    token r"[A-Z]+";
    tokn Other = "?";

    pub rule words -> usize {
        Word => |word| word.len()
        "(" words ")" => |n| n,
        "[" Word "]" => |word word.len(),
        "<" (Word => str::len) ">",
        "{" sep<Word Digit, ","> "}" => 0,
        "=" Word -> str::len,
        Digit ** "," => 0,
        "yes" => 1; "no" => 0,
    }

    rule borrowed -> Option<&'a str> { Word? }
    rule slice -> str { Word }
    rule inferred -> Vec<_> { Word* }
    rule colon: usize { words }
    rule nothing { }
    rule blank { "" }
    rule bytes { b'\x02' 0xFF }
}

fn main() {}
