/* The tiles are numbered row by row. Tile 0 shows the present system, and every other tile shows a
 * mutation that is decided by the tile's seed and by the strength. Changing the strength keeps the
 * seeds, so the same variations grow or shrink.
 *
 * There are always MOST_TILES tiles, though a small screen shows only the first few.
 *
 * A job breeds the tiles, so keys are answered meanwhile. The old generation stays on the screen
 * until the job's first results are delivered. Then all of it goes at once, and the new tiles fill
 * the blanks as they come. So a quick system changes in one frame, and two generations are never
 * seen side by side. */
#include "ui/modes/gallery.h"

#include "base/util.h"
#include "term/keys.h"
#include "ui/breeding.h"
#include "ui/tile_grid.h"

enum { MOST_TILES = MOST_COLUMNS_OF_TILES * MOST_ROWS_OF_TILES };
_Static_assert((int)MOST_TILES == (int)GENERATION_SIZE, "each tile needs a variation");

/* The strength, as the user sees it. Each step makes the mutation STRENGTH_STEP times as large, and
 * STRENGTH_OF_KEY is about what the key m does while exploring. */
enum { LEAST_STRENGTH = 1, STRENGTH_OF_KEY = 2, USUAL_STRENGTH = 5, MOST_STRENGTH = 9 };
#define STRENGTH_STEP 1.4

typedef struct {
    Mode mode;
    int selected; /* may be off a screen that has shrunk, so read it with selected_tile */
    int strength;
    Generation generation; /* the newest, which the job has been given */

    /* What is on the screen. */
    bool shows_old_generation;
    Variation *variations[MOST_TILES]; /* NULL until bred */
    Tile tiles[MOST_TILES];            /* copied from the variations, which own the scenes */
    View view; /* the generation's, so that a change of the editor's view repaints no old tiles */
} Gallery;

static int selected_tile(const Gallery *gallery)
{
    const TileGrid grid = tile_grid_finest(gallery->mode.ui);
    return min_int(gallery->selected, grid.columns * grid.rows - 1);
}

static void clear_tiles(Gallery *gallery)
{
    for (int i = 0; i < MOST_TILES; i++) {
        variation_free(gallery->variations[i]);
        gallery->variations[i] = NULL;
        gallery->tiles[i] = (Tile){0};
    }
}

static void take_results(Mode *mode)
{
    Gallery *gallery = (Gallery *)mode;
    if (gallery->shows_old_generation) {
        clear_tiles(gallery);
        gallery->view = gallery->generation.view;
        gallery->shows_old_generation = false;
    }
    for (Variation *bred = job_take(mode->job); bred; bred = job_take(mode->job)) {
        gallery->variations[bred->index] = bred;
        gallery->tiles[bred->index] = bred->tile;
    }
}

/* Brings the generation up to date with the present system and strength. Its seeds are kept. */
static void describe_generation(Gallery *gallery)
{
    const Editor *editor = &gallery->mode.ui->editor;
    Generation *generation = &gallery->generation;
    system_copy(&generation->parent, &editor->document.system);
    generation->amount = pow(STRENGTH_STEP, gallery->strength - STRENGTH_OF_KEY);
    generation->scene_seed = editor->seed;
    generation->view = editor->document.view;
}

/* Starts to breed all the tiles again. When out of memory, it leaves the gallery instead. */
static void breed(Gallery *gallery)
{
    describe_generation(gallery);
    gallery->shows_old_generation = true;
    if (!ui_start_job(&gallery->mode, &BREEDING_JOB, &gallery->generation))
        ui_leave(&gallery->mode);
}

static void choose_seeds(Gallery *gallery)
{
    for (int i = 0; i < MOST_TILES; i++)
        gallery->generation.seeds[i].state = rng_next(&gallery->mode.ui->editor.rng);
}

static void breed_others(Gallery *gallery)
{
    choose_seeds(gallery);
    breed(gallery);
}

/* Makes a variation the present system, as a step that can be undone. `variation` may be NULL. */
static void adopt(Editor *editor, const Variation *variation)
{
    if (!variation || !variation->exists)
        return;
    system_copy(&editor->document.system, &variation->system);
    editor_changed(editor);
    camera_fit(&editor->camera);
    message_say(&editor->message, "taken; u goes back");
}

/* If the keys have run ahead of the job, the selected variation is bred here and now. So the same
 * keys always take the same system, however fast they are typed. */
static void adopt_selected(Gallery *gallery)
{
    Editor *editor = &gallery->mode.ui->editor;
    const int index = selected_tile(gallery);
    if (index == 0)
        return;
    if (!gallery->shows_old_generation && gallery->variations[index]) {
        adopt(editor, gallery->variations[index]);
        return;
    }
    Variation *variation = variation_breed(&gallery->generation, index);
    adopt(editor, variation);
    variation_free(variation);
}

/* Choosing tile 0, the present system, ends the gallery. */
static void adopt_and_breed(Gallery *gallery)
{
    if (selected_tile(gallery) == 0) {
        ui_leave(&gallery->mode);
        return;
    }
    adopt_selected(gallery);
    breed_others(gallery);
}

