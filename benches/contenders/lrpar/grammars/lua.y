%start block
%parse-param source: &'static [u8]
%token Identifier Numeral Quoted And Break Do Else Elseif End False For Function Goto If In Local
%token Nil Not Or Repeat Return Then True Until While Plus Minus Star Slash Slashes Percent Caret
%token Hash Ampersand Tilde Bar ShiftLeft ShiftRight Equal NotEqual LessOrEqual GreaterOrEqual Less
%token Greater Assign Open Close OpenBrace CloseBrace OpenBracket CloseBracket Colons Semicolon
%token Colon Comma Dot Dots Ellipsis Malformed
%left Or
%left And
%left Less Greater LessOrEqual GreaterOrEqual NotEqual Equal
%left Bar
%left Tilde
%left Ampersand
%left ShiftLeft ShiftRight
%right Dots
%left Plus Minus
%left Star Slash Slashes Percent
%right Unary
%right Caret
%right Complete
%right Open
%%
block -> Block<'static>:
      statements { $1 }
    | statements last { pushed($1, $2) }
    ;
statements -> Block<'static>:
      %empty { Vec::new() }
    | statements statement { pushed($1, $2) }
    ;
statement -> Statement<'static>:
      Semicolon { S::Empty.at(at($1)) }
    | variables Assign expressions
        { let span = $1[0].span.to(end(&$3)); S::Assign($1, $3).at(span) }
    | call %prec Complete { let span = $1.span; S::Call($1).at(span) }
    | Colons name Colons { S::Label($2).at(at($1).to(at($3))) }
    | Break { S::Break.at(at($1)) }
    | Goto name { S::Goto($2).at(at($1).to($2.span)) }
    | Do block End { S::Do($2).at(at($1).to(at($3))) }
    | While expression Do block End
        { S::While(Branch { condition: $2, block: $4 }).at(at($1).to(at($5))) }
    | Repeat block Until expression { let span = at($1).to($4.span); S::Repeat($2, $4).at(span) }
    | If branch branches End { S::If(Box::new($2), $3, None).at(at($1).to(at($4))) }
    | If branch branches Else block End { S::If(Box::new($2), $3, Some($5)).at(at($1).to(at($6))) }
    | For name Assign range Do block End { S::NumericFor($2, $4, $6).at(at($1).to(at($7))) }
    | For names In expressions Do block End { S::GenericFor($2, $4, $6).at(at($1).to(at($7))) }
    | Function path body { let span = at($1).to($3.span); S::Function($2, None, $3).at(span) }
    | Function path Colon name body
        { let span = at($1).to($5.span); S::Function($2, Some($4), $5).at(span) }
    | Local Function name body { let span = at($1).to($4.span); S::LocalFunction($3, $4).at(span) }
    | Local locals
        { let span = at($1).to($2[$2.len() - 1].span); S::Local($2, Vec::new()).at(span) }
    | Local locals Assign expressions { let span = at($1).to(end(&$4)); S::Local($2, $4).at(span) }
    ;
last -> Statement<'static>:
      Return { S::Return(Vec::new()).at(at($1)) }
    | Return Semicolon { S::Return(Vec::new()).at(at($1).to(at($2))) }
    | Return expressions { let span = at($1).to(end(&$2)); S::Return($2).at(span) }
    | Return expressions Semicolon { S::Return($2).at(at($1).to(at($3))) }
    ;
branch -> Branch<'static>:
      expression Then block { Branch { condition: $1, block: $3 } }
    ;
branches -> Vec<Branch<'static>>:
      %empty { Vec::new() }
    | branches Elseif branch { pushed($1, $3) }
    ;
range -> Box<Range<'static>>:
      expression Comma expression { Box::new(Range { start: $1, limit: $3, step: None }) }
    | expression Comma expression Comma expression
        { Box::new(Range { start: $1, limit: $3, step: Some($5) }) }
    ;
declared -> Local<'static>:
      name { Local { name: $1, attribute: None, span: $1.span } }
    | name Less name Greater { Local { name: $1, attribute: Some($3), span: $1.span.to(at($4)) } }
    ;
body -> Box<Function<'static>>:
      Open parameters Close block End { Function::new($2, $4, at($1).to(at($5))) }
    ;
