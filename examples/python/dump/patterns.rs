//! Patterns in a dump.

use super::writer::{Dump, Each, MISSING, Writer};
use crate::tree::{Case, Pattern, PatternKind::*};

impl Dump for Case<'_> {
    fn dump(&self, writer: &mut Writer) {
        node!(writer, "match_case", self.pattern, self.guard, self.body);
    }
}

impl Dump for Pattern<'_> {
    fn dump(&self, writer: &mut Writer) {
        let span = self.span;
        match &self.kind {
            Capture(name) => node!(writer, "MatchAs" => span, MISSING, name),
            Rest(name) => node!(writer, "MatchStar" => span, name),
            Singleton(value) => node!(writer, "MatchSingleton" => span, value),
            Value(value) => node!(writer, "MatchValue" => span, value),
            Sequence(items) => node!(writer, "MatchSequence" => span, items),
            Mapping(entries, rest) => {
                let keys = Each(entries.iter().map(|(key, _)| key));
                let patterns = Each(entries.iter().map(|(_, pattern)| pattern));
                node!(writer, "MatchMapping" => span, keys, patterns, rest);
            }
            Instance(class, arguments) => {
                let (positional, named) =
                    arguments.split_at(arguments.partition_point(|(keyword, _)| keyword.is_none()));
                let [positional, patterns] = [positional, named]
                    .map(|arguments| Each(arguments.iter().map(|(_, pattern)| pattern)));
                let keywords = Each(named.iter().map(|(keyword, _)| keyword));
                node!(writer, "MatchClass" => span, class, positional, keywords, patterns);
            }
            As(pattern, name) => node!(writer, "MatchAs" => span, pattern, name),
            AnyOf(choices) => node!(writer, "MatchOr" => span, choices),
        }
    }
}
