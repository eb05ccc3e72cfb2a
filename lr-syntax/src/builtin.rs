//! The templates that every grammar has, unless it takes their names for itself.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Builtin {
    Separated,
    SeparatedAtLeastOne,
    SeparatedTrailing,
    Flag,
    Text,
    Spanned,
}

impl Builtin {
    pub const ALL: [Self; 6] = [
        Self::Separated,
        Self::SeparatedAtLeastOne,
        Self::SeparatedTrailing,
        Self::Flag,
        Self::Text,
        Self::Spanned,
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|builtin| builtin.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Separated => "sep",
            Self::SeparatedAtLeastOne => "sep1",
            Self::SeparatedTrailing => "sep_trailing",
            Self::Flag => "flag",
            Self::Text => "text",
            Self::Spanned => "spanned",
        }
    }

    pub fn parameters(self) -> &'static [&'static str] {
        match self {
            Self::Separated | Self::SeparatedAtLeastOne | Self::SeparatedTrailing => {
                &["item", "separator"]
            }
            Self::Flag | Self::Text | Self::Spanned => &["symbol"],
        }
    }
}
