//! The repairs that `recover_tokens` lists, once made, give an input with the value it gave.

use lr_runtime::Repair;

lr_runtime::grammar! {
    parser Data;

    tokens u8 {
        "[" = b'[', "]" = b']', "{" = b'{', "}" = b'}', "(" = b'(', ")" = b')',
        "," = b',', ":" = b':', "-" = b'-', "n" = b'n',
    }

    precedence left "-";

    pub rule value -> String {
        "[" sep<value, ","> "]" => |items| format!("{items:?}").replace(['"', '\\'], ""),
        "{" sep_trailing<("n" ":" value), ","> "}" => |items| format!("{{{}}}", items.join(",")),
        "(" value ":" ":" value ")" => |a, b| format!("({a}::{b})"),
        value "-" value => |a, b| format!("<{a}-{b}>"),
        "n" => "n".to_owned(),
    }
}

pub fn check(bytes: &[u8]) {
    let recovered = Data::value().recover_tokens(bytes.iter().copied());
    let parsed = Data::value().parse_tokens(bytes.iter().copied());
    let first = recovered.errors.first().map(|error| error.span());
    assert_eq!(first, parsed.err().map(|error| error.span()));
    let Some(value) = recovered.value else {
        return assert!(first.is_some());
    };

    let (mut repaired, mut copied) = (Vec::new(), 0);
    for repair in recovered.errors.iter().flat_map(|error| error.repairs()) {
        repaired.extend(bytes.get(copied..repair.span().start).unwrap_or_default());
        copied = copied.max(repair.span().end);
        if let Repair::Inserted { token, .. } = repair {
            repaired.push(token.as_str().as_bytes()[1]);
        }
    }
    repaired.extend(&bytes[copied..]);
    assert_eq!(Data::value().parse_tokens(repaired).unwrap(), value);
}
