//! Checks patterns, and puts literals and regexes into one form over sets of units.

use lr_core::Interner;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};
use regex_syntax::utf8::Utf8Sequences;

use super::{assertions, regex};
use crate::Diagnostic;
use crate::model::{Matcher, Pattern, TextKind};

/// An index into [`UnitSets`].
#[derive(Clone, Copy)]
pub struct UnitSetId(pub usize);

/// The distinct sets of units that the patterns name.
#[derive(Default)]
pub struct UnitSets(Interner<u32>);

impl UnitSets {
    pub fn ids(&self) -> impl Iterator<Item = UnitSetId> + use<> {
        (0..self.0.len()).map(UnitSetId)
    }

    /// Sorted, disjoint ranges, each as its first and last unit.
    pub fn ranges(&self, set: UnitSetId) -> &[[u32; 2]] {
        self.0.key(set.0).as_chunks().0
    }
}

pub enum Expression {
    Unit(UnitSetId),
    Sequence(Vec<Expression>),
    /// With no alternatives it matches nothing.
    Choice(Vec<Expression>),
    Repeat {
        body: Box<Expression>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    /// `^`, which starts a pattern.
    LineStart,
    /// `$`, which ends a pattern or a context.
    LineEnd,
    /// `\z`, which does too.
    InputEnd,
    /// `(?=…)` or `(?!…)`, which ends a pattern.
    Context {
        body: Box<Expression>,
        negated: bool,
    },
}

impl Expression {
    /// The expression matches some text, and not the empty one.
    pub fn of(pattern: &Pattern, kind: TextKind, sets: &mut UnitSets) -> Result<Self, Diagnostic> {
        let mut translator = Translator { kind, sets };
        let regex = match &pattern.matcher {
            Matcher::Literal(text) => return Ok(translator.literal(text, pattern.ignore_case)),
            Matcher::Regex(regex) => regex,
        };
        let error = |message: &str| Diagnostic::error(pattern.location, message);
        let hir = regex::parse(pattern, regex, kind)?;
        let expression = translator.regex(&hir);
        if expression.matches_with(false) {
            return Err(error("this regex matches the empty text")
                .with_help("a token needs at least one character: write `+` for `*`, and make the token optional in the rule"));
        }
        if !expression.matches_with(true) {
            return Err(error("this regex matches no text at all"));
        }
        assertions::check(&expression, sets).map_err(|it| error(it.message).with_help(it.help))?;
        Ok(expression)
    }

    /// Whether some text matches; without `units`, whether the empty text does.
    pub(super) fn matches_with(&self, units: bool) -> bool {
        match self {
            Self::Unit(_) => units,
            Self::Sequence(parts) => parts.iter().all(|part| part.matches_with(units)),
            Self::Choice(parts) => parts.iter().any(|part| part.matches_with(units)),
            Self::Repeat { body, min, .. } => *min == 0 || body.matches_with(units),
            Self::LineStart | Self::LineEnd | Self::InputEnd | Self::Context { .. } => true,
        }
    }

    /// Whether it is one text, in any case if that is ignored, with an anchor or a context.
    pub fn is_literal_in_context(&self, ignore_case: bool, sets: &UnitSets) -> bool {
        let Self::Sequence(parts) = self else {
            return false;
        };
        let is_assertion = |part: &Self| {
            matches!(
                part,
                Self::LineStart | Self::LineEnd | Self::InputEnd | Self::Context { .. }
            )
        };
        parts.iter().any(is_assertion)
            && (parts.iter()).all(|part| is_assertion(part) || part.is_text(ignore_case, sets))
    }

    fn is_text(&self, ignore_case: bool, sets: &UnitSets) -> bool {
        // No letter has more forms than this, as θ has.
        let forms = if ignore_case { 4 } else { 1 };
        match self {
            Self::Unit(set) => {
                let sizes = sets
                    .ranges(*set)
                    .iter()
                    .map(|[first, last]| last - first + 1);
                sizes.sum::<u32>() <= forms
            }
            Self::Sequence(parts) => parts.iter().all(|part| part.is_text(ignore_case, sets)),
            Self::Choice(parts) => matches!(&parts[..], [only] if only.is_text(ignore_case, sets)),
            _ => false,
        }
    }

