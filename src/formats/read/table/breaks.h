/* A row of a table need not be a line of the file, and yet messages must give the file's line
 * numbers. So a text whose markup has been removed has two more line ends besides '\n'. */
#ifndef FROND_TABLE_BREAKS_H
#define FROND_TABLE_BREAKS_H

enum {
    SOFT_BREAK = '\v', /* the file's line ends here, but the row goes on */
    ROW_BREAK = '\f'   /* the row ends here, but the file's line goes on */
};

#endif
