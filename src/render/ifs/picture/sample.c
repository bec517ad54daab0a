/* Draws a plan into a grid.
 *
 * Each piece of the plan is split further, into subpieces, and its share of the samples is divided
 * among them. A subpiece that is left with about a thousand samples is a leaf. A leaf takes one
 * block of n points from the cloud, and adds mass / n to the pixel of each. Every word thus gets
 * exactly its mass, and chance acts only within a few pixels, so the error falls much faster than
 * the chaos game's 1 / sqrt(points).
 *
 * The grid is divided into bands of rows, which threads draw independently. Each band walks through
 * all the subpieces that touch it.
 *
 * Invariant: a leaf's block depends only on its word, and each pixel is summed by one thread in one
 * order. So neither the number of threads nor the number of bands changes a bit of the result. */
#include "render/ifs/picture/sample.h"

#include "base/util.h"
#include "render/bands.h"
#include "render/ifs/picture/budget.h"

enum {
    /* Smaller leaves would give less error, but would cost more to set up than to draw. */
    LEAF_POINTS = 1400,
    /* Setting up a leaf is counted as the work of this many points. */
    SETUP_POINTS = 64,
    /* Cancellation is checked after this many points, which take about a millisecond. */
    POINTS_PER_POLL = 1 << 20,
    /* A band needs at least this many points to be worth having. */
    BAND_POINTS = 1500000,
    /* A band needs at least this many rows, because a leaf is drawn in each band that it
     * touches. */
    BAND_ROWS = 24,
    MOST_BANDS = 64,
};

/* About the square root of 2, with which a number of points is rounded to the nearest power of
 * 2. */
#define HALF_DOUBLING 1.41

/* Marks the functions that run for every subpiece, where a call would be a large part of the
 * cost. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

/* What all the bands share. */
typedef struct {
    const Plan *plan;
    const RenderRequest *request;
    const Grid *grid;
    const double *shares; /* of the samples, for each piece of the plan */
} Job;

/* The state of one band's walk through the subpieces. */
typedef struct {
    const Kernel *kernel;
    const Band *band;
    int width, height; /* of the whole picture, in pixels */
    int points_since_poll;
    bool stopped;

    /* These change from piece to piece. */
    const Model *model;
    double *bins;       /* the band's first row, in the layer that is being drawn */
    double leaf_points; /* a subpiece with no more samples than this is a leaf */
} Walk;

typedef struct {
    Placement at; /* in pixels from the picture's top left */
    double mass;
    double points; /* the number of samples that it should get */
    uint64_t key;  /* a hash of its word, from which every band picks the same block of the cloud */
} Subpiece;

typedef struct {
    int left, top, width, height;
} PixelBox;

/* Draws a block of the cloud through a leaf. `box` holds every pixel that the leaf may touch. */
static void draw_leaf(Walk *walk, const Subpiece *leaf, const PixelBox *box)
{
    const Cloud *cloud = &walk->model->cloud;
    int count = KERNEL_BLOCK;
    while (count * HALF_DOUBLING < leaf->points && count < cloud->count)
        count *= 2;
    /* The key's high bits, which are the best mixed, pick a point. Its aligned block is used. */
    const int picked = (int)(leaf->key >> 40) & (cloud->count - 1);
    const int first = picked & ~(count - 1);

    const Band *band = walk->band;
    const int top = max_int(box->top, band->top);
    const int bottom = min_int(box->top + box->height, band->top + band->rows);
    Splat splat = {.x = cloud->axis[0] + first,
                   .y = cloud->axis[1] + first,
                   .z = walk->model->dims == 3 ? cloud->axis[2] + first : NULL,
                   .count = count,
                   .weight = leaf->mass / count,
                   .width = box->width,
                   .height = box->height,
                   .top = top - box->top,
                   .rows = bottom - top,
                   .bins = walk->bins + (ptrdiff_t)(top - band->top) * walk->width + box->left,
                   .stride = walk->width};
    /* The kernel works in floats, and measures from the corner of the box. */
    const int corner[2] = {box->left, box->top};
    for (int axis = 0; axis < 2; axis++) {
        for (int c = 0; c < 3; c++)
            splat.m[axis][c] = (float)leaf->at.m[axis][c];
        splat.m[axis][CENTRE_COLUMN] = (float)(placement_centre(&leaf->at, axis) - corner[axis]);
    }
    walk->kernel->splat(&splat);

    walk->points_since_poll += count + SETUP_POINTS;
    if (walk->points_since_poll > POINTS_PER_POLL) {
        walk->points_since_poll = 0;
        walk->stopped = band_stops(band);
    }
}

static ALWAYS_INLINE Subpiece child_of(const Model *model, const Subpiece *parent, int index)
{
    const ModelMap *map = &model->maps[index];
    return (Subpiece){.at = placement_compose(&parent->at, &map->f, model->dims),
                      .mass = parent->mass * map->p,
                      .points = parent->points * map->share,
                      .key = (parent->key + (uint64_t)index + 1) * UINT64_C(0x9e3779b97f4a7c15)};
}

/* Deals with a subpiece if it needs no splitting: one that misses the band is skipped, one that
 * lies within a single pixel is added to that pixel, and a leaf is drawn. Returns false, having
 * done nothing, if the subpiece must be split. */
