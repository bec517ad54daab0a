#include "raster.h"

#include "check.h"

enum { WARM_UP = 300, FITTING_POINTS = 200000, POINTS_PER_PIXEL = 9 };

typedef struct {
    const System *system;
    double total_weight;
    Rng rng;
    Point point;
} Orbit;

static double weight_of(const Map *map)
{
    return fabs(map->f.m[0][0] * map->f.m[1][1] - map->f.m[0][1] * map->f.m[1][0]) + 0.01;
}

static Point orbit_next(Orbit *orbit)
{
    const Map *map = orbit->system->maps, *last = map + orbit->system->count - 1;
    double left = rng_unit(&orbit->rng) * orbit->total_weight;
    while (map < last && left >= weight_of(map)) {
        left -= weight_of(map);
        map++;
    }
    orbit->point = affine_apply(&map->f, orbit->point);
    return orbit->point;
}

static Orbit orbit_begin(const System *system)
{
    Orbit orbit = {.system = system, .rng = {DEFAULT_SEED}};
    for (int i = 0; i < system->count; i++)
        orbit.total_weight += weight_of(&system->maps[i]);
    for (int i = 0; i < WARM_UP; i++)
        orbit_next(&orbit);
    return orbit;
}

FigurePlace raster_fit(const System *system, int side)
{
    Orbit orbit = orbit_begin(system);
    Range box[2] = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
    for (int i = 0; i < FITTING_POINTS; i++) {
        const Point p = orbit_next(&orbit);
        for (int axis = 0; axis < 2; axis++)
            range_unite(&box[axis], (Range){p.v[axis], p.v[axis]});
    }
    const double whole = box_size(box) / 0.92;
    return (FigurePlace){.left = (box[0].low + box[0].high - whole) / 2,
                         .bottom = (box[1].low + box[1].high - whole) / 2,
                         .pixel = whole / side};
}

Figure raster_draw(const System *system, FigurePlace place, int width, int height, int points)
{
    Figure figure;
    require(figure_create(&figure, width, height), "out of memory");
    Orbit orbit = orbit_begin(system);
    for (int i = 0; i < points; i++) {
        const Point p = orbit_next(&orbit);
        const double x = (p.v[0] - place.left) / place.pixel;
        const double y = height - (p.v[1] - place.bottom) / place.pixel;
        if (x >= 0 && y >= 0 && x < width && y < height)
            figure.ink[(int)y * width + (int)x] = UINT8_MAX;
    }
    return figure;
}

Figure raster_whole(const System *system, int side)
{
    return raster_draw(system, raster_fit(system, side), side, side,
                       POINTS_PER_PIXEL * side * side);
}

static bool has_ink_near(const Figure *figure, int x, int y, int reach)
{
    for (int row = max_int(y - reach, 0); row <= min_int(y + reach, figure->height - 1); row++)
        for (int column = max_int(x - reach, 0); column <= min_int(x + reach, figure->width - 1);
             column++)
            if (figure->ink[row * figure->width + column])
                return true;
    return false;
}

Figure raster_thicken(const Figure *figure, int radius)
{
    Figure thick;
    require(figure_create(&thick, figure->width, figure->height), "out of memory");
    for (int y = 0; y < figure->height; y++)
        for (int x = 0; x < figure->width; x++)
            if (has_ink_near(figure, x, y, radius))
                thick.ink[y * figure->width + x] = UINT8_MAX;
    return thick;
}

void raster_ellipse(Figure *figure, double x, double y, double length, double breadth,
                    double degrees)
{
    const double cosine = cos(degrees * DEGREE), sine = sin(degrees * DEGREE);
    for (int row = 0; row < figure->height; row++) {
        for (int column = 0; column < figure->width; column++) {
            const double along = (column - x) * cosine + (y - row) * sine;
            const double across = (y - row) * cosine - (column - x) * sine;
            if (hypot(2 * along / length, 2 * across / breadth) < 1)
                figure->ink[row * figure->width + column] = UINT8_MAX;
        }
    }
}

