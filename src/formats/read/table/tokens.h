/* This module cuts any text into numbers, names, brackets and signs, whatever language it is in.
 * lexer.c makes the tokens, and tokens.c answers questions about them. */
#ifndef FROND_TABLE_TOKENS_H
#define FROND_TABLE_TOKENS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

/* The order matters: `kind > TOKEN_BREAK` says that a token is within a line. */
typedef enum {
    TOKEN_END,   /* pads both ends of the text, so that neighbours can be looked at freely */
    TOKEN_BREAK, /* the end of a line or of a row */
    TOKEN_NUMBER,
    TOKEN_NAME,   /* with or without quotes around it */
    TOKEN_STRING, /* in quotes, and not a name, numbers or a formula; or too large a number */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_SIGN /* anything else, including a bracket that has no mate */
} TokenKind;

typedef struct {
    const char *text; /* points into Lexed.text, so no NUL follows the token */
    double value;     /* of a number, which has no sign; or of a name that is `known` */
    int length, line;
    int mate;  /* for a bracket, how many tokens ahead its mate is (negative if behind); else 0 */
    int depth; /* how many pairs of brackets are around the token */
    TokenKind kind;
    char gap;     /* what stands before the token: 0, a space or a tab */
    char mark;    /* a number's decimal mark, or 0 */
    bool quoted;  /* the token is part of a formula in a string */
    bool claimed; /* the token is part of a map that has been found */

    /* What the whole text shows about a name. expression_find_constants sets these. */
    bool known;      /* the name is a constant */
    bool false_axis; /* the name has an x or a y, as widthx has, but is no coordinate */
    bool squares;    /* the name is sqr, and means a square and not a square root */
} Token;

/* The comparisons of shells and of Fortran, each of which is one sign. */
#define SPELT_COMPARISONS "-lt -le -gt -ge .lt. .le. .gt. .ge."

typedef struct {
    Token *items;       /* with the padding */
    Token *first, *end; /* the tokens of the text itself */
    size_t count, capacity;
} Tokens;

typedef struct {
    char *text;     /* without its markup */
    Tokens code;    /* outside comments */
    Tokens remarks; /* within comments */
} Lexed;

/* Fails without memory, or if the text has too many tokens. Call tokens_free either way. */
bool tokens_make(Lexed *lexed, const char *text, Error *error);
void tokens_free(Lexed *lexed);

/* Whether the token is one of the words or signs of the list, which has spaces between them. Case
 * is ignored. A number is never in a list. */
bool token_is(const Token *token, const char *list);

/* Whether two tokens are spelt exactly alike. */
bool token_same(const Token *a, const Token *b);

/* Returns the token itself unless it is a break, and otherwise the nearest that is not, looking
 * forwards with a step of 1 or backwards with -1. It gives up in a very long run of breaks. */
const Token *token_past_breaks(const Token *token, int step);

/* Adds a token's text to a digest. To compare two names, use token_same. */
uint64_t token_digest(const Token *token, uint64_t digest);

/* A digest of the token without its final digits, which is thus the same for f1 and f2. */
uint64_t token_stem_digest(const Token *token);

/* The first token on or after that line, or tokens->end if there is none. */
const Token *tokens_from_line(const Tokens *tokens, int line);

#endif
