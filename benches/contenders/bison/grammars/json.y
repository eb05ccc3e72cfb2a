%define api.prefix {json_}
%define api.value.type {uint64_t}
%param {struct cursor *cursor}
%code top {
#include "cursor.h"
}
%code { BARE_TOKEN_PARSER(json) }
%token OPEN_BRACE CLOSE_BRACE OPEN_BRACKET CLOSE_BRACKET COLON COMMA NIL TRUE FALSE NUMBER STRING
%%
start: value { cursor->result = $1; };
value: NIL { $$ = 1; } | TRUE { $$ = 1; } | FALSE { $$ = 1; } | NUMBER { $$ = 1; } | STRING { $$ = 1; }
    | OPEN_BRACKET CLOSE_BRACKET { $$ = 1; }
    | OPEN_BRACKET elements CLOSE_BRACKET { $$ = $2 + 1; }
    | OPEN_BRACE CLOSE_BRACE { $$ = 1; }
    | OPEN_BRACE members CLOSE_BRACE { $$ = $2 + 1; };
elements: value | elements COMMA value { $$ = $1 + $3; };
members: STRING COLON value { $$ = $3; } | members COMMA STRING COLON value { $$ = $1 + $5; };
