/* This module evens out how a text is spelt, before the text is cut into tokens. It removes the
 * markup of HTML, LaTeX and Jupyter notebooks, and replaces typeset signs by plain ones. */
#ifndef FROND_TABLE_MARKUP_H
#define FROND_TABLE_MARKUP_H

#include "formats/read/table/breaks.h"

/* Returns the text in UTF-8, with plain signs and line ends. Every line keeps its number. HTML's
 * tables become rows of cells between bars, and LaTeX's matrices become [a, b; c, d]. The caller
 * frees the result, which is NULL without memory. */
char *markup_remove(const char *text);

#endif