Figure raster_pinnate_leaf(int side, int pairs, double taper)
{
    Figure leaf;
    require(figure_create(&leaf, side, side), "out of memory");
    const double middle = side / 2.0, angle = 20;
    raster_ellipse(&leaf, middle, 0.53 * side, 0.88 * side, 3, 90);
    double spacing = 0.72 * side * (1 - taper) / (1 - pow(taper, pairs));
    double y = 0.84 * side, length = 0.27 * side;
    for (int pair = 0; pair < pairs; pair++) {
        const double right = length / 2 * cos(angle * DEGREE),
                     up = length / 2 * sin(angle * DEGREE);
        raster_ellipse(&leaf, middle + right, y - up, length, 0.7 * spacing, angle);
        raster_ellipse(&leaf, middle - right, y - up, length, 0.7 * spacing, -angle);
        y -= spacing;
        spacing *= taper;
        length *= taper;
    }
    return leaf;
}

static double matched_share(const Figure *figure, const Figure *other)
{
    int inked = 0, matched = 0;
    for (int y = 0; y < figure->height; y++) {
        for (int x = 0; x < figure->width; x++) {
            if (!figure->ink[y * figure->width + x])
                continue;
            inked++;
            if (has_ink_near(other, x, y, 1))
                matched++;
        }
    }
    return (double)matched / max_int(inked, 1);
}

double raster_f_score(const Figure *first, const Figure *second)
{
    const double precision = matched_share(first, second), recall = matched_share(second, first);
    return 2 * precision * recall / greater(precision + recall, 1e-12);
}

double raster_overlap(const Figure *first, const Figure *second)
{
    int both = 0, either = 0;
    for (int i = 0; i < first->width * first->height; i++) {
        if (first->ink[i] && second->ink[i])
            both++;
        if (first->ink[i] || second->ink[i])
            either++;
    }
    return (double)both / max_int(either, 1);
}

static Figure draw_twice_as_fine(const System *system, FigurePlace place, int side)
{
    place.pixel /= 2;
    return raster_draw(system, place, 2 * side, 2 * side, POINTS_PER_PIXEL * side * side);
}

double raster_score_answer(const System *truth, int side, const System *found, FigurePlace place)
{
    Figure wanted = draw_twice_as_fine(truth, raster_fit(truth, side), side);
    Figure drawn = draw_twice_as_fine(found, place, side);
    const double score = raster_f_score(&wanted, &drawn);
    figure_free(&wanted);
    figure_free(&drawn);
    return score;
}

/* Draws two singular values for each map, and returns the largest of all. */
static double random_sizes(int count, Rng *rng, double (*sizes)[2])
{
    double sum = 0, largest = 0;
    for (int i = 0; i < count; i++) {
        const double one = 0.05 + 0.85 * rng_unit(rng), other = 0.05 + 0.85 * rng_unit(rng);
        sizes[i][0] = greater(one, other);
        sizes[i][1] = lesser(one, other);
        sum += sizes[i][0] + 2 * sizes[i][1];
    }
    const double factor = (5 + count + rng_unit(rng)) / 2 / sum;
    for (int i = 0; i < count; i++) {
        sizes[i][0] *= factor;
        sizes[i][1] *= factor;
        largest = greater(largest, sizes[i][0]);
    }
    return largest;
}

void raster_random_system(int count, Rng *rng, System *system)
{
    double sizes[MAX_MAPS][2];
    while (random_sizes(count, rng, sizes) > 0.9)
        continue;
    system->head = (Heading){.dims = 2};
    system->count = count;
    for (int i = 0; i < count; i++) {
        const double mirror = rng_below(rng, 2) ? 1 : -1;
        const Affine stretch = {.m = {{sizes[i][0], 0}, {0, mirror * sizes[i][1]}}};
        const Affine before = affine_rotation(0, 1, 360 * rng_unit(rng));
        const Affine after = affine_rotation(0, 1, 360 * rng_unit(rng));
        const Affine inner = affine_compose(&stretch, &before);
        Map *map = &system->maps[i];
        *map = (Map){.f = affine_compose(&after, &inner), .p = 1};
        map->f.t[0] = rng_signed(rng);
        map->f.t[1] = rng_signed(rng);
    }
}
