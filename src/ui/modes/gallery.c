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

enum { LEAST_COLUMNS_OF_TILES = 2, MOST_COLUMNS_OF_TILES = 5 };
enum { MOST_ROWS_OF_TILES = 3 };
enum { MOST_TILES = MOST_COLUMNS_OF_TILES * MOST_ROWS_OF_TILES };
_Static_assert((int)MOST_TILES == (int)GENERATION_SIZE, "each tile needs a variation");

/* A picture of at least this many lines has the most rows of tiles. */
enum { TALL_PICTURE = 34 };

/* Tiles that are fewer pixels high than this all look like the same blob. */
enum { LEAST_TILE_PIXELS = 33 };

/* The columns are chosen to make a tile about this many times as high as it is wide. The tiles of
 * a single row are narrower, or there would be hardly any to choose from. */
#define TILE_TALLNESS 1.1
#define SINGLE_ROW_TALLNESS 1.6

/* The selection's frame lies this far inside its tile, in heights of a cell. */
#define FRAME_INSET 0.1

/* Only the frame's corners are drawn. Their arms are this share of the tile's shorter side. */
#define CORNER_ARM 0.14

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

/* How many pixels of the picture one line of the screen shows. */
static int pixels_per_line(const Style *style)
{
    return style->pixels == PIXELS_NONE ? glyph_pixels(style->glyphs).y : style->cell_height;
}

static int row_count(const Ui *ui)
{
    const int lines = ui->layout.picture.height;
    const int most = lines < TALL_PICTURE ? MOST_ROWS_OF_TILES - 1 : MOST_ROWS_OF_TILES;
    return clamp_int(lines * pixels_per_line(&ui->style) / LEAST_TILE_PIXELS, 1, most);
}

static int column_count(const Ui *ui)
{
    const int rows = row_count(ui);
    const double tallness = rows == 1 ? SINGLE_ROW_TALLNESS : TILE_TALLNESS;
    const int ideal = (int)lround(ui_ratio(ui) * rows * tallness);
    return clamp_int(ideal, LEAST_COLUMNS_OF_TILES, MOST_COLUMNS_OF_TILES);
}

static int selected_tile(const Gallery *gallery)
{
    const Ui *ui = gallery->mode.ui;
    return min_int(gallery->selected, column_count(ui) * row_count(ui) - 1);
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
    const Ui *ui = gallery->mode.ui;
    const int columns = column_count(ui);
    const int from = selected_tile(gallery);
    const int column = clamp_int(from % columns + across, 0, columns - 1);
    const int row = clamp_int(from / columns + down, 0, row_count(ui) - 1);
    gallery->selected = row * columns + column;
}

static void change_strength(Gallery *gallery, int change)
{
    gallery->strength = clamp_int(gallery->strength + change, LEAST_STRENGTH, MOST_STRENGTH);
    breed(gallery);
}

/* The arrow that h, j, k or l stands for. Any other key stands for itself. */
static int as_arrow(int key)
{
    switch (key) {
    case 'h':
        return K_LEFT;
    case 'j':
        return K_DOWN;
    case 'k':
        return K_UP;
    case 'l':
        return K_RIGHT;
    default:
        return key;
    }
}

static void on_key(Mode *mode, int key)
{
    Gallery *gallery = (Gallery *)mode;
    const int arrow = as_arrow(key);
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
    const Rect picture = mode->ui->layout.picture;
    if (event->kind != EVENT_PRESS || !rect_holds(picture, event->x, event->y))
        return;
    const int columns = column_count(mode->ui);
    const int column = event->x * columns / picture.width;
    const int row = event->y * row_count(mode->ui) / picture.height;
    const int index = row * columns + column;
    if (index == selected_tile(gallery))
        adopt_and_breed(gallery);
    else
        gallery->selected = index;
}

/* Draws the corners of a box. `half` is half its width and half its height. */
static void add_corners(Overlay *overlay, Spot centre, Spot half)
{
    const double half_arm = CORNER_ARM * lesser(half.x, half.y);
    for (int up = -1; up <= 1; up += 2) {
        for (int right = -1; right <= 1; right += 2) {
            const Spot corner = {.x = centre.x + right * half.x, .y = centre.y + up * half.y};
            const Segment horizontal = {.middle = {corner.x - right * half_arm, corner.y},
                                        .half = {half_arm, 0}};
            const Segment vertical = {.middle = {corner.x, corner.y - up * half_arm},
                                      .half = {0, half_arm}};
            overlay_add(overlay, horizontal, OUTLINE_INK);
            overlay_add(overlay, vertical, OUTLINE_INK);
        }
    }
}

/* Draws a frame around the selected tile. An overlay is measured in heights of the picture, from
 * the picture's centre, with y pointing up. */
static void frame_selection(const Gallery *gallery, Overlay *overlay)
{
    const Ui *ui = gallery->mode.ui;
    const int columns = column_count(ui);
    const int column = selected_tile(gallery) % columns;
    const int row = selected_tile(gallery) / columns;
    const double tile_width = ui_ratio(ui) / columns;
    const double tile_height = 1.0 / row_count(ui);
    const double inset = FRAME_INSET / ui->layout.picture.height;
    const Spot centre = {.x = (column + 0.5) * tile_width - ui_ratio(ui) / 2,
                         .y = 0.5 - (row + 0.5) * tile_height};
    const Spot half_size = {.x = tile_width / 2 - inset, .y = tile_height / 2 - inset};
    add_corners(overlay, centre, half_size);
}

/* The scene that stands for all the tiles in the subject. NULL if no tile has a picture. */
static Scene *first_scene(const Gallery *gallery)
{
    for (int i = 0; i < MOST_TILES; i++)
        if (gallery->tiles[i].scene)
            return gallery->tiles[i].scene;
    return NULL;
}

static Subject subject(const Mode *mode)
{
    const Gallery *gallery = (const Gallery *)mode;
    const Ui *ui = mode->ui;
    const Document *document = &ui->editor.document;
    Subject shown = {.scene = first_scene(gallery),
                     .fault = &ui->editor.fault,
                     .request = ui->request,
                     .preview = true,
                     .tiles = gallery->tiles,
                     .columns = column_count(ui),
                     .rows = row_count(ui),
                     .overlay.window = view_window(ui_ratio(ui))};
    shown.request.view = gallery->view;
    if (document->by_map && document->system.count > 0)
        shown.request.layering = LAYERS_BY_MAP;
    frame_selection(gallery, &shown.overlay);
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
    if (first_scene(gallery) || !is_breeding) /* a tile that is yet to come is no fault */
        draw_picture(frame, ui->layout.picture, subject(mode));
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
