#include "ui/events.h"

#include "term/keys.h"
#include "ui/actions.h"

enum { LAST_ASCII = 0x7f };

/* Every command is an ASCII key, so with a Russian layout, say, the letters would seem dead. */
static void explain_foreign_key(Message *message, int key)
{
    char letter[5] = ""; /* up to four bytes of UTF-8, and a NUL */
    text_put((uint32_t)key, letter);
    message_say(message, "%s is not one of frond's keys; switch to a Latin keyboard layout",
                letter);
    message->alarming = true;
}

/* Gives a key to the top mode. One that waits for a job may let the key through to the mode under
 * it, as ModeOps.interrupt describes. */
static void give_key(Ui *ui, int key)
{
    if (ui->mode->ops->interrupt) {
        const KeyEffect effect = actions_effect(ui, key);
        if (effect == KEY_LOOKS) {
            actions_run(ui, key, actions_place(ui));
            return;
        }
        const bool interrupts = effect == KEY_ACTS || key == K_ESCAPE || key == ' ';
        if (!interrupts || !ui->mode->ops->interrupt(ui->mode, key))
            return;
    }
    if (ui->mode->ops->key)
        ui->mode->ops->key(ui->mode, key);
}

static void apply_key(Ui *ui, int key)
{
    const bool is_non_ascii_text = key > LAST_ASCII && key_is_text(key);
    const bool is_foreign = is_non_ascii_text && !ui->mode->ops->types;
    const bool was_global_key = actions_run(ui, key, IN_ANY_MODE);
    if (!was_global_key)
        give_key(ui, key);
    if (is_foreign)
        explain_foreign_key(&ui->editor.message, key);
}

/* Applies each character as a key. The top mode may change on the way, as it does after Enter. */
static void apply_as_keys(Ui *ui, const char *text)
{
    while (*text) {
        const uint32_t code = text_next(&text);
        apply_key(ui, code == '\n' ? K_ENTER : (int)code);
        ui_update(ui);
    }
}

static void apply_paste(Ui *ui, Event *event)
{
    const ModeOps *ops = ui->mode->ops;
    if (!event->paste.bytes)
        message_refuse(&ui->editor.message, "pasted text: " TOO_LARGE);
    else if (event->maybe_typed && ops->types)
        apply_as_keys(ui, event->paste.bytes);
    else if (ops->paste)
        ops->paste(ui->mode, &event->paste);
}

static void apply_mouse(Ui *ui, const Event *event)
{
    if (!ui->layout.too_small && ui->mode->ops->mouse)
        ui->mode->ops->mouse(ui->mode, event);
}

/* Every key stops a dive. These keys then do their usual job as well; the others do no more. */
static bool acts_in_dive(int key)
{
    switch (key) {
    case CONTROL('C'):
    case CONTROL('Z'):
    case 'x':
    case 'r':
    case K_UP:
    case K_DOWN:
    case K_LEFT:
    case K_RIGHT:
        return true;
    default:
        return false;
    }
}

void events_apply(Ui *ui, Event *event)
{
    Motion *motion = &ui->editor.motion;
    const bool follows_press = event->kind == EVENT_DRAG || event->kind == EVENT_RELEASE;
    const bool stops_dive = motion->diving && !follows_press;
    if (stops_dive)
        motion->diving = false;

    /* A message stays until the next event. The release of a button does not count, or the message
     * from the press would vanish unread. */
    if (event->kind != EVENT_RELEASE)
        ui->editor.message = (Message){0};

    if (event->kind == EVENT_KEY) {
        if (!stops_dive || acts_in_dive(event->key))
            apply_key(ui, event->key);
    } else if (event->kind == EVENT_PASTE) {
        apply_paste(ui, event);
    } else if (!stops_dive) {
        apply_mouse(ui, event);
    }
    text_free(&event->paste);
    ui_update(ui);
}
