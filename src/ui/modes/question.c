#include "ui/modes/question.h"

#include <stdarg.h>
#include <string.h>

#include "term/keys.h"
#include "ui/draw_table.h"

typedef struct {
    Mode mode;
    char text[200];
    void (*on_yes)(Ui *ui, const void *data);
    max_align_t data[]; /* a copy of the pending action's data, aligned for any type */
} Question;

static void on_key(Mode *mode, int key)
{
    const Question *question = (const Question *)mode;
    const bool is_yes = key == 'y' || key == 'Y';
    const bool is_no = key == 'n' || key == 'N' || key == K_ESCAPE;
    if (is_yes)
        question->on_yes(mode->ui, question->data);
    else if (!is_no)
        message_say(&mode->ui->editor.message, "nothing was done; answer y to go ahead");
    ui_leave(mode);
}

static void draw(const Mode *mode, Frame *frame)
{
    static const char *const HINTS[] = {"y yes", "n no", NULL};
    const Question *question = (const Question *)mode;
    const Layout *layout = &mode->ui->layout;
    draw_workspace(frame, mode->ui);
    screen_print(frame->screen, layout->status, INK_BAR_WARNING, " %s (y/n)", question->text);
    draw_bar(frame, layout->bar, HINTS);
}

void question_enter(Ui *ui, PendingAction pending, const char *format, ...)
{
    static const ModeOps OPS = {.key = on_key, .draw = draw};
    Question *question = ui_enter(ui, &OPS, sizeof *question + pending.size);
    if (!question)
        return;
    question->on_yes = pending.run;
    if (pending.size > 0)
        memcpy(question->data, pending.data, pending.size);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(question->text, sizeof question->text, format, arguments);
    va_end(arguments);
}

void question_before_leaving(Ui *ui, PendingAction pending)
{
    if (editor_is_unsaved(&ui->editor))
        question_enter(ui, pending, "Leave your unsaved edits to %.30s behind?",
                       ui->editor.document.system.head.name);
    else
        pending.run(ui, pending.data);
}
