#include "base/percent.h"

#include <ctype.h>
#include <stdlib.h>

void percent_encode(Buffer *out, const char *text, bool (*also)(char character))
{
    for (const char *at = text; *at; at++) {
        const unsigned char byte = (unsigned char)*at;
        if (byte == '%' || byte >= 0x7f || (also && also(*at)))
            buffer_print(out, "%%%02x", byte);
        else
            buffer_add(out, at, 1);
    }
}

void percent_decode(char *text)
{
    char *out = text;
    const char *at = text;
    while (*at) {
        if (at[0] == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            const char digits[] = {at[1], at[2], '\0'};
            *out++ = (char)strtol(digits, NULL, 16);
            at += 3;
        } else {
            *out++ = *at++;
        }
    }
    *out = '\0';
}
