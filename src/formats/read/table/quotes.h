/* Spreadsheets and JSON put numbers and formulas in quotes. This module says what a string holds,
 * so that such strings can be read as if the quotes were not there. */
#ifndef FROND_TABLE_QUOTES_H
#define FROND_TABLE_QUOTES_H

#include <stddef.h>

typedef enum {
    QUOTED_PROSE,      /* "left leaf" */
    QUOTED_NUMBERS,    /* "0,85" or "1/3, 2/3" */
    QUOTED_ARITHMETIC, /* "1/sqrt(5)" or "=2/3" */
    QUOTED_FORMULA     /* "0.85*x + 0.04*y" */
} Quoted;

/* `inside` is the text between the quotes. */
Quoted quotes_classify(const char *inside, size_t length);

#endif
