#include <stdint.h>

/* The input that is left, and the value of the parse. */
struct cursor {
    const uint8_t *next, *end;
    uint64_t result;
};

/* With raw tokens, Bison numbers the declared ones from here, in order. */
enum { FIRST_TOKEN = 3 };

#define IGNORE_ERRORS(prefix) \
    static void prefix##_error(struct cursor *cursor, const char *message) {}

/* For input that has one byte for each token. */
#define BARE_TOKEN_PARSER(prefix) \
    IGNORE_ERRORS(prefix) \
    static inline int prefix##_lex(uint64_t *value, struct cursor *cursor) { \
        return cursor->next == cursor->end ? 0 : FIRST_TOKEN + *cursor->next++; \
    }
