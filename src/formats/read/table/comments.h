/* This module recognises comments, as any of the usual languages marks them. The language of a text
 * is not known, so a marker counts only where it is unlikely to be an operator or a separator. */
#ifndef FROND_TABLE_COMMENTS_H
#define FROND_TABLE_COMMENTS_H

#include <stdbool.h>
#include <stddef.h>

/* What is known of the text before a place where a comment might start. */
typedef struct {
    bool starts_line; /* no token stands before this place in its line */
    bool follows_space;
    bool in_markdown_row; /* the line starts with '|' */
    unsigned unclosed;    /* a bit for each kind of block comment that never closes from here on */
} CommentContext;

/* If a comment starts at `at`, returns the length of its marker and sets `end` to the place just
 * after the comment. Otherwise returns 0. */
size_t comment_at(const char *at, CommentContext *context, const char **end);

#endif
