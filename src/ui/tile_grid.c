#include "ui/tile_grid.h"

#include "base/util.h"
#include "term/keys.h"

enum { LEAST_COLUMNS_OF_TILES = 2 };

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

TileGrid tile_grid_finest(const Ui *ui)
{
    return (TileGrid){.columns = column_count(ui), .rows = row_count(ui)};
}

int tile_grid_arrow(int key)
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

int tile_grid_pressed(const Ui *ui, TileGrid grid, const Event *event)
{
    const Rect picture = ui->layout.picture;
    if (event->kind != EVENT_PRESS || !rect_holds(picture, event->x, event->y))
        return -1;
    const int column = event->x * grid.columns / picture.width;
    const int row = event->y * grid.rows / picture.height;
    return row * grid.columns + column;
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
static void frame_selection(const Ui *ui, TileGrid grid, int selected, Overlay *overlay)
{
    const int column = selected % grid.columns;
    const int row = selected / grid.columns;
    const double tile_width = ui_ratio(ui) / grid.columns;
    const double tile_height = 1.0 / grid.rows;
    const double inset = FRAME_INSET / ui->layout.picture.height;
    const Spot centre = {.x = (column + 0.5) * tile_width - ui_ratio(ui) / 2,
                         .y = 0.5 - (row + 0.5) * tile_height};
    const Spot half_size = {.x = tile_width / 2 - inset, .y = tile_height / 2 - inset};
    add_corners(overlay, centre, half_size);
}

/* The scene that stands for all the tiles in the subject. NULL if no tile has a picture. */
static Scene *first_scene(TileGrid grid, const Tile *tiles)
{
    for (int i = 0; i < grid.columns * grid.rows; i++)
        if (tiles[i].scene)
            return tiles[i].scene;
    return NULL;
}

Subject tile_grid_subject(const Ui *ui, TileGrid grid, const Tile *tiles, int selected)
{
    const Document *document = &ui->editor.document;
    Subject subject = {.scene = first_scene(grid, tiles),
                       .fault = &ui->editor.fault,
                       .request = ui->request,
                       .preview = true,
                       .tiles = tiles,
                       .columns = grid.columns,
                       .rows = grid.rows,
                       .overlay.window = view_window(ui_ratio(ui))};
    if (document->by_map && document->system.count > 0)
        subject.request.layering = LAYERS_BY_MAP;
    frame_selection(ui, grid, selected, &subject.overlay);
    return subject;
}
