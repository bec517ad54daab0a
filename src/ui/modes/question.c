#include "ui/modes/question.h"

#include <stdarg.h>
#include <string.h>

#include "term/keys.h"
#include "ui/draw_table.h"

typedef struct {
    Mode mode;
    char text[200];
    PendingAction pending;
    max_align_t data[];
} Question;

static void on_key(Mode *mode, int key)
{
    const Question *question = (const Question *)mode;
    if (key == 'y' || key == 'Y')
        question->pending.run(mode->ui, question->data);
    else if (key != 'n' && key != 'N' && key != K_ESCAPE)
        message_say(&mode->ui->editor.message, "not done; only y agrees");
    ui_leave(mode);
}

static void draw(const Mode *mode, Frame *frame)
{
    draw_workspace(frame, mode->ui);
    screen_print(frame->screen, mode->ui->layout.status, INK_BAR_WARNING, " %s (y/n)",
                 ((const Question *)mode)->text);
    draw_bar(frame, mode->ui->layout.bar, (const char *[]){"y yes", "n no", NULL});
}

void question_enter(Ui *ui, PendingAction pending, const char *format, ...)
{
    static const ModeOps OPS = {on_key, .draw = draw};
    Question *question = ui_enter(ui, &OPS, sizeof *question + pending.size);
    if (!question)
        return;
    question->pending = pending;
    memcpy(question->data, pending.data, pending.size);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(question->text, sizeof question->text, format, arguments);
    va_end(arguments);
}
