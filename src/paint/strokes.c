/* How thin the fractal is at some place is judged by the lit area round about. That area is stated
 * as the width of a straight line that would light as much. Where that width is small, each lit
 * pixel is covered by a disc, called a "dab". The dabs of a hairline are nearly as wide as the pen,
 * and they shrink to nothing where the line runs into a leaf.
 *
 * For speed, the lit area is summed in square tiles about as wide as the pen, and all the pixels of
 * a tile have dabs of one size. Rows go through three steps, each some way behind the one before:
 *
 *     store    keeps the row, and adds its lit area to the tiles
 *     dab      draws the row's dabs, once all the tiles near the row are complete
 *     pass on  gives the row to the taker, once every dab that can reach it has been drawn */
#include "paint/strokes.h"

#include "base/util.h"

/* The pen is one pixel wide, and one more for every so many pixels of the picture's size. That
 * makes about 0.4 mm on a print 20 cm wide. Up to LARGEST_WITHOUT_PEN, a picture is seen at its own
 * size or larger, and a line of one pixel shows well. */
#define SIZE_PER_PEN_PIXEL 600.0
#define LARGEST_WITHOUT_PEN 500.0

/* Lit area counts towards a line's width up to this many pen widths away, and less the further away
 * it is. With a shorter reach, the tips of leaflets would pass for thin lines. */
enum { SURVEY_REACH = 12, SURVEY_SIDE = 2 * SURVEY_REACH + 1 };

/* The fractal is thin where its width is less than this many pen widths. That is more than 1
 * because a crinkled curve lights more area than a straight one that looks as wide. */
#define THIN_WIDTH 1.6

/* In such a wide survey, a stem that runs between leaves would not seem thin. So there is a second
 * survey, which reaches CLOSE_REACH pen widths. It finds only true hairlines, of less than
 * HAIRLINE_WIDTH pen widths, and gives them dabs of at most CLOSE_DAB pen widths. */
#define CLOSE_REACH 2.0
#define HAIRLINE_WIDTH 0.3
#define CLOSE_DAB 0.7

/* Dabs that are narrower than this fraction of the pen are fainter in proportion. They
 * thus never appear suddenly, either along a line or from one frame of a film to the next. */
#define FADING_DAB 0.3

/* A dab of mass is as bright as a pixel that its lit sub-pixels filled, if white were at least this
 * level. In a picture of nothing but hairlines white is lower, because no pixel is ever filled. */
#define LEAST_WHITE_FOR_DABS 2.2

/* Stems can be far denser than leaves. Their dabs are held to this tone, so as not to glare. */
enum { BRIGHTEST_DAB = 180 };

/* A sub-pixel with the mass of only a few samples was lit by chance. Dabs there would turn the soft
 * fringe of a cloud into a ring of specks, so they fade in between these numbers of samples. */
#define STRAY_SAMPLES 4.0
#define SURE_SAMPLES 16.0

/* The lit part of one pixel. */
typedef struct {
    float x, y;  /* its centre, in pixels from the pixel's centre */
    Pixel pixel; /* for its dab. The tone is 0 if it has none */
} Mark;

/* Turns the lit areas of the tiles round about into the width of a line. */
typedef struct {
    int reach;                               /* in tiles */
    float weights[SURVEY_SIDE][SURVEY_SIDE]; /* the middle one is for the tile itself */
} Survey;

struct Strokes {
    int width, height;
    double pen_width;
    double samples; /* see strokes_new */
    ImageTaker *take;
    void *context;
    Measure measure;

    int tile_side; /* in pixels */
    int tile_columns, tile_rows;
    float *lit_areas; /* of every tile in the picture, in pixels */
    float *thinness;  /* of the row of tiles that is being dabbed; see tile_thinness */
    Survey wide, close;

    int rows_stored;
    int survey_lag; /* the rows between the one that is stored and the one that is dabbed */
    int dab_reach;  /* the rows between the one that is dabbed and the one that is passed on */
    int ring_rows;  /* `pixels` and `marks` hold only this many of the latest rows */
    Pixel *pixels;
    Mark *marks;
};

