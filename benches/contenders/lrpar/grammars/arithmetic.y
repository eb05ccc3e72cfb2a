%start expression
%token Number Plus Minus Star Open Close
%left Plus Minus
%left Star
%right Negation
%%
expression -> u64:
      Number { u64::from(number($1)) }
    | expression Plus expression { $1.wrapping_add($3) }
    | expression Minus expression { $1.wrapping_sub($3) }
    | expression Star expression { $1.wrapping_mul($3) }
    | Minus expression %prec Negation { $2.wrapping_neg() }
    | Open expression Close { $2 }
    ;
%%
use crate::lexer::number;
