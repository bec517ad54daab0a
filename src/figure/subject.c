/* Shadows and the speckles of a table are darker or lighter than the background, but have its hue.
 * So each pixel has two measures: its contrast with the background, and its tint, which is how far
 * it is from any darker or lighter shade of the background. A coloured subject is where both are
 * high. A subject without a tint of its own is found by its contrast alone. */
#include "figure/subject.h"

#include "figure/blur.h"
#include "figure/contrast.h"
#include "figure/histogram.h"
#include "figure/ink.h"
#include "figure/parts.h"
#include "figure/region.h"

enum {
    SAMPLES_A_SIDE = 256,
    COARSE_GRAIN = 3,        /* a background with more grain than this is blurred first */
    DARKEST_BACKGROUND = 48, /* no shadow shows on a darker one, and its hue is mostly noise */
    NEARLY_BLACK = 90,       /* the sum of red, green and blue in a deep shadow is below this */
    GRAIN_TO_SUBJECT = 3, /* blurred grain stays below this many times its median before blurring */
    LEAST_TINT = 12,      /* the subject's median must be above this for it to count as coloured */
    LEAST_CONTRAST = 6,   /* anything fainter is an error in the estimate of the background */
};

/* A pixel belongs to the subject from this share of the subject's usual contrast and tint. It is
 * well below a half, because stalks are thin and paler than leaves. Blurring spreads the subject,
 * and a higher share makes up for that. */
static const double SHARE = 0.27, SHARE_WHEN_BLURRED = 0.38;

/* These are shares of the size of the largest part. */
static const double LARGEST_SPECK = 0.03;
static const double MOST_IN_SPECKS = 0.15; /* no scanner is so dusty, but a fractal may be */
static const double LARGEST_PINHOLE = 0.0001;
static const double LARGEST_BLEMISH = 0.02;

typedef struct {
    Figure contrast, tint;
    Rect area;
    int least_contrast, least_tint; /* of a pixel of the subject */
} Measures;

/* The hue of a pixel is doubted if the sum of its channels is below `darkest_trusted`. */
static int tint_of(PhotoPixel pixel, PhotoPixel background, int darkest_trusted)
{
    const int brightness = pixel.red + pixel.green + pixel.blue;
    const int full = max_int(background.red + background.green + background.blue, 1);
    const float shade = (float)brightness / (float)full;
    const float red = (float)pixel.red - shade * (float)background.red;
    const float green = (float)pixel.green - shade * (float)background.green;
    const float blue = (float)pixel.blue - shade * (float)background.blue;
    const float trust = (float)min_int(brightness, darkest_trusted) / (float)darkest_trusted;
    /* Colours draw together as they darken, so a dark pixel's difference counts for more. */
    const float gain = trust * 768.0f / (float)(brightness + 192);
    return min_int((int)(gain * sqrtf(red * red + green * green + blue * blue)), FULL_CONTRAST);
}

static void measure(Measures *measures, const Photo *photo, const Ground *ground)
{
    const Rect area = measures->area;
    /* On a rough table, black is a deep shadow that the subject tints. In a scan it is the subject.
     */
    const int darkest_trusted = ground->grain > COARSE_GRAIN ? NEARLY_BLACK : 1;
    PhotoPixel background[PHOTO_MAX_SIDE];
    for (int y = area.y; y < area.y + area.height; y++) {
        ground_row(ground, y, background);
        const int row = y * photo->width;
        const PhotoPixel *pixels = &photo->pixels[row];
        uint8_t *contrasts = &measures->contrast.ink[row], *tints = &measures->tint.ink[row];
        for (int x = area.x; x < area.x + area.width; x++)
            contrasts[x] = (uint8_t)contrast_between(pixels[x], background[x]);
        for (int x = area.x; x < area.x + area.width; x++)
            tints[x] = (uint8_t)tint_of(pixels[x], background[x], darkest_trusted);
    }
}

static bool measure_without_grain(Measures *measures, const Photo *photo, const Ground *ground)
{
    if (ground->grain <= COARSE_GRAIN) {
        measure(measures, photo, ground);
        return true;
    }
    Photo blurred;
    if (!blur_photo(&blurred, photo, 1 + region_longer_side(measures->area) / 700))
        return false;
    measure(measures, &blurred, ground);
    photo_free(&blurred);
    return true;
}

/* Returns the value that best divides the values into a low and a high group, by Otsu's method. */
static int best_division(const Histogram *histogram)
{
    double sum = 0;
    for (int value = 0; value < LEVEL_COUNT; value++)
        sum += (double)value * histogram->counts[value];
    double low_count = 0, low_sum = 0, best_score = 0;
    int best = 0;
    for (int value = 0; value < LEVEL_COUNT; value++) {
        low_count += histogram->counts[value];
        low_sum += (double)value * histogram->counts[value];
        const double high_count = histogram->total - low_count;
        if (low_count == 0 || high_count == 0)
            continue;
        const double gap = (sum - low_sum) / high_count - low_sum / low_count;
        const double score = low_count * high_count * gap * gap;
        if (score > best_score) {
            best_score = score;
            best = value;
        }
    }
    return best;
}

/* Counts the values of one measure where the contrast lies within `contrasts`. */
static Histogram histogram_where(const Measures *measures, const Figure *values, Stretch contrasts)
{
    const Rect area = measures->area;
    const int step = region_step(area, SAMPLES_A_SIDE);
    Histogram histogram = {0};
    for (int y = area.y; y < area.y + area.height; y += step) {
        for (int x = area.x; x < area.x + area.width; x += step) {
            const int contrast = ink_at(&measures->contrast, x, y);
            if (contrast >= contrasts.start && contrast < contrasts.end)
                histogram_add(&histogram, ink_at(values, x, y));
        }
    }
    return histogram;
}

