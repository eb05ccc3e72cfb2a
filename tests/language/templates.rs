//! Rules with parameters.

#[derive(Debug, PartialEq)]
enum Tree<T> {
    Leaf(T),
    Node(Vec<Tree<T>>),
}

on_both_back_ends! {
    instances {
        parser P;
        skip " ";
        token N: u8 = r"[0-9]" => |s| s.parse().unwrap();
        token Word = r"[A-Z]+";

        rule pair<A, B> -> (A, B) { A ":" B }
        rule between<Open, X, Close> -> X { Open X Close }
        rule count<X> -> usize { X => |_| 1, count<X> X => |n, _| n + 1 }
        rule tree<X> -> Tree<X> { X => Tree::Leaf, between<"[", tree<X>*, "]"> => Tree::Node }
        rule alternate<A, B> -> usize { A => |_| 1, A alternate<B, A> => |_, n| n + 1 }
        #[inline] rule or_zero<X> -> u8 { X, () => 0 }

        pub rule pairs -> ((u8, &'input str), (&'input str, Vec<u8>)) { pair<N, Word> pair<Word, N+> }
        pub rule half -> ((), u8) { pair<"key", N> }
        pub rule wrapped -> u8 { between<"(", between<"[", N, "]">, ")"> }
        pub rule valueless -> u8 { between<"(", "x", ")"> N }
        pub rule counts -> (usize, usize) { count<"x"> count<N> }
        pub rule trees -> Tree<u8> { tree<N> }
        pub rule alternating -> usize { alternate<"x", N> }
        pub rule defaulted -> (u8, u8) { or_zero<N> "," or_zero<N>, or_zero<N> "," "!" => |n| (n, n) }
    }

    #[test]
    fn a_parameter_stands_for_its_symbols_type() {
        assert_eq!(P::pairs().parse("1:A B:2 3").unwrap(), ((1, "A"), ("B", vec![2, 3])));
    }

    #[test]
    fn without_an_action_valueless_parameters_are_dropped() {
        assert_eq!(P::wrapped().parse("([4])").unwrap(), 4);
        assert_eq!(P::valueless().parse("(x) 5").unwrap(), 5);
    }

    #[test]
    fn a_valueless_parameter_keeps_its_place_in_a_declared_tuple() {
        assert_eq!(P::half().parse("key: 6").unwrap(), ((), 6));
    }

    #[test]
    fn a_parameter_always_passes_one_argument_to_an_action() {
        assert_eq!(P::counts().parse("x x x 1 2").unwrap(), (3, 2));
    }

    #[test]
    fn templates_recurse() {
        let inner = Tree::Node(vec![Tree::Leaf(2)]);
        assert_eq!(P::trees().parse("[1 [2]]").unwrap(), Tree::Node(vec![Tree::Leaf(1), inner]));
        assert_eq!(P::alternating().parse("x 1 x 2 x").unwrap(), 5);
        assert!(P::alternating().parse("x 1 1").is_err());
    }

    #[test]
    fn templates_can_be_inlined() {
        assert_eq!(P::defaulted().parse(",3").unwrap(), (0, 3));
        assert_eq!(P::defaulted().parse("2,!").unwrap(), (2, 2));
    }
}
