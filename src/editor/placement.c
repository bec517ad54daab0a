/* A new map should look like a new branch: joined to the plant, and not hidden by it.
 *
 * To find such a place, a square around the plant is divided into bins, and points of the chaos
 * game mark the bins that the plant occupies. A small copy of the plant is then tried with its foot
 * in each occupied bin, at a few angles. The copy that falls most in empty bins wins. */
#include "editor/placement.h"

#include <limits.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "system/kind.h"
#include "system/presets.h"
#include "system/weights.h"

enum {
    SAMPLE_POINTS = 600, /* the points of the chaos game that stand for the plant */
    PROBE_POINTS = 100,  /* how many of the sample points are used to score each copy */
    BINS_PER_SIDE = 24,
    BIN_COUNT = BINS_PER_SIDE * BINS_PER_SIDE,
    FOOT_ROUNDS = 40, /* how many times each map is tried in the search for the foot */
};

/* The size of the copy, as a share of the whole, and the same for maps of a line. */
#define COPY_SCALE 0.4
#define LINE_COPY_SCALE 0.2

/* The square's side is SQUARE_SCALE times the plant's larger side. The square is centred from left
 * to right, and its bottom lies below the plant by SQUARE_DROP of its side. */
#define SQUARE_SCALE 1.15
#define SQUARE_DROP 0.01

/* Branches are best attached at this share of the square's height. */
#define PREFERRED_HEIGHT 0.25

/* The score that a copy loses by standing a whole side of the square away from the plant. */
#define DETACHMENT_COST 20

/* A later candidate must score this much more than an earlier one, to replace it. */
#define SCORE_MARGIN 0.02

/* A plant that is smaller than this share of its distance from the origin counts as a point. */
#define POINT_SIZE 1e-9

/* So that the new row is short, its matrix is rounded to MATRIX_UNIT, and its other numbers to
 * about DIGITS digits. */
#define MATRIX_UNIT 0.01
#define DIGITS 2

/* The new map's share of the total weight lies between these. */
#define MIN_WEIGHT_SHARE 0.08
#define MAX_WEIGHT_SHARE 0.5

/* Points of the fractal, seen from the front, in world units. Start from {0}. */
typedef struct {
    Spot points[SAMPLE_POINTS];
    int count;
    Spot lowest;
} Sample;

/* Where a plant is, and where it leaves room. Everything is in world units. */
typedef struct {
    Sample sample;
    Spot foot;
    Spot square_corner; /* the lower left */
    double square_side;
    bool occupied[BIN_COUNT];
    Spot sites[BIN_COUNT]; /* one point of the plant from each occupied bin */
    int site_count;
    const Range *frame; /* NULL, or the box that the copy must stay in */
} Plant;

/* The best new map so far. */
typedef struct {
    Affine f;
    double score;
} Candidate;

bool placement_has_size(const Range box[2])
{
    const double distance = fabs(box[0].low) + fabs(box[1].low);
    return box_size(box) > POINT_SIZE * distance;
}

static bool add_to_sample(void *context, Spot spot, UNUSED int map)
{
    Sample *sample = context;
    if (sample->count == 0 || spot.y < sample->lowest.y)
        sample->lowest = spot;
    sample->points[sample->count++] = spot;
    return sample->count < SAMPLE_POINTS;
}

/* The chaos game seldom reaches the very foot. But a map takes any point of the fractal to another,
 * so start from the lowest point of a sample, and keep applying any map that leads lower still. */
Point placement_foot(const System *system, const Scene *scene)
{
    Sample sample = {.count = 0};
    scene_orbit(scene, &(View){0}, add_to_sample, &sample);
    Point foot = {{sample.lowest.x, sample.lowest.y}};
    for (int round = 0; round < FOOT_ROUNDS; round++) {
        for (int i = 0; i < system->count; i++) {
            const Map *map = &system->maps[i];
            const Point next = affine_apply(&map->f, foot);
            const bool leads_lower = next.v[1] < foot.v[1];
            /* Skip a map that is never drawn, or that could lead down for ever. */
            if (leads_lower && map->p > 0 && affine_norm(&map->f) < 1)
                foot = next;
        }
    }
    return foot;
}

