/* Pascal's sqr(0.7) is a square, but BASIC's SQR(0.7) is a square root. This module decides which a
 * text means, by the other words in the text. */
#ifndef FROND_TABLE_SQR_H
#define FROND_TABLE_SQR_H

#include "formats/read/table/tokens.h"

/* Sets `squares` in each token sqr, if the text means a square by it. */
void sqr_decide(const Tokens *tokens);

/* Says what sqr was taken for, if the text applies it to a constant. Otherwise returns NULL. The
 * constants must have been found already. */
const char *sqr_assumption(const Tokens *tokens);

#endif
