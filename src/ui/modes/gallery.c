#include "ui/modes/gallery.h"

#include "base/util.h"
#include "editor/mutate.h"
#include "term/keys.h"
#include "ui/draw_status.h"

enum { MOST_COLUMNS = 5, MOST_ROWS = 3, TILES = MOST_COLUMNS * MOST_ROWS, TALL_SCREEN = 34 };
enum { USUAL_LEVEL = 5, TOP_LEVEL = 9 };

typedef struct {
    Mode mode;
    int selected, level;
    int made;          /* how many tiles are up to date */
    Tile tiles[TILES]; /* the first is the present system */
    Rng seeds[TILES];  /* from which each can be made again */
    System scratch;
} Gallery;

static int rows_of(const Ui *ui)
{
    return ui->layout.picture.height < TALL_SCREEN ? 2 : MOST_ROWS;
}

static int columns_of(const Ui *ui)
{
    return clamp_int((int)lround(ui_ratio(ui) * rows_of(ui) * 1.1), 2, MOST_COLUMNS);
}

static int selected_of(const Gallery *gallery)
{
    return min_int(gallery->selected, columns_of(gallery->mode.ui) * rows_of(gallery->mode.ui) - 1);
}

/* Leaves the tile's system in the scratch. Level 2 is about what m does. */
static bool make(Gallery *gallery, int index)
{
    Rng rng = gallery->seeds[index];
    system_copy(&gallery->scratch, &gallery->mode.ui->editor.document.system);
    return index == 0 || mutate(&gallery->scratch, pow(1.4, gallery->level - 2), &rng, &(Error){0});
}

static void on_close(Mode *mode)
{
    for (int i = 0; i < TILES; i++)
        scene_free(((Gallery *)mode)->tiles[i].scene);
}

static void make_next_tile(Gallery *gallery)
{
    const Editor *editor = &gallery->mode.ui->editor;
    Tile *tile = &gallery->tiles[gallery->made];
    scene_free(tile->scene);
    tile->scene = make(gallery, gallery->made++)
                      ? scene_new(&gallery->scratch, editor->seed, &(Error){0})
                      : NULL;
    if (tile->scene)
        scene_bounds(tile->scene, &editor->document.view, tile->box);
}

static void catch_up(Mode *mode)
{
    Gallery *gallery = (Gallery *)mode;
    while (gallery->made < TILES && !cancel_requested(&mode->ui->request.cancel, 0))
        make_next_tile(gallery);
    mode->lags = gallery->made < TILES;
}

/* Without new seeds, the variations are the same ones at the present strength. */
static void breed(Gallery *gallery, bool new_seeds)
{
    for (int i = 0; i < TILES && new_seeds; i++)
        gallery->seeds[i].state = rng_next(&gallery->mode.ui->editor.rng);
    gallery->made = 0;
    gallery->mode.lags = true;
}

static void take(Gallery *gallery, bool leave)
{
    Editor *editor = &gallery->mode.ui->editor;
    const int index = selected_of(gallery);
    if (index > 0 && make(gallery, index)) {
        system_copy(&editor->document.system, &gallery->scratch);
        editor_changed(editor);
        camera_fit(&editor->camera);
        message_say(&editor->message, "taken; u goes back");
    }
    if (leave || index == 0)
        ui_leave(&gallery->mode);
    else
        breed(gallery, true);
}

