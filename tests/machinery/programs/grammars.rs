//! The grammars of the programs. Each program compiles them all, and must link only its own.

/// One language under several names: deterministic, or with what `more` adds to it.
macro_rules! statements {
    ($(#[$attribute:meta])* $name:ident { $($tokens:tt)* } { $($more:tt)* }) => {
        lr_runtime::grammar! {
            $(#[$attribute])*
            pub parser $name;

            skip r"\s+";
            token Name: usize = r"[a-z]+" => str::len;
            $($tokens)*

            pub rule all -> usize { all statement ";" => |a, b| a + b, () => 0 }
            rule statement -> usize { "let" Name "=" sum => |a, b| a + b, $($more)* }
            rule sum -> usize { sum "+" term => |a, b| a + b, term }
            rule term -> usize { Name, "(" sum ")" }
        }
    };
}

statements!(#[backend(direct)] Direct {} {});
statements!(#[backend(table)] Table {} {});
statements!(#[lookahead(2)] Peeking { rule label -> usize { Name } } { label "+" "!", sum });
statements!(#[glr] General { rule label -> usize { Name } } { label "+" "!", sum });
statements!(#[lookahead(2)] Soft { #[soft(try_both)] token "let"; } { sum });
statements!(#[allow(never_matches)] Indented {
    indentation { newline Newline; indent Indent; dedent Dedent; }
    pub rule line -> usize { all Newline, Indent line Dedent }
} {});
