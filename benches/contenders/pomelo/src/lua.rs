use crate::works::lua::{Span, Token};

pub use parser::Parser;

pomelo::pomelo! {
    %include {
        use crate::works::lua::tree::{*, BinaryOperator as B, ExpressionKind as E, StatementKind as S};
        use crate::works::lua::{Span, end};
        use crate::works::pushed;
    }
    %extra_argument &'static [u8];
    %extra_token Span;
    %type Identifier; %type Numeral; %type Quoted; %type And; %type Break; %type Do; %type Else;
    %type Elseif; %type End; %type False; %type For; %type Function; %type Goto; %type If; %type In;
    %type Local; %type Nil; %type Not; %type Or; %type Repeat; %type Return; %type Then; %type True;
    %type Until; %type While; %type Plus; %type Minus; %type Star; %type Slash; %type Slashes;
    %type Percent; %type Caret; %type Hash; %type Ampersand; %type Tilde; %type Bar;
    %type ShiftLeft; %type ShiftRight; %type Equal; %type NotEqual; %type LessOrEqual;
    %type GreaterOrEqual; %type Less; %type Greater; %type Assign; %type Open; %type Close;
    %type OpenBrace; %type CloseBrace; %type OpenBracket; %type CloseBracket; %type Colons;
    %type Semicolon; %type Colon; %type Comma; %type Dot; %type Dots; %type Ellipsis;
    %type Malformed;
    %stack_size 0;

    %left Or;
    %left And;
    %left Less Greater LessOrEqual GreaterOrEqual NotEqual Equal;
    %left Bar;
    %left Tilde;
    %left Ampersand;
    %left ShiftLeft ShiftRight;
    %right Dots;
    %left Plus Minus;
    %left Star Slash Slashes Percent;
    %right Unary;
    %right Caret;
    %right Complete;
    %right Open;

    %type chunk Block<'static>;
    chunk ::= block(a) { a }

    %type block Block<'static>;
    block ::= statements(a) { a }
    block ::= statements(a) last(b) { pushed(a, b) }

    %type statements Block<'static>;
    statements ::= { Vec::new() }
    statements ::= statements(a) statement(b) { pushed(a, b) }

    %type statement Statement<'static>;
    statement ::= Semicolon(a) { S::Empty.at(a) }
    statement ::= variables(a) Assign expressions(c)
        { let span = a[0].span.to(end(&c)); S::Assign(a, c).at(span) }
    statement ::= call(a) [Complete] { let span = a.span; S::Call(a).at(span) }
    statement ::= Colons(a) name(b) Colons(c) { S::Label(b).at(a.to(c)) }
    statement ::= Break(a) { S::Break.at(a) }
    statement ::= Goto(a) name(b) { S::Goto(b).at(a.to(b.span)) }
    statement ::= Do(a) block(b) End(c) { S::Do(b).at(a.to(c)) }
    statement ::= While(a) expression(b) Do block(d) End(e)
        { S::While(Branch { condition: b, block: d }).at(a.to(e)) }
    statement ::= Repeat(a) block(b) Until expression(d)
        { let span = a.to(d.span); S::Repeat(b, d).at(span) }
    statement ::= If(a) branch(b) branches(c) End(d) { S::If(Box::new(b), c, None).at(a.to(d)) }
    statement ::= If(a) branch(b) branches(c) Else block(e) End(f)
        { S::If(Box::new(b), c, Some(e)).at(a.to(f)) }
    statement ::= For(a) name(b) Assign range(d) Do block(f) End(g)
        { S::NumericFor(b, d, f).at(a.to(g)) }
    statement ::= For(a) names(b) In expressions(d) Do block(f) End(g)
        { S::GenericFor(b, d, f).at(a.to(g)) }
    statement ::= Function(a) path(b) body(c)
        { let span = a.to(c.span); S::Function(b, None, c).at(span) }
    statement ::= Function(a) path(b) Colon name(d) body(e)
        { let span = a.to(e.span); S::Function(b, Some(d), e).at(span) }
    statement ::= Local(a) Function name(c) body(d)
        { let span = a.to(d.span); S::LocalFunction(c, d).at(span) }
    statement ::= Local(a) locals(b)
        { let span = a.to(b[b.len() - 1].span); S::Local(b, Vec::new()).at(span) }
    statement ::= Local(a) locals(b) Assign expressions(d)
        { let span = a.to(end(&d)); S::Local(b, d).at(span) }

    %type last Statement<'static>;
    last ::= Return(a) { S::Return(Vec::new()).at(a) }
    last ::= Return(a) Semicolon(b) { S::Return(Vec::new()).at(a.to(b)) }
    last ::= Return(a) expressions(b) { let span = a.to(end(&b)); S::Return(b).at(span) }
    last ::= Return(a) expressions(b) Semicolon(c) { S::Return(b).at(a.to(c)) }

    %type branch Branch<'static>;
    branch ::= expression(a) Then block(c) { Branch { condition: a, block: c } }

    %type branches Vec<Branch<'static>>;
    branches ::= { Vec::new() }
    branches ::= branches(a) Elseif branch(c) { pushed(a, c) }

    %type range Box<Range<'static>>;
    range ::= expression(a) Comma expression(c)
        { Box::new(Range { start: a, limit: c, step: None }) }
    range ::= expression(a) Comma expression(c) Comma expression(e)
        { Box::new(Range { start: a, limit: c, step: Some(e) }) }

    %type declared Local<'static>;
    declared ::= name(a) { Local { name: a, attribute: None, span: a.span } }
    declared ::= name(a) Less name(c) Greater(d)
        { Local { name: a, attribute: Some(c), span: a.span.to(d) } }

    %type body Box<Function<'static>>;
    body ::= Open(a) parameters(b) Close block(d) End(e) { Function::new(b, d, a.to(e)) }

    %type parameters (Vec<Name<'static>>, bool);
    parameters ::= { (Vec::new(), false) }
    parameters ::= Ellipsis { (Vec::new(), true) }
    parameters ::= names(a) { (a, false) }
    parameters ::= names(a) Comma Ellipsis { (a, true) }

    %type expression Expression<'static>;
    expression ::= Nil(a) { E::Nil.at(a) }
    expression ::= False(a) { E::Boolean(false).at(a) }
    expression ::= True(a) { E::Boolean(true).at(a) }
    expression ::= Numeral(a) { E::Numeral(a.text(extra)).at(a) }
    expression ::= Ellipsis(a) { E::Vararg.at(a) }
    expression ::= Function(a) body(b) { let span = a.to(b.span); E::Function(b).at(span) }
    expression ::= string(a) { a }
    expression ::= table(a) { a }
    expression ::= variable(a) [Complete] { a }
    expression ::= call(a) [Complete] { a }
    expression ::= parenthesized(a) [Complete] { a }
    expression ::= expression(a) Caret expression(c) { Expression::binary(a, B::Power, c) }
    expression ::= expression(a) Star expression(c) { Expression::binary(a, B::Multiply, c) }
    expression ::= expression(a) Slash expression(c) { Expression::binary(a, B::Divide, c) }
    expression ::= expression(a) Slashes expression(c) { Expression::binary(a, B::FloorDivide, c) }
    expression ::= expression(a) Percent expression(c) { Expression::binary(a, B::Modulo, c) }
    expression ::= expression(a) Plus expression(c) { Expression::binary(a, B::Add, c) }
    expression ::= expression(a) Minus expression(c) { Expression::binary(a, B::Subtract, c) }
    expression ::= expression(a) Dots expression(c) { Expression::binary(a, B::Concatenate, c) }
    expression ::= expression(a) ShiftLeft expression(c) { Expression::binary(a, B::ShiftLeft, c) }
    expression ::= expression(a) ShiftRight expression(c)
        { Expression::binary(a, B::ShiftRight, c) }
    expression ::= expression(a) Ampersand expression(c) { Expression::binary(a, B::BitAnd, c) }
    expression ::= expression(a) Tilde expression(c) { Expression::binary(a, B::BitXor, c) }
    expression ::= expression(a) Bar expression(c) { Expression::binary(a, B::BitOr, c) }
    expression ::= expression(a) Less expression(c) { Expression::binary(a, B::Less, c) }
    expression ::= expression(a) Greater expression(c) { Expression::binary(a, B::Greater, c) }
    expression ::= expression(a) LessOrEqual expression(c)
        { Expression::binary(a, B::LessOrEqual, c) }
    expression ::= expression(a) GreaterOrEqual expression(c)
        { Expression::binary(a, B::GreaterOrEqual, c) }
    expression ::= expression(a) NotEqual expression(c) { Expression::binary(a, B::NotEqual, c) }
    expression ::= expression(a) Equal expression(c) { Expression::binary(a, B::Equal, c) }
    expression ::= expression(a) And expression(c) { Expression::binary(a, B::And, c) }
    expression ::= expression(a) Or expression(c) { Expression::binary(a, B::Or, c) }
    expression ::= Minus(a) expression(b) [Unary]
        { let span = a.to(b.span); Expression::unary(UnaryOperator::Negate, b, span) }
    expression ::= Not(a) expression(b) [Unary]
        { let span = a.to(b.span); Expression::unary(UnaryOperator::Not, b, span) }
    expression ::= Hash(a) expression(b) [Unary]
        { let span = a.to(b.span); Expression::unary(UnaryOperator::Length, b, span) }
    expression ::= Tilde(a) expression(b) [Unary]
        { let span = a.to(b.span); Expression::unary(UnaryOperator::BitNot, b, span) }

    %type parenthesized Expression<'static>;
    parenthesized ::= Open(a) expression(b) Close(c) { Expression::parenthesized(b, a.to(c)) }

    %type variable Expression<'static>;
    variable ::= Identifier(a) { E::Variable(a.text(extra)).at(a) }
    variable ::= variable(a) OpenBracket expression(c) CloseBracket(d)
        { let span = a.span.to(d); Expression::index(a, c, span) }
    variable ::= variable(a) Dot name(c)
        { let span = a.span.to(c.span); Expression::member(a, c, span) }
    variable ::= call(a) OpenBracket expression(c) CloseBracket(d)
        { let span = a.span.to(d); Expression::index(a, c, span) }
    variable ::= call(a) Dot name(c)
        { let span = a.span.to(c.span); Expression::member(a, c, span) }
    variable ::= parenthesized(a) OpenBracket expression(c) CloseBracket(d)
        { let span = a.span.to(d); Expression::index(a, c, span) }
    variable ::= parenthesized(a) Dot name(c)
        { let span = a.span.to(c.span); Expression::member(a, c, span) }

    %type call Expression<'static>;
    call ::= variable(a) arguments(b)
        { let span = a.span.to(b.1); Expression::call(a, None, b.0, span) }
    call ::= variable(a) Colon name(c) arguments(d)
        { let span = a.span.to(d.1); Expression::call(a, Some(c), d.0, span) }
    call ::= call(a) arguments(b)
        { let span = a.span.to(b.1); Expression::call(a, None, b.0, span) }
    call ::= call(a) Colon name(c) arguments(d)
        { let span = a.span.to(d.1); Expression::call(a, Some(c), d.0, span) }
    call ::= parenthesized(a) arguments(b)
        { let span = a.span.to(b.1); Expression::call(a, None, b.0, span) }
    call ::= parenthesized(a) Colon name(c) arguments(d)
        { let span = a.span.to(d.1); Expression::call(a, Some(c), d.0, span) }

    %type arguments (Vec<Expression<'static>>, Span);
    arguments ::= Open Close(b) { (Vec::new(), b) }
    arguments ::= Open expressions(b) Close(c) { (b, c) }
    arguments ::= table(a) { let span = a.span; (vec![a], span) }
    arguments ::= string(a) { let span = a.span; (vec![a], span) }

    %type table Expression<'static>;
    table ::= OpenBrace(a) CloseBrace(b) { E::Table(Vec::new()).at(a.to(b)) }
    table ::= OpenBrace(a) fields(b) CloseBrace(c) { E::Table(b).at(a.to(c)) }
    table ::= OpenBrace(a) fields(b) Comma CloseBrace(d) { E::Table(b).at(a.to(d)) }
    table ::= OpenBrace(a) fields(b) Semicolon CloseBrace(d) { E::Table(b).at(a.to(d)) }

    %type fields Vec<Field<'static>>;
    fields ::= field(a) { vec![a] }
    fields ::= fields(a) Comma field(c) { pushed(a, c) }
    fields ::= fields(a) Semicolon field(c) { pushed(a, c) }

    %type field Field<'static>;
    field ::= OpenBracket expression(b) CloseBracket Assign expression(e) { Field::Keyed(b, e) }
    field ::= name(a) Assign expression(c) { Field::Named(a, c) }
    field ::= expression(a) { Field::Positional(a) }

    %type string Expression<'static>;
    string ::= Quoted(a) { E::String(a.text(extra)).at(a) }

    %type name Name<'static>;
    name ::= Identifier(a) { a.name(extra) }

    %type names Vec<Name<'static>>;
    names ::= name(a) { vec![a] }
    names ::= names(a) Comma name(c) { pushed(a, c) }

    %type path Vec<Name<'static>>;
    path ::= name(a) { vec![a] }
    path ::= path(a) Dot name(c) { pushed(a, c) }

    %type locals Vec<Local<'static>>;
    locals ::= declared(a) { vec![a] }
    locals ::= locals(a) Comma declared(c) { pushed(a, c) }

    %type variables Vec<Expression<'static>>;
    variables ::= variable(a) { vec![a] }
    variables ::= variables(a) Comma variable(c) { pushed(a, c) }

    %type expressions Vec<Expression<'static>>;
    expressions ::= expression(a) { vec![a] }
    expressions ::= expressions(a) Comma expression(c) { pushed(a, c) }
}

#[inline]
pub fn convert(token: Token, span: Span) -> parser::Token {
    macro_rules! same_name {
        ($($name:ident)*) => { match token { $(Token::$name => parser::Token::$name(span),)* } };
    }
    same_name! {
        Identifier Numeral Quoted And Break Do Else Elseif End False For Function Goto If In Local
        Nil Not Or Repeat Return Then True Until While Plus Minus Star Slash Slashes Percent Caret
        Hash Ampersand Tilde Bar ShiftLeft ShiftRight Equal NotEqual LessOrEqual GreaterOrEqual Less
        Greater Assign Open Close OpenBrace CloseBrace OpenBracket CloseBracket Colons Semicolon
        Colon Comma Dot Dots Ellipsis Malformed
    }
}