/* The index of the bin that holds `spot`, or -1 if the spot is outside the square. */
static int find_bin(const Plant *plant, Spot spot)
{
    const double x = (spot.x - plant->square_corner.x) / plant->square_side;
    const double y = (spot.y - plant->square_corner.y) / plant->square_side;
    const bool inside = x >= 0 && x < 1 && y >= 0 && y < 1;
    if (!inside)
        return -1;
    const int row = (int)(y * BINS_PER_SIDE);
    const int column = (int)(x * BINS_PER_SIDE);
    return row * BINS_PER_SIDE + column;
}

/* Fills in `plant`, which must start as all zeros. */
static void measure_plant(const System *system, const Scene *scene, Plant *plant)
{
    Range box[2];
    scene_bounds(scene, &(View){0}, box);
    scene_orbit(scene, &(View){0}, add_to_sample, &plant->sample);
    const Point foot = placement_foot(system, scene);
    plant->foot = (Spot){foot.v[0], foot.v[1]};

    const double side = SQUARE_SCALE * box_size(box);
    plant->square_side = side;
    plant->square_corner.x = (box[0].low + box[0].high - side) / 2;
    plant->square_corner.y = box[1].low - SQUARE_DROP * side;

    for (int i = 0; i < SAMPLE_POINTS; i++) {
        const Spot point = plant->sample.points[i];
        const int bin = find_bin(plant, point);
        if (bin >= 0 && !plant->occupied[bin]) {
            plant->occupied[bin] = true;
            plant->sites[plant->site_count++] = point;
        }
    }
}

/* The share of the copy made by `f` that falls in empty bins, less the share outside the square. */
static double visibility(const Plant *plant, const Affine *f)
{
    int visible = 0;
    int outside = 0;
    for (int i = 0; i < PROBE_POINTS; i++) {
        const Spot from = plant->sample.points[i * SAMPLE_POINTS / PROBE_POINTS];
        const Point to = affine_apply(f, (Point){{from.x, from.y}});
        const int bin = find_bin(plant, (Spot){to.v[0], to.v[1]});
        if (bin < 0)
            outside++;
        else if (!plant->occupied[bin])
            visible++;
    }
    return (double)(visible - outside) / PROBE_POINTS;
}

/* A map that turns by `degrees` and shrinks by `scale`, on the first `axes` axes only. */
static Affine small_copy(int axes, double scale, double degrees)
{
    const Affine rotation = affine_rotation(0, 1, degrees);
    Affine copy = {0};
    for (int r = 0; r < axes; r++)
        for (int c = 0; c < axes; c++)
            copy.m[r][c] = number_snap(rotation.m[r][c] * scale, MATRIX_UNIT);
    return copy;
}

/* Shifts an upright copy as little as will bring its image of the frame inside the frame. */
static void keep_inside(Affine *copy, const Range frame[2], double unit)
{
    for (int axis = 0; axis < 2; axis++) {
        const double room = 1 - copy->m[axis][axis];
        const double least = ceil(room * frame[axis].low / unit) * unit;
        const double most = floor(room * frame[axis].high / unit) * unit;
        copy->t[axis] = map_snap_shift(clamp(copy->t[axis], least, most), unit);
    }
}

