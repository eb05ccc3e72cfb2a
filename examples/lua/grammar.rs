//! The grammar of Lua 5.4, after sections 3 and 9 of its reference manual.

use super::scan::long_bracket;
use super::tree::{
    BinaryOperator, Block, Branch, Expression, ExpressionKind, Field, Function, Local, Name, Range,
    Statement, StatementKind, Text, UnaryOperator,
};

lr_runtime::grammar! {
    /// Lua 5.4. The input is bytes, because strings and comments may hold any.
    #[bytes]
    pub parser Lua;

    skip r"[ \t\n\r\x0B\x0C]+";
    // A short comment is one that does not start with a long bracket.
    skip r"(?-u)--(\[=*([^=\[\r\n][^\r\n]*)?|[^\[\r\n][^\r\n]*)?";
    #[scan(long_bracket)]
    skip r"--\[=*\[";

    #[display("a name")]
    token Identifier = r"[A-Za-z_][A-Za-z0-9_]*";

    #[display("a number")]
    token Numeral = r"(?x)
        ([0-9]+ (\.[0-9]*)? | \.[0-9]+) ([eE][+-]?[0-9]+)?
        | 0[xX] ([0-9a-fA-F]+ (\.[0-9a-fA-F]*)? | \.[0-9a-fA-F]+) ([pP][+-]?[0-9]+)?";

    // Lua refuses `3x` and `1..2`, which would otherwise be read as two tokens.
    #[allow(unused)]
    #[display("a malformed number")]
    token Malformed = r"(?x)
        \.?[0-9] ([0-9.] | [eE][+-]?)* [A-Za-z_]?
        | 0[xX] ([0-9a-fA-F.] | [pP][+-]?)* [A-Za-z_]?";

    // A decimal escape is at most 255 and takes three digits if it can, so no digit follows a
    // shorter one.
    #[display("a string")]
    token ShortString = r#"(?x-u)
        " ( [^"\\\r\n]
          | (\\[0-9][0-9]?)* \\ ( [abfnrtv\\"'] | \n\r? | \r\n? | z\s* | x[0-9a-fA-F]{2}
                                | u\{ 0* [0-7]? [0-9a-fA-F]{1,7} \}
                                | [01][0-9][0-9] | 2[0-4][0-9] | 25[0-5] )
          | (\\[0-9][0-9]?)+ [^"\\\r\n0-9]
          )* (\\[0-9][0-9]?)* "
      | ' ( [^'\\\r\n]
          | (\\[0-9][0-9]?)* \\ ( [abfnrtv\\"'] | \n\r? | \r\n? | z\s* | x[0-9a-fA-F]{2}
                                | u\{ 0* [0-7]? [0-9a-fA-F]{1,7} \}
                                | [01][0-9][0-9] | 2[0-4][0-9] | 25[0-5] )
          | (\\[0-9][0-9]?)+ [^'\\\r\n0-9]
          )* (\\[0-9][0-9]?)* '"#;

    #[display("a string")]
    #[scan(long_bracket)]
    token LongString = r"\[=*\[";

    #[display("an operator")]
    token "or" "and" "<" ">" "<=" ">=" "~=" "==" "|" "~" "&" "<<" ">>" ".." "+" "-" "*" "/" "//" "%" "^";

    precedence left "or"
        < left "and"
        < left "<" ">" "<=" ">=" "~=" "=="
        < left "|"
        < left "~"
        < left "&"
        < left "<<" ">>"
        < right ".."
        < left "+" "-"
        < left "*" "/" "//" "%"
        < UNARY
        < right "^";

    // In `a = b (f)()`, the parenthesis continues the call and starts no new statement.
    precedence "(" > COMPLETE;

    /// A whole file.
    pub rule chunk -> Block<'input> { block }

    rule block -> Block<'input> {
        statement* return_statement? => |mut block, last| {
            block.extend(last);
            block
        },
    }

    #[display("a statement")]
    rule statement -> Statement<'input> {
        ";" @ => |span| StatementKind::Empty.at(span),
        sep1<variable, ","> "=" expressions @
            => |variables, values, span| StatementKind::Assign(variables, values).at(span),
        #[prec(COMPLETE)] call @ => |call, span| StatementKind::Call(call).at(span),
        "::" name "::" @ => |name, span| StatementKind::Label(name).at(span),
        "break" @ => |span| StatementKind::Break.at(span),
        "goto" name @ => |name, span| StatementKind::Goto(name).at(span),
        "do" block "end" @ => |block, span| StatementKind::Do(block).at(span),
        "while" expression "do" block "end" @
            => |condition, block, span| StatementKind::While(Branch { condition, block }).at(span),
        "repeat" block "until" expression @
            => |block, condition, span| StatementKind::Repeat(block, condition).at(span),
        "if" branch ("elseif" branch)* ("else" block)? "end" @
            => |first, others, last, span| StatementKind::If(Box::new(first), others, last).at(span),
        "for" name "=" range "do" block "end" @
            => |name, range, body, span| StatementKind::NumericFor(name, range, body).at(span),
        "for" names "in" expressions "do" block "end" @
            => |names, values, body, span| StatementKind::GenericFor(names, values, body).at(span),
        "function" sep1<name, "."> (":" name)? function @
            => |path, method, body, span| StatementKind::Function(path, method, body).at(span),
        "local" "function" name function @
            => |name, function, span| StatementKind::LocalFunction(name, function).at(span),
        "local" sep1<local, ","> ("=" expressions)? @
            => |locals, values, span| StatementKind::Local(locals, values.unwrap_or_default()).at(span),
    }

    rule return_statement -> Statement<'input> {
        "return" expressions? ";"? @
            => |values, span| StatementKind::Return(values.unwrap_or_default()).at(span),
    }

    rule branch -> Branch<'input> {
        expression "then" block => |condition, block| Branch { condition, block },
    }

    rule range -> Box<Range<'input>> {
        expression "," expression ("," expression)?
            => |start, limit, step| Box::new(Range { start, limit, step }),
    }

    rule local -> Local<'input> {
        name ("<" name ">")? @ => |name, attribute, span| Local { name, attribute, span },
    }

    rule function -> Box<Function<'input>> {
        "(" parameters ")" block "end" @ => Function::new,
    }

    rule parameters -> (Vec<Name<'input>>, bool) {
        () => (Vec::new(), false),
        "..." => (Vec::new(), true),
        names => |names| (names, false),
        names "," "..." => |names| (names, true),
    }

    #[display("an expression")]
    rule expression -> Expression<'input> {
        "nil" @ => |span| ExpressionKind::Nil.at(span),
        "false" @ => |span| ExpressionKind::Boolean(false).at(span),
        "true" @ => |span| ExpressionKind::Boolean(true).at(span),
        Numeral @ => |text, span| ExpressionKind::Numeral(Text(text)).at(span),
        "..." @ => |span| ExpressionKind::Vararg.at(span),
        "function" function @ => |function, span| ExpressionKind::Function(function).at(span),
        string,
        table,
        #[prec(COMPLETE)] prefix,
        expression binary_operator expression => Expression::binary,
        #[prec(UNARY)] unary_operator expression @ => Expression::unary,
    }

    // Inlined, so that a call before `(` is a choice between a shift and a reduction, which
    // precedence settles, and not between two reductions.
    #[inline]
    rule prefix -> Expression<'input> {
        variable,
        call,
        "(" expression ")" @ => Expression::parenthesized,
    }

    rule variable -> Expression<'input> {
        Identifier @ => |text, span| ExpressionKind::Variable(Text(text)).at(span),
        prefix "[" expression "]" @ => Expression::index,
        prefix "." name @ => Expression::member,
    }

    rule call -> Expression<'input> {
        prefix (":" name)? arguments @ => Expression::call,
    }

    rule arguments -> Vec<Expression<'input>> {
        "(" expressions? ")" => Option::unwrap_or_default,
        (table | string) => |argument| vec![argument],
    }

    rule table -> Expression<'input> {
        "{" sep_trailing<field, ("," | ";")> "}" @
            => |fields, span| ExpressionKind::Table(fields).at(span),
    }

    rule field -> Field<'input> {
        "[" expression "]" "=" expression => Field::Keyed,
        name "=" expression => Field::Named,
        expression => Field::Positional,
    }

    rule string -> Expression<'input> {
        (ShortString | LongString) @ => |text, span| ExpressionKind::String(Text(text)).at(span),
    }

    rule name -> Name<'input> {
        Identifier @ => |text, span| Name { text: Text(text), span },
    }

    #[inline]
    rule names -> Vec<Name<'input>> { sep1<name, ","> }

    #[inline]
    rule expressions -> Vec<Expression<'input>> { sep1<expression, ","> }

    #[inline]
    rule unary_operator -> UnaryOperator {
        "-" => UnaryOperator::Negate,
        "not" => UnaryOperator::Not,
        "#" => UnaryOperator::Length,
        "~" => UnaryOperator::BitNot,
    }

    // Inlined, so that each use takes the precedence of its operator.
    #[inline]
    rule binary_operator -> BinaryOperator {
        "or" => BinaryOperator::Or,
        "and" => BinaryOperator::And,
        "<" => BinaryOperator::Less,
        ">" => BinaryOperator::Greater,
        "<=" => BinaryOperator::LessOrEqual,
        ">=" => BinaryOperator::GreaterOrEqual,
        "~=" => BinaryOperator::NotEqual,
        "==" => BinaryOperator::Equal,
        "|" => BinaryOperator::BitOr,
        "~" => BinaryOperator::BitXor,
        "&" => BinaryOperator::BitAnd,
        "<<" => BinaryOperator::ShiftLeft,
        ">>" => BinaryOperator::ShiftRight,
        ".." => BinaryOperator::Concatenate,
        "+" => BinaryOperator::Add,
        "-" => BinaryOperator::Subtract,
        "*" => BinaryOperator::Multiply,
        "/" => BinaryOperator::Divide,
        "//" => BinaryOperator::FloorDivide,
        "%" => BinaryOperator::Modulo,
        "^" => BinaryOperator::Power,
    }
}
