%start value
%parse-param source: &'static str
%token OpenBrace CloseBrace OpenBracket CloseBracket Colon Comma Null True False Number String
%%
value -> Value<'static>:
      Null { Value::Null }
    | True { Value::Boolean(true) }
    | False { Value::Boolean(false) }
    | Number { number(text(source, $1)) }
    | String { Value::String(string(text(source, $1))) }
    | OpenBracket CloseBracket { Value::Array(Vec::new()) }
    | OpenBracket elements CloseBracket { Value::Array($2) }
    | OpenBrace CloseBrace { Value::Object(Vec::new()) }
    | OpenBrace members CloseBrace { Value::Object($2) }
    ;
elements -> Vec<Value<'static>>:
      value { vec![$1] }
    | elements Comma value { pushed($1, $3) }
    ;
members -> Vec<Member<'static>>:
      String Colon value { vec![(string(text(source, $1)), $3)] }
    | members Comma String Colon value { pushed($1, (string(text(source, $3)), $5)) }
    ;
%%
use crate::lexer::text;
use crate::works::json::{Member, Value, number, string};
use crate::works::pushed;
