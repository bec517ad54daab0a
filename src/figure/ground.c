/* The panel is divided into cells, whose mean colours hide the grain. A quadratic is fitted to the
 * cells of the rim that agree best with each other, and then to every cell that agrees with it. */
#include "figure/ground.h"

#include "figure/contrast.h"
#include "figure/histogram.h"
#include "figure/region.h"

enum {
    CELLS_A_SIDE = 32,
    CELL_COUNT = CELLS_A_SIDE * CELLS_A_SIDE,
    SAMPLES_A_CELL_SIDE = 6,
    ROUNDS = 4,      /* of choosing cells and fitting them; the choice has settled by then */
    SWEEPS = 12,     /* over the terms in one fit */
    PLANE_TERMS = 3, /* the first terms, which cannot bend towards the shape */
    LEAST_TOLERANCE = 4,
    MOST_MISFIT = 9, /* at the rim's median cell; a busy scene has more, and a table less */
};

/* The shape may cover the rest of the rim. */
static const double CLEAR_SHARE_OF_RIM = 0.6;

typedef struct {
    double terms[GROUND_TERMS];
    double colour[GROUND_CHANNELS];
    Rect area;
    bool on_rim, chosen;
} Cell;

/* Maps a pixel of the stretch to the range from -1 to 1. */
static double centred(Stretch stretch, int place)
{
    return 2 * (place + 0.5 - stretch.start) / stretch_length(stretch) - 1;
}

static void terms_at(Rect area, int x, int y, double terms[GROUND_TERMS])
{
    const double u = centred(region_stretch(area, DIRECTION_ACROSS), x);
    const double v = centred(region_stretch(area, DIRECTION_DOWN), y);
    /* The squares have their mean over the rim taken off, so that the terms hardly interfere. */
    const double all[GROUND_TERMS] = {1, u, v, u * v, u * u - 2.0 / 3, v * v - 2.0 / 3};
    for (int i = 0; i < GROUND_TERMS; i++)
        terms[i] = all[i];
}

static double estimate(const double weights[GROUND_TERMS], const double terms[GROUND_TERMS])
{
    double sum = 0;
    for (int i = 0; i < GROUND_TERMS; i++)
        sum += weights[i] * terms[i];
    return sum;
}

static PhotoPixel colour_for(const Ground *ground, const double terms[GROUND_TERMS])
{
    uint8_t values[GROUND_CHANNELS];
    for (int channel = 0; channel < GROUND_CHANNELS; channel++)
        values[channel] = (uint8_t)clamp(estimate(ground->weights[channel], terms) + 0.5, 0, 255);
    return (PhotoPixel){values[0], values[1], values[2], ground->panel.background.alpha};
}

static PhotoPixel cell_sample(const Photo *photo, Rect cell, int column, int row)
{
    const int x =
        stretch_sample(region_stretch(cell, DIRECTION_ACROSS), column, SAMPLES_A_CELL_SIDE);
    const int y = stretch_sample(region_stretch(cell, DIRECTION_DOWN), row, SAMPLES_A_CELL_SIDE);
    return photo_pixel(photo, x, y);
}

static Cell cell_at(const Photo *photo, Rect area, int column, int row)
{
    Cell cell = {
        .area = region_cell(area, CELLS_A_SIDE, column, row),
        .on_rim = min_int(column, row) == 0 || max_int(column, row) == CELLS_A_SIDE - 1,
    };
    terms_at(area, cell.area.x + cell.area.width / 2, cell.area.y + cell.area.height / 2,
             cell.terms);
    const double share = 1.0 / (SAMPLES_A_CELL_SIDE * SAMPLES_A_CELL_SIDE);
    for (int j = 0; j < SAMPLES_A_CELL_SIDE; j++) {
        for (int i = 0; i < SAMPLES_A_CELL_SIDE; i++) {
            const PhotoPixel pixel = cell_sample(photo, cell.area, i, j);
            cell.colour[0] += share * pixel.red;
            cell.colour[1] += share * pixel.green;
            cell.colour[2] += share * pixel.blue;
        }
    }
    return cell;
}

static int misfit(const Ground *ground, const Cell *cell)
{
    double worst = 0;
    for (int channel = 0; channel < GROUND_CHANNELS; channel++) {
        const double expected = estimate(ground->weights[channel], cell->terms);
        worst = greater(worst, fabs(cell->colour[channel] - expected));
    }
    return (int)lesser(worst + 0.5, FULL_CONTRAST);
}