double strokes_pen_width(int width, int height)
{
    /* The size is the mean of the sides. But in a long banner, the fractal is as small as the short
     * side makes it, so the size is limited by that. */
    const double size = lesser(sqrt((double)width * height), 2.0 * min_int(width, height));
    return size > LARGEST_WITHOUT_PEN ? 1 + size / SIZE_PER_PEN_PIXEL : 0;
}

/* The weights form a cone, whose radius is in pixels. A line of width 1 through its centre has a
 * weighted area of 1. */
static void plan_survey(Survey *survey, double radius, int tile_side)
{
    survey->reach = (int)ceil(radius / tile_side) - 1;
    for (int row = 0; row < SURVEY_SIDE; row++) {
        for (int column = 0; column < SURVEY_SIDE; column++) {
            const double distance = tile_side * hypot(row - SURVEY_REACH, column - SURVEY_REACH);
            survey->weights[row][column] = (float)(greater(1 - distance / radius, 0) / radius);
        }
    }
}

Strokes *strokes_new(int width, int height, double samples, ImageTaker *take, void *context)
{
    Strokes *strokes = malloc(sizeof *strokes);
    if (!strokes)
        return NULL;
    *strokes = (Strokes){.width = width, .height = height, .take = take, .context = context};
    strokes->samples = samples;
    strokes->pen_width = strokes_pen_width(width, height);
    strokes->tile_side = (int)ceil(strokes->pen_width);
    strokes->tile_columns = divide_up(width, strokes->tile_side);
    strokes->tile_rows = divide_up(height, strokes->tile_side);
    strokes->survey_lag = (SURVEY_REACH + 1) * strokes->tile_side;
    strokes->dab_reach = (int)ceil(strokes->pen_width / 2);
    strokes->ring_rows = strokes->survey_lag + strokes->dab_reach + 1;
    plan_survey(&strokes->wide, SURVEY_REACH * strokes->pen_width, strokes->tile_side);
    plan_survey(&strokes->close, CLOSE_REACH * strokes->pen_width, strokes->tile_side);

    const size_t tile_columns = (size_t)strokes->tile_columns;
    const size_t ring_size = (size_t)strokes->ring_rows * (size_t)width;
    strokes->lit_areas = calloc(tile_columns * (size_t)strokes->tile_rows, sizeof(float));
    strokes->thinness = calloc(tile_columns, sizeof(float));
    strokes->pixels = calloc(ring_size, sizeof(Pixel));
    strokes->marks = calloc(ring_size, sizeof(Mark));
    if (!strokes->lit_areas || !strokes->thinness || !strokes->pixels || !strokes->marks) {
        strokes_free(strokes);
        return NULL;
    }
    return strokes;
}

void strokes_free(Strokes *strokes)
{
    if (!strokes)
        return;
    free(strokes->lit_areas);
    free(strokes->thinness);
    free(strokes->pixels);
    free(strokes->marks);
    free(strokes);
}

/* Returns the index in `pixels` and in `marks` at which row `y` of the picture starts. */
static ptrdiff_t ring_start(const Strokes *strokes, int y)
{
    return (ptrdiff_t)(y % strokes->ring_rows) * strokes->width;
}

static float *tile_row_areas(const Strokes *strokes, int tile_row)
{
    return strokes->lit_areas + (ptrdiff_t)tile_row * strokes->tile_columns;
}

/* The sub-pixels of one row of pixels. */
typedef struct {
    const double *first; /* the top left sub-pixel in the first layer */
    ptrdiff_t row_step, layer_step;
    int layers;
    Pool pool;
} SubPixels;

static double sum_of_layers(const SubPixels *sub_pixels, int row, int column)
{
    const double *value = sub_pixels->first + row * sub_pixels->row_step + column;
    double sum = 0;
    for (int layer = 0; layer < sub_pixels->layers; layer++)
        sum += value[layer * sub_pixels->layer_step];
    return sum;
}

/* The lit sub-pixels of one pixel. */
typedef struct {
    float fraction; /* of the pixel */
    double mean;    /* of their values */
} LitPart;

