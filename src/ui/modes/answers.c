/* A small screen has room for only a few tiles. The answers are then divided into pages, and the
 * page that holds the selected answer is shown. */
#include "ui/modes/answers.h"

#include "base/util.h"
#include "editor/tracing.h"
#include "term/keys.h"
#include "ui/display.h"
#include "ui/modes/gallery.h"
#include "ui/tile_grid.h"

/* The last page may have more places than there are answers left to fill them. */
enum { MOST_PLACES = 2 * SEARCH_MAX_ANSWERS };

typedef struct {
    Mode mode;
    int count; /* 0 while the answers are awaited */
    int selected;
    Tile tiles[MOST_PLACES]; /* these own their scenes */
} Answers;

static Mode *bottom_mode(const Ui *ui)
{
    Mode *mode = ui->mode;
    while (mode->under)
        mode = mode->under;
    return mode;
}

static bool answers_are_awaited(const Ui *ui)
{
    return bottom_mode(ui)->job != NULL;
}

static const Motif *motif_of(const Answers *answers)
{
    return answers->mode.ui->editor.tracing.motif;
}

static void on_close(Mode *mode)
{
    Answers *answers = (Answers *)mode;
    for (int i = 0; i < answers->count; i++)
        scene_free(answers->tiles[i].scene);
}

/* Every tile is fitted to the picture's shape, so that the answers can be compared. */
static void make_tiles(Answers *answers)
{
    const Editor *editor = &answers->mode.ui->editor;
    const Motif *motif = motif_of(answers);
    answers->count = motif->answer_count;
    for (int i = 0; i < answers->count; i++) {
        const Answer *answer = &motif->answers[i];
        Tile *tile = &answers->tiles[i];
        tile->scene = scene_new(&answer->system, editor->seed, &(Error){0});
        tile->place = answer->place;
        motif_box(motif, answer->place, tile->box);
    }
}

/* The grid that shows the most answers, and among such grids shows them largest. */
static TileGrid choose_grid(const Answers *answers)
{
    const Ui *ui = answers->mode.ui;
    const Rect shape = motif_of(answers)->bounds;
    const TileGrid most = tile_grid_finest(ui);
    const int shown = clamp_int(answers->count, 1, most.columns * most.rows);
    TileGrid best = most;
    double best_scale = 0;
    for (int rows = 1; rows <= most.rows; rows++) {
        const int columns = divide_up(shown, rows);
        const double scale =
            lesser(ui_ratio(ui) / columns / shape.width, 1.0 / rows / shape.height);
        if (columns <= most.columns && scale > best_scale) {
            best = (TileGrid){.columns = columns, .rows = rows};
            best_scale = scale;
        }
    }
    return best;
}

static int first_on_page(const Answers *answers, TileGrid grid)
{
    return answers->selected - answers->selected % (grid.columns * grid.rows);
}

static void take_selected(Answers *answers)
{
    Editor *editor = &answers->mode.ui->editor;
    if (answers->count == 0)
        return;
    const Answer *answer = &motif_of(answers)->answers[answers->selected];
    const bool is_present =
        motif_is_answer(answer, &editor->document.system, editor->tracing.place);
    if (!is_present && tracing_open_answer(editor, answer))
        message_say(&editor->message, "taken; u goes back");
    ui_leave(&answers->mode);
}

static void select_answer(Answers *answers, int index)
{
    if (index >= 0 && index < answers->count)
        answers->selected = index;
}

static void on_key(Mode *mode, int key)
{
    Answers *answers = (Answers *)mode;
    Ui *ui = mode->ui;
    const int arrow = tile_grid_arrow(key);
    const int columns = choose_grid(answers).columns;
    select_answer(answers, answers->selected + key_across(arrow) + key_down(arrow) * columns);
    switch (key) {
    case K_ENTER:
    case K_TAB:
        take_selected(answers);
        break;
    case K_ESCAPE:
    case 'q':
        ui_leave(mode);
        break;
    case 'M':
        ui_leave(mode);
        gallery_enter(ui);
        break;
    case 'B':
        display_behind(ui);
        break;
    case '*':
        ui->loop_task = TASK_SHARP;
        break;
    default:
        break;
    }
}

