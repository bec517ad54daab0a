/* The search for the maps behind a picture, at the default effort on two threads. */
#include <glob.h>

#include "bench.h"
#include "check.h"
#include "density.h"
#include "figure/extract.h"
#include "find/search.h"
#include "formats/read/photo_file.h"
#include "raster.h"
#include "sandbox.h"
#include "system/presets.h"

enum { RANDOM_SYSTEMS = 20, RANDOM_SEED = 2022, SIDE = 512, POINTS_PER_PIXEL = 20 };

/* An answer counts as recognisable once the search itself calls it a rough match or better. */
static double slowest_to_recognise, slowest, quickest = INFINITY;
static Answer answer;

static void find(const Figure *figure)
{
    const double start = seconds_now();
    const SearchOptions options = {.effort = 1, .seed = DEFAULT_SEED, .threads = 2};
    Search *search = search_open(figure, &options, &(Error){0});
    require(search, "no search");
    bool is_recognisable = false;
    while (!search_has_finished(search)) {
        search_run_round(search, &(Cancellation){0});
        if (!is_recognisable && search_answers(search, &answer, 1) == 1 &&
            answer.match.grade >= MATCH_ROUGH) {
            is_recognisable = true;
            slowest_to_recognise = greater(slowest_to_recognise, seconds_now() - start);
        }
    }
    search_answers(search, &answer, 1);
    search_close(search);
    slowest = greater(slowest, seconds_now() - start);
    quickest = lesser(quickest, seconds_now() - start);
}

/* Reads only the pixels of a file, and ignores any system that is saved in it. */
static Figure figure_in(const char *path)
{
    Photo photo = {0};
    Figure figure;
    Error error;
    require(photo_file_read(path, (Rect){0}, &photo, &error) &&
                figure_extract(&figure, &photo, &error),
            "%s: %s", path, error.text);
    photo_free(&photo);
    return figure;
}

static Figure draw_answer(const Figure *figure)
{
    return raster_draw(&answer.system, answer.place, figure->width, figure->height,
                       POINTS_PER_PIXEL * figure->width * figure->height);
}

static void find_random_systems(void)
{
    static System truth;
    Rng rng = {RANDOM_SEED};
    int recovered = 0;
    double worst = 1;
    for (int i = 0; i < RANDOM_SYSTEMS; i++) {
        raster_random_system(2 + i % 5, &rng, &truth);
        Figure figure = raster_whole(&truth, SIDE);
        find(&figure);
        figure_free(&figure);
        const double score = raster_score_answer(&truth, SIDE, &answer.system, answer.place);
        if (score >= 0.95 && answer.system.count <= truth.count)
            recovered++;
        worst = lesser(worst, score);
    }
    bench_report("random systems recovered", 100.0 * recovered / RANDOM_SYSTEMS, "%", AT_LEAST, 80,
                 "%d of %d; the worst F-score is %.3f", recovered, RANDOM_SYSTEMS, worst);
}

static bool is_flat_fractal(const char *preset)
{
    const System *system = system_from(preset);
    return system->head.kind == KIND_IFS && system->head.dims == 2 && system->count >= 2;
}

static void find_presets(void)
{
    char missed[400] = "";
    int tried = 0, misses = 0;
    for (int i = 0; i < preset_count(); i++) {
        const char *name = preset_name(i);
        if (!is_flat_fractal(name))
            continue;
        require(run("$FROND %s -o %s.png && mv %s.png preset.png", name, name, name).status == 0,
                "no PNG");
        Figure figure = figure_in("preset.png");
        find(&figure);
        Figure drawn = draw_answer(&figure);
        tried++;
        if (raster_f_score(&figure, &drawn) < 0.95 ||
            answer.system.count > system_from(name)->count) {
            misses++;
            snprintf(missed + strlen(missed), sizeof missed - strlen(missed), " %s", name);
        }
        figure_free(&figure);
        figure_free(&drawn);
    }
    bench_report("presets missed, from their PNGs", misses, "", AT_MOST, 2, "of %d:%s", tried,
                 missed);
}

/* Returns the intersection over union of the figure and the answer for it, and frees the figure. */
static double overlap_for(Figure figure)
{
    find(&figure);
    Figure drawn = draw_answer(&figure);
    const double overlap = raster_overlap(&figure, &drawn);
    figure_free(&figure);
    figure_free(&drawn);
    return overlap;
}

/* Draws a leaf whose lobes fan out from the top of its stalk. */
static Figure lobed_leaf(int lobes)
{
    Figure leaf;
    require(figure_create(&leaf, 400, 400), "out of memory");
    raster_ellipse(&leaf, 200, 320, 140, 10, 90);
    for (int i = 0; i < lobes; i++) {
        const double angle = 90 + 38 * (i - (lobes - 1) / 2.0);
        raster_ellipse(&leaf, 200 + 90 * cos(angle * DEGREE), 270 - 90 * sin(angle * DEGREE), 200,
                       80, angle);
    }
    return leaf;
}

static void find_leaves(void)
{
    double worst = 1, best = 0;
    for (int lobes = 1; lobes <= 5; lobes += 2) {
        const double overlap = overlap_for(lobed_leaf(lobes));
        worst = lesser(worst, overlap);
        best = greater(best, overlap);
    }
    bench_report("overlap with a drawn leaf, the worst", worst, "", AT_LEAST, 0.88,
                 "of 1, 3 and 5 lobes; the best is %.2f", best);
}

/* Lists the result for each file that the pattern matches, and counts the exact matches. */
static void find_public_pictures(const char *pattern)
{
    glob_t files;
    require(glob(pattern, 0, NULL, &files) == 0, "no files match %s", pattern);
    int exact = 0;
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const double overlap = overlap_for(figure_in(files.gl_pathv[i]));
        printf("    %s: %s, overlap %.2f\n", files.gl_pathv[i], answer_describe(&answer).text,
               overlap);
        if (answer.match.grade == MATCH_EXACT)
            exact++;
    }
    bench_report("given pictures matched exactly", 100.0 * exact / (double)files.gl_pathc, "%",
                 AT_LEAST, 75, "%d of %zu; the target is for pictures of fractals", exact,
                 files.gl_pathc);
    globfree(&files);
}

void bench_finding(void)
{
    find_random_systems();
    find_presets();
    find_leaves();
    const char *pattern = getenv("FROND_PICTURES");
    if (pattern)
        find_public_pictures(pattern);
    bench_report("to a recognisable answer, the worst", slowest_to_recognise, "s", AT_MOST, 1,
                 "of all those");
    bench_report("a whole search, the worst", slowest, "s", AT_MOST, 15, "the quickest took %.1f s",
                 quickest);
}
