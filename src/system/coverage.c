/* Every lit cell of the grid has one vote, which its points share. So a point that is alone in its
 * cell has a whole vote, and a point in a crowd has little.
 *
 * A point is placed by the last few maps that were applied, since anything earlier has shrunk to
 * less than a cell. The point gives its vote to each of those maps. For example, the foot of a tree
 * is drawn by "trunk, trunk, trunk", so a faint foot votes for the trunk three times over. A map's
 * need is the average of the votes that it gets each time that it is applied.
 *
 * The grid is turned at random for each game, so that no map gains by lining up with the cells. A
 * system in space is thereby seen from many sides. */
#include "system/coverage.h"

#include <string.h>

#include "base/rng.h"
#include "base/util.h"

enum {
    SIDE = 128,            /* of the grid, in cells */
    OUTSIDE = SIDE * SIDE, /* stands for the cell of a point that misses the grid */
    STEPS = 20000,         /* the points in one game */
    SURVEY_POINTS = 2000,  /* the points to which the grid is fitted */
    STRAYS = 10,           /* so many of those are ignored at each end of each axis */
    SCORING_GAMES = 3,
};

/* The grid is this much wider than the surveyed points need, as faint tips may lie beyond them. */
#define MARGIN 1.15

/* A picture that is smaller than this share of its distance from the origin counts as a point. */
#define POINT_SIZE 1e-9

/* One step of the chaos game. */
typedef struct {
    Point point;
    int map;             /* the map that made the point */
    int cell;            /* where the point fell */
    double votes_before; /* the sum of the votes of all earlier steps */
} Step;

struct Coverage {
    const System *system;
    Rng rng;
    Point start;               /* where every game starts */
    Point centre;              /* of the grid */
    double width;              /* of the grid, in world units */
    double halvings[MAX_MAPS]; /* how many times each map halves a length, at least */
    Step steps[STEPS + 1];     /* the extra step only holds the sum of all the votes */
    int counts[OUTSIDE + 1];   /* the points in each cell */
};

/* Returns the first map whose running total of weights exceeds `chance`. */
static int pick_map(const double *totals, int count, double chance)
{
    int first = 0;
    while (count > 1) {
        const int half = count / 2;
        if (totals[first + half - 1] <= chance)
            first += half;
        count -= half;
    }
    return first;
}

/* Plays the chaos game, and records the point and the map of each step. */
static void play(Coverage *coverage, const double *weights)
{
    const System *system = coverage->system;
    double totals[MAX_MAPS];
    double total = 0;
    for (int i = 0; i < system->count; i++) {
        total += weights[i];
        totals[i] = total;
    }
    Point point = coverage->start;
    for (int i = 0; i < STEPS; i++) {
        const int map = pick_map(totals, system->count, rng_unit(&coverage->rng));
        point = affine_apply(&system->maps[map].f, point);
        coverage->steps[i].point = point;
        coverage->steps[i].map = map;
    }
}

static Affine random_turn(Rng *rng, int dims)
{
    const Affine roll = affine_rotation(0, 1, 360 * rng_unit(rng));
    if (dims == 2)
        return roll;
    const Affine yaw = affine_rotation(0, 2, 360 * rng_unit(rng));
    const Affine pitch = affine_rotation(1, 2, asin(rng_signed(rng)) / DEGREE);
    const Affine direction = affine_compose(&pitch, &yaw);
    return affine_compose(&roll, &direction);
}

/* Turns the grid, and counts the last game's points in its cells. */
static void count_points(Coverage *coverage)
{
    const Affine turn = random_turn(&coverage->rng, coverage->system->head.dims);
    const double cells_per_unit = SIDE / coverage->width;
    const double middle_x = SIDE / 2.0 + rng_signed(&coverage->rng);
    const double middle_y = SIDE / 2.0 + rng_signed(&coverage->rng);
    memset(coverage->counts, 0, sizeof coverage->counts);
    for (int i = 0; i < STEPS; i++) {
        Step *step = &coverage->steps[i];
        Point offset;
        for (int axis = 0; axis < 3; axis++)
            offset.v[axis] = step->point.v[axis] - coverage->centre.v[axis];
        const Point turned = affine_apply(&turn, offset);
        const double x = middle_x + turned.v[0] * cells_per_unit;
        const double y = middle_y + turned.v[1] * cells_per_unit;
        const bool is_inside = x >= 0 && x < SIDE && y >= 0 && y < SIDE;
        step->cell = is_inside ? (int)y * SIDE + (int)x : OUTSIDE;
        coverage->counts[step->cell]++;
    }
}

