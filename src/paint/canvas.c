#include "paint/canvas.h"

#include "base/util.h"
#include "render/ifs/stage.h"

/* Above this many cells, detail finer than a cell is not worth four times the memory. */
enum { MANY_CELLS = 40000 };

void canvas_frame(Shot *shot, int columns, int rows, const Style *style)
{
    const int across = columns * rows > MANY_CELLS ? 2 : 4;
    shot->width = columns * across;
    shot->height = rows * across * 2;
    shot->aspect = style->cell_aspect * 2;
    shot->smooth = true;
    if (shot->points == 0)
        shot->points = shot_default_points((double)shot->width * shot->height);
}

static void mark(void *context, int x, int y)
{
    const Image *image = context;
    image->pixels[y * image->width + x] = (Pixel){TONE_MAX, LAYER_OUTLINE};
}

/* Without colours, the rest of the plant is told from the selected part by being fainter. */
static void fade_unselected(const Image *image)
{
    for (int i = 0; i < image->width * image->height; i++) {
        Pixel *pixel = &image->pixels[i];
        pixel->tone = (uint8_t)(pixel->layer == 0 ? (pixel->tone + 3) / 4 : 100 + pixel->tone / 2);
    }
}

static void highlight(Image *image, const Scene *scene, const Shot *shot, Pool pool,
                      const Affine *outline)
{
    Shot coarse = *shot;
    coarse.width = image->width;
    coarse.height = image->height;
    coarse.aspect = shot->aspect * pool.x / pool.y;
    stage_outline(&scene->model, outline, &coarse, mark, image);
}

Work canvas_draw(Canvas *canvas, Scene *scene, const Shot *shot, int columns, const Style *style,
                 const Palette *palette, const Affine *outline)
{
    const Work work = scene_render(scene, shot, 0, shot->height, &canvas->grid);
    if (work != WORK_DONE)
        return work;
    const int across = shot->width / columns, rows = shot->height / (2 * across);
    const Pool pixels = cells_pixels(style->glyphs),
               pool = {across / pixels.x, 2 * across / pixels.y};
    if (!tone_apply(&canvas->grid, pool, tone_measure(&canvas->grid, pool), &canvas->image))
        return WORK_NO_MEMORY;
    Cell *cells =
        grow(canvas->cells, &canvas->capacity, (size_t)columns * (size_t)rows, sizeof(Cell));
    if (!cells)
        return WORK_NO_MEMORY;
    canvas->cells = cells;
    canvas->columns = columns;
    canvas->rows = rows;
    canvas->empty = image_is_empty(&canvas->image);
    if (canvas->grid.measure == MEASURE_MASS)
        image_sharpen(&canvas->image);
    if (shot->layering == LAYERS_HIGHLIGHT && style->colors == COLORS_NONE)
        fade_unselected(&canvas->image);
    if (outline && scene->kind == KIND_IFS)
        highlight(&canvas->image, scene, shot, pool, outline);
    Inks inks;
    palette_inks(palette, style->colors, shot->layering, &inks);
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++)
            *cells++ = cells_make(&canvas->image, column, row, style->glyphs, &inks);
    return WORK_DONE;
}

void canvas_free(Canvas *canvas)
{
    free(canvas->cells);
    grid_free(&canvas->grid);
    image_free(&canvas->image);
    *canvas = (Canvas){0};
}
