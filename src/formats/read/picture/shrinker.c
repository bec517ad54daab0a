/* A stored pixel is never larger than a cell, which is what this file calls a pixel of the photo
 * before it is turned upright. So along each axis, a stored pixel falls into one cell or straddles
 * two. A row is first gathered into one line of cells, and that line is then shared between two. */
#include "formats/read/picture/shrinker.h"

#include <string.h>

#include "base/util.h"

/* Each colour is multiplied by its pixel's alpha. */
typedef struct {
    float red, green, blue, alpha;
} Sum;

/* How one stored column or row is divided between `cell` and the cell after it. Each weight is the
 * fraction of that cell which it covers. */
typedef struct {
    int cell;
    float weight, next_weight;
} Split;

struct Shrinker {
    Orientation orientation;
    Rect part;         /* the stored pixels that are kept */
    int width, height; /* in cells */
    Split *columns;    /* one for each column of `part` */
    Sum *line;         /* one line of cells, and a spare cell for the last column's next_weight */
    Sum *cells;
};

/* Divides pixel `index` of `pixels` among `cells`. Positions are counted in whole units, of which a
 * pixel has `cells` and a cell has `pixels`. */
static Split split_pixel(int index, int pixels, int cells)
{
    const int start = index * cells;
    const int cell = start / pixels;
    const int within_cell = min_int(cells, (cell + 1) * pixels - start);
    return (Split){.cell = cell,
                   .weight = (float)within_cell / (float)pixels,
                   .next_weight = (float)(cells - within_cell) / (float)pixels};
}

static int shrink_side(int side, int longer_side)
{
    if (longer_side <= PHOTO_MAX_SIDE)
        return side;
    return max_int(1, (int)lround((double)side * PHOTO_MAX_SIDE / longer_side));
}

/* Finds the stored pixels that the crop keeps. */
static bool find_part(int width, int height, Orientation orientation, Rect crop, Rect *part,
                      Error *error)
{
    const int upright_width = orientation.swaps_axes ? height : width;
    const int upright_height = orientation.swaps_axes ? width : height;
    if (crop.width == 0)
        crop = (Rect){.width = upright_width, .height = upright_height};
    const bool fits_across = crop.x >= 0 && crop.width > 0 && crop.width <= upright_width - crop.x;
    const bool fits_down = crop.y >= 0 && crop.height > 0 && crop.height <= upright_height - crop.y;
    if (!fits_across || !fits_down) {
        error_set(error,
                  "--crop %d,%d,%d,%d reaches outside the picture, which is %d pixels wide and %d "
                  "high",
                  crop.x, crop.y, crop.width, crop.height, upright_width, upright_height);
        return false;
    }
    *part = orientation_find_stored(orientation, crop, width, height);
    return true;
}

static bool allocate_cells(Shrinker *shrinker)
{
    const size_t width = (size_t)shrinker->width;
    shrinker->columns = calloc((size_t)shrinker->part.width, sizeof(Split));
    shrinker->line = calloc(width + 1, sizeof(Sum));
    shrinker->cells = calloc(width * (size_t)shrinker->height, sizeof(Sum));
    return shrinker->columns && shrinker->line && shrinker->cells;
}

Shrinker *shrinker_open(int width, int height, Orientation orientation, Rect crop, Error *error)
{
    Rect part = {0};
    if (!find_part(width, height, orientation, crop, &part, error))
        return NULL;
    const int longer_side = max_int(part.width, part.height);
    Shrinker *shrinker = malloc(sizeof *shrinker);
    if (shrinker)
        *shrinker = (Shrinker){.orientation = orientation,
                               .part = part,
                               .width = shrink_side(part.width, longer_side),
                               .height = shrink_side(part.height, longer_side)};
    if (!shrinker || !allocate_cells(shrinker)) {
        shrinker_close(shrinker);
        error_no_memory(error);
        return NULL;
    }
    for (int x = 0; x < part.width; x++)
        shrinker->columns[x] = split_pixel(x, part.width, shrinker->width);
    return shrinker;
}

void shrinker_close(Shrinker *shrinker)
{
    if (!shrinker)
        return;
    free(shrinker->columns);
    free(shrinker->line);
    free(shrinker->cells);
    free(shrinker);
}

static Sum sum_of_pixel(PhotoPixel pixel)
{
    const float alpha = pixel.alpha;
    return (Sum){.red = (float)pixel.red * alpha,
                 .green = (float)pixel.green * alpha,
                 .blue = (float)pixel.blue * alpha,
                 .alpha = alpha};
}

static void add_weighted(Sum *total, Sum sum, float weight)
{
    total->red += sum.red * weight;
    total->green += sum.green * weight;
    total->blue += sum.blue * weight;
    total->alpha += sum.alpha * weight;
}

static void gather_line(Shrinker *shrinker, PixelRow row)
{
    memset(shrinker->line, 0, ((size_t)shrinker->width + 1) * sizeof(Sum));
    for (int i = 0; i < row.count; i++) {
        const int x = row.x + i * row.step - shrinker->part.x;
        if (x < 0 || x >= shrinker->part.width)
            continue;
        const Split split = shrinker->columns[x];
        const Sum sum = sum_of_pixel(row.pixels[i]);
        add_weighted(&shrinker->line[split.cell], sum, split.weight);
        add_weighted(&shrinker->line[split.cell + 1], sum, split.next_weight);
    }
}

static void add_line(Shrinker *shrinker, int y, float weight)
{
    for (int x = 0; x < shrinker->width; x++)
        add_weighted(&shrinker->cells[y * shrinker->width + x], shrinker->line[x], weight);
}

void shrinker_add(Shrinker *shrinker, PixelRow row)
{
    const int y = row.y - shrinker->part.y;
    if (y < 0 || y >= shrinker->part.height)
        return;
    gather_line(shrinker, row);
    const Split split = split_pixel(y, shrinker->part.height, shrinker->height);
    add_line(shrinker, split.cell, split.weight);
    if (split.next_weight > 0)
        add_line(shrinker, split.cell + 1, split.next_weight);
}

static uint8_t nearest_byte(float value)
{
    return (uint8_t)lesser(value + 0.5, UINT8_MAX);
}

static PhotoPixel pixel_of_sum(Sum sum)
{
    if (sum.alpha == 0)
        return (PhotoPixel){0};
    return (PhotoPixel){.red = nearest_byte(sum.red / sum.alpha),
                        .green = nearest_byte(sum.green / sum.alpha),
                        .blue = nearest_byte(sum.blue / sum.alpha),
                        .alpha = nearest_byte(sum.alpha)};
}

bool shrinker_finish(const Shrinker *shrinker, Photo *photo, Error *error)
{
    const Orientation orientation = shrinker->orientation;
    const int width = shrinker->width, height = shrinker->height;
    const bool created = orientation.swaps_axes ? photo_create(photo, height, width)
                                                : photo_create(photo, width, height);
    if (!created)
        return error_no_memory(error);
    for (int y = 0; y < photo->height; y++) {
        for (int x = 0; x < photo->width; x++) {
            const Rect cell =
                orientation_find_stored(orientation, (Rect){x, y, 1, 1}, width, height);
            photo->pixels[y * photo->width + x] =
                pixel_of_sum(shrinker->cells[cell.y * width + cell.x]);
        }
    }
    return true;
}