    /// Whether it has a repetition such as `*?`.
    pub fn is_lazy(&self) -> bool {
        self.any(|part| matches!(part, Self::Repeat { greedy: false, .. }))
    }

    /// Whether `test` holds for this expression or for one within it.
    pub fn any(&self, test: fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Unit(_) | Self::LineStart | Self::LineEnd | Self::InputEnd => false,
                Self::Sequence(parts) | Self::Choice(parts) => {
                    parts.iter().any(|part| part.any(test))
                }
                Self::Repeat { body, .. } | Self::Context { body, .. } => body.any(test),
            }
    }
}

struct Translator<'a> {
    kind: TextKind,
    sets: &'a mut UnitSets,
}

impl Translator<'_> {
    fn regex(&mut self, hir: &Hir) -> Expression {
        match hir.kind() {
            HirKind::Empty => Expression::Sequence(Vec::new()),
            HirKind::Look(Look::StartLF | Look::StartCRLF) => Expression::LineStart,
            HirKind::Look(Look::EndLF | Look::EndCRLF) => Expression::LineEnd,
            HirKind::Look(Look::End) => Expression::InputEnd,
            HirKind::Look(_) => unreachable!("other assertions have been refused"),
            HirKind::Literal(text) => self.literal(&text.0, false),
            HirKind::Class(Class::Unicode(class)) => self.characters(class),
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class
                    .iter()
                    .map(|range| [range.start().into(), range.end().into()]);
                self.unit(&ranges.collect::<Vec<_>>())
            }
            HirKind::Repetition(repetition) => Expression::Repeat {
                body: Box::new(self.regex(&repetition.sub)),
                min: repetition.min,
                max: repetition.max,
                greedy: repetition.greedy,
            },
            HirKind::Capture(capture) => match regex::is_negated_context(capture) {
                Some(negated) => Expression::Context {
                    body: Box::new(self.regex(&capture.sub)),
                    negated,
                },
                None => self.regex(&capture.sub),
            },
            HirKind::Concat(parts) => Expression::Sequence(self.regexes(parts)),
            HirKind::Alternation(parts) => Expression::Choice(self.regexes(parts)),
        }
    }

    fn regexes(&mut self, parts: &[Hir]) -> Vec<Expression> {
        parts.iter().map(|part| self.regex(part)).collect()
    }

    fn literal(&mut self, text: &[u8], ignore_case: bool) -> Expression {
        let mut parts = Vec::new();
        for chunk in text.utf8_chunks() {
            for character in chunk.valid().chars() {
                parts.push(self.character(character, ignore_case));
            }
            for &byte in chunk.invalid() {
                parts.push(self.unit(&[[byte.into(); 2]]));
            }
        }
        Expression::Sequence(parts)
    }

    fn character(&mut self, character: char, ignore_case: bool) -> Expression {
        if !character.is_ascii() {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            if ignore_case {
                class.case_fold_simple();
            }
            self.characters(&class)
        } else if ignore_case && character.is_ascii_alphabetic() {
            // Not Unicode's folding, by which the Kelvin sign would spell the keyword `key`.
            let cases = [
                character.to_ascii_uppercase(),
                character.to_ascii_lowercase(),
            ];
            self.unit(&cases.map(|case| [case.into(); 2]))
        } else {
            self.unit(&[[character.into(); 2]])
        }
    }

    fn characters(&mut self, class: &ClassUnicode) -> Expression {
        if self.kind == TextKind::Str {
            let ranges = class
                .iter()
                .map(|range| [range.start().into(), range.end().into()]);
            return self.unit(&ranges.collect::<Vec<_>>());
        }
        let mut encodings = Vec::new();
        for range in class.iter() {
            for sequence in Utf8Sequences::new(range.start(), range.end()) {
                let bytes = sequence.as_slice().iter();
                let bytes = bytes.map(|range| self.unit(&[[range.start.into(), range.end.into()]]));
                encodings.push(Expression::Sequence(bytes.collect()));
            }
        }
        Expression::Choice(encodings)
    }

    fn unit(&mut self, ranges: &[[u32; 2]]) -> Expression {
        if ranges.is_empty() {
            return Expression::Choice(Vec::new());
        }
        Expression::Unit(UnitSetId(self.sets.0.intern(ranges.as_flattened()).0))
    }
}