/* A click selects a tile, and a click on the selected tile takes it. */
static void on_mouse(Mode *mode, const Event *event)
{
    Answers *answers = (Answers *)mode;
    const TileGrid grid = choose_grid(answers);
    const int pressed = tile_grid_pressed(mode->ui, grid, event);
    if (pressed < 0)
        return;
    const int index = first_on_page(answers, grid) + pressed;
    if (index == answers->selected)
        take_selected(answers);
    else
        select_answer(answers, index);
}

static Subject subject(const Mode *mode)
{
    const Answers *answers = (const Answers *)mode;
    const Ui *ui = mode->ui;
    const TileGrid grid = choose_grid(answers);
    const int first = first_on_page(answers, grid);
    Subject shown = tile_grid_subject(ui, grid, answers->tiles + first, answers->selected - first);
    shown.backdrop = ui_backdrop(ui);
    return shown;
}

static void draw_status_line(const Answers *answers, const Frame *frame)
{
    const Ui *ui = answers->mode.ui;
    const Screen *screen = frame->screen;
    Rect rest = screen_print(screen, ui->layout.status, INK_BAR_NAME, " %.30s",
                             ui->editor.document.system.head.name);
    if (answers->count == 0) {
        screen_text(screen, rest, INK_BAR, "  gathering the answers");
        return;
    }
    const Answer *answer = &motif_of(answers)->answers[answers->selected];
    const Ink ink = answer->match.grade == MATCH_POOR ? INK_BAR_WARNING : INK_BAR;
    rest = screen_print(screen, rest, INK_BAR, "  answer %d of %d  ", answers->selected + 1,
                        answers->count);
    rest = screen_text(screen, rest, ink, answer_describe(answer).text);
    screen_print(screen, rest, INK_BAR, "  %s", ui->editor.message.text);
}

static void draw(const Mode *mode, Frame *frame)
{
    static const char *const HINTS[] = {"Arrows choose", "B behind", "M variations",
                                        "Enter take",    "Esc end",  NULL};
    const Subject shown = subject(mode);
    if (shown.scene)
        draw_picture(frame, mode->ui->layout.picture, shown);
    draw_status_line((const Answers *)mode, frame);
    draw_bar(frame, mode->ui->layout.bar, HINTS);
}

static const ModeOps OPS = {.key = on_key,
                            .mouse = on_mouse,
                            .draw = draw,
                            .close = on_close,
                            .subject = subject,
                            .fills = true};

bool answers_are_on_offer(const Ui *ui)
{
    const Motif *motif = ui->editor.tracing.motif;
    return motif && (motif->answer_count > 1 || answers_are_awaited(ui));
}

static void select_present_answer(Answers *answers)
{
    const Editor *editor = &answers->mode.ui->editor;
    for (int i = 0; i < answers->count; i++)
        if (motif_is_answer(&motif_of(answers)->answers[i], &editor->document.system,
                            editor->tracing.place))
            answers->selected = i;
}

void answers_enter(Ui *ui)
{
    if (!answers_are_on_offer(ui)) {
        gallery_enter(ui);
        return;
    }
    Answers *answers = ui_enter(ui, &OPS, sizeof *answers);
    if (!answers || answers_are_awaited(ui))
        return;
    make_tiles(answers);
    select_present_answer(answers);
}

void answers_keep(Ui *ui, const Findings *findings)
{
    if (!findings->is_last || findings->count == 0)
        return;
    if (!motif_set_answers(findings->motif, findings->answers, findings->count))
        message_refuse(&ui->editor.message, "out of memory");
}

void answers_await(Ui *ui, Job *job)
{
    Mode *bottom = bottom_mode(ui);
    job_release(bottom->job);
    bottom->job = job;
}

void answers_take_awaited(Mode *bottom)
{
    Ui *ui = bottom->ui;
    if (!job_has_finished(bottom->job))
        return;
    for (Findings *found = job_take(bottom->job); found; found = job_take(bottom->job)) {
        answers_keep(ui, found);
        free(found);
    }
    answers_await(ui, NULL);
    if (ui->mode->ops != &OPS)
        return;
    Answers *answers = (Answers *)ui->mode;
    make_tiles(answers);
    if (answers->count == 0)
        ui_leave(&answers->mode);
}