static void on_key(Mode *mode, int key)
{
    Gallery *gallery = (Gallery *)mode;
    const int columns = columns_of(mode->ui), at = selected_of(gallery);
    const int across = key_across(key) + (key == 'l') - (key == 'h'),
              down = key_down(key) + (key == 'j') - (key == 'k');
    const int stronger = (key == '+' || key == '=' || key == ']') - (key == '-' || key == '[');
    gallery->selected = clamp_int(at / columns + down, 0, rows_of(mode->ui) - 1) * columns +
                        clamp_int(at % columns + across, 0, columns - 1);
    gallery->level = clamp_int(gallery->level + stronger, 1, TOP_LEVEL);
    if (key == 'u' || key == CONTROL('R'))
        editor_undo(&mode->ui->editor, key == 'u' ? -1 : 1);
    if (key == K_ENTER || key == K_TAB)
        take(gallery, key == K_TAB);
    else if (key == K_ESCAPE || key == 'q' || key == 'M')
        ui_leave(mode);
    else if (key == '*')
        mode->ui->loop_task = TASK_SHARP;
    else if (stronger || key == 'u' || key == CONTROL('R') || key == ' ' || key == 'm')
        breed(gallery, !stronger);
}

static void on_mouse(Mode *mode, const Event *event)
{
    Gallery *gallery = (Gallery *)mode;
    const Rect picture = mode->ui->layout.picture;
    if (event->kind != EVENT_PRESS || !rect_holds(picture, event->x, event->y))
        return;
    const int columns = columns_of(mode->ui);
    const int index = event->y * rows_of(mode->ui) / picture.height * columns +
                      event->x * columns / picture.width;
    if (index == selected_of(gallery))
        take(gallery, false);
    else
        gallery->selected = index;
}

static Subject subject(const Mode *mode)
{
    const Gallery *gallery = (const Gallery *)mode;
    const Ui *ui = mode->ui;
    Subject shown = {NULL,           &ui->editor.fault,
                     ui->request,    true,
                     gallery->tiles, columns_of(ui),
                     rows_of(ui),    .overlay.window = view_window(ui_ratio(ui))};
    for (int i = 0; i < TILES && !shown.scene; i++)
        shown.scene = gallery->tiles[i].scene;
    shown.request.view = ui->editor.document.view;
    if (ui->editor.document.by_map && ui->editor.document.system.count > 0)
        shown.request.layering = LAYERS_BY_MAP;
    const int column = selected_of(gallery) % shown.columns,
              row = selected_of(gallery) / shown.columns;
    const Spot size = {ui_ratio(ui) / shown.columns, 1.0 / shown.rows};
    const double inset = 0.1 / ui->layout.picture.height;
    overlay_add_box(&shown.overlay,
                    (Spot){(column + 0.5) * size.x - ui_ratio(ui) / 2, 0.5 - (row + 0.5) * size.y},
                    (Spot){size.x / 2 - inset, size.y / 2 - inset});
    return shown;
}

static void draw(const Mode *mode, Frame *frame)
{
    static const char *const HINTS[] = {
        "Enter take, breed", "Tab take, end", "+- strength", "Space others",
        "Arrows choose",     "u undo",        "Esc end",     NULL};
    const Gallery *gallery = (const Gallery *)mode;
    const Ui *ui = mode->ui;
    draw_picture(frame, ui->layout.picture, subject(mode));
    Rect rest = screen_print(frame->screen, ui->layout.status, INK_BAR_NAME, " %.30s",
                             ui->editor.document.system.head.name);
    rest =
        screen_print(frame->screen, rest, INK_BAR, "  variations, strength %d  ", gallery->level);
    screen_text(frame->screen, rest, INK_BAR,
                ui->editor.message.text[0] ? ui->editor.message.text : "the first is as it is now");
    draw_bar(frame, ui->layout.bar, HINTS);
}

void gallery_enter(Ui *ui)
{
    static const ModeOps OPS = {on_key,   on_mouse, NULL,          draw,
                                on_close, subject,  .fills = true, .catch_up = catch_up};
    Gallery *gallery = ui_enter(ui, &OPS, sizeof *gallery);
    if (!gallery)
        return;
    gallery->selected = 1;
    gallery->level = USUAL_LEVEL;
    breed(gallery, true);
    while (gallery->made < 2)
        make_next_tile(gallery);
    if (!gallery->tiles[0].scene && !gallery->tiles[1].scene) {
        message_refuse(&ui->editor.message, "no small change gives a picture; add a map first");
        ui_leave(&gallery->mode);
    }
}
