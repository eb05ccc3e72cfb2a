//! Grammars that `macro_rules!` puts together from fragments of every kind.

macro_rules! calculator {
    (
        $(#[$attribute:meta])*
        $visibility:vis $name:ident<$lifetime:lifetime>: $number:ty = $regex:literal,
        $algorithm:ident, $convert:path, $offset:expr, $atom:ty,
        $($operator:literal => $action:expr),*
    ) => {
        lr_runtime::grammar! {
            $(#[$attribute])*
            #[algorithm($algorithm)]
            $visibility parser $name<$lifetime>(scale: &$lifetime $number);
            token Num: $number = $regex => $convert;
            precedence $(left $operator)>*;
            pub rule expr -> $number {
                $(expr $operator expr => $action,)*
                "[" $atom "]" => |all| all.into_iter().sum::<$number>() * scale,
                "!" Num => |n| n * $offset,
                "?" => $offset,
                Num,
            }
        }
    };
}

fn number(text: &str) -> i64 {
    text.parse().unwrap()
}

calculator! {
    /// With attributes and a visibility.
    #[backend(direct)]
    pub(crate) Direct<'a>: i64 = r"[0-9]+", lalr, self::number, 1 + 2, sep1<Num, ",">,
    "*" => |a, b| a * b, "-" => i64::wrapping_sub
}

calculator! {
    #[backend(table)]
    Table<'scale>: i64 = r"[0-9]+", ielr, number, 1 + 2, sep1<Num, ",">,
    "*" => |a, b| a * b, "-" => i64::wrapping_sub
}

#[test]
fn fragments_stand_for_names_types_literals_and_actions() {
    assert_eq!(Direct::expr(&10).parse("9-2*3-[1,2]").unwrap(), -27);
    assert_eq!(Table::expr(&10).parse("9-2*3-[1,2]").unwrap(), -27);
}

#[test]
fn an_expression_fragment_keeps_its_grouping() {
    assert_eq!(Direct::expr(&1).parse("!5").unwrap(), 15);
    assert_eq!(Table::expr(&1).parse("?").unwrap(), 3);
}

macro_rules! matcher {
    ($name:ident, $token:ty, $pattern:pat, $unit:ty, $counter:ident, $step:block) => {
        lr_runtime::grammar! {
            parser $name($counter: &mut u32, hidden: u32);
            tokens $token { Item: u32 = $pattern, Other = None }
            pub rule start -> $unit { counted Other }
            rule counted -> $unit { Item => |item| { *$counter += item + hidden; $step } }
        }
    };
}

matcher!(Matcher, Option<u32>, Some(n @ 1..), (), hidden, {
    *hidden *= 2
});

#[test]
fn patterns_and_parameters_keep_their_hygiene() {
    let mut total = 1;
    Matcher::start(&mut total, 10)
        .parse_tokens([Some(4), None])
        .unwrap();
    assert_eq!(total, 30);
}

struct Size<const N: usize>;

macro_rules! grouped {
    ($sum:expr, $borrow:expr, $object:ty, $letter:pat, $either:pat) => {
        lr_runtime::grammar! {
            parser Grouped(bytes: &[u8; 2 * $sum], _size: &Size<$sum>, shown: &$object);

            tokens char { Letter: char = letter @ $letter, "." = '.' }

            pub rule lengths -> [usize; 4] {
                array<Letter> either "."*=>|array, either| [bytes.len(), array.len(), either, $borrow.len()],
            }
            pub rule show -> String { "." => shown.to_string() }
            rule array<A> -> [A; 2 * $sum] { A => |value| std::array::from_fn(|_| value) }
            rule either -> usize { result => |$either| 0 }
            rule result -> Result<(), ()> { "." => Ok(()) }
        }
    };
}

grouped!(
    1 + 2,
    &[0; 5],
    dyn std::fmt::Display + Send,
    'a'..='z' | '_',
    Ok(()) | Err(())
);

#[test]
fn fragments_keep_their_grouping_in_types_and_patterns() {
    let lengths = Grouped::lengths(&[0; 6], &Size, &1).parse_tokens("_..".chars());
    assert_eq!(lengths.unwrap(), [6, 6, 0, 5]);
    assert_eq!(
        Grouped::show(&[0; 6], &Size, &1)
            .parse_tokens(['.'])
            .unwrap(),
        "1"
    );
}
