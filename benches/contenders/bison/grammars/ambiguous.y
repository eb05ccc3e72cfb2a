%define api.prefix {ambiguous_}
%define api.value.type {uint64_t}
%param {struct cursor *cursor}
%code top {
#include "cursor.h"
}
%code { BARE_TOKEN_PARSER(ambiguous) }
%glr-parser
%expect 1
%token NAME NUMBER PLUS STAR ASSIGN SEMICOLON OPEN CLOSE OPEN_BRACE CLOSE_BRACE
%left PLUS
%left STAR
%%
start: statements { cursor->result = $1; };
statements: %empty { $$ = 0; } | statements statement { $$ = $1 + $2; };
statement: NAME declarator SEMICOLON %dprec 2 { $$ = 1ull << 32; }
    | expression SEMICOLON %dprec 1
    | NAME declarator ASSIGN expression SEMICOLON { $$ = (1ull << 32) + $4; }
    | NAME ASSIGN expression SEMICOLON { $$ = $3; }
    | OPEN_BRACE statements CLOSE_BRACE { $$ = $2; };
declarator: NAME | STAR declarator;
expression: NAME { $$ = 1; }
    | NUMBER { $$ = 1; }
    | expression PLUS expression { $$ = $1 + $3; }
    | expression STAR expression { $$ = $1 + $3; }
    | OPEN expression CLOSE { $$ = $2; };