static ALWAYS_INLINE bool draw_without_splitting(Walk *walk, const Subpiece *subpiece)
{
    /* A leaf draws only the cloud, so the cloud's tighter box bounds it. */
    const bool is_leaf = subpiece->points <= walk->leaf_points;
    const Placement box =
        is_leaf ? placement_of_box(&subpiece->at, &walk->model->cloud.box) : subpiece->at;
    const double x = placement_centre(&box, 0);
    const double y = placement_centre(&box, 1);
    const double dx = placement_half_extent(&box, 0);
    const double dy = placement_half_extent(&box, 1);
    const bool must_split = !is_leaf && dx + dy >= 1;

    /* In an unproven model, children may lie outside their parent's box, and so in other bands.
     * Every band must then split the same parents, so those are tested against the whole
     * picture. */
    const bool children_may_stray = must_split && !walk->model->proven;
    const int first_row = children_may_stray ? 0 : walk->band->top;
    const int end_row = children_may_stray ? walk->height : first_row + walk->band->rows;
    if (!(x + dx >= 0 && x - dx < walk->width))
        return true;
    if (!(y + dy >= first_row && y - dy < end_row))
        return true;
    if (must_split)
        return false;

    const int left = (int)greater(x - dx, 0);
    const int top = (int)greater(y - dy, 0);
    const bool in_one_pixel = x >= dx && y >= dy && x + dx < left + 1 && y + dy < top + 1;
    if (in_one_pixel) {
        walk->bins[(ptrdiff_t)(top - first_row) * walk->width + left] += subpiece->mass;
        return true;
    }
    if (!is_leaf)
        return false;

    const int right = (int)lesser(x + dx, walk->width - 1);
    const int bottom = (int)lesser(y + dy, walk->height - 1);
    const PixelBox pixels = {
        .left = left, .top = top, .width = right + 1 - left, .height = bottom + 1 - top};
    draw_leaf(walk, subpiece, &pixels);
    return true;
}

/* Splits a subpiece and draws its children. The child with the largest share is handled by the
 * loop, and not by recursion. Every other child has at most half the samples, so the recursion is
 * at most log2(points) deep. */
static void split_and_draw(Walk *walk, Subpiece subpiece)
{
    const Model *model = walk->model;
    for (;;) {
        for (int i = 0; i < model->count; i++) {
            if (i == model->largest)
                continue;
            const Subpiece child = child_of(model, &subpiece, i);
            if (!draw_without_splitting(walk, &child))
                split_and_draw(walk, child);
        }
        subpiece = child_of(model, &subpiece, model->largest);
        if (walk->stopped || draw_without_splitting(walk, &subpiece))
            return;
    }
}

/* Draws a subpiece into the layer of the map in row `colour_row`. */
static void draw_in_colour(const Job *job, Walk *walk, const Subpiece *subpiece, int colour_row)
{
    walk->bins = grid_row(job->grid, request_layer(job->request, colour_row), walk->band->top);
    if (!draw_without_splitting(walk, subpiece))
        split_and_draw(walk, *subpiece);
}

/* The most samples that a leaf may have. Splitting must leave even the children with small shares
 * enough samples to be worth one of the kernel's blocks each. */
static double leaf_points_for(const Model *model)
{
    const double small_shares = 1 - model->maps[model->largest].share;
    const double worth_splitting = KERNEL_BLOCK * model->count / small_shares;
    return clamp(worth_splitting, LEAF_POINTS, model->cloud.count);
}

static void draw_piece(const Job *job, Walk *walk, size_t index)
{
    const Piece *piece = &job->plan->pieces.items[index];
    const Model *model = plan_model(job->plan, piece);
    walk->model = model;
    walk->leaf_points = leaf_points_for(model);
    const Subpiece whole = {.at = placement_in_pixels(&piece->at, job->request),
                            .mass = piece->mass,
                            .points = job->shares[index] * job->request->points,
                            .key = rng_mix(model->seed + index)};
    if (piece->colour_row != NO_COLOUR_ROW || job->grid->layers == 1) {
        draw_in_colour(job, walk, &whole, piece->colour_row);
        return;
    }
    /* The piece has no colour yet, so each child takes the colour of its own map. */
    for (int i = 0; i < model->count; i++) {
        const Subpiece child = child_of(model, &whole, i);
        draw_in_colour(job, walk, &child, model->maps[i].row);
    }
}

static void draw_band(const void *context, const Band *band)
{
    const Job *job = context;
    Walk walk = {.kernel = request_kernel(job->request),
                 .band = band,
                 .width = job->grid->width,
                 .height = job->request->height};
    for (size_t i = 0; i < job->plan->pieces.count && !walk.stopped; i++)
        draw_piece(job, &walk, i);
}

/* Chooses the number of bands. A leaf is drawn in each band that it touches, so bands should be
 * higher than leaves, unless that would leave threads idle. The result may be 0, which bands_run
 * takes as 1. */
static int count_bands(const Plan *plan, const RenderRequest *request, const Grid *grid)
{
    const double leaves_per_piece =
        request->points / LEAF_POINTS / (double)(plan->pieces.count + 1);
    const double leaves_per_height = pow(leaves_per_piece, plan->model->shrink_exponent);
    const double by_leaf_height = clamp(leaves_per_height * grid->rows / request->height,
                                        max_int(request->threads, 1), MOST_BANDS);
    const double by_work = request->points * grid->rows / request->height / BAND_POINTS;
    return min_int((int)lesser(by_work, by_leaf_height), grid->rows / BAND_ROWS);
}

Work sample_render(const Plan *plan, const RenderRequest *request, const Grid *grid)
{
    double *shares = malloc((plan->pieces.count + 1) * sizeof(double));
    if (!shares)
        return WORK_NO_MEMORY;
    budget_share(plan, request->height, shares);
    const Job job = {.plan = plan, .request = request, .grid = grid, .shares = shares};
    /* bands_run sets each band to zero before draw_band adds to it. */
    const Work work = bands_run(request, grid, count_bands(plan, request, grid), draw_band, &job);
    free(shares);
    return work;
}
