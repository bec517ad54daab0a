#include "find/attractor/polish.h"

#include <string.h>

#include "base/util.h"

enum {
    MOST_ANCESTORS = 60,
    MOST_FAILURES = 3,     /* steps in a row that do not help, after which polishing stops */
    MOVEMENT_INTERVAL = 5, /* the steps that one measure of movement serves */
};

/* A map that stretches more than this is shrunk. The margin below 1 keeps deep zooms quick. */
#define MOST_STRETCH 0.975

/* The copies' areas may sum to this. Each further unit raises the objective by the given share. */
#define FREE_AREA 1.15
#define OVERLAP_PRICE 0.3

/* An ancestor is ignored once its effect, squared, has fallen to this share. */
#define NEGLIGIBLE 0.002F

/* How strongly the first step is held back by the movement that it causes. */
#define FIRST_DAMPING 0.06F

/* Holds back changes that hardly move the attractor, such as those of a hidden map. */
#define RIDGE 0.004

/* Flaws vanish as they are mended, so the equations fall short. A first try goes this much further.
 */
#define OVERSHOOT 1.6F

/* A point need only enter a cell, so it must move this much less than to the cell's centre. */
#define CELL_INSET 0.4F

/* What is needed to follow points back through their ancestors. */
typedef struct {
    const Sketch *sketch;
    const MapSet *maps;
    Transform to_cells, to_frame;
} Ancestry;

Polisher *polisher_new(int cells)
{
    Polisher *polisher = calloc(1, sizeof *polisher);
    if (polisher && comparison_create(&polisher->comparison, cells))
        return polisher;
    polisher_free(polisher);
    return NULL;
}

void polisher_free(Polisher *polisher)
{
    if (polisher)
        comparison_free(&polisher->comparison);
    free(polisher);
}

int64_t polisher_work(const Polisher *polisher)
{
    return polisher->work + polisher->comparison.work + polisher->comparison.sketch.work;
}

double polish_objective(const MapSet *maps, const Likeness *likeness)
{
    return likeness->error * exp(OVERLAP_PRICE * greater(map_set_area(maps) - FREE_AREA, 0));
}

/* Multiplies by the transpose of the map's matrix, which is one step of the chain rule. */
static Vector pull_back(Transform map, Vector direction)
{
    return (Vector){map.a * direction.x + map.c * direction.y,
                    map.b * direction.x + map.d * direction.y};
}

/* Finds how far a point of the sketch moves along `in_cells` with each unknown. */
static void find_gradient(const Ancestry *ancestry, int32_t point, Vector in_cells,
                          Gradient *gradient)
{
    memset(gradient, 0, sizeof *gradient);
    Vector along = pull_back(ancestry->to_cells, in_cells);
    const double negligible = NEGLIGIBLE * (along.x * along.x + along.y * along.y);
    for (int i = 0; i < MOST_ANCESTORS && along.x * along.x + along.y * along.y > negligible; i++) {
        const int map = ancestry->sketch->point_maps[point];
        point = ancestry->sketch->points[point].parent;
        const SketchPoint parent = ancestry->sketch->points[point];
        const Vector source = transform_apply(ancestry->to_frame, (Vector){parent.x, parent.y});
        float *slopes = &gradient->slopes[(ptrdiff_t)map * TRANSFORM_NUMBERS];
        slopes[0] += (float)(along.x * source.x);
        slopes[1] += (float)(along.x * source.y);
        slopes[2] += (float)(along.y * source.x);
        slopes[3] += (float)(along.y * source.y);
        slopes[4] += (float)along.x;
        slopes[5] += (float)along.y;
        gradient->maps |= UINT32_C(1) << map;
        along = pull_back(ancestry->maps->maps[map], along);
    }
}

static Ancestry ancestry_of(const Polisher *polisher, const Stencil *stencil, const MapSet *maps)
{
    return (Ancestry){&polisher->comparison.sketch, maps, stencil->to_cells,
                      transform_inverse(stencil->to_cells)};
}

static void count_gradients(Polisher *polisher, int gradients, int unknowns)
{
    polisher->work += (int64_t)gradients * (30 + unknowns);
}

/* Sums up the requests of at most `most` flaws, evenly chosen from the last comparison. */
static void gather_requests(Polisher *polisher, const Stencil *stencil, const MapSet *maps,
                            int most)
{
    const Ancestry ancestry = ancestry_of(polisher, stencil, maps);
    const Comparison *comparison = &polisher->comparison;
    const int unknowns = maps->count * TRANSFORM_NUMBERS;
    const int stride = comparison->flaw_count / most + 1;
    symmetric_clear(&polisher->requests, unknowns);
    memset(polisher->pulls, 0, sizeof polisher->pulls);
    for (int i = 0; i < comparison->flaw_count; i += stride) {
        const Flaw flaw = comparison->flaws[i];
        Gradient gradient;
        find_gradient(&ancestry, flaw.point, (Vector){flaw.x, flaw.y}, &gradient);
        /* With this weight every flaw pulls equally hard, so that distant ones do not take over. */
        const float distance = flaw.distance - CELL_INSET;
        const float weight = (float)stride / distance;
        symmetric_add(&polisher->requests, &gradient, weight);
        for (int k = 0; k < unknowns; k++)
            polisher->pulls[k] += weight * distance * gradient.slopes[k];
    }
    count_gradients(polisher, comparison->flaw_count / stride, unknowns);
}