/* Shifts the copy so that its foot stands on `site`, and keeps the result if it is the best yet. */
static void try_site(const Plant *plant, Affine copy, Spot site, Candidate *best)
{
    const Point foot = affine_apply(&copy, (Point){{plant->foot.x, plant->foot.y}});
    const double unit = pow(10, floor(log10(plant->square_side)) - DIGITS);
    copy.t[0] = map_snap_shift(site.x - foot.v[0], unit);
    copy.t[1] = map_snap_shift(site.y - foot.v[1], unit);

    const Affine attached = copy;
    if (plant->frame)
        keep_inside(&copy, plant->frame, unit);
    const double detachment =
        hypot(copy.t[0] - attached.t[0], copy.t[1] - attached.t[1]) / plant->square_side;
    const double height = (site.y - plant->square_corner.y) / plant->square_side;
    const double score =
        visibility(plant, &copy) - fabs(height - PREFERRED_HEIGHT) - DETACHMENT_COST * detachment;
    if (score > best->score + SCORE_MARGIN)
        *best = (Candidate){.f = copy, .score = score};
}

/* In the plane or in space, the copy must grow from a point of the plant. */
static Affine best_branch(const Plant *plant, int axes)
{
    /* The angles of a 3-4-5 triangle have sines and cosines that are short decimals. */
    static const double ANGLES[] = {-37, 37, -53, 53, 0};
    Candidate best = {.score = -INFINITY};
    for (int angle = 0; angle < COUNT(ANGLES); angle++) {
        if (plant->frame && ANGLES[angle] != 0)
            continue;
        const Affine copy = small_copy(axes, COPY_SCALE, ANGLES[angle]);
        for (int site = 0; site < plant->site_count; site++)
            try_site(plant, copy, plant->sites[site], &best);
    }
    return best.f;
}

/* On a line, the copy cannot turn, and may stand anywhere. */
static Affine best_place_on_line(const Plant *plant)
{
    const Affine copy = small_copy(1, LINE_COPY_SCALE, 0);
    Candidate best = {.score = -INFINITY};
    for (int bin = 0; bin < BINS_PER_SIDE; bin++) {
        const double x = plant->square_corner.x + plant->square_side * bin / BINS_PER_SIDE;
        try_site(plant, copy, (Spot){x, 0}, &best);
    }
    return best.f;
}

static Affine choose_function(const System *system, const Scene *scene, const Range *frame)
{
    const int axes = kind_axes(system);
    Plant plant = {.frame = frame};
    if (scene)
        measure_plant(system, scene, &plant);
    const double distance = fabs(plant.foot.x) + fabs(plant.foot.y);
    if (plant.square_side > POINT_SIZE * distance)
        return axes > 1 ? best_branch(&plant, axes) : best_place_on_line(&plant);

    /* There is no picture, or only a point. A copy that is off to one side starts a fractal. */
    Affine f = {0};
    for (int axis = 0; axis < axes; axis++)
        f.m[axis][axis] = COPY_SCALE;
    f.t[0] = number_round(1 + fabs(plant.foot.x), DIGITS);
    return f;
}

/* The weight that makes the new map's share of all the weights match its share of all the areas. */
static double choose_weight(const System *system, const Map *map)
{
    const double other_weights = system_weight_sum(system);
    if (other_weights <= 0)
        return 1;
    double other_areas = 0;
    for (int i = 0; i < system->count; i++)
        other_areas += system_map_area(system, &system->maps[i]);
    const double area = system_map_area(system, map);
    const double share = clamp(area / (area + other_areas), MIN_WEIGHT_SHARE, MAX_WEIGHT_SHARE);
    const double weight = other_weights * share / (1 - share);
    return lesser(number_round(weight, DIGITS), MAX_COEFFICIENT);
}

Map placement_weighed_map(const System *system, Affine f)
{
    Map map = {.f = f};
    map.p = choose_weight(system, &map);
    return map;
}

Map placement_new_map(const System *system, const Scene *scene, const Range *frame)
{
    return placement_weighed_map(system, choose_function(system, scene, frame));
}

static bool keeps_to_unit_square(const Affine *f)
{
    for (int r = 0; r < 2; r++) {
        const double low = f->t[r] + lesser(f->m[r][0], 0) + lesser(f->m[r][1], 0);
        const double high = f->t[r] + greater(f->m[r][0], 0) + greater(f->m[r][1], 0);
        if (low < -POINT_SIZE || high > 1 + POINT_SIZE)
            return false;
    }
    return true;
}

