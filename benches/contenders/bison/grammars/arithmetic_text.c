/* The arithmetic parser once more, with a lexer of the kind that Bison's manual shows. */
#define FROM_TEXT
#define arithmetic_parse arithmetic_text_parse
#include "arithmetic.c"