static int median_where(const Measures *measures, const Figure *values, Stretch contrasts)
{
    const Histogram histogram = histogram_where(measures, values, contrasts);
    return histogram_quantile(&histogram, 0.5);
}

static bool shows_shadows(PhotoPixel background)
{
    return background.alpha == FULL_CONTRAST &&
           largest_of_three(background.red, background.green, background.blue) > DARKEST_BACKGROUND;
}

static void choose_limits(Measures *measures, const Ground *ground)
{
    const Histogram all = histogram_where(measures, &measures->contrast, (Stretch){0, LEVEL_COUNT});
    const int division = max_int(best_division(&all), GRAIN_TO_SUBJECT * ground->grain);
    const Stretch low = {0, division + 1}, high = {division + 1, LEVEL_COUNT};
    const int contrast = median_where(measures, &measures->contrast, high);
    const int tint = median_where(measures, &measures->tint, high);
    const int contrast_noise = 4 * median_where(measures, &measures->contrast, low);
    const int tint_noise = 3 * median_where(measures, &measures->tint, low);

    const double share = ground->grain > COARSE_GRAIN ? SHARE_WHEN_BLURRED : SHARE;
    measures->least_contrast = max_int((int)(share * contrast), LEAST_CONTRAST);
    if (contrast == 0) {
        measures->least_contrast = LEVEL_COUNT; /* nothing stands out from the grain */
    } else if (shows_shadows(ground->panel.background) && tint > max_int(LEAST_TINT, tint_noise)) {
        measures->least_tint = max_int((int)(share * tint), min_int(tint_noise, tint / 2));
        measures->least_contrast = measures->least_contrast * 2 / 3;
    } else {
        measures->least_contrast = max_int(measures->least_contrast, contrast_noise);
    }
}

static void draw_subject(Figure *figure, const Measures *measures)
{
    const int size = figure->width * figure->height;
    for (int i = 0; i < size; i++) {
        const bool inside = measures->contrast.ink[i] >= measures->least_contrast &&
                            measures->tint.ink[i] >= measures->least_tint;
        figure->ink[i] = inside ? FULL_CONTRAST : 0;
    }
}

/* Sets `largest` to the subject's main part. Returns false when out of memory. */
static bool erase_specks(Figure *figure, const Panel *panel, Part *largest)
{
    Parts parts;
    if (!parts_find(&parts, figure, panel->area, PARTS_OF_INK))
        return false;
    *largest = parts_largest(&parts);
    int in_specks = 0;
    for (int i = 0; i < parts.count; i++) {
        Part *part = &parts.items[i];
        part->marked = part->size < LARGEST_SPECK * largest->size;
        if (part->marked)
            in_specks += part->size;
    }
    const bool is_drawn_in_pieces = panel->even && in_specks > MOST_IN_SPECKS * largest->size;
    if (!is_drawn_in_pieces)
        parts_paint_marked(&parts, figure, 0);
    parts_free(&parts);
    return true;
}

/* A hole may be a spot on a leaf, or a gap that lies in shadow. The gaps of a divided leaf are
 * slender, and a broad blade has none. */
static bool could_be_blemish(const Part *hole, const Part *subject)
{
    const int length = region_longer_side(hole->box);
    const bool slender = length * length > 4 * hole->size;
    const bool broad_blade = subject->size > 0.55 * region_size(subject->box);
    return hole->size <= LARGEST_BLEMISH * subject->size && (broad_blade || !slender);
}

/* Unmarks the holes in which the background is seen. The others are spots and glints. */
static void unmark_true_gaps(Parts *holes, const Measures *measures, double largest_pinhole)
{
    for (int i = 0; i < holes->run_count; i++) {
        const PartRun *run = &holes->runs[i];
        Part *hole = &holes->items[run->part];
        if (!hole->marked || hole->size <= largest_pinhole)
            continue;
        int clear = 0;
        for (int x = run->start; x < run->end; x++)
            if (2 * ink_at(&measures->contrast, x, run->y) < measures->least_contrast)
                clear++;
        hole->marked = 2 * clear <= run->end - run->start;
    }
}

static bool fill_false_holes(Figure *figure, const Measures *measures, const Part *subject)
{
    Parts holes;
    if (!parts_find(&holes, figure, measures->area, PARTS_OF_BACKGROUND))
        return false;
    const Rect inner = region_grown(measures->area, -1, -1);
    const double largest_pinhole = greater(LARGEST_PINHOLE * subject->size, 4);
    for (int i = 0; i < holes.count; i++) {
        Part *hole = &holes.items[i];
        hole->marked = region_encloses(inner, hole->box) &&
                       (hole->size <= largest_pinhole || could_be_blemish(hole, subject));
    }
    unmark_true_gaps(&holes, measures, largest_pinhole);
    parts_paint_marked(&holes, figure, FULL_CONTRAST);
    parts_free(&holes);
    return true;
}

static bool find_with(Measures *measures, Figure *figure, const Photo *photo, const Ground *ground)
{
    if (!measure_without_grain(measures, photo, ground))
        return false;
    choose_limits(measures, ground);
    draw_subject(figure, measures);
    Part largest;
    return erase_specks(figure, &ground->panel, &largest) &&
           fill_false_holes(figure, measures, &largest);
}

bool subject_find(Figure *figure, const Photo *photo, const Ground *ground)
{
    Measures measures = {.area = ground->panel.area};
    const bool found = figure_create(&measures.contrast, photo->width, photo->height) &&
                       figure_create(&measures.tint, photo->width, photo->height) &&
                       find_with(&measures, figure, photo, ground);
    figure_free(&measures.contrast);
    figure_free(&measures.tint);
    return found;
}