/* Unsaved work that began as blank is opened by --resume as an untitled system. */
static bool began_as_blank(const System *opened)
{
    if (strcmp(opened->head.name, BLANK_PRESET) == 0)
        return opened->count == 1;
    if (strcmp(opened->head.name, UNTITLED) != 0)
        return false;
    for (int i = 0; i < opened->count; i++)
        if (!keeps_to_unit_square(&opened->maps[i].f))
            return false;
    return true;
}

bool placement_square(const System *opened, const Scene *scene, Range square[2])
{
    square[0] = square[1] = (Range){0, 1};
    if (!scene || began_as_blank(opened))
        return true;
    Range box[2];
    scene_bounds(scene, &(View){0}, box);
    if (placement_has_size(box))
        return false;
    for (int axis = 0; axis < 2; axis++) { /* the square with whole corners that holds the point */
        const double corner = box[axis].low >= 0 && box[axis].low <= 1 ? 0 : floor(box[axis].low);
        square[axis] = (Range){corner, corner + 1};
    }
    return true;
}

/* Whether `point` lies in the copy of `square` that `f` makes. A flat copy holds nothing. */
static bool copy_holds(const Affine *f, const Range square[2], Spot point)
{
    const double determinant = f->m[0][0] * f->m[1][1] - f->m[0][1] * f->m[1][0];
    const double x = point.x - f->t[0], y = point.y - f->t[1];
    const Spot source = {(f->m[1][1] * x - f->m[0][1] * y) / determinant,
                         (f->m[0][0] * y - f->m[1][0] * x) / determinant};
    return source.x >= square[0].low && source.x <= square[0].high && source.y >= square[1].low &&
           source.y <= square[1].high;
}

static bool is_covered(const System *system, const Range square[2], Spot point)
{
    for (int i = 0; i < system->count; i++)
        if (copy_holds(&system->maps[i].f, square, point))
            return true;
    return false;
}

/* How many of a lattice of points in the tile's copy are covered by the system's copies. */
static int count_covered(const System *system, const Range square[2], const Affine *tile)
{
    enum { SIDE = 8 };
    int covered = 0;
    for (int row = 0; row < SIDE; row++) {
        for (int column = 0; column < SIDE; column++) {
            const Point from = {
                {square[0].low + (column + 0.5) / SIDE, square[1].low + (row + 0.5) / SIDE}};
            const Point to = affine_apply(tile, from);
            if (is_covered(system, square, (Spot){to.v[0], to.v[1]}))
                covered++;
        }
    }
    return covered;
}

/* The map onto one cell of a square that is cut into `cuts` by `cuts` cells. */
static Affine tile_map(const Range square[2], int axes, int cuts, int column, int row)
{
    Affine tile = {.t = {(square[0].low * (cuts - 1) + column) / cuts,
                         (square[1].low * (cuts - 1) + row) / cuts}};
    for (int axis = 0; axis < axes; axis++)
        tile.m[axis][axis] = 1.0 / cuts;
    return tile;
}

/* Tries the square's quarters, then its ninths and then smaller cells, from the lower left. */
Map placement_new_tile(const System *system, const Range square[2])
{
    static const int CUTS[] = {2, 3, 5};
    Map map = {.p = 0};
    int least_covered = INT_MAX;
    for (int i = 0; i < COUNT(CUTS); i++) {
        for (int row = 0; row < CUTS[i]; row++) {
            for (int column = 0; column < CUTS[i]; column++) {
                const Affine tile = tile_map(square, kind_axes(system), CUTS[i], column, row);
                const int covered = count_covered(system, square, &tile);
                if (covered < least_covered) {
                    least_covered = covered;
                    map.f = tile;
                }
            }
        }
    }
    map.p = choose_weight(system, &map);
    return map;
}
