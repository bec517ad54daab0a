/* This mode asks for a line of text, which the user types on the status line. */
#ifndef FROND_MODES_PROMPT_H
#define FROND_MODES_PROMPT_H

#include "ui/ui.h"

/* Is given the text when the user presses Enter. Returns true to close the prompt, or leaves a
 * message and returns false to let the user correct the text. It may enter another mode. */
typedef bool PromptHandler(Ui *ui, const char *text);

/* An empty line cancels the prompt, unless the kind is PROMPT_OPTIONAL. */
typedef enum {
    PROMPT_WORDS,   /* plain text */
    PROMPT_PATH,    /* Tab completes the names of files */
    PROMPT_OPTIONAL /* plain text, and even an empty line is passed to the handler */
} PromptKind;

enum { PROMPT_LABEL_SIZE = 64 };

/* Opens a prompt that starts with `suggestion`, which typing replaces. */
void prompt_enter(Ui *ui, const char *label, const char *suggestion, PromptKind kind,
                  PromptHandler *take);

#endif
