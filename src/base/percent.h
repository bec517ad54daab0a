/* Percent-encoding carries any bytes in plain ASCII. As in a URL, a byte is escaped as a percent
 * sign and two hexadecimal digits. */
#ifndef FROND_PERCENT_H
#define FROND_PERCENT_H

#include "base/buffer.h"

/* Adds `text` to `out`, escaping '%', DEL and every byte beyond ASCII. Unless `also` is NULL, each
 * character for which it returns true is escaped too. */
void percent_encode(Buffer *out, const char *text, bool (*also)(char character));

/* Decodes in place. A '%' that is not followed by two hexadecimal digits stays as it is. */
void percent_decode(char *text);

#endif
