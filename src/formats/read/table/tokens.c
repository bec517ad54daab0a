#include "formats/read/table/tokens.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/digest.h"

enum { MOST_BREAKS = 64 };      /* keeps reading linear in a text of blank lines */
enum { ASCII_CASE_BIT = 0x20 }; /* the bit by which 'a' differs from 'A' */

bool token_is(const Token *token, const char *list)
{
    const size_t length = (size_t)token->length;
    if (token->kind <= TOKEN_NUMBER || length == 0)
        return false;
    /* This is the reader's hottest function, so it tests the first character before any call. */
    const int first = *token->text | ASCII_CASE_BIT;
    const char *word = list;
    while (*word) {
        const char *end = word;
        while (*end > ' ')
            end++;
        if ((size_t)(end - word) == length && (*word | ASCII_CASE_BIT) == first &&
            strncasecmp(word, token->text, length) == 0)
            return true;
        word = *end ? end + 1 : end;
    }
    return false;
}

bool token_same(const Token *a, const Token *b)
{
    return a->length == b->length && memcmp(a->text, b->text, (size_t)a->length) == 0;
}

const Token *token_past_breaks(const Token *token, int step)
{
    for (int i = 0; i < MOST_BREAKS && token->kind == TOKEN_BREAK; i++)
        token += step;
    return token;
}

uint64_t token_digest(const Token *token, uint64_t digest)
{
    return digest_add(digest, token->text, (size_t)token->length);
}

uint64_t token_stem_digest(const Token *token)
{
    size_t length = (size_t)token->length;
    while (length > 0 && isdigit((unsigned char)token->text[length - 1]))
        length--;
    return digest_add(DIGEST_START, token->text, length);
}

const Token *tokens_from_line(const Tokens *tokens, int line)
{
    const Token *low = tokens->first;
    const Token *high = tokens->end;
    while (low < high) {
        const Token *middle = low + (high - low) / 2;
        if (middle->line < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
