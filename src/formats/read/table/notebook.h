/* A Jupyter notebook is a JSON file that keeps each line of its cells in a string. This module
 * takes the cells out, so that they can be searched like any other program or page. */
#ifndef FROND_TABLE_NOTEBOOK_H
#define FROND_TABLE_NOTEBOOK_H

#include <stdbool.h>

bool notebook_detect(const char *text);

/* Returns the code and the Markdown of the cells, without their outputs. Every line keeps the
 * number that it has in the file: SOFT_BREAK stands for a line of the file that was left out, and
 * ROW_BREAK for a line end that the file has only within a string. The caller frees the result,
 * which is NULL without memory. */
char *notebook_cells(const char *text);

#endif
