/* Asking for a line of text, on the status line. */
#ifndef FROND_MODES_PROMPT_H
#define FROND_MODES_PROMPT_H

#include "ui/ui.h"

/* Returns false, with a message, to keep the prompt open. */
typedef bool PromptTaker(Ui *ui, const char *text);

/* `label` must last. With `path`, Tab completes the names of files. */
void prompt_enter(Ui *ui, const char *label, const char *suggestion, bool path, PromptTaker *take);

#endif
