%glr-parser
%expect-rr 1
%start s t
%%
s: a %dprec 1 | b %merge <f>;
a: "x" { f(); } t[n];
b: "x" t;
t: %empty | t "y"
u: u;
