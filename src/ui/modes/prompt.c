#include "ui/modes/prompt.h"

#include <stdarg.h>

#include "formats/paths.h"
#include "term/keys.h"

void dialog_prompt(Explorer *x, const char *label, const char *suggestion, bool path,
                   void (*then)(Explorer *x))
{
    Dialog *dialog = &x->dialog;
    x->mode = MODE_PROMPT;
    snprintf(dialog->label, sizeof dialog->label, "%s", label);
    dialog->choices[0] = '\0';
    dialog->completes = path;
    dialog->then = then;
    line_set(&dialog->line, suggestion, true);
}

void dialog_refuse(Explorer *x, const char *why)
{
    x->mode = MODE_PROMPT;
    explorer_refuse(x, why);
}

void dialog_ask(Explorer *x, void (*then)(Explorer *x), const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(x->dialog.label, sizeof x->dialog.label, format, arguments);
    va_end(arguments);
    x->mode = MODE_QUESTION;
    x->dialog.then = then;
}

void dialog_key(Explorer *x, int key)
{
    Dialog *dialog = &x->dialog;
    const bool question = x->mode == MODE_QUESTION;
    dialog->choices[0] = '\0';
    if (question || key == K_ENTER || key == K_ESCAPE) {
        x->mode = MODE_EXPLORE;
        if (question ? key == 'y' || key == 'Y' : key == K_ENTER && dialog->line.text[0])
            dialog->then(x);
    } else if (key == K_TAB && dialog->completes) {
        paths_complete(&dialog->line, dialog->choices, sizeof dialog->choices);
    } else {
        line_key(&dialog->line, key);
    }
}
