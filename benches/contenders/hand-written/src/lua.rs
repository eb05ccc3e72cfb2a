//! Recursive descent with precedence climbing, on the logos lexer.

use crate::works::lua::tree::{
    Block, Branch, Expression, ExpressionKind as Kind, Field, Function, Local, Name, Range,
    Statement, StatementKind,
};
use crate::works::lua::{self, Span, Token, UNARY_POWER, is_variable, span};

pub fn parse(text: &str) -> Option<Block<'_>> {
    let source = text.as_bytes();
    let mut parser = Parser {
        source,
        tokens: lua::lex(source),
        token: None,
        span: Span::default(),
        last_end: 0,
    };
    parser.advance();
    let block = parser.block()?;
    parser.token.is_none().then_some(block)
}

struct Parser<'a, Tokens> {
    source: &'a [u8],
    tokens: Tokens,
    token: Option<Token>,
    span: Span,
    last_end: usize,
}

impl<'a, Tokens: Iterator<Item = (Token, Span)>> Parser<'a, Tokens> {
    /// Moves past the current token and returns its span.
    fn advance(&mut self) -> Span {
        let passed = self.span;
        self.last_end = passed.end;
        self.token = self.tokens.next().map(|(token, span)| {
            self.span = span;
            token
        });
        passed
    }

    fn expect(&mut self, token: Token) -> Option<Span> {
        (self.token == Some(token)).then(|| self.advance())
    }

    fn eat(&mut self, token: Token) -> bool {
        self.expect(token).is_some()
    }

    fn since(&self, start: usize) -> Span {
        span(start, self.last_end)
    }

    fn list<T>(
        &mut self,
        separator: Token,
        item: impl Fn(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Some(items)
    }

    /// An item that is there if `token` announces it.
    fn after<T>(
        &mut self,
        token: Token,
        item: impl Fn(&mut Self) -> Option<T>,
    ) -> Option<Option<T>> {
        if self.eat(token) {
            item(self).map(Some)
        } else {
            Some(None)
        }
    }

    fn before<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>, token: Token) -> Option<T> {
        let item = item(self)?;
        self.expect(token).map(|_| item)
    }

