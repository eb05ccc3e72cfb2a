/* Café: what authors keep in their files. */
%{
const char *closer = "%}"; /* %} */
%}
%require "3.2"
%define api.value.type {std::map<int, std::vector<int>>}
%name-prefix="my_"
%pure_parser
%union value { int number; struct { char *text; } word; }
%code requires { char brace = '}'; auto raw = R"x(}")x"; int big = 1'000; }
%destructor { free($$); } <*> <> NAME
%token <std::pair<int, decltype(a->b)>> NUMBER 300 _("number"), NAME
%token END 0 "end of file"
%term ASSIGN ":=" UNUSED
%type <int> sum.of-terms
%precedence THEN
%left '+' "minus"
%binary '\x3c'
%right NEGATE
%expect 0
%start self
%%
sum.of-terms[result]
  : sum.of-terms[left] '+' sum.of-terms { $result = `}`; // }
                                        }
  | %prec NEGATE "minus" sum.of-terms
  | sum.of-terms '<' sum.of-terms = { less(); }
  | "number" ;;
  | '\''
self: %empty
  | self NAME <int>{ enter("{"); }[scope] ":=" sum.of-terms '\n' { leave(); }
  | self error '\n'
