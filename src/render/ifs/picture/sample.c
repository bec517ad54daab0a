/* Draws a plan into a grid.
 *
 * A piece is split on, as a twig, until its share of the budget is about a thousand points. It
 * then takes one block of n points from the cloud, and adds mass / n to the pixel of each. Every
 * word thus gets exactly its mass, and chance acts only within a few pixels, so error falls much
 * faster than the chaos game's 1 / sqrt(points).
 *
 * Threads take bands of rows, and each walks the twigs that touch its band.
 *
 * Invariant: a twig's block depends only on its word, and each pixel is summed by one thread in
 * one order. So neither the number of threads nor that of bands changes a bit. */
#include "render/ifs/picture/sample.h"

#include "base/util.h"
#include "render/bands.h"

enum {
    LEAF_POINTS = 1400,    /* smaller twigs give less error, but cost more to set up than to draw */
    POLL_POINTS = 1 << 20, /* about a millisecond */
    BAND_POINTS = 1500000, /* the least work that is worth a band, */
    BAND_ROWS = 24 /* and the least height, as a twig is drawn in each band that it touches */
};

typedef struct {
    const Plan *plan;
    const RenderRequest *request;
    const Grid *grid;
    const double *shares;
} Job;

typedef struct {
    const Model *model;
    const Kernel *kernel;
    const Band *band;
    double *bins;
    int width, height; /* of the picture */
    double leaf_points;
    int unpolled;
    bool stopped;
} Walk;

/* A word on the way down; `at` leads to pixels of the picture. */
typedef struct {
    Placement at;
    double mass, points;
    uint64_t key; /* stands for the word, so every band picks the same block for it */
} Subpiece;

/* `box` is the pixels that the twig may touch: left, top, width, rows. */
static void splat(Walk *walk, const Subpiece *subpiece, const int box[4])
{
    const Cloud *cloud = &walk->model->cloud;
    const int top = max_int(box[1], walk->band->top),
              bottom = min_int(box[1] + box[3], walk->band->top + walk->band->rows);
    int count = KERNEL_BLOCK;
    while (count * 1.41 < subpiece->points && count < cloud->count)
        count *= 2;
    const int from = (int)(subpiece->key >> 40) & (cloud->count - 1) & -count;
    Splat s = {.x = cloud->axis[0] + from,
               .y = cloud->axis[1] + from,
               .z = walk->model->dims == 3 ? cloud->axis[2] + from : NULL,
               .count = count,
               .weight = subpiece->mass / count,
               .width = box[2],
               .height = box[3],
               .top = top - box[1],
               .rows = bottom - top,
               .bins = walk->bins + (ptrdiff_t)(top - walk->band->top) * walk->width + box[0],
               .stride = walk->width};
    for (int r = 0; r < 2; r++) {
        for (int c = 0; c < 3; c++)
            s.m[r][c] = (float)subpiece->at.m[r][c];
        s.m[r][3] = (float)(subpiece->at.m[r][3] - box[r]);
    }
    walk->kernel->splat(&s);
    walk->unpolled += count + 64;
    if (walk->unpolled > POLL_POINTS) {
        walk->unpolled = 0;
        walk->stopped = band_stops(walk->band);
    }
}

static inline __attribute__((always_inline)) Subpiece branch(const Model *model,
                                                             const Subpiece *subpiece, int index)
{
    const ModelMap *part = &model->parts[index];
    return (Subpiece){placement_compose(&subpiece->at, &part->f, model->dims),
                      subpiece->mass * part->p, subpiece->points * part->share,
                      (subpiece->key + (uint64_t)index + 1) * UINT64_C(0x9e3779b97f4a7c15)};
}

