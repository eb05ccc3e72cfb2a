%define api.prefix {arithmetic_}
%define api.value.type {uint64_t}
%param {struct cursor *cursor}
%code top {
#include "cursor.h"
}
%code {
IGNORE_ERRORS(arithmetic)

#ifdef FROM_TEXT
static inline int arithmetic_lex(uint64_t *value, struct cursor *cursor) {
    while (cursor->next != cursor->end) {
        uint8_t byte = *cursor->next++;
        switch (byte) {
        case ' ': case '\n': continue;
        case '+': return PLUS;
        case '-': return MINUS;
        case '*': return STAR;
        case '(': return OPEN;
        case ')': return CLOSE;
        }
        uint32_t number = byte - '0';
        if (number > 9) return ARITHMETIC_UNDEF;
        while (cursor->next != cursor->end && (uint8_t) (*cursor->next - '0') <= 9)
            number = number * 10 + (*cursor->next++ - '0');
        *value = number;
        return NUMBER;
    }
    return 0;
}
#else
/* A token is its kind and its value. */
static inline int arithmetic_lex(uint64_t *value, struct cursor *cursor) {
    if (cursor->next == cursor->end) return 0;
    const uint32_t *token = (const uint32_t *) cursor->next;
    cursor->next += 2 * sizeof *token;
    *value = token[1];
    return FIRST_TOKEN + token[0];
}
#endif
}
%token NUMBER PLUS MINUS STAR OPEN CLOSE
%left PLUS MINUS
%left STAR
%precedence NEGATION
%%
start: expression { cursor->result = $1; };
expression: NUMBER
    | expression PLUS expression { $$ = $1 + $3; }
    | expression MINUS expression { $$ = $1 - $3; }
    | expression STAR expression { $$ = $1 * $3; }
    | MINUS expression %prec NEGATION { $$ = -$2; }
    | OPEN expression CLOSE { $$ = $2; };
