#include "ui/events.h"

#include "term/keys.h"
#include "ui/actions.h"

/* Every command is an ASCII key, so with a Russian layout, say, the letters would seem dead. */
static void explain_foreign_key(Message *message, int key)
{
    char letter[5] = "";
    text_put((uint32_t)key, letter);
    message_say(message, "%s is not a key of frond's; switch to a Latin keyboard layout", letter);
    message->alarming = true;
}

static void apply_key(Ui *ui, int key)
{
    const bool is_foreign = key > 0x7f && key_is_text(key) && !ui->mode->ops->types;
    if (!actions_run(ui, key, IN_ANY_MODE) && ui->mode->ops->key)
        ui->mode->ops->key(ui->mode, key);
    if (is_foreign)
        explain_foreign_key(&ui->editor.message, key);
}

static void apply_paste(Ui *ui, Event *event)
{
    if (!event->paste.bytes) {
        message_refuse(&ui->editor.message, "pasted text: " TOO_LARGE);
    } else if (event->maybe_typed && ui->mode->ops->types) {
        for (const char *at = event->paste.bytes; *at; ui_update(ui)) {
            const uint32_t code = text_next(&at);
            apply_key(ui, code == '\n' ? K_ENTER : (int)code);
        }
    } else if (ui->mode->ops->paste) {
        ui->mode->ops->paste(ui->mode, &event->paste);
    }
}

/* Other keys only stop it. */
static bool acts_in_dive(int key)
{
    return key == CONTROL('C') || key == CONTROL('Z') || key == 'x' || key == 'r' ||
           key_across(key) || key_down(key);
}

void events_apply(Ui *ui, Event *event)
{
    Motion *motion = &ui->editor.motion;
    const bool stops_dive =
        motion->diving && event->kind != EVENT_RELEASE && event->kind != EVENT_DRAG;
    if (event->kind != EVENT_RELEASE)
        ui->editor.message = (Message){0};
    motion->diving = motion->diving && !stops_dive;
    if (event->kind == EVENT_KEY && (!stops_dive || acts_in_dive(event->key)))
        apply_key(ui, event->key);
    else if (event->kind == EVENT_PASTE)
        apply_paste(ui, event);
    else if (event->kind != EVENT_KEY && !stops_dive && !ui->layout.too_small &&
             ui->mode->ops->mouse)
        ui->mode->ops->mouse(ui->mode, event);
    text_free(&event->paste);
    ui_update(ui);
}
