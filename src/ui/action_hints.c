/* The bar at the bottom of the screen is usually too narrow for every hint that applies. So hints
 * are given room in order of rank, and a hint that does not fit is skipped in favour of shorter
 * ones of later rank. The chosen hints are then listed in the order of the table, with the
 * essential ones last. */
#include "ui/actions.h"

#include "ui/action_table.h"
#include "ui/handlers.h"
#include "ui/modes/answers.h"

static bool condition_holds(HintCondition condition, const Editor *editor)
{
    const Document *document = &editor->document;
    switch (condition) {
    case HINT_IN_SPACE:
        return document->system.head.dims == 3;
    case HINT_WHEN_MOVED:
        return document->placed;
    case HINT_FOR_MAPS:
        return kind_rules(&document->system)->grows;
    case HINT_WHEN_ARRANGING:
        return editor->outlines.on;
    case HINT_WITH_PICTURE:
        return editor->tracing.motif != NULL;
    case HINT_ALWAYS:
        break;
    }
    return true;
}

static bool hint_applies(const Action *action, const Ui *ui)
{
    const bool works_here = (action->where & actions_place(ui)) != 0;
    return action->hint.text && works_here && condition_holds(action->hint.when, &ui->editor);
}

/* The action's hint as it stands now. A sharp picture may show wrongly on some terminals, so while
 * one is on, the key that turns it off gets a rank that puts it among the first. So does
 * the gallery's key while it leads to the answers of a search. */
static Hint current_hint(const Action *action, const Ui *ui)
{
    const bool toggles_sharp =
        action->run_by == handle_loop_task && action->bindings[0].argument == TASK_SHARP;
    if (toggles_sharp && ui->is_sharp)
        return (Hint){.text = "* usual", .rank = 1}; /* the * key returns to the usual picture */
    if (action->run == answers_enter && answers_are_on_offer(ui))
        return (Hint){.text = "M answers", .rank = 1};
    return action->hint;
}

/* Sets chosen[i] for each row of ACTIONS whose hint gets room in the bar. */
static void choose_by_rank(const Ui *ui, bool chosen[MAX_ACTIONS])
{
    int room = ui->layout.bar.width;
    for (int rank = 0; rank < RANK_COUNT; rank++) {
        for (int i = 0; ACTIONS[i].help; i++) {
            const Hint hint = current_hint(&ACTIONS[i], ui);
            if (hint.rank != rank || !hint_applies(&ACTIONS[i], ui))
                continue;
            const int width = draw_hint_width(hint.text);
            if (width <= room) {
                chosen[i] = true;
                room -= width;
            }
        }
    }
}

void actions_hints(const Ui *ui, const char *hints[MOST_HINTS + 1])
{
    bool chosen[MAX_ACTIONS] = {false};
    choose_by_rank(ui, chosen);

    int count = 0;
    for (int i = 0; ACTIONS[i].help && count < MOST_HINTS; i++)
        if (chosen[i] && ACTIONS[i].hint.rank != RANK_ESSENTIAL)
            hints[count++] = current_hint(&ACTIONS[i], ui).text;
    for (int i = 0; ACTIONS[i].help && count < MOST_HINTS; i++)
        if (chosen[i] && ACTIONS[i].hint.rank == RANK_ESSENTIAL)
            hints[count++] = ACTIONS[i].hint.text;
    hints[count] = NULL;
}
