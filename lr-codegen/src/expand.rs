//! Puts the expansion together.
//!
//! After an error the parser's API and its actions are still emitted, so that no further errors
//! follow from it and editors keep working inside the grammar.

use lr_core::EntryId;
use lr_syntax::{Analysis, Diagnostic, Severity};
use proc_macro2::TokenStream;
use quote::quote;

use crate::code::parse;
use crate::implementation::Implementation;
use crate::parts::Parts;
use crate::values::Layout;
use crate::{api, lexer};

/// The items that `grammar`, the text inside `grammar! { … }`, stands for. They name the runtime by
/// the path `runtime`. `report` gives the items that show an error or a warning.
pub fn expand(
    runtime: &TokenStream,
    grammar: TokenStream,
    report: &mut dyn FnMut(&Diagnostic) -> TokenStream,
) -> TokenStream {
    let Analysis {
        model,
        table,
        lexer,
        mut diagnostics,
    } = lr_syntax::analyze(grammar);
    let is_error = |each: &&Diagnostic| each.severity == Severity::Error;
    let Some(model) = &model else {
        return diagnostics.iter().map(report).collect();
    };

    let table = table.filter(|_| !diagnostics.iter().any(|each| is_error(&each)));
    let layout = table.as_ref().map(|_| Layout::new(model, lexer.as_ref()));
    let parser = layout
        .as_ref()
        .zip(table.as_ref())
        .and_then(|(layout, table)| {
            let parts = Parts::new(layout, table, lexer.as_ref().map_or(0, lexer::size));
            Some((layout, parts.map_err(|error| diagnostics.push(error)).ok()?))
        });
    let parser = parser.as_ref().map(|(layout, parts)| (*layout, parts));

    let implementation = Implementation::new(model, parser, lexer.as_ref());
    let entry_points = model.entries.iter().enumerate().map(|(index, entry)| {
        let (start, result) = start_and_result(parser, EntryId::new(index));
        api::entry_point(&implementation.signature, entry, &start, &result)
    });
    let first_error = diagnostics.iter().find(is_error).map(&mut *report);
    let items = implementation.emit(runtime, &first_error.unwrap_or_default());
    let diagnostics = diagnostics.iter().map(report);
    let (declaration, name, lints) = (api::name(model), &model.header.name, &model.header.lints);
    let debug = api::debug(model);
    quote! {
        #declaration
        #lints
        const _: () = {
            use #runtime::__private as __lr;
            #(#diagnostics)*
            impl #name { #(#entry_points)* }
            #debug
            #items
        };
    }
}

fn start_and_result(
    parser: Option<(&Layout, &Parts)>,
    entry: EntryId,
) -> (TokenStream, TokenStream) {
    let Some((layout, parts)) = parser else {
        return (quote!(__lr::StateId(0)), quote!(__lr::inconsistent()));
    };
    let start = format!("__lr::StateId({})", parts.starts[entry.index()].index());
    let result = match layout.result(entry) {
        Some(cell) if parts.result_slots(layout).contains(&cell) => format!(
            "match __lr_values.{cell}_result.take() {{
                __lr::Some(__lr_result) => __lr_result,
                __lr::None => __lr_values.{cell}.pop(),
            }}"
        ),
        Some(cell) => format!("__lr_values.{cell}.pop()"),
        None => "()".to_owned(),
    };
    (parse(&start), parse(&result))
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use proc_macro2::TokenStream;
    use syn::visit::Visit;

    fn expand(grammar: TokenStream) -> TokenStream {
        super::expand(&quote::quote!(runtime), grammar, &mut |diagnostic| {
            let message = &diagnostic.message;
            match diagnostic.severity {
                lr_syntax::Severity::Error => quote::quote!(compile_error!(#message);),
                lr_syntax::Severity::Warning => TokenStream::new(),
            }
        })
    }

    fn grammar_in(file: &Path) -> TokenStream {
        let text = fs::read_to_string(file).unwrap();
        if file.extension().is_none() {
            return text.parse().unwrap();
        }
        let mut items = syn::parse_file(&text).unwrap().items.into_iter();
        let call = items.find_map(|item| match item {
            syn::Item::Macro(call) if call.ident.is_none() => Some(call.mac.tokens),
            _ => None,
        });
        call.unwrap()
    }

    /// The bindings outside modules, which would be patterns if the user had items of their names.
    #[derive(Default)]
    struct Locals(Vec<String>);

    impl Visit<'_> for Locals {
        fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

        fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
            self.0.push(pattern.ident.to_string());
        }
    }

    #[test]
    fn every_generated_local_has_the_prefix() {
        let rules = r#"
            type Error = u8;
            pub rule all -> Vec<(T, Span)> { spanned<item>* }
            rule item -> T { spanned<"!"?> Word @ =>? act, "(" item ")", error ";" => T, "a" one "b" => T }
            rule one { "x"? }"#;
        let forking = r#"pub rule fork { one "b" "a", two "b" "b" } rule two { () }"#;
        let text = r#"
            #[soft] token "a" "x"; #[scan(scan)] token Word: T = r"[a-z]+" =>? act;
            indentation { newline Newline; } skip "%" => act; #[try_scan(scan)] skip r"^<(?!<)";
            pub rule quoted -> &'input str { text<item> Newline @ => act }"#;
        let tokens = r#"tokens Token {
            #[placeholder(Token::WORD)] Word: T = Token::Word(user_a, user_b),
            "!" = 0, "(" = 1, ")" = 2, ";" = 3, "a" = 4, "b" = 5, "x" = 6,
        }"#;
        let many: Vec<_> = (0..300)
            .map(|n| format!("{} => {n}", r#""b" "#.repeat(n + 1)))
            .collect();
        let many = format!("pub rule many -> usize {{ {} }}", many.join(","));
        let mut seen = 0;
        for (attributes, more) in [
            ("#[backend(direct)]", ""),
            ("#[backend(table)]", &many[..]),
            ("#[backend(direct)] #[glr]", forking),
            ("#[backend(direct)] #[lookahead(2)]", forking),
        ] {
            for input in [text, tokens] {
                let header = "parser P<'a, 'b>(user_c: &mut u8); pub rule two_lives -> U<'a, 'b> { () => U }";
                let grammar = format!("{attributes} {header} {input} {rules} {more}");
                let expansion = expand(grammar.parse().unwrap());
                assert!(
                    !expansion.to_string().contains("compile_error"),
                    "{expansion}"
                );
                let mut locals = Locals::default();
                locals.visit_file(&syn::parse2(expansion).unwrap());
                seen += locals.0.len();
                let is_fine = |name: &String| name.starts_with("__lr_") || name.contains("user_");
                locals.0.retain(|name| !is_fine(name));
                assert_eq!(locals.0, [""; 0], "{attributes}");
            }
        }
        assert!(seen > 1_000);
    }

    /// Each hash table has keys of its own, so an order that depends on one shows within a process.
    #[test]
    fn two_expansions_are_the_same_bytes() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let seeds = fs::read_dir(root.join("fuzz/seeds/front_end")).unwrap();
        let examples = ["calc.rs", "json/grammar.rs", "lua/grammar.rs", "sql.rs"];
        let examples = examples.map(|name| root.join("examples").join(name));
        for file in seeds.map(|seed| seed.unwrap().path()).chain(examples) {
            let expand = || expand(grammar_in(&file)).to_string();
            let first = expand();
            assert!(first.contains("__lr"), "{file:?} gave no parser");
            assert!(first == expand(), "{file:?}");
        }
    }
}
