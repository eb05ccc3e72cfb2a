//! Deep input, and the limits on it.

use lr_runtime::ErrorKind;

fn nested(depth: usize) -> String {
    "a(".repeat(depth) + &")".repeat(depth)
}

with_both_backends! {
    parser! {
        parser Nest;
        token Letter = r"[a-z]";
        pub rule letters -> Vec<&'input str> {
            Letter "(" letters ")" => |letter, mut inner| {
                inner.push(letter);
                inner
            },
            () => Vec::new(),
        }
    }

    parser! {
        #[capacity(16)]
        parser Fixed;
        token Letter = r"[a-z]";
        pub rule depth -> usize {
            Letter "(" depth ")" => |letter, inner| letter.len() + inner,
            () => 0,
        }
    }

    #[test]
    fn values_keep_their_order_through_spills_to_the_heap() {
        let letters: Vec<_> = ('a'..='z').cycle().take(1000).map(String::from).collect();
        let text = letters.join("(") + "(" + &")".repeat(letters.len());
        let parsed = Nest::letters().parse(&text).unwrap();
        assert!(parsed.iter().rev().eq(&letters));
    }

    #[test]
    fn deep_input_needs_no_machine_stack() {
        let parse = || Nest::letters().parse(&nested(400_000)).map(|letters| letters.len());
        let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(parse).unwrap();
        assert_eq!(thread.join().unwrap().unwrap(), 400_000);
    }

    #[test]
    fn the_default_limit_is_a_million() {
        let error = Nest::letters().parse(&nested(1_100_000)).unwrap_err();
        assert_eq!(*error.kind(), ErrorKind::TooDeep);
        assert!(error.span().start >= 1_000_000);
    }

    #[test]
    fn a_full_fixed_stack_is_an_error_whatever_max_depth_says() {
        assert_eq!(Fixed::depth().parse(&nested(6)).unwrap(), 6);
        let error = Fixed::depth().max_depth(1000).parse(&nested(20)).unwrap_err();
        assert_eq!(*error.kind(), ErrorKind::TooDeep);
        let error = Fixed::depth().push().feed(&nested(20)).unwrap_err();
        assert_eq!(*error.kind(), ErrorKind::TooDeep);
    }
}