/* Measures the lit part of pixel `x`, which must have one, and sets the place of its mark. */
static LitPart locate_mark(const SubPixels *sub_pixels, int x, Mark *mark)
{
    const Pool pool = sub_pixels->pool;
    int count = 0, sum_of_rows = 0, sum_of_columns = 0;
    double sum_of_values = 0;
    for (int row = 0; row < pool.y; row++) {
        for (int column = 0; column < pool.x; column++) {
            const double value = sum_of_layers(sub_pixels, row, x * pool.x + column);
            if (value > 0) {
                count++;
                sum_of_rows += row;
                sum_of_columns += column;
                sum_of_values += value;
            }
        }
    }
    mark->x = ((float)sum_of_columns / (float)count + 0.5F) / (float)pool.x - 0.5F;
    mark->y = ((float)sum_of_rows / (float)count + 0.5F) / (float)pool.y - 0.5F;
    return (LitPart){.fraction = (float)count / (float)(pool.x * pool.y),
                     .mean = sum_of_values / count};
}

static uint8_t dab_tone(const Strokes *strokes, const Exposure *exposure, Pixel pixel, LitPart lit)
{
    const double tone_if_filled = (float)pixel.tone / lit.fraction;
    if (strokes->measure != MEASURE_MASS)
        return (uint8_t)lesser(tone_if_filled, BRIGHTEST_DAB);
    const double dimming = lesser(exposure->white / LEAST_WHITE_FOR_DABS, 1);
    const double samples =
        exposure->mean > 0 ? strokes->samples * lit.mean / exposure->mean : INFINITY;
    const double sureness = clamp((samples - STRAY_SAMPLES) / (SURE_SAMPLES - STRAY_SAMPLES), 0, 1);
    return (uint8_t)(sureness * lesser(dimming * tone_if_filled, BRIGHTEST_DAB));
}

static void store_row(Strokes *strokes, const Pixel *row, const SubPixels *sub_pixels,
                      const Exposure *exposure)
{
    const int y = strokes->rows_stored;
    Mark *marks = strokes->marks + ring_start(strokes, y);
    float *lit_areas = tile_row_areas(strokes, y / strokes->tile_side);
    memcpy(strokes->pixels + ring_start(strokes, y), row, (size_t)strokes->width * sizeof *row);
    for (int x = 0; x < strokes->width; x++) {
        marks[x].pixel = row[x];
        if (row[x].tone == 0)
            continue;
        const LitPart lit = locate_mark(sub_pixels, x, &marks[x]);
        marks[x].pixel.tone = dab_tone(strokes, exposure, row[x], lit);
        lit_areas[x / strokes->tile_side] += lit.fraction;
    }
}

/* Returns the fraction of the width `wanted` that the fractal lacks about a tile. That is nearly 1
 * for a hairline, and 0 for anything wide enough. */
static double shortfall(const Strokes *strokes, const Survey *survey, int tile_column, int tile_row,
                        double wanted)
{
    const int left = max_int(tile_column - survey->reach, 0);
    const int right = min_int(tile_column + survey->reach, strokes->tile_columns - 1);
    const int top = max_int(tile_row - survey->reach, 0);
    const int bottom = min_int(tile_row + survey->reach, strokes->tile_rows - 1);
    float line_width = 0;
    for (int row = top; row <= bottom && line_width < wanted; row++) {
        const float *lit_areas = tile_row_areas(strokes, row);
        const float *weights = survey->weights[row - tile_row + SURVEY_REACH];
        for (int column = left; column <= right; column++)
            line_width += lit_areas[column] * weights[column - tile_column + SURVEY_REACH];
    }
    return greater(1 - line_width / wanted, 0);
}

/* Returns the diameter of a tile's dabs, as a fraction of the pen's width. */
static float tile_thinness(const Strokes *strokes, int column, int row)
{
    const double pen = strokes->pen_width;
    const double wide = shortfall(strokes, &strokes->wide, column, row, THIN_WIDTH * pen);
    const double close = shortfall(strokes, &strokes->close, column, row, HAIRLINE_WIDTH * pen);
    return (float)greater(wide, CLOSE_DAB * close);
}

