#include "ui/modes/prompt.h"

#include <string.h>

#include "term/keys.h"
#include "ui/complete.h"
#include "ui/draw_table.h"

/* The label is left out unless the status line has more than this many columns besides. */
enum { LEAST_TYPING_ROOM = 8 };

typedef struct {
    Mode mode;
    char label[PROMPT_LABEL_SIZE];
    PromptKind kind;
    PromptHandler *take;
    Line line;
    char choices[400]; /* the file names that Tab found, shown until the next key */
} Prompt;

/* Acts on Enter. Returns whether the prompt should close. */
static bool submit(const Prompt *prompt)
{
    const bool is_empty = prompt->line.text[0] == '\0';
    if (is_empty && prompt->kind != PROMPT_OPTIONAL)
        return true;
    return prompt->take(prompt->mode.ui, prompt->line.text);
}

static void on_key(Mode *mode, int key)
{
    Prompt *prompt = (Prompt *)mode;
    prompt->choices[0] = '\0';
    if (key == K_ESCAPE) {
        ui_leave(mode);
    } else if (key == K_ENTER) {
        if (submit(prompt))
            ui_leave(mode);
    } else if (key == K_TAB && prompt->kind == PROMPT_PATH) {
        complete_path(&prompt->line, prompt->choices, sizeof prompt->choices);
    } else {
        line_key(&prompt->line, key);
    }
}

static void on_paste(Mode *mode, Text *text)
{
    line_insert(&((Prompt *)mode)->line, text->bytes);
}

/* The prompt occupies the status line. So Tab's choices or a message go on the bar's line, and the
 * hints are shown only when there is neither. */
static void draw_bottom_line(const Prompt *prompt, const Frame *frame)
{
    static const char *const HINTS[] = {"Enter accept", "Esc cancel", NULL};
    static const char *const PATH_HINTS[] = {"Enter accept", "Esc cancel", "Tab complete", NULL};
    const Ui *ui = prompt->mode.ui;
    const Message *message = &ui->editor.message;
    const char *note = prompt->choices[0] ? prompt->choices : message->text;
    const Ink ink = message->alarming ? INK_WARNING : INK_DIM;
    screen_print(frame->screen, ui->layout.bar, ink, " %s", note);
    if (!note[0])
        draw_bar(frame, ui->layout.bar, prompt->kind == PROMPT_PATH ? PATH_HINTS : HINTS);
}

static void draw(const Mode *mode, Frame *frame)
{
    const Prompt *prompt = (const Prompt *)mode;
    draw_workspace(frame, mode->ui);
    Rect rest = mode->ui->layout.status;
    if ((int)strlen(prompt->label) + LEAST_TYPING_ROOM < rest.width)
        rest = screen_print(frame->screen, rest, INK_BAR_NAME, " %s ", prompt->label);
    draw_line(frame, &prompt->line, rest, INK_BAR);
    draw_bottom_line(prompt, frame);
}

void prompt_enter(Ui *ui, const char *label, const char *suggestion, PromptKind kind,
                  PromptHandler *take)
{
    static const ModeOps OPS = {.key = on_key, .paste = on_paste, .draw = draw, .types = true};
    Prompt *prompt = ui_enter(ui, &OPS, sizeof *prompt);
    if (!prompt)
        return;
    snprintf(prompt->label, sizeof prompt->label, "%s", label);
    prompt->kind = kind;
    prompt->take = take;
    line_set(&prompt->line, suggestion, true);
}
