/* What depth costs, at 200x50 with the table hidden. */
#include "bench.h"
#include "check.h"
#include "density.h"
#include "editor/camera.h"
#include "paint/canvas.h"

enum { STEPS = 18 }; /* enough to include a new level of exact pieces */

static const char LEAFY[] = "22222234";

static void draw(Canvas *canvas, Scene *scene, const View *view)
{
    const Style style = {GLYPHS_HALF, COLORS_256, .cell_aspect = USUAL_CELL_ASPECT};
    static Cells cells;
    cells_of(scene, (RenderRequest){.view = *view, .threads = 1}, 200, 48, &style, canvas, &cells);
    require(image_classify(&canvas->image) != FILL_EMPTY, "no frame");
}

/* The mean time of a press of z, steering included, to the finished frame. */
static double step_time(View from, int steps)
{
    Canvas canvas = {0};
    double best = INFINITY;
    for (int run = 0; run < 5; run++) {
        Scene *scene = scene_from("fern");
        View view = from;
        draw(&canvas, scene, &view);
        bool placed = steps > 1;
        Message message;
        Camera camera = {&view, &placed, .message = &message};
        camera_begin(&camera, scene, 2);
        camera_resize(&camera, 200 * USUAL_CELL_ASPECT / 48);
        const double start = seconds_now();
        for (int i = 0; i < steps; i++) {
            camera_zoom_in(&camera);
            draw(&canvas, scene, &view);
        }
        best = lesser(best, (seconds_now() - start) / steps);
        camera_free(&camera);
        scene_free(scene);
    }
    canvas_free(&canvas);
    return best;
}

static double cold_time(View view)
{
    Canvas canvas = {0};
    double seconds;
    BEST_OF(7, seconds, Scene *scene = scene_from("fern"); draw(&canvas, scene, &view);
            scene_free(scene));
    canvas_free(&canvas);
    return seconds;
}

static View place(bool stem, double zoom)
{
    return request_at_address(system_from("fern"), stem ? "2321" : "", LEAFY, 2000, 10.4 / zoom)
        .view;
}

void bench_depth(void)
{
    const double shallow = step_time(request_at(0.24, 5, 10.4, 1, 1, 0).view, 1);
    for (int i = 0; i < 4; i++) {
        char name[64];
        snprintf(name, sizeof name, "zoom step at %s, %s", i % 2 ? "1e100" : "1e30",
                 i / 2 ? "stem" : "leaflet");
        const double deep = step_time(place(i / 2, i % 2 ? 1e100 : 1e30), STEPS);
        bench_report(name, deep / shallow, "x", AT_MOST, 2, "%.1f ms, against %.1f ms at 1x",
                     deep * 1e3, shallow * 1e3);
    }
    const double stem = cold_time(place(true, 1e25)), leaflet = cold_time(place(false, 1e30));
    bench_report("cold stem at 1e25, leaflet at 1e30", stem / leaflet, "x", AT_MOST, 3,
                 "%.1f ms, against %.1f ms", stem * 1e3, leaflet * 1e3);
}