static void move_selection(Gallery *gallery, int across, int down)
{
    const TileGrid grid = tile_grid_finest(gallery->mode.ui);
    const int columns = grid.columns;
    const int from = selected_tile(gallery);
    const int column = clamp_int(from % columns + across, 0, columns - 1);
    const int row = clamp_int(from / columns + down, 0, grid.rows - 1);
    gallery->selected = row * columns + column;
}

static void change_strength(Gallery *gallery, int change)
{
    gallery->strength = clamp_int(gallery->strength + change, LEAST_STRENGTH, MOST_STRENGTH);
    breed(gallery);
}

static void on_key(Mode *mode, int key)
{
    Gallery *gallery = (Gallery *)mode;
    const int arrow = tile_grid_arrow(key);
    move_selection(gallery, key_across(arrow), key_down(arrow));
    switch (key) {
    case K_ENTER:
        adopt_and_breed(gallery);
        break;
    case K_TAB:
        adopt_selected(gallery);
        ui_leave(mode);
        break;
    case K_ESCAPE:
    case 'q':
    case 'M':
        ui_leave(mode);
        break;
    case '+':
    case '=':
    case ']':
        change_strength(gallery, 1);
        break;
    case '-':
    case '[':
        change_strength(gallery, -1);
        break;
    case ' ':
    case 'm':
        breed_others(gallery);
        break;
    case 'u':
    case CONTROL('R'):
        editor_undo(&mode->ui->editor, key == 'u' ? -1 : 1);
        breed_others(gallery);
        break;
    case '*':
        mode->ui->loop_task = TASK_SHARP;
        break;
    default:
        break;
    }
}

/* A click selects a tile, and a click on the selected tile takes it. */
static void on_mouse(Mode *mode, const Event *event)
{
    Gallery *gallery = (Gallery *)mode;
    const int index = tile_grid_pressed(mode->ui, tile_grid_finest(mode->ui), event);
    if (index < 0)
        return;
    if (index == selected_tile(gallery))
        adopt_and_breed(gallery);
    else
        gallery->selected = index;
}

static Subject subject(const Mode *mode)
{
    const Gallery *gallery = (const Gallery *)mode;
    const TileGrid grid = tile_grid_finest(mode->ui);
    Subject shown = tile_grid_subject(mode->ui, grid, gallery->tiles, selected_tile(gallery));
    shown.request.view = gallery->view;
    return shown;
}

static void draw(const Mode *mode, Frame *frame)
{
    static const char *const HINTS[] = {
        "Enter take, breed", "Tab take, end", "+- strength", "Space others",
        "Arrows choose",     "u undo",        "Esc end",     NULL};
    const Gallery *gallery = (const Gallery *)mode;
    const Ui *ui = mode->ui;
    const char *message = ui->editor.message.text;
    const bool is_breeding = gallery->shows_old_generation || ui_job_is_working(mode);
    const Subject shown = subject(mode);
    if (shown.scene || !is_breeding) /* a tile that is yet to come is no fault */
        draw_picture(frame, ui->layout.picture, shown);
    Rect rest = screen_print(frame->screen, ui->layout.status, INK_BAR_NAME, " %.30s",
                             ui->editor.document.system.head.name);
    rest = screen_print(frame->screen, rest, INK_BAR, "  variations, strength %d  ",
                        gallery->strength);
    rest = screen_text(frame->screen, rest, INK_BAR,
                       message[0] ? message : "the first one is unchanged");
    if (is_breeding)
        screen_print(frame->screen, rest, INK_BAR, "  breeding %d%%", job_percent(mode->job));
    draw_bar(frame, ui->layout.bar, HINTS);
}

static void on_close(Mode *mode)
{
    clear_tiles((Gallery *)mode);
}

static bool has_picture(const Generation *generation, int index)
{
    Variation *variation = variation_breed(generation, index);
    const bool has_scene = variation && variation->tile.scene;
    variation_free(variation);
    return has_scene;
}

/* Whether the present system or its first variation has a picture. The editor usually knows. */
static bool is_worth_showing(Gallery *gallery)
{
    const Editor *editor = &gallery->mode.ui->editor;
    if (editor->scene && !editor_lags(editor))
        return true;
    describe_generation(gallery);
    return has_picture(&gallery->generation, 0) || has_picture(&gallery->generation, 1);
}

void gallery_enter(Ui *ui)
{
    static const ModeOps OPS = {.key = on_key,
                                .mouse = on_mouse,
                                .draw = draw,
                                .close = on_close,
                                .subject = subject,
                                .take_results = take_results,
                                .fills = true};
    Gallery *gallery = ui_enter(ui, &OPS, sizeof *gallery);
    if (!gallery)
        return;
    gallery->selected = 1;
    gallery->strength = USUAL_STRENGTH;
    choose_seeds(gallery);
    if (!is_worth_showing(gallery)) {
        message_refuse(&ui->editor.message,
                       "no variation of this system can be drawn; add a map first");
        ui_leave(&gallery->mode);
        return;
    }
    breed(gallery);
}