static int compare_doubles(const void *a, const void *b)
{
    const double first = *(const double *)a;
    const double second = *(const double *)b;
    if (first == second)
        return 0;
    return first < second ? -1 : 1;
}

/* Makes the grid wide enough for the last game's points, however it is turned. Returns false if the
 * points are not finite, or all fall in one place. */
static bool fit_grid(Coverage *coverage)
{
    double diagonal = 0;
    double distance = 0;
    for (int axis = 0; axis < 3; axis++) {
        double values[SURVEY_POINTS];
        for (int i = 0; i < SURVEY_POINTS; i++) {
            const int step = i * (STEPS / SURVEY_POINTS);
            values[i] = coverage->steps[step].point.v[axis];
            if (!isfinite(values[i]))
                return false;
        }
        qsort(values, SURVEY_POINTS, sizeof values[0], compare_doubles);
        const double low = values[STRAYS];
        const double high = values[SURVEY_POINTS - 1 - STRAYS];
        coverage->centre.v[axis] = (low + high) / 2;
        diagonal = hypot(diagonal, high - low);
        distance = hypot(distance, low);
    }
    coverage->width = MARGIN * diagonal;
    return isnormal(coverage->width) && diagonal > POINT_SIZE * distance;
}

Coverage *coverage_new(const System *system, const double *weights)
{
    Coverage *coverage = calloc(1, sizeof *coverage);
    if (!coverage)
        return NULL;
    coverage->system = system;
    for (int i = 0; i < system->count; i++) {
        const double norm = affine_norm(&system->maps[i].f);
        coverage->halvings[i] = -log2(clamp(norm, 1.0 / SIDE, 1));
    }
    /* The first game takes the starting point from the origin to the fractal. */
    play(coverage, weights);
    coverage->start = coverage->steps[STEPS - 1].point;
    play(coverage, weights);
    if (fit_grid(coverage))
        return coverage;
    free(coverage);
    return NULL;
}

static void share_votes(Coverage *coverage)
{
    Step *steps = coverage->steps;
    for (int i = 0; i < STEPS; i++) {
        const double vote = steps[i].cell == OUTSIDE ? 0 : 1.0 / coverage->counts[steps[i].cell];
        steps[i + 1].votes_before = steps[i].votes_before + vote;
    }
}

/* Adds up the votes that each map gets, and the times that it is applied. The map of a step gets
 * the votes of that step and the following ones, until their maps have shrunk the grid to a cell.
 */
static void collect_votes(const Coverage *coverage, double *votes, int *uses)
{
    const Step *steps = coverage->steps;
    const double grid_to_cell = log2(SIDE);
    int end = 0;         /* the first step that does not vote for step i */
    double halvings = 0; /* by the steps after i, up to and including `end` */
    for (int i = 0; i < STEPS; i++) {
        while (end < STEPS && (end <= i || halvings < grid_to_cell)) {
            end++;
            halvings += coverage->halvings[steps[end].map];
        }
        votes[steps[i].map] += steps[end].votes_before - steps[i].votes_before;
        uses[steps[i].map]++;
        halvings -= coverage->halvings[steps[i + 1].map];
    }
}

bool coverage_find_needs(Coverage *coverage, const double *weights, double *needs)
{
    play(coverage, weights);
    count_points(coverage);
    if (coverage->counts[OUTSIDE] > STEPS / 2)
        return false;
    share_votes(coverage);
    double votes[MAX_MAPS] = {0};
    int uses[MAX_MAPS] = {0};
    collect_votes(coverage, votes, uses);

    const int count = coverage->system->count;
    double average = 0;
    for (int i = 0; i < count; i++)
        average += votes[i] / STEPS;
    for (int i = 0; i < count; i++)
        needs[i] = uses[i] > 0 ? votes[i] / uses[i] / average : 1;
    return true;
}

/* A logarithm gains more from a point in a faint cell than from a point in a bright one. */
double coverage_score(Coverage *coverage, const double *weights)
{
    coverage->rng.state = DEFAULT_SEED; /* so that every score is taken on the same grids */
    double score = 0;
    for (int game = 0; game < SCORING_GAMES; game++) {
        play(coverage, weights);
        count_points(coverage);
        for (int cell = 0; cell < OUTSIDE; cell++)
            if (coverage->counts[cell] > 0)
                score += log(1 + coverage->counts[cell]);
    }
    return score;
}
