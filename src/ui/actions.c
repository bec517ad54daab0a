#include "ui/actions.h"

#include "editor/arrange.h"
#include "term/keys.h"
#include "ui/action_table.h"

int actions_place(const Ui *ui)
{
    if (ui->editor.outlines.on)
        return IN_ARRANGING;
    int place = ui->in_picture ? IN_PICTURE : IN_TABLE;
    if (ui->editor.motion.show != SHOW_WHOLE)
        place |= IN_SHOW;
    return place;
}

/* Whether `key` is one of the action's keys. If so, sets the argument for the action's function. */
static bool is_bound(const Action *action, int key, int *argument)
{
    const bool is_digit = key >= '0' && key <= '9';
    const int wanted = is_digit ? K_DIGIT : key;
    for (const Binding *binding = action->bindings; binding->key; binding++) {
        if (binding->key == wanted) {
            *argument = is_digit ? key : binding->argument;
            return true;
        }
    }
    return false;
}

/* Returns the first action that `key` has in `place`, with its argument, or NULL. */
static const Action *find_action(int key, int place, int *argument)
{
    for (const Action *action = ACTIONS; action->help; action++)
        if ((action->where & place) && is_bound(action, key, argument))
            return action;
    return NULL;
}

static void perform(Ui *ui, const Action *action, int argument)
{
    if (action->run)
        action->run(ui);
    else if (action->run_by)
        action->run_by(ui, argument);
    else if (action->edit)
        action->edit(&ui->editor);
    else if (action->edit_by)
        action->edit_by(&ui->editor, argument);
    else
        action->aim(&ui->editor.camera);
}

KeyEffect actions_effect(const Ui *ui, int key)
{
    int argument;
    const int place = actions_place(ui);
    const Action *action = find_action(key, place, &argument);
    if (action)
        return action->only_looks ? KEY_LOOKS : KEY_ACTS;
    const bool ends_arranging = place == IN_ARRANGING && find_action(key, IN_PICTURE, &argument);
    return ends_arranging ? KEY_ACTS : KEY_IS_UNBOUND;
}

bool actions_run(Ui *ui, int key, int place)
{
    int argument = 0;
    const Action *action = find_action(key, place, &argument);
    if (!action && place == IN_ARRANGING) {
        place = IN_PICTURE;
        action = find_action(key, place, &argument);
    }
    if (!action)
        return false;
    if (place == IN_PICTURE && ui->editor.outlines.on)
        arrange_stop(&ui->editor);
    perform(ui, action, argument);
    return true;
}
