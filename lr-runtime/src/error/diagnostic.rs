//! Errors as diagnostics of miette.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::{Debug, Display};
use core::iter;

use miette::{Diagnostic, LabeledSpan};

use super::Error;

/// Labels the error's span and each repair. An error borrows nothing, so the text comes from
/// `miette::Report::with_source_code`.
impl<E: Debug + Display, L: Debug> Diagnostic for Error<E, L> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let primary = LabeledSpan::new_primary_with_span(None, self.span.range());
        let repairs = (self.repairs().iter().take(super::repair::MAX_SPELLED))
            .map(|repair| LabeledSpan::at(repair.span().range(), repair.to_string()));
        Some(Box::new(iter::once(primary).chain(repairs)))
    }
}
