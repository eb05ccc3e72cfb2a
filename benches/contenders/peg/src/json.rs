use crate::works::json::{self, Kind, Member, Value};

// peg has no fold, so a list is counted in a cell and collected into a `Vec<()>`, which is free.
peg::parser! {
    pub grammar tokens() for [Kind] {
        use Kind::*;

        pub rule count() -> u64
            = [Null | True | False | Number | String] { 1 }
            / [OpenBracket] sum:total(<count()>) [CloseBracket] { sum }
            / [OpenBrace] sum:total(<[String] [Colon] a:count() { a }>) [CloseBrace] { sum }

        rule total(item: rule<u64>) -> u64
            = sum:({ std::cell::Cell::new(1) }) (a:item() { sum.set(sum.get() + a) }) ** [Comma]
            { sum.get() }
    }
}

peg::parser! {
    pub grammar text(source: &'static str) for [u8] {
        pub rule count() -> u64 = _ a:counted() _ { a }

        rule counted() -> u64
            = (string() / number() / "null" / "true" / "false") { 1 }
            / "[" _ sum:total(<counted()>) "]" { sum }
            / "{" _ sum:total(<string() _ ":" _ a:counted() { a }>) "}" { sum }

        rule total(item: rule<u64>) -> u64
            = sum:({ std::cell::Cell::new(1) }) (a:item() _ { sum.set(sum.get() + a) }) ** ("," _)
            { sum.get() }

        pub rule tree() -> Value<'static> = _ a:value() { a }

        rule value() -> Value<'static> = a:bare_value() _ { a }

        rule bare_value() -> Value<'static>
            = a:slice(<string() {}>) { Value::String(json::string(a)) }
            / a:slice(<number() {}>) { json::number(a) }
            / "[" _ a:value() ** ("," _) "]" { Value::Array(a) }
            / "{" _ a:member() ** ("," _) "}" { Value::Object(a) }
            / "null" { Value::Null }
            / "true" { Value::Boolean(true) }
            / "false" { Value::Boolean(false) }

        rule member() -> Member<'static>
            = key:slice(<string() {}>) _ ":" _ value:value() { (json::string(key), value) }

        rule slice(token: rule<()>) -> &'static str
            = start:position!() token() end:position!() { &source[start..end] }

        rule string() = "\"" ([^ b'"' | b'\\' | 0..=0x1F] / "\\" escape())* "\""

        rule escape()
            = [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "u" [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>

        rule number()
            = "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?

        rule digits() = [b'0'..=b'9']+

        rule _ = [b' ' | b'\t' | b'\n' | b'\r']*
    }
}
