//! `@` and `spanned` cover the tokens of their symbols, and no space around them.

use std::ops::Range;

use lr_runtime::Span;

fn range(span: Span) -> Range<usize> {
    span.start..span.end
}

on_both_back_ends! {
    edges {
        parser P;
        skip " ";
        token N: u8 = r"[0-9]" => |s| s.parse().unwrap();

        pub rule empty_tail -> Span { tail "d" }
        pub rule empty_head -> Span { "a" head }
        pub rule empty_within -> Span { "a" outer "d" }
        pub rule empty -> Span { "a" nothing "d" }
        pub rule anywhere -> (Span, u8, Span) { @ "a" N @ "d" }
        pub rule parts -> ((u8, Span), Span, Vec<(u8, Span)>) { spanned<N> spanned<("a" "b")> spanned<N>* }
        pub rule list -> (Vec<u8>, Span) { "a" spanned<N*> "d" }
        pub rule inlined -> (Span, Vec<Span>) { "a" inner ("c" N @)* => |span, items| {
            (span, items.into_iter().map(|(_, span)| span).collect())
        } }

        rule tail -> Span { "b" maybe @ }
        rule head -> Span { maybe "b" @ }
        rule outer -> Span { maybes "b" maybes @ }
        rule maybes { maybe maybe_not }
        rule maybe { "c", () }
        rule maybe_not { "e"? }
        rule nothing -> Span { maybe @ }
        #[inline] rule inner -> Span { "b" "b"? @ }
    }

    #[test]
    fn an_empty_tail_does_not_stretch_a_span() {
        assert_eq!(range(P::empty_tail().parse("b d").unwrap()), 0..1);
        assert_eq!(range(P::empty_tail().parse("b c d").unwrap()), 0..3);
    }

    #[test]
    fn an_empty_head_takes_in_no_space() {
        assert_eq!(range(P::empty_head().parse("a b").unwrap()), 2..3);
        assert_eq!(range(P::empty_head().parse("a c b ").unwrap()), 2..5);
    }

    #[test]
    fn rules_of_empty_rules_are_empty_too() {
        assert_eq!(range(P::empty_within().parse("a  b  d").unwrap()), 3..4);
        assert_eq!(range(P::empty_within().parse("a  e b c  d").unwrap()), 3..8);
    }

    #[test]
    fn the_span_of_nothing_is_empty_and_between_its_neighbours() {
        let span = P::empty().parse("a  d").unwrap();
        assert!(span.start == span.end && (1..=3).contains(&span.start), "{span:?}");
        let (_, span) = P::list().parse("a  d").unwrap();
        assert!(span.start == span.end && (1..=3).contains(&span.start), "{span:?}");
    }

    #[test]
    fn at_is_the_whole_alternative_wherever_it_stands() {
        let (first, number, second) = P::anywhere().parse(" a 7 d ").unwrap();
        assert_eq!((range(first), number, range(second)), (1..6, 7, 1..6));
    }

    #[test]
    fn spanned_covers_one_symbol() {
        let ((number, span), group, rest) = P::parts().parse("1 a  b 2 3").unwrap();
        assert_eq!((number, range(span), range(group)), (1, 0..1, 2..6));
        let rest: Vec<_> = rest.into_iter().map(|(number, span)| (number, range(span))).collect();
        assert_eq!(rest, [(2, 7..8), (3, 9..10)]);
        assert_eq!(range(P::list().parse("a 1 2 d").unwrap().1), 2..5);
    }

    #[test]
    fn an_inlined_alternative_and_a_group_have_their_own_spans() {
        let (inner, groups) = P::inlined().parse("a b b c 1 c 2").unwrap();
        assert_eq!(range(inner), 2..5);
        assert_eq!(groups.into_iter().map(range).collect::<Vec<_>>(), [6..9, 10..13]);
    }
}

on_both_back_ends! {
    of_tokens {
        parser P;
        tokens char { "a" = 'a', "b" = 'b' }
        pub rule start -> Span { "a" spanned<"b"+> "a" }
    }

    #[test]
    fn spans_count_bare_tokens_and_follow_spanned_ones() {
        assert_eq!(range(P::start().parse_tokens("abba".chars()).unwrap()), 1..3);
        let spanned = [('a', 0..2), ('b', 5..6), ('b', 8..11), ('a', 20..21)];
        assert_eq!(range(P::start().parse_tokens(spanned).unwrap()), 5..11);
    }
}

on_both_back_ends! {
    of_no_width {
        parser P;
        tokens char { "w" = 'w', Edge = '|' }
        pub rule plain -> Span { Edge "w" Edge @ }
        pub rule optional -> Span { Edge? "w" Edge? @ }
        pub rule through_rules -> Span { maybe "w" maybe @ }
        pub rule all_nullable -> Span { maybe words @ }
        rule maybe { Edge, () }
        rule words { "w" maybe, () }
    }

    #[test]
    fn a_token_of_no_width_belongs_to_a_span() {
        for parser in [P::plain(), P::optional(), P::through_rules(), P::all_nullable()] {
            let tokens = [('|', 1..1), ('w', 3..5), ('|', 9..9)];
            assert_eq!(range(parser.parse_tokens(tokens).unwrap()), 1..9);
        }
    }
}

on_both_back_ends! {
    of_nothing {
        parser P;
        skip " ";
        pub rule ruled -> Span { "a" with_rule }
        pub rule inlined -> Span { "a" with_inline }
        pub rule shorthand -> Span { "a" with_shorthand }
        rule with_rule -> Span { ruled_nothing name }
        rule with_inline -> Span { inlined_nothing name }
        rule with_shorthand -> Span { spanned<"?"?> name }
        rule ruled_nothing -> Span { "?"? @ }
        #[inline] rule inlined_nothing -> Span { "?"? @ }
        rule name { "b", name "c" }
    }

    #[test]
    fn it_sits_after_the_token_before_however_it_is_written() {
        for parser in [P::ruled(), P::inlined(), P::shorthand()] {
            assert_eq!(range(parser.parse("a   b c").unwrap()), 1..1);
        }
    }
}
