lr_runtime::grammar! {
    parser Text;

    pub rule word { "a" }
}

lr_runtime::grammar! {
    parser Tokens;

    tokens char { "a" = 'a' }

    pub rule word { "a" }
}

fn main() {
    let _ = Text::word().parse_tokens(["a"]);
    let _ = Tokens::word().parse('a');
    let _ = Tokens::word().push().feed("a");
    let _ = Tokens::word().parse_tokens([1_u8]);
    let _ = Tokens::word().forest_tokens(['a']);
}
