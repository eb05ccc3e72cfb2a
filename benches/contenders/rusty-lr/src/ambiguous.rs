//! RustyLR never merges its branches, so an ambiguity has to be cut by an action that fails.

use crate::works::ambiguous::{DECLARATION, Token};

/// As much of an expression's form as tells whether it is a declaration too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Name,
    NameTimesName,
    Other,
}

rusty_lr::lr1! {
    %glr;
    %tokentype Token;
    %error ();
    %start Statements;

    %token name Token::Name;
    %token number Token::Number;
    %token plus Token::Plus;
    %token star Token::Star;
    %token assign Token::Assign;
    %token semicolon Token::Semicolon;
    %token open Token::Open;
    %token close Token::Close;
    %token open_brace Token::OpenBrace;
    %token close_brace Token::CloseBrace;

    %left plus;
    %left star;

    Statements(u64): { 0 } | a=Statements b=Statement { a + b };

    Statement(u64)
        : name Declarator semicolon { DECLARATION }
        | a=Expression semicolon {
            if a.1 == Form::NameTimesName {
                return Err(());
            }
            a.0
        }
        | name Declarator assign a=Expression semicolon { DECLARATION + a.0 }
        | name assign a=Expression semicolon { a.0 }
        | open_brace a=Statements close_brace { a }
        ;

    Declarator: name | star Declarator;

    Expression((u64, Form))
        : name { (1, Form::Name) }
        | number { (1, Form::Other) }
        | a=Expression plus b=Expression { (a.0 + b.0, Form::Other) }
        | a=Expression star b=Expression {
            let names = a.1 == Form::Name && b.1 == Form::Name;
            (a.0 + b.0, if names { Form::NameTimesName } else { Form::Other })
        }
        | open a=Expression close { (a.0, Form::Other) }
        ;
}
