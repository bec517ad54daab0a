/* The last two lines: the status or a prompt, and the bar of keys. */
#include <string.h>

#include "base/util.h"
#include "editor/camera.h"
#include "ui/actions.h"
#include "ui/draw.h"
#include "ui/modes/page.h"

enum { MOST_HINTS = 24, PROGRESS_WIDTH = 20, KEPT_HINTS = 2 };

static NumberText grouped(int count)
{
    NumberText out;
    if (count < 1000)
        snprintf(out.text, sizeof out.text, "%d", count);
    else if (count < 1000000)
        snprintf(out.text, sizeof out.text, "%d,%03d", count / 1000, count % 1000);
    else
        snprintf(out.text, sizeof out.text, "%d,%03d,%03d", count / 1000000, count / 1000 % 1000,
                 count % 1000);
    return out;
}

static Rect draw_state(const Frame *frame, Rect rest)
{
    const Explorer *x = frame->x;
    const Screen *screen = frame->screen;
    const double zoom = camera_zoom(x);
    rest = screen_print(screen, rest, INK_BAR_NAME, " %.30s%s", x->document.system.head.name,
                        explorer_is_unsaved(x) ? "*" : "");
    rest = screen_print(screen, rest, INK_BAR, "  zoom %sx",
                        number_fit(number_round(zoom, 3), zoom < 1e6 ? 6 : 8).text);
    if (x->shot.show == SHOW_STAGE)
        rest = screen_print(screen, rest, INK_BAR, "  stage %d", x->shot.count);
    if (x->shot.show == SHOW_GROWTH)
        rest = screen_print(screen, rest, INK_BAR, "  %s point%s%s", grouped(x->shot.count).text,
                            x->shot.count == 1 ? "" : "s", x->motion.growing ? "" : ", paused");
    if (x->scene && scene_outcome(x->scene)->caption[0])
        rest = screen_print(screen, rest, INK_BAR, "  %s", scene_outcome(x->scene)->caption);
    return screen_text(screen, rest, INK_BAR, "  ");
}

/* Returns whether the message is so long that it took the bar's line too. */
static bool draw_message(const Frame *frame, Rect rest)
{
    const Explorer *x = frame->x;
    const Ink ink = x->alarming ? INK_BAR_WARNING : INK_BAR;
    if (!x->message[0] && x->scene && scene_outcome(x->scene)->sketch)
        screen_text(frame->screen, rest, INK_BAR_WARNING,
                    x->shot.show == SHOW_STAGE ? "the boxes are too many, or the view too deep"
                                               : SKETCH_NOTE);
    if (screen_width(frame->screen, x->message, sizeof x->message) <= rest.width || !x->alarming) {
        screen_text(frame->screen, rest, ink, x->message);
        return false;
    }
    const Rect both = {0, rest.y, x->layout.status.width, 2};
    screen_fill(frame->screen, both, INK_BAR);
    screen_wrap(frame->screen, (Rect){1, both.y, both.width - 2, 2}, ink, x->message, false);
    return true;
}

static void draw_progress(const Frame *frame, Rect rest)
{
    static const char FULL[PROGRESS_WIDTH + 1] = "####################";
    const int percent = (int)(100 * frame->progress);
    if (frame->x->exporting)
        screen_print(frame->screen, rest, INK_BAR, "exporting [%-*.*s] %d%%", PROGRESS_WIDTH,
                     percent * PROGRESS_WIDTH / 100, FULL, percent);
    else
        screen_print(frame->screen, rest, INK_BAR, "refining %d%%", percent);
}

static int gather_hints(const Explorer *x, const char **hints)
{
    static const char *const OF_MODE[][5] = {
        [MODE_CELL] = {"Enter set", "Esc cancel"},
        [MODE_PROMPT] = {"Enter accept", "Esc cancel", "Tab complete"},
        [MODE_QUESTION] = {"y yes", "n no"},
        [MODE_PICKER] = {"Arrows choose", "a-z filter", "Enter open", "Esc cancel"},
        [MODE_PAGE] = {"Arrows scroll", "Space more", "Esc back"},
    };
    int count = 0;
    if (x->exporting || x->motion.diving) {
        hints[0] = x->exporting ? "Esc cancel" : "Space stops the dive, as any key does";
        return 1;
    }
    for (; OF_MODE[x->mode][count]; count++)
        hints[count] = OF_MODE[x->mode][count];
    for (int pass = 0; pass < 2 && x->mode == MODE_EXPLORE; pass++)
        for (const Action *action = ACTIONS; action->run && count < MOST_HINTS; action++)
            if (action->hint && action_applies(action, x) &&
                (action->where == IN_SHOW) == (pass == 0))
                hints[count++] = action->hint;
    return count - (x->mode == MODE_PROMPT && !x->dialog.completes);
}

/* The last hints, help and quit, keep their place when the others do not all fit. */
static void draw_bar(const Frame *frame)
{
    const char *hints[MOST_HINTS];
    const int count = gather_hints(frame->x, hints), kept = max_int(count - KEPT_HINTS, 0);
    Rect rest = frame->x->layout.bar;
    int room = rest.width + 1;
    for (int i = kept; i < count; i++)
        room -= (int)strlen(hints[i]) + 2;
    for (int i = 0; i < count; i++) {
        const int keys = (int)strcspn(hints[i], " ");
        room -= (int)strlen(hints[i]) + 2;
        if (i < kept && room <= 0)
            continue;
        rest = screen_print(frame->screen, rest, INK_ACCENT, " %.*s", keys, hints[i]);
        rest = screen_print(frame->screen, rest, INK_DIM, "%s ", hints[i] + keys);
    }
}

/* While a prompt has the status line, whatever there is to say takes the bar's. */
static bool draw_prompt(Frame *frame, Rect rest)
{
    const Explorer *x = frame->x;
    const char *note = x->dialog.choices[0] ? x->dialog.choices : x->message;
    if (screen_width(frame->screen, x->dialog.label, sizeof x->dialog.label) + 8 < rest.width)
        rest = screen_print(frame->screen, rest, INK_BAR_NAME, " %s ", x->dialog.label);
    draw_line(frame, rest, INK_BAR);
    screen_print(frame->screen, x->layout.bar, x->alarming ? INK_WARNING : INK_DIM, " %s", note);
    return note[0] != '\0';
}

void draw_status(Frame *frame)
{
    const Explorer *x = frame->x;
    const Rect line = x->layout.status;
    bool took_bar = false;
    screen_fill(frame->screen, line, INK_BAR);
    if (x->mode == MODE_PROMPT) {
        took_bar = draw_prompt(frame, line);
    } else if (x->mode == MODE_QUESTION) {
        screen_print(frame->screen, line, INK_BAR_WARNING, " %s (y/n)", x->dialog.label);
    } else if (x->mode == MODE_PICKER && x->picker.readable) {
        const Heading *head = &x->picker.preview->system.head;
        screen_print(frame->screen,
                     screen_print(frame->screen, line, INK_BAR_NAME, " %s", head->name), INK_BAR,
                     "  %s", head->note);
    } else if (x->mode == MODE_PAGE) {
        const int more = page_lines(x) - line.y - x->page.top;
        screen_print(frame->screen, draw_state(frame, line), INK_BAR,
                     more > 0 ? "%d more lines below" : "%.0d", max_int(more, 0));
    } else if (frame->progress >= 0 && (x->exporting || !x->message[0])) {
        draw_progress(frame, draw_state(frame, line));
    } else {
        took_bar = draw_message(frame, draw_state(frame, line));
    }
    if (!took_bar)
        draw_bar(frame);
}
