//! The grammar of Python 3.12, after chapters 2, 6, 7 and 8 of its language reference.
//!
//! It takes a little more than Python: the target of an assignment is any expression here, and
//! arguments come in any order. The actions report those mistakes to the [`Context`].

use crate::build::{appended, pushed};
use crate::check::ParameterItem;
use crate::context::Context;
use crate::literal::{self, Field, Literal, Piece};
use crate::tree::{ExpressionKind::*, PatternKind::*, StatementKind::*, *};

lr_runtime::grammar! {
    /// Python 3.12. The rules are LR(1); the lookahead is there for `try_both`.
    #[lookahead(2)]
    pub parser Python(context: &mut Context<'input>);

    // Lines

    indentation {
        #[display("the end of the line")] newline Newline;
        #[display("an indented line")] indent Indent;
        #[display("the end of the block")] dedent Dedent;
        brackets "(" ")", "[" "]", "{" "}", FieldStart "}";
        continuation "\\";
    }

    skip r"[ \t\f]+";
    skip r"#[^\r\n]*" => |_, span| context.comments.push(span);

    // Tokens

    #[display("an f-string")] #[push(opening)] token Formatted: () = r#"[fF](?=['"])"#;
    #[display("an f-string")] #[push(opening)] token RawFormatted: () = r#"([fF][rR]|[rR][fF])(?=['"])"#;

    #[display("a name")]
    token Name = r"[\p{XID_Start}_]\p{XID_Continue}*";

    // `match (x)` and `type [x]` start a statement of their own or an expression. Only a name
    // can follow `type`, but the colon that tells `match` apart may be far away.
    #[soft(try_both)] token "match" "type";
    #[soft] token "case";

    // A keyword may touch a number, as in `1if x else 2`, but not `as`, `async` or `from`.
    // Nor is `1.from_bytes` an integer's attribute, or `0or` a zero.
    #[display("a number")]
    token Integer = r"(?x)
        ([1-9](_?[0-9])* | 0(_?0)+) (?!as|fr|\.)
        | 0 (?!as|fr|\.|o)
        | 0 ([bB](_?[01])+ | [oO](_?[0-7])+ | [xX](_?[0-9a-fA-F])+) (?!as|fr)";

    #[display("a number")]
    token Float: f64 = r"(?x)
        ( ([0-9](_?[0-9])* \. ([0-9](_?[0-9])*)? | \. [0-9](_?[0-9])*) ([eE][+-]?[0-9](_?[0-9])*)?
        | [0-9](_?[0-9])* [eE][+-]?[0-9](_?[0-9])* ) (?!as|fr)" => literal::float;

    #[display("a number")]
    token Imaginary: f64 = r"(?x)
        ([0-9](_?[0-9])* (\. ([0-9](_?[0-9])*)?)? | \. [0-9](_?[0-9])*) ([eE][+-]?[0-9](_?[0-9])*)?
        [jJ] (?!as|fr)" => literal::float;

    // Three quotes always open a long string, even one that never ends.
    #[display("a string")]
    token Quoted = r#"(?xs) ([uU] | [bB][rR]? | [rR][bB]?)?
        ( ' ([^'\\\r\n] | \\. | \\\r\n)+ ' | '' (?!') | ''' ('?'? ([^'\\] | \\.))* '''
        | " ([^"\\\r\n] | \\. | \\\r\n)+ " | "" (?!") | """ ("?"? ([^"\\] | \\.))* """ )"#;

    // Mistakes that are hard to see, named for the messages.
    #[allow(unused)] #[display("an integer with a leading zero")] token OldOctal = r"0[0-9]+";
    #[allow(unused)] #[display("a space that is not ASCII")] token OddSpace = r"[\p{Zs}--\x20]+";

    #[display("an operator")]
    token "or" "and" "|" "^" "&" "<<" ">>" "+" "-" "*" "@" "/" "//" "%" "**" "<" ">" "<=" ">=" "==" "!=" "is";

    #[display("an assignment")]
    token "|=" "^=" "&=" "<<=" ">>=" "+=" "-=" "*=" "@=" "/=" "//=" "%=" "**=";

    // The modes of an f-string. In `f"a{b[1:]:c}"`, `a` is read in `double`, `b` in `field`,
    // `1:` in `main` and `c` in `format`.

    #[push(main)] token "(" "[" "{";
    #[pop] token ")" "]" "}";
    token ":" ":="; // Or else they would belong to `field` alone.

    mode opening {
        #[display("a quote")] #[replace(single)] token "'";
        #[display("a quote")] #[replace(double)] token "\"";
        #[display("a quote")] #[replace(long_single)] token "'''";
        #[display("a quote")] #[replace(long_double)] token "\"\"\"";
    }

    mode single: text { #[pop] token "'"; #[display("text")] token Characters: () = r"[^'{}\\\r\n]+"; }
    mode double: text { #[pop] token "\""; token Characters: () = r#"[^"{}\\\r\n]+"#; }
    mode long_single: text { #[pop] token "'''"; token Characters: () = r"[^'{}\\]+|'"; }
    mode long_double: text { #[pop] token "\"\"\""; token Characters: () = r#"[^"{}\\]+|""#; }

    mode text {
        #[display("`{`")] #[push(field)] token FieldStart: () = r"\{";
        #[display("text")] token Escape: () = r"\{\{|\}\}|\\([^{}]|\r\n)?";
        // Soft, because in a raw f-string these braces hold a field.
        #[display("text")] #[soft] token NamedEscape: () = r"\\N\{[-A-Za-z0-9 ]*\}";
        // Always an error. As a token, it lets a repair close the string and not just skip on.
        #[allow(unused)] #[display("the end of the line")] token Unclosed = r"[\r\n]";
    }

    mode field: main {
        #[display("a conversion")] token Convert: Conversion = r"![ars]" => literal::conversion;
        #[replace(format)] token ":";
        #[soft] token ":=";
    }

    mode format {
        #[push(field)] token FieldStart: () = r"\{";
        #[pop] token "}";
        token Characters: () = r"[^{}\\]+|\\[^{}]?|\\N\{[-A-Za-z0-9 ]*\}";
    }

    // Statements

    /// A whole file.
    pub rule module -> Block<'input> { statements? => |block| context.module(block.unwrap_or_default()) }

    // One list grows through all the lines of a block, so a line needs no list of its own.
    rule statements -> Block<'input> {
        statements? compound_statement => appended,
        open_line ";"? Newline,
    }

    rule open_line -> Block<'input> {
        statements? simple_statement => appended,
        open_line ";" simple_statement => pushed,
    }

    rule block -> Block<'input> {
        ":" Newline Indent statements Dedent,
        ":" sep1<simple_statement, ";"> ";"? Newline,
    }

    #[display("a statement")]
    rule simple_statement -> Statement<'input> { simple @ => StatementKind::at }

    #[inline]
    rule simple -> StatementKind<'input> {
        value => Evaluate,
        (value "=")+ value => |targets, value| context.assignment(targets, value),
        value augmented_operator value => |target, operator, value| context.augmented(target, operator, value),
        value ":" expression ("=" value)? => |target, hint, value| context.annotated(target, hint, value),
        "del" commas<primary> => |targets| context.deletion(targets),
        "pass" => Pass,
        "break" => Break,
        "continue" => Continue,
        "return" expressions? => Return,
        "raise" => Raise(None, None),
        "raise" expression ("from" boxed<expression>)? => |error, cause| Raise(Some(error), cause),
        "assert" expression ("," boxed<expression>)? => Assert,
        "global" sep1<Name, ","> => Global,
        "nonlocal" sep1<Name, ","> => Nonlocal,
        "import" sep1<alias<path>, ","> => Import,
        "from" origin "import" imported => ImportFrom,
        "type" boxed<variable> type_parameters "=" boxed<expression> => TypeAlias,
    }

    rule origin -> Origin<'input> {
        path => |path| Origin { level: 0, path },
        dots path? => |level, path| Origin { level, path: path.unwrap_or_default() },
    }

    rule dots -> usize {
        dots? "." => |level| level.unwrap_or(0) + 1,
        dots? "..." => |level| level.unwrap_or(0) + 3,
    }

    rule imported -> Vec<Alias<'input, &'input str>> {
        sep1<alias<Name>, ",">,
        "(" commas<alias<Name>> ")",
        "*" @ => |span| vec![Alias { name: "*", rename: None, span }],
    }

    rule path -> Path<'input> { sep1<Name, "."> }

    rule alias<X> -> Alias<'input, X> {
        X ("as" Name)? @ => |name, rename, span| Alias { name, rename, span },
    }

    #[display("a statement")]
    rule compound_statement -> Statement<'input> {
        (compound | definition) @ => StatementKind::at,
        ("@" named Newline)+ spanned<definition> => Statement::decorated,
    }

    #[inline]
    rule compound -> StatementKind<'input> {
        boxed<branch<"if">> branch<"elif">* otherwise => If,
        boxed<branch<"while">> otherwise => While,
        flag<"async"> "for" targets "in" expressions block otherwise => StatementKind::for_loop,
        flag<"async"> "with" with_items block => With,
        "try" block "finally" block => StatementKind::try_finally,
        "try" block handlers otherwise ("finally" block)? => StatementKind::try_except,
        "match" boxed<(named | tuple<element>)> ":" Newline Indent case+ Dedent => Match,
    }

    rule branch<Keyword> -> Branch<'input> {
        Keyword named block @ => |_, test, body, span| Branch { test, body, span },
    }

    rule otherwise -> Block<'input> { ("else" block)? => Option::unwrap_or_default }

    #[inline]
    rule handlers -> Handlers<'input> { handler+ => Handlers::Plain, group_handler+ => Handlers::Group }

    rule handler -> Handler<'input> {
        "except" block @ => |body, span| Handler { class: None, name: None, body, span },
        "except" expression ("as" Name)? block @ => Handler::new,
    }

    rule group_handler -> Handler<'input> { "except" "*" expression ("as" Name)? block @ => Handler::new }

    // Up to its first `as`, a list of items in parentheses is read as a tuple.
    rule with_items -> Vec<WithItem<'input>> {
        sep1<with_item, ","> => WithItem::unpack_tuple,
        "(" (element ",")* bound_item ("," with_item)* ","? ")"
            => |before, item, after| context.with_items(before, item, after),
    }

    rule with_item -> WithItem<'input> { expression => WithItem::unbound, bound_item }

    rule bound_item -> WithItem<'input> {
        expression "as" target => |manager, target| WithItem { manager, target: Some(context.target(target)) },
    }

    rule targets -> Expression<'input> { (target | tuple<target>) => |target| context.target(target) }

    // No more than a primary, so that the `in` after it is not a comparison.
    rule target -> Expression<'input> { primary, star<primary> }

    // Functions and classes

    rule definition -> StatementKind<'input> {
        flag<"async"> "def" Name type_parameters
            "(" parameters<typed<expression>, typed<starred>> ")" ("->" expression)? block
            => StatementKind::function,
        "class" Name type_parameters arguments? block => StatementKind::class,
    }

    rule parameters<Plain, Variadic> -> Box<Parameters<'input>> {
        sep_trailing<spanned<parameter<Plain, Variadic>>, ","> => |items| context.parameters(items),
    }

    rule parameter<Plain, Variadic> -> ParameterItem<'input> {
        Plain ("=" boxed<expression>)? => ParameterItem::Plain,
        "/" => ParameterItem::Slash,
        "*" Variadic? => ParameterItem::Star,
        "**" Plain => ParameterItem::DoubleStar,
    }

    rule typed<Hint> -> Parameter<'input> { Name (":" boxed<Hint>)? @ => Parameter::new }
    rule untyped -> Parameter<'input> { Name @ => |name, span| Parameter::new(name, None, span) }

    rule type_parameters -> Vec<TypeParameter<'input>> {
        ("[" commas<type_parameter> "]")? => Option::unwrap_or_default,
    }

    rule type_parameter -> TypeParameter<'input> {
        Name (":" expression)? @ => TypeParameter::Type,
        "*" Name @ => TypeParameter::Types,
        "**" Name @ => TypeParameter::Signature,
    }

    // Patterns

    rule case -> Case<'input> {
        "case" patterns ("if" named)? block => |pattern, guard, body| Case { pattern, guard, body },
    }

    rule patterns -> Pattern<'input> {
        pattern,
        several<subpattern> @ => |items, span| Sequence(items).at(span),
    }

    rule subpattern -> Pattern<'input> {
        pattern,
        "*" Name @ => |name, span| Rest(Pattern::binding(name)).at(span),
    }

    #[display("a pattern")]
    rule pattern -> Pattern<'input> {
        choice,
        boxed<choice> "as" capture @ => |pattern, name, span| As(pattern, name).at(span),
    }

    rule choice -> Pattern<'input> {
        closed_pattern,
        chain<closed_pattern, "|"> @ => |choices, span| AnyOf(choices).at(span),
    }

    #[display("a pattern")]
    rule closed_pattern -> Pattern<'input> { closed @ => PatternKind::at, "(" pattern ")" }

    #[inline]
    rule closed -> PatternKind<'input> {
        Name => |name| Capture(Pattern::binding(name)),
        singleton => Singleton,
        literal_value => Value,
        member => |member| Value(context.pattern_name(member)),
        "(" several<subpattern>? ")" => |items| Sequence(items.unwrap_or_default()),
        "[" sep_trailing<subpattern, ","> "]" => Sequence,
        "{" commas<key_pattern>? "}" => |entries| Mapping(entries.unwrap_or_default(), None),
        "{" (sep1<key_pattern, ","> ",")? "**" capture ","? "}"
            => |entries, rest| Mapping(entries.unwrap_or_default(), Some(rest)),
        (variable | member) "(" sep_trailing<((Name "=")? pattern), ","> ")"
            => |class, arguments| context.class_pattern(class, arguments),
    }

    rule key_pattern -> (Expression<'input>, Pattern<'input>) { key ":" pattern }

    rule key -> Expression<'input> { literal_value, member, constant<singleton> }

    rule literal_value -> Expression<'input> {
        strings @ => ExpressionKind::at,
        signed<real>,
        signed<imaginary>,
        signed<real> sum_operator constant<imaginary> => Expression::binary,
    }

    rule signed<Number> -> Expression<'input> {
        constant<Number>,
        "-" constant<Number> @ => |number, span| Expression::unary(UnaryOperator::Negate, number, span),
    }

    rule member -> Expression<'input> { (variable | member) "." Name @ => Expression::attribute }

    rule capture -> &'input str { Name @ => |name, span| context.capture(name, span) }

    // Expressions, from the loosest to the tightest

    #[display("an expression")]
    rule value -> Expression<'input> { expressions, yield }

    #[display("an expression")]
    rule yield -> Expression<'input> {
        "yield" boxed<expressions>? @ => |value, span| Yield(value).at(span),
        "yield" "from" boxed<expression> @ => |source, span| YieldFrom(source).at(span),
    }

    #[display("an expression")]
    rule expressions -> Expression<'input> { starred, tuple<starred> }

    #[display("an expression")]
    rule starred -> Expression<'input> { expression, star<operand> }

    #[display("an expression")]
    rule element -> Expression<'input> { named, star<operand> }

    rule named -> Expression<'input> {
        expression,
        boxed<variable> ":=" boxed<expression> @ => |target, value, span| Named(target, value).at(span),
    }

    #[display("an expression")]
    rule expression -> Expression<'input> {
        disjunction,
        disjunction "if" disjunction "else" expression @ => Expression::conditional,
        "lambda" parameters<untyped, untyped> ":" boxed<expression> @
            => |parameters, body, span| Lambda(parameters, body).at(span),
    }

    #[display("an expression")]
    rule disjunction -> Expression<'input> {
        conjunction,
        chain<conjunction, "or"> @ => |operands, span| Or(operands).at(span),
    }

    rule conjunction -> Expression<'input> {
        inversion,
        chain<inversion, "and"> @ => |operands, span| And(operands).at(span),
    }

    #[display("an expression")]
    rule inversion -> Expression<'input> {
        operand,
        boxed<operand> (comparison operand)+ @ => |first, others, span| Compare(first, others).at(span),
        "not" inversion @ => |operand, span| Expression::unary(UnaryOperator::Not, operand, span),
    }

    precedence left "|" < left "^" < left "&" < left "<<" ">>" < left "+" "-"
        < left "*" "@" "/" "//" "%" < UNARY < right "**";

    #[display("an expression")]
    rule operand -> Expression<'input> {
        primary,
        "await" boxed<primary> @ => |value, span| Await(value).at(span),
        operand binary_operator operand => Expression::binary,
        #[prec(UNARY)] unary_operator operand @ => Expression::unary,
    }

    #[display("an expression")]
    rule primary -> Expression<'input> {
        atom @ => ExpressionKind::at,
        generator,
        primary "." Name @ => Expression::attribute,
        primary "[" index "]" @ => Expression::subscript,
        primary arguments @ => Expression::call,
        primary generator @
            => |callee, only, span| Expression::call(callee, vec![Argument::Positional(only)], span),
    }

    #[inline]
    rule atom -> ExpressionKind<'input> {
        Name => Variable,
        (singleton | real | imaginary) => Const,
        "..." => Const(Constant::Ellipsis),
        strings,
        "(" boxed<(named | yield)> ")" => Parenthesized,
        "(" several<element>? ")" => |elements| Tuple(elements.unwrap_or_default()),
        "[" sep_trailing<element, ","> "]" => List,
        "{" commas<element> "}" => Set,
        "{" sep_trailing<entry, ","> "}" => Dictionary,
        "[" boxed<named> clause+ "]" => ListComprehension,
        "{" boxed<named> clause+ "}" => SetComprehension,
        "{" boxed<(expression ":" expression)> clause+ "}" => DictionaryComprehension,
    }

    rule generator -> Expression<'input> {
        "(" boxed<named> clause+ ")" @ => |element, clauses, span| Generator(element, clauses).at(span),
    }

    rule clause -> Clause<'input> {
        flag<"async"> "for" targets "in" disjunction ("if" disjunction)*
            => |is_async, target, source, conditions| Clause { is_async, target, source, conditions },
    }

    rule entry -> Entry<'input> {
        expression ":" expression => |key, value| Entry { key: Some(key), value },
        "**" operand => |value| Entry { key: None, value },
    }

    rule arguments -> Vec<Argument<'input>> {
        "(" sep_trailing<argument, ","> ")" => |arguments| context.arguments(arguments),
    }

    #[display("an argument")]
    rule argument -> Argument<'input> {
        (named | star<expression>) => Argument::Positional,
        Name "=" expression @ => |name, value, span| Argument::Keyword(Some(name), value, span),
        "**" expression @ => |value, span| Argument::Keyword(None, value, span),
    }

    rule index -> Expression<'input> {
        slice,
        tuple<(slice | star<expression>)>,
        star<expression> @ => |only, span| Tuple(vec![only]).at(span),
    }

    rule slice -> Expression<'input> {
        named,
        boxed<expression>? ":" boxed<expression>? (":" boxed<expression>?)? @
            => |lower, upper, step, span| Slice(lower, upper, step.flatten()).at(span),
    }

    #[inline]
    rule variable -> Expression<'input> { Name @ => |name, span| Variable(name).at(span) }

    // Literals

    #[inline]
    rule singleton -> Constant<'input> {
        "None" => Constant::None,
        "True" => Constant::Boolean(true),
        "False" => Constant::Boolean(false),
    }

    #[inline]
    rule real -> Constant<'input> {
        Integer @ => |digits, span| context.integer(digits, span),
        Float => Constant::Float,
    }

    #[inline]
    rule imaginary -> Constant<'input> { Imaginary => Constant::Imaginary }

    rule strings -> ExpressionKind<'input> {
        string string* => |first, others| context.concatenate(first, others),
    }

    rule string -> Literal<'input> {
        Quoted @ => |text, span| context.string(text, span),
        Formatted quote piece<(Characters | Escape | NamedEscape)>* quote @
            => |quote, pieces, _, span| context.formatted(quote, false, pieces, span),
        RawFormatted quote piece<(Characters | Escape)>* quote @
            => |quote, pieces, _, span| context.formatted(quote, true, pieces, span),
    }

    rule quote -> &'input str { text<("'" | "\"" | "'''" | "\"\"\"")> }

    rule piece<Plain> -> Piece<'input> {
        spanned<Plain> => Piece::Text,
        boxed<field> => Piece::Field,
    }

    rule field -> Field<'input> {
        FieldStart value flag<"="> spanned<Convert>? spanned<(":" piece<Characters>*)>? "}" @ => Field::new,
    }

    // Operators. These rules are inlined, so that each use takes the precedence of its operator.

    #[inline]
    rule unary_operator -> UnaryOperator {
        "+" => UnaryOperator::Plus,
        "-" => UnaryOperator::Negate,
        "~" => UnaryOperator::Invert,
    }

    #[inline]
    rule sum_operator -> Operator { "+" => Operator::Add, "-" => Operator::Subtract }

    #[inline]
    rule binary_operator -> Operator {
        sum_operator,
        "*" => Operator::Multiply,      "@" => Operator::MatrixMultiply,
        "/" => Operator::Divide,        "//" => Operator::FloorDivide,
        "%" => Operator::Modulo,        "**" => Operator::Power,
        "<<" => Operator::ShiftLeft,    ">>" => Operator::ShiftRight,
        "&" => Operator::BitAnd,        "|" => Operator::BitOr,         "^" => Operator::BitXor,
    }

    rule augmented_operator -> Operator {
        "+=" => Operator::Add,          "-=" => Operator::Subtract,
        "*=" => Operator::Multiply,     "@=" => Operator::MatrixMultiply,
        "/=" => Operator::Divide,       "//=" => Operator::FloorDivide,
        "%=" => Operator::Modulo,       "**=" => Operator::Power,
        "<<=" => Operator::ShiftLeft,   ">>=" => Operator::ShiftRight,
        "&=" => Operator::BitAnd,       "|=" => Operator::BitOr,        "^=" => Operator::BitXor,
    }

    rule comparison -> Comparison {
        "==" => Comparison::Equal,      "!=" => Comparison::NotEqual,
        "<" => Comparison::Less,        "<=" => Comparison::LessOrEqual,
        ">" => Comparison::Greater,     ">=" => Comparison::GreaterOrEqual,
        "is" => Comparison::Is,         "is" "not" => Comparison::IsNot,
        "in" => Comparison::In,         "not" "in" => Comparison::NotIn,
    }

    // Templates

    // One or more, with commas between them and perhaps after them.
    #[inline]
    rule commas<X> -> Vec<X> { sep1<X, ","> ","? }

    // The same, with at least one comma.
    #[inline]
    rule several<X> -> Vec<X> { (X ",")+ X? => |mut items, last| { items.extend(last); items } }

    // Two or more, with an operator between them.
    #[inline]
    rule chain<X, Between> -> Vec<X> { (X Between)+ X => pushed }

    #[inline]
    rule boxed<X> -> Box<X> { X => Box::new }

    rule tuple<X> -> Expression<'input> { several<X> @ => |elements, span| Tuple(elements).at(span) }
    rule star<X> -> Expression<'input> { "*" boxed<X> @ => |value, span| Starred(value).at(span) }
    rule constant<X> -> Expression<'input> { X @ => |value, span| Const(value).at(span) }
}
