//! Corners of the language. `luac.rs` checks that Lua agrees with both lists.

use super::accepts;

pub const VALID: &[&[u8]] = &[
    b"",
    b";;",
    b"return;",
    b"#!/usr/bin/lua\nreturn 1",
    b"\xEF\xBB\xBF# comment\nreturn 1",
    b"#",
    b"s = '\xFF\xFE' -- \xE9",
    b"s = [[\xFF\0]]",
    b"a = {3, 345, 0xff, 0xBEBADA, 3., .5, 314.16e-2, 34E+1, 0x0.1E, 0xA23p-4, 0X1.9P+1, 0x.8}",
    b"a = 0xe+1",
    b"a = 1 .. 2",
    br#"s = "\a\b\f\n\r\t\v\\\"\'\x4f\0\65\255\2559\1\22a\u{0}\u{7FFFFFFF}\u{000000041}""#,
    b"s = 'a\\\nb\\\r\nc\\z \n\n d'",
    b"s = [==[ ]] ]=] ]===] ]==]",
    b"s = [=[]]=]",
    b"--[[ a\nb ]] x = 1",
    b"--[==[ ]] ]==]",
    b"--[= short\nx = 1",
    b"--[\nx = 1 --",
    b"-- old line end\rx = 1",
    b"x\x0B=\x0C1",
    b"local a <const>, b <close> = 1, nil",
    b"::top:: goto top",
    b"for i = 1, 2, 3 do break end for k, v in next, {} do end",
    b"while true do end repeat local a until a",
    b"if a then elseif b then elseif c then else end",
    b"function a.b.c:d(e, ...) return ... end local function f(...) end",
    b"a.b[c], (d).e, f().g = 1",
    b"f 'a' [[b]] {c} (d):e 'f'",
    b"(f)()",
    b"a = 1 (f)()",
    b"t = {[1] = 2; a = 3, a, f(),}",
    b"a = - - ~ # not b // c >> d ~ e",
];

pub const INVALID: &[&[u8]] = &[
    b"a",
    b"(a)",
    b"(a) = 1",
    b"f() = 1",
    b"a:b = 1",
    b"a = b (c).d = 1",
    b"return 1 x = 2",
    b"return;;",
    b"\n#!/usr/bin/lua",
    b"\xC3\xA9 = 1",
    b"a = 3x = 4",
    b"a = 1..2",
    b"a = 1or 2",
    b"a = 1e+5x = 1",
    b"a = 0x",
    b"a = 1e",
    b"s = 'a\nb'",
    b"s = 'a",
    br"s = '\q'",
    br"s = '\x4'",
    br"s = '\256'",
    br"s = '\1\999'",
    br"s = '\u{}'",
    br"s = '\u{80000000}'",
    b"s = [==[ ]=]",
    b"--[[ open",
    b"t = {,}",
    b"t = {1,,}",
    b"f(1,)",
    b"function f(..., a) end",
    b"function a:b.c() end",
    b"for i = 1 do end",
    b"local end",
    b"a = 'x':len()",
    b"a != b",
];

#[test]
fn valid_chunks_are_accepted() {
    for source in VALID {
        assert!(accepts(source), "{}", source.escape_ascii());
    }
}

#[test]
fn invalid_chunks_are_rejected() {
    for source in INVALID {
        assert!(!accepts(source), "{}", source.escape_ascii());
    }
}
