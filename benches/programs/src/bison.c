/* Bison's parser, reading numbered tokens from an array. */

static const unsigned short *next, *end;

static int yylex(void) { return next < end ? *next++ : 0; }
static void yyerror(const char *message) { (void)message; }

#include "postgres.c"

int bison_accepts(const unsigned short *tokens, unsigned long count) {
    next = tokens;
    end = tokens + count;
    return yyparse() == 0;
}