/* Draws the twig, unless it should be split first. */
static inline __attribute__((always_inline)) bool settles(Walk *walk, const Subpiece *subpiece)
{
    const bool leaf = subpiece->points <= walk->leaf_points;
    const Placement box =
        leaf ? placement_of_box(&subpiece->at, &walk->model->cloud.box) : subpiece->at;
    const double x = box.m[0][3], dx = placement_half_extent(&box, 0);
    const double y = box.m[1][3], dy = placement_half_extent(&box, 1);
    const bool splits = !leaf && dx + dy >= 1;
    /* Without a proof, a twig's children may lie outside its box, and so in other bands. */
    const bool strays = splits && !walk->model->proven;
    const int first = strays ? 0 : walk->band->top,
              end = strays ? walk->height : first + walk->band->rows;
    if (!(x + dx >= 0 && x - dx < walk->width && y + dy >= first && y - dy < end))
        return true;
    if (splits)
        return false;
    const int left = (int)greater(x - dx, 0), top = (int)greater(y - dy, 0);
    if (x >= dx && y >= dy && x + dx < left + 1 && y + dy < top + 1)
        walk->bins[(ptrdiff_t)(top - first) * walk->width + left] += subpiece->mass;
    else if (!leaf)
        return false;
    else
        splat(walk, subpiece,
              (const int[]){left, top, (int)lesser(x + dx, walk->width - 1) + 1 - left,
                            (int)lesser(y + dy, walk->height - 1) + 1 - top});
    return true;
}

/* The largest share is taken by the loop, so the recursion is at most log2(points) deep. */
static void descend(Walk *walk, Subpiece subpiece)
{
    const Model *model = walk->model;
    do {
        for (int i = 0; i < model->count; i++) {
            if (i == model->largest)
                continue;
            const Subpiece child = branch(model, &subpiece, i);
            if (!settles(walk, &child))
                descend(walk, child);
        }
        subpiece = branch(model, &subpiece, model->largest);
    } while (!walk->stopped && !settles(walk, &subpiece));
}

static void draw(const Job *job, Walk *walk, const Subpiece *subpiece, int map)
{
    walk->bins = grid_row(job->grid, request_layer(job->request, map), walk->band->top);
    if (!settles(walk, subpiece))
        descend(walk, *subpiece);
}

static void draw_band(const void *context, const Band *band)
{
    const Job *job = context;
    Walk walk = {.kernel = request_kernel(job->request),
                 .band = band,
                 .width = job->grid->width,
                 .height = job->request->height};
    for (size_t i = 0; i < job->plan->pieces.count && !walk.stopped; i++) {
        const Piece *piece = &job->plan->pieces.items[i];
        const Model *model = walk.model = plan_model(job->plan, piece);
        /* Splitting must leave the small parts enough points to be worth a block each. */
        const double worthwhile =
            KERNEL_BLOCK * model->count / (1 - model->parts[model->largest].share);
        walk.leaf_points = clamp(worthwhile, LEAF_POINTS, model->cloud.count);
        Subpiece subpiece = {placement_in_pixels(&piece->at, job->request), piece->mass,
                             job->shares[i] * job->request->points, rng_mix(model->seed + i)};

        if (piece->first >= 0 || job->grid->layers == 1) {
            draw(job, &walk, &subpiece, piece->first);
            continue;
        }
        for (int part = 0; part < model->count; part++) {
            const Subpiece child = branch(model, &subpiece, part);
            draw(job, &walk, &child, model->parts[part].map);
        }
    }
}

Work sample_render(const Plan *plan, const RenderRequest *request, const Grid *grid)
{
    double *shares = malloc((plan->pieces.count + 1) * sizeof(double));
    if (!shares)
        return WORK_NO_MEMORY;
    plan_share_samples(plan, request->height, shares);
    /* A twig is drawn in each band that it touches, so bands should be higher than twigs. */
    const double fitting = pow(request->points / LEAF_POINTS / (double)(plan->pieces.count + 1),
                               plan->model->shrinking);
    const double most =
        clamp(fitting * grid->rows / request->height, max_int(request->threads, 1), 64);
    const double wanted =
        lesser(request->points * grid->rows / request->height / BAND_POINTS, most);
    const Job job = {plan, request, grid, shares};
    const Work work =
        bands_run(request, grid, min_int((int)wanted, grid->rows / BAND_ROWS), draw_band, &job);
    free(shares);
    return work;
}
