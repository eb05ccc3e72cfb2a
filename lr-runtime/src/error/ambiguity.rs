//! What a GLR parser could not settle.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

/// A rule that matches the error's span in more than one way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity(Box<(&'static str, [String; 2])>);

impl Ambiguity {
    pub(crate) fn new(rule: &'static str, readings: [String; 2]) -> Self {
        Self(Box::new((rule, readings)))
    }

    /// The rule, as spelled in the grammar.
    pub fn rule(&self) -> &'static str {
        self.0.0
    }

    /// Two of the ways, each as its symbols with their spans: `expr[0..5] "+"[6..7] expr[8..9]`.
    pub fn readings(&self) -> [&str; 2] {
        self.0.1.each_ref().map(String::as_str)
    }
}

impl fmt::Display for Ambiguity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rule, [first, second]) = (self.rule(), self.readings());
        write!(
            formatter,
            "this `{rule}` is ambiguous: it reads as `{first}` and as `{second}`"
        )
    }
}
