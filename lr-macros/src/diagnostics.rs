//! Shows errors and warnings through the compiler. The only user of proc-macro-error2.

use lr_syntax::{Diagnostic, Severity};
use proc_macro_error2::{DiagnosticExt, Level, SpanRange};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// Items that make the compiler report the diagnostic.
pub fn emit(diagnostic: &Diagnostic) -> TokenStream {
    match diagnostic.severity {
        Severity::Error => error(diagnostic),
        Severity::Warning => warning(diagnostic),
    }
}

fn error(diagnostic: &Diagnostic) -> TokenStream {
    let range = SpanRange {
        first: diagnostic.location.first,
        last: diagnostic.location.last,
    };
    let message = diagnostic.message.clone();
    let error = proc_macro_error2::Diagnostic::spanned_range(range, Level::Error, message);
    // Further lines start under the first, which follows `  = help: `.
    let help = (diagnostic.help.iter()).map(|help| help.replace('\n', "\n          "));
    help.fold(error, proc_macro_error2::Diagnostic::help)
        .to_token_stream()
}

/// Stable Rust gives macros no warnings, but warns of a deprecated item where it is named.
fn warning(diagnostic: &Diagnostic) -> TokenStream {
    let mut note = diagnostic.message.clone();
    for help in &diagnostic.help {
        note.push_str("\nhelp: ");
        note.push_str(help);
    }
    let mention = Ident::new("grammar_warning", diagnostic.location.first);
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            const fn grammar_warning() {}
            #mention()
        };
    }
}
