%token N 300 "number"
%left '+' '-'
%right U
%type <v> e
%%
e: e '+' e { $$ = $1; } | '-' e %prec U | "number" | error ;
%%
int x;