/* Adds the pull towards smaller areas that the price on overlap makes. */
static void pull_against_overlap(Polisher *polisher, const Stencil *stencil, const MapSet *maps,
                                 const Likeness *likeness)
{
    if (map_set_area(maps) <= FREE_AREA)
        return;
    /* The flaws' pulls are about twice the slope of their cost, so this one is doubled too. */
    const double strength = 2 * OVERLAP_PRICE * likeness->error * stencil->edge_count;
    for (int i = 0; i < maps->count; i++) {
        const Transform map = maps->maps[i];
        const double pull = -copysign(strength, transform_determinant(map));
        float *pulls = &polisher->pulls[(ptrdiff_t)i * TRANSFORM_NUMBERS];
        pulls[0] += (float)(pull * map.d);
        pulls[1] -= (float)(pull * map.c);
        pulls[2] -= (float)(pull * map.b);
        pulls[3] += (float)(pull * map.a);
    }
}

/* Measures how far any change would move the attractor, from points scattered through the sketch.
 */
static void measure_movement(Polisher *polisher, const Stencil *stencil, const MapSet *maps)
{
    const Ancestry ancestry = ancestry_of(polisher, stencil, maps);
    const int unknowns = maps->count * TRANSFORM_NUMBERS, points = 40 + 4 * unknowns;
    const int64_t drawn = ancestry.sketch->count - 1;
    symmetric_clear(&polisher->movement, unknowns);
    for (int i = 0; i < points; i++) {
        const Vector direction = i % 2 ? (Vector){1, 0} : (Vector){0, 1};
        Gradient gradient;
        find_gradient(&ancestry, (int32_t)(1 + drawn * i / points), direction, &gradient);
        symmetric_add(&polisher->movement, &gradient, (float)stencil->edge_count / (float)points);
    }
    const float ridge = (float)(RIDGE * stencil->edge_count * transform_area(stencil->to_cells));
    for (int k = 0; k < unknowns; k++)
        polisher->movement.rows[k][k] += ridge;
    count_gradients(polisher, points, unknowns);
}

static Transform made_to_contract(const Stencil *stencil, Transform map)
{
    const double stretch = stencil_stretches(stencil, map).most;
    if (stretch <= MOST_STRETCH)
        return map;
    const double factor = MOST_STRETCH / stretch;
    return transform_compose(map, transform_scaling(factor, factor));
}

void maps_make_contract(const Stencil *stencil, MapSet *maps)
{
    for (int i = 0; i < maps->count; i++)
        maps->maps[i] = made_to_contract(stencil, maps->maps[i]);
}

/* Cuts the ties between an unknown and the others, and takes away its pull, so that it stays 0. */
static void fix_unknown(Polisher *polisher, int unknown, int unknowns)
{
    for (int other = 0; other < unknown; other++)
        polisher->sum.rows[unknown][other] = 0;
    for (int other = unknown + 1; other < unknowns; other++)
        polisher->sum.rows[other][unknown] = 0;
    polisher->pulls[unknown] = 0;
}

/* Returns the maps after one step, which goes `length` times as far as the equations say. */
static MapSet take_step(Polisher *polisher, const Stencil *stencil, const PolishPlan *plan,
                        MapSet maps, float damping, float length)
{
    const int unknowns = maps.count * TRANSFORM_NUMBERS;
    for (int row = 0; row < unknowns; row++)
        for (int column = 0; column <= row; column++)
            polisher->sum.rows[row][column] = polisher->requests.rows[row][column] +
                                              damping * polisher->movement.rows[row][column];
    for (int k = 0; k < unknowns && plan->is_fixed; k++)
        if (plan->is_fixed[k])
            fix_unknown(polisher, k, unknowns);
    float changes[MOST_UNKNOWNS];
    symmetric_solve(&polisher->sum, unknowns, polisher->pulls, changes);
    polisher->work += (int64_t)unknowns * unknowns * unknowns / 100;

    for (int i = 0; i < maps.count; i++) {
        /* Rounding can ruin the equations of a hopeless set. No useful change is this large. */
        for (int k = 0; k < TRANSFORM_NUMBERS; k++)
            *transform_number(&maps.maps[i], k) +=
                clamp(length * changes[i * TRANSFORM_NUMBERS + k], -1, 1);
        maps.maps[i] = made_to_contract(stencil, maps.maps[i]);
    }
    return maps;
}

Likeness polish(Polisher *polisher, const Stencil *stencil, const PolishPlan *plan, MapSet *maps)
{
    maps_make_contract(stencil, maps);
    Likeness likeness = comparison_run(&polisher->comparison, stencil, maps, plan->depth);
    float damping = FIRST_DAMPING;
    int failures = 0, successes = 0;
    for (int step = 0; step < plan->steps && failures < MOST_FAILURES; step++) {
        if (failures == 0) {
            gather_requests(polisher, stencil, maps, plan->flaws);
            pull_against_overlap(polisher, stencil, maps, &likeness);
            if (successes % MOVEMENT_INTERVAL == 0)
                measure_movement(polisher, stencil, maps);
        }
        const MapSet trial =
            take_step(polisher, stencil, plan, *maps, damping, failures ? 1 : OVERSHOOT);
        const Likeness result = comparison_run(&polisher->comparison, stencil, &trial, plan->depth);
        if (polish_objective(&trial, &result) < polish_objective(maps, &likeness)) {
            *maps = trial;
            likeness = result;
            damping *= 0.6F;
            failures = 0;
            successes++;
        } else {
            damping = 4 * damping + 0.1F;
            failures++;
        }
    }
    return likeness;
}
