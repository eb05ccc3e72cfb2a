//! What a match does beside giving its token, as functions of its pattern.

use lr_syntax::model::{ModeChange, Pattern};

use super::Emitter;
use crate::code::emit;

impl Emitter<'_> {
    /// The items of `Lexer` that say what a match does.
    pub(super) fn effects(&self) -> Vec<String> {
        let scanner = |index, pattern: &Pattern, may_decline| {
            let index = pattern.original.map_or(index, |original| original.0);
            let scanner = pattern.scanner.as_ref()?;
            (scanner.may_decline == may_decline).then(|| format!("Self::SCANNER_{index}"))
        };
        let functions = [
            self.by_pattern("scanner", "__lr::Scanner<Self::Text>", &|index, pattern| {
                scanner(index, pattern, false)
            }),
            self.by_pattern(
                "declining_scanner",
                "(__lr::DecliningScanner<Self::Text>, u8)",
                &|index, pattern| {
                    let scanner = scanner(index, pattern, true)?;
                    Some(format!("({scanner}, {})", self.declining_number(index)))
                },
            ),
            self.by_pattern("mode_change", "__lr::ModeChange", &|_, pattern| {
                let change = pattern.mode_change?;
                let movement = match change {
                    ModeChange::Push(mode) => format!("Push(__lr::ModeId({}))", mode.0),
                    ModeChange::Replace(mode) => format!("Replace(__lr::ModeId({}))", mode.0),
                    ModeChange::Pop => "Pop".to_owned(),
                };
                Some(format!(
                    "__lr::ModeChange {{ movement: __lr::Movement::{movement}, must_close: {}, by_token: {} }}",
                    change.target().is_some_and(|mode| self.input.must_close[mode.0]),
                    pattern.token.is_some(),
                ))
            }),
            self.by_pattern("line_role", "__lr::LineRole", &|_, pattern| {
                Some(format!("__lr::LineRole::{:?}", pattern.line_role?))
            }),
        ];
        let flags = [
            ("MUST_CLOSE", self.must_close()),
            ("HAS_CONDITIONS", self.lexer.dfa.has_conditions()),
            (
                "HAS_DECLINING_SCANNERS",
                self.input.patterns.iter().any(Pattern::may_decline),
            ),
            ("HAS_SKIP_ACTIONS", !self.skip_actions.is_empty()),
        ];
        let flags = flags.into_iter().filter(|flag| flag.1);
        let flags = flags.map(|(name, _)| format!("const {name}: bool = true;"));
        flags.chain(functions.into_iter().flatten()).collect()
    }

    /// How many patterns with `#[try_scan]` the mode has before this one.
    fn declining_number(&self, index: usize) -> usize {
        let (earlier, mode) = (
            &self.input.patterns[..index],
            self.input.patterns[index].mode,
        );
        (earlier
            .iter()
            .filter(|it| it.mode == mode && it.may_decline()))
        .count()
    }

    /// A function from a pattern to an optional value, unless it would always give `None`.
    fn by_pattern(
        &self,
        name: &str,
        value_type: &str,
        value: &dyn Fn(usize, &Pattern) -> Option<String>,
    ) -> Option<String> {
        let mut arms = String::new();
        for (index, pattern) in self.input.patterns.iter().enumerate() {
            if let Some(value) = value(index, pattern) {
                emit!(arms, "{index} => Some({value}),");
            }
        }
        (!arms.is_empty()).then(|| {
            format!(
                "#[inline(always)]
                fn {name}(pattern: __lr::PatternId) -> Option<{value_type}> {{
                    match pattern.0 {{ {arms} _ => None }}
                }}"
            )
        })
    }
}