parameters -> (Vec<Name<'static>>, bool):
      %empty { (Vec::new(), false) }
    | Ellipsis { (Vec::new(), true) }
    | names { ($1, false) }
    | names Comma Ellipsis { ($1, true) }
    ;
expression -> Expression<'static>:
      Nil { E::Nil.at(at($1)) }
    | False { E::Boolean(false).at(at($1)) }
    | True { E::Boolean(true).at(at($1)) }
    | Numeral { E::Numeral(at($1).text(source)).at(at($1)) }
    | Ellipsis { E::Vararg.at(at($1)) }
    | Function body { let span = at($1).to($2.span); E::Function($2).at(span) }
    | string { $1 }
    | table { $1 }
    | variable %prec Complete { $1 }
    | call %prec Complete { $1 }
    | parenthesized %prec Complete { $1 }
    | expression Caret expression { Expression::binary($1, B::Power, $3) }
    | expression Star expression { Expression::binary($1, B::Multiply, $3) }
    | expression Slash expression { Expression::binary($1, B::Divide, $3) }
    | expression Slashes expression { Expression::binary($1, B::FloorDivide, $3) }
    | expression Percent expression { Expression::binary($1, B::Modulo, $3) }
    | expression Plus expression { Expression::binary($1, B::Add, $3) }
    | expression Minus expression { Expression::binary($1, B::Subtract, $3) }
    | expression Dots expression { Expression::binary($1, B::Concatenate, $3) }
    | expression ShiftLeft expression { Expression::binary($1, B::ShiftLeft, $3) }
    | expression ShiftRight expression { Expression::binary($1, B::ShiftRight, $3) }
    | expression Ampersand expression { Expression::binary($1, B::BitAnd, $3) }
    | expression Tilde expression { Expression::binary($1, B::BitXor, $3) }
    | expression Bar expression { Expression::binary($1, B::BitOr, $3) }
    | expression Less expression { Expression::binary($1, B::Less, $3) }
    | expression Greater expression { Expression::binary($1, B::Greater, $3) }
    | expression LessOrEqual expression { Expression::binary($1, B::LessOrEqual, $3) }
    | expression GreaterOrEqual expression { Expression::binary($1, B::GreaterOrEqual, $3) }
    | expression NotEqual expression { Expression::binary($1, B::NotEqual, $3) }
    | expression Equal expression { Expression::binary($1, B::Equal, $3) }
    | expression And expression { Expression::binary($1, B::And, $3) }
    | expression Or expression { Expression::binary($1, B::Or, $3) }
    | Minus expression %prec Unary
        { let span = at($1).to($2.span); Expression::unary(UnaryOperator::Negate, $2, span) }
    | Not expression %prec Unary
        { let span = at($1).to($2.span); Expression::unary(UnaryOperator::Not, $2, span) }
    | Hash expression %prec Unary
        { let span = at($1).to($2.span); Expression::unary(UnaryOperator::Length, $2, span) }
    | Tilde expression %prec Unary
        { let span = at($1).to($2.span); Expression::unary(UnaryOperator::BitNot, $2, span) }
    ;
parenthesized -> Expression<'static>:
      Open expression Close { Expression::parenthesized($2, at($1).to(at($3))) }
    ;
variable -> Expression<'static>:
      Identifier { E::Variable(at($1).text(source)).at(at($1)) }
    | variable OpenBracket expression CloseBracket
        { let span = $1.span.to(at($4)); Expression::index($1, $3, span) }
    | variable Dot name { let span = $1.span.to($3.span); Expression::member($1, $3, span) }
    | call OpenBracket expression CloseBracket
        { let span = $1.span.to(at($4)); Expression::index($1, $3, span) }
    | call Dot name { let span = $1.span.to($3.span); Expression::member($1, $3, span) }
    | parenthesized OpenBracket expression CloseBracket
        { let span = $1.span.to(at($4)); Expression::index($1, $3, span) }
    | parenthesized Dot name { let span = $1.span.to($3.span); Expression::member($1, $3, span) }
    ;
call -> Expression<'static>:
      variable arguments { let span = $1.span.to($2.1); Expression::call($1, None, $2.0, span) }
    | variable Colon name arguments
        { let span = $1.span.to($4.1); Expression::call($1, Some($3), $4.0, span) }
    | call arguments { let span = $1.span.to($2.1); Expression::call($1, None, $2.0, span) }
    | call Colon name arguments
        { let span = $1.span.to($4.1); Expression::call($1, Some($3), $4.0, span) }
    | parenthesized arguments
        { let span = $1.span.to($2.1); Expression::call($1, None, $2.0, span) }
    | parenthesized Colon name arguments
        { let span = $1.span.to($4.1); Expression::call($1, Some($3), $4.0, span) }
    ;
arguments -> (Vec<Expression<'static>>, Span):
      Open Close { (Vec::new(), at($2)) }
    | Open expressions Close { ($2, at($3)) }
    | table { let span = $1.span; (vec![$1], span) }
    | string { let span = $1.span; (vec![$1], span) }
    ;
table -> Expression<'static>:
      OpenBrace CloseBrace { E::Table(Vec::new()).at(at($1).to(at($2))) }
    | OpenBrace fields CloseBrace { E::Table($2).at(at($1).to(at($3))) }
    | OpenBrace fields Comma CloseBrace { E::Table($2).at(at($1).to(at($4))) }
    | OpenBrace fields Semicolon CloseBrace { E::Table($2).at(at($1).to(at($4))) }
    ;
fields -> Vec<Field<'static>>:
      field { vec![$1] }
    | fields Comma field { pushed($1, $3) }
    | fields Semicolon field { pushed($1, $3) }
    ;
field -> Field<'static>:
      OpenBracket expression CloseBracket Assign expression { Field::Keyed($2, $5) }
    | name Assign expression { Field::Named($1, $3) }
    | expression { Field::Positional($1) }
    ;
string -> Expression<'static>:
      Quoted { E::String(at($1).text(source)).at(at($1)) }
    ;
name -> Name<'static>:
      Identifier { at($1).name(source) }
    ;
names -> Vec<Name<'static>>:
      name { vec![$1] }
    | names Comma name { pushed($1, $3) }
    ;
path -> Vec<Name<'static>>:
      name { vec![$1] }
    | path Dot name { pushed($1, $3) }
    ;
locals -> Vec<Local<'static>>:
      declared { vec![$1] }
    | locals Comma declared { pushed($1, $3) }
    ;
variables -> Vec<Expression<'static>>:
      variable { vec![$1] }
    | variables Comma variable { pushed($1, $3) }
    ;
expressions -> Vec<Expression<'static>>:
      expression { vec![$1] }
    | expressions Comma expression { pushed($1, $3) }
    ;
%%
use crate::lexer::at;
use crate::works::lua::tree::{*, BinaryOperator as B, ExpressionKind as E, StatementKind as S};
use crate::works::lua::{Span, end};
use crate::works::pushed;