    fn name(&mut self) -> Option<Name<'a>> {
        Some(self.expect(Token::Identifier)?.name(self.source))
    }

    fn at_block_end(&self) -> bool {
        use Token::{Else, Elseif, End, Until};
        matches!(self.token, None | Some(End | Else | Elseif | Until))
    }

    fn block(&mut self) -> Option<Block<'a>> {
        let mut block = Vec::new();
        while !self.at_block_end() {
            let is_last = self.token == Some(Token::Return);
            block.push(self.statement()?);
            if is_last {
                break;
            }
        }
        Some(block)
    }

    fn body(&mut self) -> Option<Block<'a>> {
        self.before(Self::block, Token::End)
    }

    fn branch(&mut self) -> Option<Branch<'a>> {
        let condition = self.before(Self::expression, Token::Then)?;
        let block = self.block()?;
        Some(Branch { condition, block })
    }

    fn statement(&mut self) -> Option<Statement<'a>> {
        let (start, first) = (self.span.start, self.token?);
        if matches!(first, Token::Identifier | Token::Open) {
            return Some(self.call_or_assignment()?.at(self.since(start)));
        }
        self.advance();
        let kind = match first {
            Token::Semicolon => StatementKind::Empty,
            Token::Colons => StatementKind::Label(self.before(Self::name, Token::Colons)?),
            Token::Break => StatementKind::Break,
            Token::Goto => StatementKind::Goto(self.name()?),
            Token::Do => StatementKind::Do(self.body()?),
            Token::While => StatementKind::While(Branch {
                condition: self.before(Self::expression, Token::Do)?,
                block: self.body()?,
            }),
            Token::Repeat => {
                StatementKind::Repeat(self.before(Self::block, Token::Until)?, self.expression()?)
            }
            Token::If => {
                let first = Box::new(self.branch()?);
                let mut others = Vec::new();
                while self.eat(Token::Elseif) {
                    others.push(self.branch()?);
                }
                let last = self.after(Token::Else, Self::block)?;
                self.expect(Token::End)?;
                StatementKind::If(first, others, last)
            }
            Token::For => self.for_loop()?,
            Token::Function => StatementKind::Function(
                self.list(Token::Dot, Self::name)?,
                self.after(Token::Colon, Self::name)?,
                self.function()?,
            ),
            Token::Local if self.eat(Token::Function) => {
                StatementKind::LocalFunction(self.name()?, self.function()?)
            }
            Token::Local => StatementKind::Local(
                self.list(Token::Comma, Self::local)?,
                self.after(Token::Assign, Self::expressions)?
                    .unwrap_or_default(),
            ),
            Token::Return => {
                let bare = self.at_block_end() || self.token == Some(Token::Semicolon);
                let values = if bare {
                    Vec::new()
                } else {
                    self.expressions()?
                };
                self.eat(Token::Semicolon);
                StatementKind::Return(values)
            }
            _ => return None,
        };
        Some(kind.at(self.since(start)))
    }

    fn call_or_assignment(&mut self) -> Option<StatementKind<'a>> {
        let first = self.prefix()?;
        if matches!(first.kind, Kind::Call(_)) {
            return Some(StatementKind::Call(first));
        }
        let mut variables = vec![first];
        while self.eat(Token::Comma) {
            variables.push(self.prefix()?);
        }
        self.expect(Token::Assign)?;
        variables.iter().all(is_variable).then_some(())?;
        Some(StatementKind::Assign(variables, self.expressions()?))
    }

    fn for_loop(&mut self) -> Option<StatementKind<'a>> {
        let name = self.name()?;
        if self.eat(Token::Assign) {
            let range = Box::new(Range {
                start: self.before(Self::expression, Token::Comma)?,
                limit: self.expression()?,
                step: self.after(Token::Comma, Self::expression)?,
            });
            self.expect(Token::Do)?;
            return Some(StatementKind::NumericFor(name, range, self.body()?));
        }
        let mut names = vec![name];
        while self.eat(Token::Comma) {
            names.push(self.name()?);
        }
        self.expect(Token::In)?;
        let values = self.before(Self::expressions, Token::Do)?;
        Some(StatementKind::GenericFor(names, values, self.body()?))
    }

    fn local(&mut self) -> Option<Local<'a>> {
        let name = self.name()?;
        let attribute = self.after(Token::Less, |it| it.before(Self::name, Token::Greater))?;
        let span = self.since(name.span.start);
        Some(Local {
            name,
            attribute,
            span,
        })
    }

    fn function(&mut self) -> Option<Box<Function<'a>>> {
        let start = self.expect(Token::Open)?.start;
        let (mut parameters, mut variadic) = (Vec::new(), false);
        let mut more = self.token != Some(Token::Close);
        while more {
            variadic = self.eat(Token::Ellipsis);
            if variadic {
                break;
            }
            parameters.push(self.name()?);
            more = self.eat(Token::Comma);
        }
        self.expect(Token::Close)?;
        Some(Function::new(
            (parameters, variadic),
            self.body()?,
            self.since(start),
        ))
    }

    fn expressions(&mut self) -> Option<Vec<Expression<'a>>> {
        self.list(Token::Comma, Self::expression)
    }

    fn expression(&mut self) -> Option<Expression<'a>> {
        self.tighter_than(0)
    }

    fn tighter_than(&mut self, power: u8) -> Option<Expression<'a>> {
        let first = self.operand()?;
        self.operations(first, power)
    }

    fn operations(&mut self, mut left: Expression<'a>, power: u8) -> Option<Expression<'a>> {
        while let Some((operator, left_power, right_power)) = self.token.and_then(Token::binary)
            && left_power > power
        {
            self.advance();
            left = Expression::binary(left, operator, self.tighter_than(right_power)?);
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<Expression<'a>> {
        let start = self.span.start;
        let kind = match self.token? {
            Token::Identifier | Token::Open => return self.prefix(),
            Token::OpenBrace => return self.table(),
            Token::Nil => Kind::Nil,
            Token::False => Kind::Boolean(false),
            Token::True => Kind::Boolean(true),
            Token::Numeral => Kind::Numeral(self.span.text(self.source)),
            Token::Quoted => Kind::String(self.span.text(self.source)),
            Token::Ellipsis => Kind::Vararg,
            Token::Function => {
                self.advance();
                return Some(Kind::Function(self.function()?).at(self.since(start)));
            }
            other => {
                let operator = other.unary()?;
                self.advance();
                let operand = self.tighter_than(UNARY_POWER)?;
                return Some(Expression::unary(operator, operand, self.since(start)));
            }
        };
        Some(kind.at(self.advance()))
    }

    fn prefix(&mut self) -> Option<Expression<'a>> {
        let start = self.span.start;
        let first = if self.eat(Token::Open) {
            let inner = self.before(Self::expression, Token::Close)?;
            Expression::parenthesized(inner, self.since(start))
        } else {
            let name = self.name()?;
            Kind::Variable(name.text).at(name.span)
        };
        self.suffixes(first)
    }

    fn suffixes(&mut self, mut left: Expression<'a>) -> Option<Expression<'a>> {
        let start = left.span.start;
        loop {
            left = match self.token {
                Some(Token::Dot) => {
                    self.advance();
                    Expression::member(left, self.name()?, self.since(start))
                }
                Some(Token::OpenBracket) => {
                    self.advance();
                    let key = self.before(Self::expression, Token::CloseBracket)?;
                    Expression::index(left, key, self.since(start))
                }
                Some(Token::Colon | Token::Open | Token::OpenBrace | Token::Quoted) => {
                    let method = self.after(Token::Colon, Self::name)?;
                    Expression::call(left, method, self.arguments()?, self.since(start))
                }
                _ => return Some(left),
            };
        }
    }

    fn arguments(&mut self) -> Option<Vec<Expression<'a>>> {
        if matches!(self.token?, Token::OpenBrace | Token::Quoted) {
            return Some(vec![self.operand()?]);
        }
        self.expect(Token::Open)?;
        if self.eat(Token::Close) {
            return Some(Vec::new());
        }
        self.before(Self::expressions, Token::Close)
    }

    fn table(&mut self) -> Option<Expression<'a>> {
        let start = self.advance();
        let mut fields = Vec::new();
        while self.token != Some(Token::CloseBrace) {
            fields.push(self.field()?);
            if !self.eat(Token::Comma) && !self.eat(Token::Semicolon) {
                break;
            }
        }
        Some(Kind::Table(fields).at(start.to(self.expect(Token::CloseBrace)?)))
    }

    fn field(&mut self) -> Option<Field<'a>> {
        if self.eat(Token::OpenBracket) {
            let key = self.before(Self::expression, Token::CloseBracket)?;
            self.expect(Token::Assign)?;
            return Some(Field::Keyed(key, self.expression()?));
        }
        let first = self.expression()?;
        Some(match first.kind {
            Kind::Variable(text) if self.eat(Token::Assign) => Field::Named(
                Name {
                    text,
                    span: first.span,
                },
                self.expression()?,
            ),
            _ => Field::Positional(first),
        })
    }
}
