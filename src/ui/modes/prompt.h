/* Asking the user for a line of text, or for a yes. */
#ifndef FROND_MODES_PROMPT_H
#define FROND_MODES_PROMPT_H

#include <stdbool.h>

#include "editor/editor.h"

/* `then` runs on Enter, and finds the answer in x->dialog.line. Tab completes a path if asked. */
void dialog_prompt(Explorer *x, const char *label, const char *suggestion, bool path,
                   void (*then)(Explorer *x));

/* From `then`: keeps the prompt open with what was typed, and says what is wrong with it. */
void dialog_refuse(Explorer *x, const char *why);

/* `then` runs on y; any other key declines. */
void dialog_ask(Explorer *x, void (*then)(Explorer *x), const char *format, ...)
    __attribute__((format(printf, 3, 4)));

void dialog_key(Explorer *x, int key);

#endif
