#include "density.h"

#include "check.h"
#include "system/presets.h"

System *system_from(const char *text)
{
    static System system;
    if (preset_find(text) >= 0) {
        preset_load(preset_find(text), &system);
        return &system;
    }
    system = (System){.head = {.name = "test", .dims = 2}};
    for (char *at = (char *)text; *at; system.count++) {
        for (int column = 0; column < 7; column++)
            map_set(&system.maps[system.count], 2, column, strtod(at, &at));
        at += strspn(at, " /");
    }
    return &system;
}

Scene *scene_from(const char *text)
{
    Error error;
    Scene *scene = scene_new(system_from(text), 1, &error);
    require(scene, "%s: %s", text, error.text);
    return scene;
}

RenderRequest request_at(double x, double y, double span, int width, int height, double points)
{
    RenderRequest request = {
        .width = width, .height = height, .aspect = 1, .points = points, .threads = 1};
    view_place(&request.view, x, y, span);
    return request;
}

RenderRequest request_at_address(const System *system, const char *prefix, const char *letters,
                                 int length, double span)
{
    RenderRequest request = request_at(0, 0, span, 96, 64, 4e6);
    unsigned short seed[3] = {1, 2, 3};
    mpfr_t point[2], next[2], term;
    mpfr_inits2(COORDINATE_BITS, point[0], point[1], next[0], next[1], term, (mpfr_ptr)NULL);
    mpfr_set_zero(point[0], 1);
    mpfr_set_zero(point[1], 1);
    for (int i = (int)strlen(prefix) + length - 1; i >= 0; i--) {
        const int letter = i < (int)strlen(prefix)
                               ? prefix[i]
                               : letters[(size_t)nrand48(seed) / 256 % strlen(letters)];
        const Affine *f = &system->maps[letter - '1'].f;
        for (int r = 0; r < 2; r++) {
            mpfr_mul_d(next[r], point[0], f->m[r][0], MPFR_RNDN);
            mpfr_mul_d(term, point[1], f->m[r][1], MPFR_RNDN);
            mpfr_add(next[r], next[r], term, MPFR_RNDN);
            mpfr_add_d(next[r], next[r], f->t[r], MPFR_RNDN);
        }
        mpfr_swap(point[0], next[0]);
        mpfr_swap(point[1], next[1]);
    }
    view_set_coordinate(&request.view, 0, point[0]);
    view_set_coordinate(&request.view, 1, point[1]);
    mpfr_clears(point[0], point[1], next[0], next[1], term, (mpfr_ptr)NULL);
    return request;
}

static size_t size_of(const RenderRequest *request)
{
    return (size_t)request->width * (size_t)request->height;
}

double *density_scaled(double *values, const RenderRequest *request)
{
    double sum = 0;
    for (size_t i = 0; i < size_of(request); i++)
        sum += values[i];
    require(isfinite(sum), "the density is not finite");
    for (size_t i = 0; i < size_of(request) && sum > 0; i++)
        values[i] /= sum;
    return values;
}

double *density_of(Scene *scene, const RenderRequest *request)
{
    Grid grid = {0};
    require(scene_render(scene, request, 0, request->height, &grid) == WORK_DONE,
            "the render failed");
    return density_scaled(grid.values, request);
}

void cells_of(Scene *scene, RenderRequest request, int columns, int rows, const Style *style,
              Canvas *canvas, Cells *cells)
{
    ColourMap colour_map;
    const Pool pool = cells_size_request(&request, columns, rows, style);
    palette_colour_map(&(Palette){0}, style->colors, request.layering, &colour_map);
    require(canvas_render(canvas, scene, &request, pool) == WORK_DONE &&
                cells_make(cells, &canvas->image, NULL, style->glyphs, &colour_map),
            "the render failed");
}

typedef struct {
    const System *system;
    const RenderRequest *request;
    long double centre[2];
    double point[3], weight, radius;
    uint64_t state;
    double *values;
} Game;

static void play(Game *game)
{
    game->state = game->state * 6364136223846793005U + 1442695040888963407U;
    double draw = (double)(game->state >> 40) / (1 << 24) * game->weight;
    const Map *map = game->system->maps;
    while ((draw -= map->p) >= 0 && map < game->system->maps + game->system->count - 1)
        map++;
    const double x = game->point[0], y = game->point[1], z = game->point[2];
    for (int r = 0; r < 3; r++)
        game->point[r] = map->f.m[r][0] * x + map->f.m[r][1] * y + map->f.m[r][2] * z + map->f.t[r];
}

