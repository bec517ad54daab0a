/* The systems of support/zoo.h, on one thread: each against the textbook loop, and against the
 * fern. */
#include "bench.h"
#include "check.h"
#include "density.h"
#include "editor/edit.h"
#include "formats/write/export.h"
#include "textbook.h"
#include "ui/painter.h"
#include "zoo.h"

enum { COLUMNS = 200, ROWS = 48, PRESSES_TO_1E10 = 36 };
enum { TEXTBOOK_POINTS = 100000000, TRUE_POINTS = 300000000 };
enum { EQUAL_ERROR, PNG, EDIT_WHOLE, HOLD_ZOOM, EDIT_DEEP, MEASURES };

static double *by_textbook(const System *system, const RenderRequest *request, uint64_t seed,
                           long points, double *seconds)
{
    uint32_t *counts = bench_counts(request);
    BEST_OF(1, *seconds, textbook_maps(system, request, seed, points, counts));
    double *values = bench_density(counts, request);
    free(counts);
    return values;
}

static double gain_at_equal_error(const System *system)
{
    Scene *scene = zoo_scene(system);
    RenderRequest request = zoo_request(system, scene, 600, 400);
    scene_free(scene);
    /* Round numbers can put much of the mass on the very edge between two pixels. */
    view_move(&request.view, (Spot){0.000731, 0.000417}, request.view.span);
    double textbook, *truth = by_textbook(system, &request, 1, TRUE_POINTS, &textbook);
    const double error = bench_error(
        by_textbook(system, &request, 0x5eed5eed5eed, TEXTBOOK_POINTS, &textbook), truth, &request);
    const double frond = bench_time_to_error(system, &request, truth, error);
    free(truth);
    return textbook / frond;
}

static Editor *open_editor(const System *system)
{
    static Document document;
    Editor *editor = calloc(1, sizeof *editor);
    document_init(&document);
    system_copy(&document.system, system);
    document_default_turn(&document);
    require(editor && editor_open(editor, &document, system, 1), "out of memory");
    editor_frame(editor, &(Framing){0}, COLUMNS * USUAL_CELL_ASPECT / ROWS);
    return editor;
}

static double png_time(const Editor *editor)
{
    const Format *png = format_named("png");
    const System *system = &editor->document.system;
    const double start = seconds_now();
    Export export = {&editor->document, zoo_scene(system), .style = {0}};
    export.request = zoo_request(system, export.scene, png->width, png->height);
    require(export_to("picture.png", png, &export, &(Error){0}), "the export failed");
    scene_free(export.scene);
    return seconds_now() - start;
}

/* Returns the seconds since `start`. */
static double first_picture(const Editor *editor, double start)
{
    static Canvas canvas;
    static Cells cells;
    const Style style = {GLYPHS_HALF, COLORS_256, .cell_aspect = USUAL_CELL_ASPECT};
    RenderRequest request = {.view = editor->document.view, .threads = 1}, sized = request;
    cells_size_request(&sized, COLUMNS, ROWS, &style);
    request.points = sized.points / DRAFT_SAVING;
    request.draft = true;
    if (editor->scene)
        cells_of(editor->scene, request, COLUMNS, ROWS, &style, &canvas, &cells);
    return seconds_now() - start;
}

/* A shift, as that never stops a system from converging. */
static double nudge_time(Editor *editor)
{
    const double start = seconds_now();
    editor->table.column = system_row_length(editor->document.system.head.dims) - 2;
    edit_nudge(editor, 1);
    return first_picture(editor, start);
}

static void time_keys(const System *system, double seconds[MEASURES])
{
    for (int run = 0; run < 3; run++) {
        double now[MEASURES];
        Editor *editor = open_editor(system);
        now[PNG] = run < 2 ? png_time(editor) : INFINITY;
        now[EDIT_WHOLE] = nudge_time(editor);
        editor_undo(editor, -1);
        const double start = seconds_now();
        for (int i = 0; i < PRESSES_TO_1E10; i++)
            camera_zoom_in(&editor->camera);
        now[HOLD_ZOOM] = first_picture(editor, start);
        now[EDIT_DEEP] = nudge_time(editor);
        for (int i = PNG; i < MEASURES; i++)
            seconds[i] = run ? lesser(seconds[i], now[i]) : now[i];
        editor_free(editor);
        free(editor);
    }
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void summarise(const char *measure, double ratios[ZOO_SIZE], Aim aim, double target,
                      double fern)
{
    int worst = 0, missed = 0;
    for (int i = 0; i < ZOO_SIZE; i++) {
        worst =
            (aim == AT_LEAST ? ratios[i] < ratios[worst] : ratios[i] > ratios[worst]) ? i : worst;
        missed += aim == AT_LEAST ? ratios[i] < target : ratios[i] > target;
    }
    const double value = ratios[worst];
    qsort(ratios, ZOO_SIZE, sizeof *ratios, ascending);
    bench_report(measure, value, "x", aim, target, "%s; median %.1fx; %d miss; the fern %.1f%s",
                 zoo_system(worst)->head.name, ratios[ZOO_SIZE / 2], missed,
                 aim == AT_LEAST ? fern : fern * 1e3, aim == AT_LEAST ? "x" : " ms");
}

void bench_edited(void)
{
    double fern[MEASURES], own[MEASURES], ratios[MEASURES][ZOO_SIZE];
    fern[EQUAL_ERROR] = gain_at_equal_error(system_from("fern"));
    time_keys(system_from("fern"), fern);
    puts("system       equal error       PNG      edit    hold z deep edit");
    for (int i = 0; i < ZOO_SIZE; i++) {
        ratios[EQUAL_ERROR][i] = gain_at_equal_error(zoo_system(i));
        time_keys(zoo_system(i), own);
        printf("%-14s", zoo_system(i)->head.name);
        for (int measure = 0; measure < MEASURES; measure++) {
            if (measure != EQUAL_ERROR)
                ratios[measure][i] = own[measure] / fern[measure];
            printf("%9.1fx", ratios[measure][i]);
        }
        puts("");
        fflush(stdout);
    }
    summarise("edited: time to equal error, worst", ratios[EQUAL_ERROR], AT_LEAST, 2,
              fern[EQUAL_ERROR]);
    bench_report("    the median", ratios[EQUAL_ERROR][ZOO_SIZE / 2], "x", AT_LEAST, 30,
                 "of %d systems", ZOO_SIZE);
    summarise("edited: a PNG over the fern's", ratios[PNG], AT_MOST, 4, fern[PNG]);
    summarise("edited: edit to first picture", ratios[EDIT_WHOLE], AT_MOST, 10, fern[EDIT_WHOLE]);
    summarise("edited: z to 1e10, to first picture", ratios[HOLD_ZOOM], AT_MOST, 10,
              fern[HOLD_ZOOM]);
    summarise("edited: edit at 1e10 to first picture", ratios[EDIT_DEEP], AT_MOST, 10,
              fern[EDIT_DEEP]);
}
