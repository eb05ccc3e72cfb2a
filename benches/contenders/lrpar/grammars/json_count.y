%start value
%token OpenBrace CloseBrace OpenBracket CloseBracket Colon Comma Null True False Number String
%%
value -> u64:
      Null { 1 }
    | True { 1 }
    | False { 1 }
    | Number { 1 }
    | String { 1 }
    | OpenBracket CloseBracket { 1 }
    | OpenBracket elements CloseBracket { $2 + 1 }
    | OpenBrace CloseBrace { 1 }
    | OpenBrace members CloseBrace { $2 + 1 }
    ;
elements -> u64:
      value { $1 }
    | elements Comma value { $1 + $3 }
    ;
members -> u64:
      String Colon value { $3 }
    | members Comma String Colon value { $1 + $5 }
    ;
