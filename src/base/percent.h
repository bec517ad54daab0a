/* Escapes of the form %XX, as in URLs, which carry any bytes through plain ASCII. */
#ifndef FROND_PERCENT_H
#define FROND_PERCENT_H

#include "base/buffer.h"

/* Adds `text`, escaping '%', every byte beyond ASCII, and each character for which `also` is true.
 * `also` may be NULL. */
void percent_encode(Buffer *out, const char *text, bool (*also)(char character));

/* Decodes in place. A '%' that is not followed by two hexadecimal digits stays as it is. */
void percent_decode(char *text);

#endif
