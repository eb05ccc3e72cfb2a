//! The two parts of Lua's lexical syntax that no regular expression describes.

/// The length of a long string or comment after `opening`, such as `[==[` or `--[[`, up to the
/// end of the closing bracket that has as many `=`.
pub fn long_bracket(opening: &[u8], rest: &[u8]) -> Option<usize> {
    let level = opening.iter().filter(|&&byte| byte == b'=').count();
    let mut position = 0;
    loop {
        position += rest[position..].iter().position(|&byte| byte == b']')? + 1;
        let signs = rest[position..].iter().take_while(|&&byte| byte == b'=');
        let signs = signs.count();
        position += signs;
        if signs == level && rest.get(position) == Some(&b']') {
            return Some(position + 1);
        }
    }
}

/// Lua ignores a first line that starts with `#`. Spaces in its place keep every offset true.
pub fn blank_shebang(source: &mut [u8]) {
    const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
    let marked = source.starts_with(BYTE_ORDER_MARK);
    let text = &mut source[if marked { BYTE_ORDER_MARK.len() } else { 0 }..];
    if text.starts_with(b"#") {
        let length = text.iter().take_while(|&&byte| byte != b'\n').count();
        text[..length].fill(b' ');
    }
}
