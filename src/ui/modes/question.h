/* Asking for a yes. Any key but y declines. */
#ifndef FROND_MODES_QUESTION_H
#define FROND_MODES_QUESTION_H

#include "ui/ui.h"

/* What to do on y, and the data that it needs, which the question keeps a copy of. */
typedef struct {
    void (*run)(Ui *ui, const void *data);
    const void *data;
    size_t size;
} PendingAction;

void question_enter(Ui *ui, PendingAction pending, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
