/* This mode asks a yes-or-no question on the status line. The key y agrees, and any other key
 * declines. */
#ifndef FROND_MODES_QUESTION_H
#define FROND_MODES_QUESTION_H

#include "ui/ui.h"

/* What to do if the user agrees. The question keeps a copy of the `size` bytes at `data` and passes
 * that copy to `run`, so `data` may be on the caller's stack. It may be NULL if `size` is 0. */
typedef struct {
    void (*run)(Ui *ui, const void *data);
    const void *data;
    size_t size;
} PendingAction;

/* Shows a question, which is formatted as by printf, and returns without waiting for the answer. */
void question_enter(Ui *ui, PendingAction pending, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* For an action that opens something in place of the present system. If that system has unsaved
 * edits, this asks first. Otherwise it runs the action at once. */
void question_before_leaving(Ui *ui, PendingAction pending);

#endif
