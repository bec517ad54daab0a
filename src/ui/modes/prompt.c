#include "ui/modes/prompt.h"

#include <string.h>

#include "term/keys.h"
#include "ui/complete.h"
#include "ui/draw_table.h"

typedef struct {
    Mode mode;
    const char *label;
    PromptKind kind;
    PromptHandler *take;
    Line line;
    char choices[400]; /* what Tab found */
} Prompt;

static void on_key(Mode *mode, int key)
{
    Prompt *prompt = (Prompt *)mode;
    prompt->choices[0] = '\0';
    if (key == K_TAB && prompt->kind == PROMPT_PATH)
        complete_path(&prompt->line, prompt->choices, sizeof prompt->choices);
    else if (key != K_ENTER && key != K_ESCAPE)
        line_key(&prompt->line, key);
    else if (key == K_ESCAPE || (!prompt->line.text[0] && prompt->kind != PROMPT_OPTIONAL) ||
             prompt->take(mode->ui, prompt->line.text))
        ui_leave(mode);
}

static void on_paste(Mode *mode, Text *text)
{
    line_insert(&((Prompt *)mode)->line, text->bytes);
}

/* Whatever there is to say takes the bar's line. */
static void draw(const Mode *mode, Frame *frame)
{
    const Prompt *prompt = (const Prompt *)mode;
    const Ui *ui = mode->ui;
    const Message *message = &ui->editor.message;
    const char *note = prompt->choices[0] ? prompt->choices : message->text;
    Rect rest = ui->layout.status;
    draw_workspace(frame, ui);
    if ((int)strlen(prompt->label) + 8 < rest.width)
        rest = screen_print(frame->screen, rest, INK_BAR_NAME, " %s ", prompt->label);
    draw_line(frame, &prompt->line, rest, INK_BAR);
    screen_print(frame->screen, ui->layout.bar, message->alarming ? INK_WARNING : INK_DIM, " %s",
                 note);
    if (!note[0])
        draw_bar(frame, ui->layout.bar,
                 (const char *[]){"Enter accept", "Esc cancel",
                                  prompt->kind == PROMPT_PATH ? "Tab complete" : NULL, NULL});
}

void prompt_enter(Ui *ui, const char *label, const char *suggestion, PromptKind kind,
                  PromptHandler *take)
{
    static const ModeOps OPS = {on_key, NULL, on_paste, draw, .types = true};
    Prompt *prompt = ui_enter(ui, &OPS, sizeof *prompt);
    if (!prompt)
        return;
    *prompt = (Prompt){prompt->mode, label, kind, .take = take};
    line_set(&prompt->line, suggestion, true);
}