static int rim_misfit(const Ground *ground, const Cell *cells, double share)
{
    Histogram misfits = {0};
    for (int i = 0; i < CELL_COUNT; i++)
        if (cells[i].on_rim)
            histogram_add(&misfits, misfit(ground, &cells[i]));
    return histogram_quantile(&misfits, share);
}

/* Moves one weight to its least-squares value, with the other weights held still. */
static void fit_term(double weights[GROUND_TERMS], const Cell *cells, int channel, int term)
{
    double pull = 0, stiffness = 1; /* the 1 steadies a term that the chosen cells barely test */
    for (int i = 0; i < CELL_COUNT; i++) {
        const Cell *cell = &cells[i];
        if (!cell->chosen)
            continue;
        pull += cell->terms[term] * (cell->colour[channel] - estimate(weights, cell->terms));
        stiffness += cell->terms[term] * cell->terms[term];
    }
    weights[term] += pull / stiffness;
}

static void fit_chosen(Ground *ground, const Cell *cells, int term_count)
{
    for (int channel = 0; channel < GROUND_CHANNELS; channel++)
        for (int sweep = 0; sweep < SWEEPS; sweep++)
            for (int term = 0; term < term_count; term++)
                fit_term(ground->weights[channel], cells, channel, term);
}

static void start_from_rim_median(Ground *ground, const Cell *cells)
{
    for (int channel = 0; channel < GROUND_CHANNELS; channel++) {
        Histogram values = {0};
        for (int i = 0; i < CELL_COUNT; i++)
            if (cells[i].on_rim)
                histogram_add(&values, (int)cells[i].colour[channel]);
        ground->weights[channel][0] = histogram_quantile(&values, 0.5);
    }
}

static void fit_rim(Ground *ground, Cell *cells)
{
    for (int round = 0; round < ROUNDS; round++) {
        const int tolerance = rim_misfit(ground, cells, CLEAR_SHARE_OF_RIM);
        for (int i = 0; i < CELL_COUNT; i++)
            cells[i].chosen = cells[i].on_rim && misfit(ground, &cells[i]) <= tolerance;
        fit_chosen(ground, cells, PLANE_TERMS);
    }
}

static void fit_all_that_agree(Ground *ground, Cell *cells)
{
    for (int round = 0; round < ROUNDS; round++) {
        const int tolerance = LEAST_TOLERANCE + 3 * rim_misfit(ground, cells, 0.5);
        for (int i = 0; i < CELL_COUNT; i++)
            cells[i].chosen = misfit(ground, &cells[i]) <= tolerance;
        fit_chosen(ground, cells, GROUND_TERMS);
    }
}

static int measure_grain(const Ground *ground, const Photo *photo, const Cell *cells)
{
    Histogram contrasts = {0};
    for (int i = 0; i < CELL_COUNT; i++) {
        if (!cells[i].chosen)
            continue;
        const PhotoPixel expected = colour_for(ground, cells[i].terms);
        for (int k = 0; k < SAMPLES_A_CELL_SIDE; k++)
            histogram_add(&contrasts,
                          contrast_between(cell_sample(photo, cells[i].area, k, k), expected));
    }
    return histogram_quantile(&contrasts, 0.5);
}

Ground ground_fit(const Photo *photo, const Panel *panel)
{
    Ground ground = {.panel = *panel, .found = true};
    if (panel->even)
        return ground;
    Cell cells[CELL_COUNT];
    for (int row = 0; row < CELLS_A_SIDE; row++)
        for (int column = 0; column < CELLS_A_SIDE; column++)
            cells[row * CELLS_A_SIDE + column] = cell_at(photo, panel->area, column, row);
    start_from_rim_median(&ground, cells);
    fit_rim(&ground, cells);
    fit_all_that_agree(&ground, cells);
    ground.grain = measure_grain(&ground, photo, cells);
    ground.found = rim_misfit(&ground, cells, 0.5) <= MOST_MISFIT;
    return ground;
}

void ground_row(const Ground *ground, int y, PhotoPixel row[PHOTO_MAX_SIDE])
{
    enum { STEP = 8 }; /* the light hardly changes over this many pixels */
    const Rect area = ground->panel.area;
    PhotoPixel colour = ground->panel.background;
    for (int start = area.x; start < area.x + area.width; start += STEP) {
        if (!ground->panel.even) {
            double terms[GROUND_TERMS];
            terms_at(area, start + STEP / 2, y, terms);
            colour = colour_for(ground, terms);
        }
        for (int x = start; x < min_int(start + STEP, area.x + area.width); x++)
            row[x] = colour;
    }
}
