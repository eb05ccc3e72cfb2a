use std::cell::Cell;

use crate::works::lua::tree::{BinaryOperator as B, ExpressionKind as E, StatementKind as S, *};
use crate::works::lua::{Assignment, Span, Suffix, Token as T, end, simple_statement};

// No alternative reads a phrase that an earlier one has read, so nothing needs a cache.
peg::parser! {
    pub grammar tokens(source: &'static [u8]) for [(T, Span)] {
        pub rule block() -> Block<'static>
            = a:statement()* b:last()? { let mut a = a; a.extend(b); a }

        rule statement() -> Statement<'static>
            = a:prefix() b:assignment()? {? simple_statement(a, b).ok_or("a statement") }
            / [(T::Local, l)] [(T::Function, _)] a:name() b:function()
                { let span = l.to(b.span); S::LocalFunction(a, b).at(span) }
            / [(T::Local, l)] a:local() ++ [(T::Comma, _)] b:([(T::Assign, _)] b:expressions() { b })? {
                let span = l.to(b.as_deref().map_or(a[a.len() - 1].span, end));
                S::Local(a, b.unwrap_or_default()).at(span)
            }
            / [(T::If, l)] a:branch() b:([(T::Elseif, _)] b:branch() { b })*
                c:([(T::Else, _)] c:block() { c })? [(T::End, r)] { S::If(Box::new(a), b, c).at(l.to(r)) }
            / [(T::Function, l)] a:name() ++ [(T::Dot, _)] b:method()? c:function()
                { let span = l.to(c.span); S::Function(a, b, c).at(span) }
            / [(T::For, l)] a:name() [(T::Assign, _)] b:range() [(T::Do, _)] c:block() [(T::End, r)]
                { S::NumericFor(a, b, c).at(l.to(r)) }
            / [(T::For, l)] a:names() [(T::In, _)] b:expressions() [(T::Do, _)] c:block() [(T::End, r)]
                { S::GenericFor(a, b, c).at(l.to(r)) }
            / [(T::While, l)] condition:expression() [(T::Do, _)] block:block() [(T::End, r)]
                { S::While(Branch { condition, block }).at(l.to(r)) }
            / [(T::Do, l)] a:block() [(T::End, r)] { S::Do(a).at(l.to(r)) }
            / [(T::Repeat, l)] a:block() [(T::Until, _)] b:expression()
                { let span = l.to(b.span); S::Repeat(a, b).at(span) }
            / [(T::Semicolon, l)] { S::Empty.at(l) }
            / [(T::Break, l)] { S::Break.at(l) }
            / [(T::Goto, l)] a:name() { S::Goto(a).at(l.to(a.span)) }
            / [(T::Colons, l)] a:name() [(T::Colons, r)] { S::Label(a).at(l.to(r)) }

        rule assignment() -> Assignment<'static>
            = a:([(T::Comma, _)] a:prefix() { a })* [(T::Assign, _)] b:expressions() { (a, b) }

        rule last() -> Statement<'static>
            = [(T::Return, l)] a:expression() ** [(T::Comma, _)] r:([(T::Semicolon, r)] { r })? {
                let last = r.or(a.last().map(|it| it.span)).unwrap_or(l);
                S::Return(a).at(l.to(last))
            }

        rule branch() -> Branch<'static>
            = condition:expression() [(T::Then, _)] block:block() { Branch { condition, block } }

        rule range() -> Box<Range<'static>>
            = start:expression() [(T::Comma, _)] limit:expression()
                step:([(T::Comma, _)] a:expression() { a })? { Box::new(Range { start, limit, step }) }

        rule local() -> Local<'static>
            = name:name() [(T::Less, _)] a:name() [(T::Greater, r)]
                { Local { name, attribute: Some(a), span: name.span.to(r) } }
            / name:name() { Local { name, attribute: None, span: name.span } }

        rule function() -> Box<Function<'static>>
            = [(T::Open, l)] a:parameters() [(T::Close, _)] b:block() [(T::End, r)]
                { Function::new(a, b, l.to(r)) }

        rule parameters() -> (Vec<Name<'static>>, bool)
            = a:names() b:([(T::Comma, _)] [(T::Ellipsis, _)])? { (a, b.is_some()) }
            / b:[(T::Ellipsis, _)]? { (Vec::new(), b.is_some()) }

        rule expression() -> Expression<'static> = precedence! {
            a:(@) [(T::Or, _)] b:@ { Expression::binary(a, B::Or, b) }
            --
            a:(@) [(T::And, _)] b:@ { Expression::binary(a, B::And, b) }
            --
            a:(@) [(T::Less, _)] b:@ { Expression::binary(a, B::Less, b) }
            a:(@) [(T::Greater, _)] b:@ { Expression::binary(a, B::Greater, b) }
            a:(@) [(T::LessOrEqual, _)] b:@ { Expression::binary(a, B::LessOrEqual, b) }
            a:(@) [(T::GreaterOrEqual, _)] b:@ { Expression::binary(a, B::GreaterOrEqual, b) }
            a:(@) [(T::NotEqual, _)] b:@ { Expression::binary(a, B::NotEqual, b) }
            a:(@) [(T::Equal, _)] b:@ { Expression::binary(a, B::Equal, b) }
            --
            a:(@) [(T::Bar, _)] b:@ { Expression::binary(a, B::BitOr, b) }
            --
            a:(@) [(T::Tilde, _)] b:@ { Expression::binary(a, B::BitXor, b) }
            --
            a:(@) [(T::Ampersand, _)] b:@ { Expression::binary(a, B::BitAnd, b) }
            --
            a:(@) [(T::ShiftLeft, _)] b:@ { Expression::binary(a, B::ShiftLeft, b) }
            a:(@) [(T::ShiftRight, _)] b:@ { Expression::binary(a, B::ShiftRight, b) }
            --
            a:@ [(T::Dots, _)] b:(@) { Expression::binary(a, B::Concatenate, b) }
            --
            a:(@) [(T::Plus, _)] b:@ { Expression::binary(a, B::Add, b) }
            a:(@) [(T::Minus, _)] b:@ { Expression::binary(a, B::Subtract, b) }
            --
            a:(@) [(T::Star, _)] b:@ { Expression::binary(a, B::Multiply, b) }
            a:(@) [(T::Slash, _)] b:@ { Expression::binary(a, B::Divide, b) }
            a:(@) [(T::Slashes, _)] b:@ { Expression::binary(a, B::FloorDivide, b) }
            a:(@) [(T::Percent, _)] b:@ { Expression::binary(a, B::Modulo, b) }
            --
            a:unary() b:(@) { let span = a.1.to(b.span); Expression::unary(a.0, b, span) }
            --
            a:@ [(T::Caret, _)] b:(@) { Expression::binary(a, B::Power, b) }
            --
            a:operand() { a }
        }

        rule unary() -> (UnaryOperator, Span)
            = [(token, span)] {? Ok((token.unary().ok_or("an operator")?, span)) }

        rule operand() -> Expression<'static>
            = prefix()
            / literal()
            / [(T::Numeral, l)] { E::Numeral(l.text(source)).at(l) }
            / [(T::Nil, l)] { E::Nil.at(l) }
            / [(T::False, l)] { E::Boolean(false).at(l) }
            / [(T::True, l)] { E::Boolean(true).at(l) }
            / [(T::Ellipsis, l)] { E::Vararg.at(l) }
            / [(T::Function, l)] a:function() { let span = l.to(a.span); E::Function(a).at(span) }

        // peg has no fold. The cell spares it a vector of suffixes.
        rule prefix() -> Expression<'static>
            = left:(a:primary() { Cell::new(Some(a)) })
                (a:suffix() { left.set(left.take().map(|it| Suffix::apply(it, a))) })*
                {? left.take().ok_or("an expression") }

        rule primary() -> Expression<'static>
            = [(T::Identifier, l)] { E::Variable(l.text(source)).at(l) }
            / [(T::Open, l)] a:expression() [(T::Close, r)] { Expression::parenthesized(a, l.to(r)) }

        rule suffix() -> Suffix<'static>
            = [(T::Dot, _)] a:name() { Suffix::Member(a) }
            / [(T::OpenBracket, _)] a:expression() [(T::CloseBracket, r)] { Suffix::Index(a, r) }
            / a:method()? b:arguments() { Suffix::Call(a, b.0, b.1) }

        rule arguments() -> (Vec<Expression<'static>>, Span)
            = [(T::Open, _)] a:expression() ** [(T::Comma, _)] [(T::Close, r)] { (a, r) }
            / a:literal() { let span = a.span; (vec![a], span) }

        rule literal() -> Expression<'static>
            = [(T::Quoted, l)] { E::String(l.text(source)).at(l) }
            / [(T::OpenBrace, l)] [(T::CloseBrace, r)] { E::Table(Vec::new()).at(l.to(r)) }
            / [(T::OpenBrace, l)] a:field() ++ separator() separator()? [(T::CloseBrace, r)]
                { E::Table(a).at(l.to(r)) }

        rule separator() = [(T::Comma | T::Semicolon, _)]

        rule field() -> Field<'static>
            = a:name() [(T::Assign, _)] b:expression() { Field::Named(a, b) }
            / [(T::OpenBracket, _)] a:expression() [(T::CloseBracket, _)] [(T::Assign, _)] b:expression()
                { Field::Keyed(a, b) }
            / a:expression() { Field::Positional(a) }

        rule name() -> Name<'static> = [(T::Identifier, l)] { l.name(source) }
        rule method() -> Name<'static> = [(T::Colon, _)] a:name() { a }
        rule names() -> Vec<Name<'static>> = name() ++ [(T::Comma, _)]
        rule expressions() -> Vec<Expression<'static>> = expression() ++ [(T::Comma, _)]
    }
}