static void survey_tile_row(const Strokes *strokes, int tile_row)
{
    const float *lit_areas = tile_row_areas(strokes, tile_row);
    for (int column = 0; column < strokes->tile_columns; column++)
        strokes->thinness[column] =
            lit_areas[column] > 0 ? tile_thinness(strokes, column, tile_row) : 0;
}

/* Draws the dab of the pixel at (x, y), with a smooth edge. It never makes a pixel dimmer. */
static void draw_dab(const Strokes *strokes, int x, int y, const Mark *mark, double thinness)
{
    const double radius = thinness * strokes->pen_width / 2;
    const double full_tone = mark->pixel.tone * lesser(thinness / FADING_DAB, 1);
    const int reach = (int)ceil(radius);
    const int left = max_int(x - reach, 0);
    const int right = min_int(x + reach, strokes->width - 1);
    const int bottom = min_int(y + reach, strokes->height - 1);
    for (int row = max_int(y - reach, 0); row <= bottom; row++) {
        Pixel *pixels = strokes->pixels + ring_start(strokes, row);
        const double down = (double)(row - y) - mark->y;
        for (int column = left; column <= right; column++) {
            if (pixels[column].tone >= (int)full_tone)
                continue;
            const double across = (double)(column - x) - mark->x;
            const double cover = clamp(radius + 0.5 - sqrt(across * across + down * down), 0, 1);
            const uint8_t tone = (uint8_t)(full_tone * cover);
            if (tone > pixels[column].tone)
                pixels[column] = (Pixel){.tone = tone, .layer = mark->pixel.layer};
        }
    }
}

static void dab_row(const Strokes *strokes, int y)
{
    const int side = strokes->tile_side;
    if (y % side == 0)
        survey_tile_row(strokes, y / side);
    const Mark *marks = strokes->marks + ring_start(strokes, y);
    for (int tile = 0; tile < strokes->tile_columns; tile++) {
        if (strokes->thinness[tile] == 0)
            continue;
        const int end = min_int((tile + 1) * side, strokes->width);
        for (int x = tile * side; x < end; x++)
            if (marks[x].pixel.tone > 0)
                draw_dab(strokes, x, y, &marks[x], strokes->thinness[tile]);
    }
}

/* Does the later steps that become possible once row `newest` is stored. That row may lie below the
 * picture. Returns false if the taker asks to stop. */
static bool follow_row(const Strokes *strokes, int newest)
{
    const int to_dab = newest - strokes->survey_lag;
    if (to_dab >= 0 && to_dab < strokes->height)
        dab_row(strokes, to_dab);
    const int finished = to_dab - strokes->dab_reach;
    if (finished < 0)
        return true;
    const Image row = {.width = strokes->width,
                       .height = 1,
                       .measure = strokes->measure,
                       .pixels = strokes->pixels + ring_start(strokes, finished)};
    return strokes->take(strokes->context, &row);
}

static bool follow_last_rows(const Strokes *strokes)
{
    const int end = strokes->height + strokes->survey_lag + strokes->dab_reach;
    for (int y = strokes->height; y < end; y++)
        if (!follow_row(strokes, y))
            return false;
    return true;
}

bool strokes_add(Strokes *strokes, const Image *strip, const Grid *grid, Pool pool,
                 const Exposure *exposure)
{
    strokes->measure = strip->measure;
    for (int y = 0; y < strip->height; y++) {
        const SubPixels sub_pixels = {.first = grid_row(grid, 0, grid->top + y * pool.y),
                                      .row_step = grid->width,
                                      .layer_step = (ptrdiff_t)grid->width * grid->rows,
                                      .layers = grid->layers,
                                      .pool = pool};
        store_row(strokes, strip->pixels + (ptrdiff_t)y * strip->width, &sub_pixels, exposure);
        if (!follow_row(strokes, strokes->rows_stored))
            return false;
        strokes->rows_stored++;
    }
    return strokes->rows_stored < strokes->height || follow_last_rows(strokes);
}