static Game start(const System *system, const RenderRequest *request)
{
    Game game = {system,
                 request,
                 {strtold(request->view.centre[0], NULL), strtold(request->view.centre[1], NULL)},
                 .state = 7,
                 .values = calloc(size_of(request), sizeof(double))};
    require(game.values, "out of memory");
    for (int i = 0; i < system->count; i++)
        game.weight += system->maps[i].p;
    for (int i = 0; i < 100000; i++) {
        play(&game);
        game.radius = fmax(game.radius, 1.2 * hypot(game.point[0], game.point[1]));
    }
    return game;
}

/* From the view's centre, in world units. */
static void plot(const Game *game, double x, double y, double mass)
{
    const RenderRequest *request = game->request;
    const double column = x / request->view.span * request->height + request->width / 2.0;
    const double row = request->height / 2.0 - y / request->view.span * request->height;
    if (column >= 0 && column < request->width && row >= 0 && row < request->height)
        game->values[(int)row * request->width + (int)column] += mass;
}

double *density_by_orbit(const System *system, const RenderRequest *request, long points)
{
    Game game = start(system, request);
    const double yaw = request->view.yaw * DEGREE, pitch = request->view.pitch * DEGREE;
    const double cos_yaw = cos(yaw), sin_yaw = sin(yaw), cos_pitch = cos(pitch),
                 sin_pitch = sin(pitch);
    const double centre_x = (double)game.centre[0], centre_y = (double)game.centre[1];
    for (long i = 0; i < points; i++) {
        play(&game);
        const double x = game.point[0] * cos_yaw + game.point[2] * sin_yaw;
        const double z = game.point[2] * cos_yaw - game.point[0] * sin_yaw;
        plot(&game, x - centre_x, game.point[1] * cos_pitch - z * sin_pitch - centre_y, 1);
    }
    return density_scaled(game.values, request);
}

typedef struct {
    long double a, b, c, d, e, f;
    double mass;
} Product;

/* With `scale` 0, returns the mass of the words in view; otherwise also plots them. */
static double visit(Game *game, Product w, double scale)
{
    const double span = game->request->view.span;
    const double size = game->radius * (double)sqrtl(w.a * w.a + w.b * w.b + w.c * w.c + w.d * w.d);
    const double x = (double)(w.e - game->centre[0]), y = (double)(w.f - game->centre[1]);
    if (fabs(x) > size + span * game->request->width / game->request->height / 2 ||
        fabs(y) > size + span / 2)
        return 0;
    if (size < span / 2) {
        const long count = scale > 0 ? 8 + lround(w.mass * scale) : 0;
        for (long i = 0; i < count; i++) {
            play(game);
            plot(game, x + (double)w.a * game->point[0] + (double)w.b * game->point[1],
                 y + (double)w.c * game->point[0] + (double)w.d * game->point[1],
                 w.mass / (double)count);
        }
        return w.mass;
    }
    double mass = 0;
    for (const Map *map = game->system->maps; map < game->system->maps + game->system->count;
         map++) {
        const double(*m)[3] = map->f.m, *t = map->f.t;
        const Product next = {w.a * m[0][0] + w.b * m[1][0], w.a * m[0][1] + w.b * m[1][1],
                              w.c * m[0][0] + w.d * m[1][0], w.c * m[0][1] + w.d * m[1][1],
                              w.a * t[0] + w.b * t[1] + w.e, w.c * t[0] + w.d * t[1] + w.f,
                              w.mass * map->p / game->weight};
        mass += visit(game, next, scale);
    }
    return mass;
}

double *density_by_words(const System *system, const RenderRequest *request, long points)
{
    Game game = start(system, request);
    const Product empty = {1, 0, 0, 1, 0, 0, 1};
    visit(&game, empty, (double)points / visit(&game, empty, 0));
    return density_scaled(game.values, request);
}

double density_distance(const double *a, const double *b, const RenderRequest *request)
{
    require(density_lit(a, request) > 0 && density_lit(b, request) > 0, "a picture is empty");
    double sum = 0;
    for (size_t i = 0; i < size_of(request); i++)
        sum += fabs(a[i] - b[i]);
    return sum / 2;
}

int density_lit(const double *values, const RenderRequest *request)
{
    int lit = 0;
    for (size_t i = 0; i < size_of(request); i++)
        lit += values[i] > 0;
    return lit;
}

int shaped_preset_count(void)
{
    return preset_count() - 1;
}

const char *shaped_preset_name(int index)
{
    return preset_name(index < preset_find(BLANK_PRESET) ? index : index + 1);
}
