use crate::works::json::Kind;

macro_rules! parser {
    (#$attribute:tt $name:ident $($more:tt)*) => {
        lr_runtime::grammar! {
            #$attribute
            pub parser $name;

            tokens Kind {
                "{" = Kind::OpenBrace,
                "}" = Kind::CloseBrace,
                "[" = Kind::OpenBracket,
                "]" = Kind::CloseBracket,
                ":" = Kind::Colon,
                "," = Kind::Comma,
                "null" = Kind::Null,
                "true" = Kind::True,
                "false" = Kind::False,
                Number = Kind::Number,
                String = Kind::String,
            }

            pub rule value -> u64 {
                ("null" | "true" | "false" | Number | String | "[" "]" | "{" "}") => 1,
                "[" elements "]" => |count| count + 1,
                "{" members "}" => |count| count + 1,
                $($more)*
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
    };
}

parser!(
    #[glr]
    Plain
);

// Values may be joined by colons, in no stated order.
parser!(#[glr] Conflicted value ":" value => |a, b| a + b);
parser!(#[expect_conflicts(shift_reduce = 1)] Settled value ":" value => |a, b| a + b);
