/* Asking for a line of text, on the status line. */
#ifndef FROND_MODES_PROMPT_H
#define FROND_MODES_PROMPT_H

#include "ui/ui.h"

/* Returns false, with a message, to keep the prompt open. */
typedef bool PromptHandler(Ui *ui, const char *text);

typedef enum {
    PROMPT_WORDS,
    PROMPT_PATH,    /* Tab completes the names of files */
    PROMPT_OPTIONAL /* even an empty line is taken */
} PromptKind;

/* `label` must last. */
void prompt_enter(Ui *ui, const char *label, const char *suggestion, PromptKind kind,
                  PromptHandler *take);

#endif
