use crate::works::json::{Member, Value, number, string};

lr_runtime::grammar! {
    pub parser Count;

    skip r"[ \t\n\r]+";
    token Number: () = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token String: () = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;

    pub rule value -> u64 {
        ("null" | "true" | "false" | Number | String | "[" "]" | "{" "}") => 1,
        "[" elements "]" => |count| count + 1,
        "{" members "}" => |count| count + 1,
    }

    rule elements -> u64 {
        value,
        elements "," value => |a, b| a + b,
    }

    rule members -> u64 {
        String ":" value,
        members "," String ":" value => |a, b| a + b,
    }
}

lr_runtime::grammar! {
    pub parser Tree;

    skip r"[ \t\n\r]+";
    token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token String = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;

    pub rule value -> Value<'input> {
        "null" => Value::Null,
        "true" => Value::Boolean(true),
        "false" => Value::Boolean(false),
        Number => number,
        String => |text| Value::String(string(text)),
        "[" sep<value, ","> "]" => Value::Array,
        "{" sep<member, ","> "}" => Value::Object,
    }

    #[inline]
    rule member -> Member<'input> {
        String ":" value => |key, value| (string(key), value),
    }
}
