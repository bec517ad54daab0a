/* An SVG of a stage or of bars is read back, and its paths are held to the PNG of the same view. */
#include "bitmap.h"
#include "check.h"
#include "sandbox.h"

enum { SIDE = 240, MOST_PATHS = 1100, MOST_POINTS = 24 };

typedef struct {
    double x, y;
} Place;

typedef struct {
    Place points[MOST_POINTS]; /* the border's corners, and then both ends of each inner edge */
    int corners, count;
    bool closed;
    long stroke; /* 0xrrggbb */
} Path;

static Path paths[MOST_PATHS];

static Path read_path(const char *data)
{
    Path path = {0};
    const char *at = data;
    while (*at != '"') {
        const char command = *at++;
        if (command == 'Z') {
            path.closed = true;
            continue;
        }
        require((command == 'M' || command == 'L') && path.count < MOST_POINTS, "%.80s", data);
        char *end;
        path.points[path.count].x = strtod(at, &end);
        path.points[path.count].y = strtod(end, &end);
        at = end;
        path.count++;
        if (!path.closed)
            path.corners++;
    }
    const char *stroke = strstr(at, "stroke=\"#");
    require(stroke, "a path has no stroke");
    path.stroke = strtol(stroke + strlen("stroke=\"#"), NULL, 16);
    return path;
}

/* Fills `paths`, and returns their number. */
static int export_paths(const char *options)
{
    const Run svg = run("$FROND %s -s %dx%d -f svg", options, SIDE, SIDE);
    assert_int_equal(svg.status, 0);
    assert_lacks(svg.err, "rows of pixels");
    const char *start = "<path d=\"";
    int count = 0;
    for (const char *at = strstr(svg.out, start); at; at = strstr(at + 1, start)) {
        assert_true(count < MOST_PATHS);
        paths[count++] = read_path(at + strlen(start));
    }
    return count;
}

static Bitmap export_png(const char *options)
{
    assert_int_equal(run("$FROND %s -s %dx%d -o a.png", options, SIDE, SIDE).status, 0);
    return bitmap_of_png("a.png");
}

static long colour_at(const Bitmap *png, int x, int y)
{
    const uint8_t *rgb = png->rgb + (ptrdiff_t)3 * (y * SIDE + x);
    return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

/* Whether a place is inside a path's convex border, or within `slack` pixels of it. */
static bool covers(const Path *path, Place place, double slack)
{
    int on_left = 0, on_right = 0;
    for (int i = 0; i < path->corners; i++) {
        const Place from = path->points[i], to = path->points[(i + 1) % path->corners];
        const Place side = {to.x - from.x, to.y - from.y};
        const Place offset = {place.x - from.x, place.y - from.y};
        const double dot = offset.x * side.x + offset.y * side.y;
        const double along = clamp(dot / (side.x * side.x + side.y * side.y), 0, 1);
        if (hypot(offset.x - along * side.x, offset.y - along * side.y) <= slack)
            return true;
        const double cross = side.x * offset.y - side.y * offset.x;
        on_left += cross > 0;
        on_right += cross < 0;
    }
    return on_left == path->corners || on_right == path->corners;
}

static bool any_covers(int count, Place place, double slack)
{
    for (int i = 0; i < count; i++)
        if (covers(&paths[i], place, slack))
            return true;
    return false;
}

static void expect_same_area_as_png(const char *options)
{
    const int count = export_paths(options);
    assert_true(count > 0);
    const Bitmap png = export_png(options);
    for (int y = 1; y < SIDE; y += 5) {
        for (int x = 1; x < SIDE; x += 3) {
            const Place centre = {x + 0.5, y + 0.5};
            const bool is_lit = colour_at(&png, x, y) != 0x070c0a;
            require(is_lit == any_covers(count, centre, is_lit ? 1.5 : 0.1), "%s: at %d, %d",
                    options, x, y);
        }
    }
    free(png.rgb);
}

TEST(each_piece_is_one_path)
{
    assert_int_equal(export_paths("koch --stage 0"), 1);
    assert_int_equal(export_paths("fern --stage 5"), 1024); /* some are far less than a pixel */
    assert_int_equal(export_paths("koch --stage 3"), 64);
    for (int i = 0; i < 64; i++)
        assert_true(paths[i].closed && paths[i].count == 4);
    assert_string_equal(run("$FROND cantor -f svg | grep -c '<path'").out, "1023\n");
}

TEST(the_paths_cover_what_the_png_lights)
{
    expect_same_area_as_png("koch --stage 3");
    expect_same_area_as_png("fern --stage 3");
    expect_same_area_as_png("fern-3d --stage 2");
    expect_same_area_as_png("pyramid --stage 2 --zoom 3");
    expect_same_area_as_png("sierpinski --stage 9 --zoom 100");
    expect_same_area_as_png("cantor --zoom 1e30");
    expect_same_area_as_png("cantor --center 0,0 --zoom 1e30");
}

TEST(a_stem_is_one_open_line)
{
    assert_int_equal(export_paths("fern --stage 1"), 4);
    const Path *stem = &paths[0];
    assert_true(stem->count == 2 && !stem->closed);
    assert_near(stem->points[0].x, stem->points[1].x, 0);
    assert_between(fabs(stem->points[0].y - stem->points[1].y), 0.12 * SIDE, 0.16 * SIDE);
}

TEST(a_solid_box_has_the_twelve_edges_that_the_png_shows)
{
    assert_int_equal(export_paths("pyramid --stage 0"), 1);
    const Path *box = &paths[0];
    assert_true(box->corners == 6 && box->count == 6 + 2 * 6);
    const Bitmap png = export_png("pyramid --stage 0");
    for (int i = box->corners; i < box->count; i += 2) {
        const int x = (int)((box->points[i].x + box->points[i + 1].x) / 2);
        const int y = (int)((box->points[i].y + box->points[i + 1].y) / 2);
        const long green = colour_at(&png, x, y) >> 8 & 0xff;
        assert_in_range(green, 120, 255); /* the fill has less than 100 */
    }
    free(png.rgb);
}

TEST(a_huge_box_is_cut_at_the_edge_of_the_picture)
{
    assert_int_equal(export_paths("fern --stage 0 --center 0,0.5 --span 1e-6"), 1);
    assert_int_equal(paths[0].count, 4);
    for (int i = 0; i < 4; i++) {
        assert_between(fabs(paths[0].points[i].x - SIDE / 2.0), SIDE / 2.0, SIDE / 2.0 + 1);
        assert_between(fabs(paths[0].points[i].y - SIDE / 2.0), SIDE / 2.0, SIDE / 2.0 + 1);
    }
}

TEST(colours_are_those_of_the_png_and_each_has_a_group)
{
    const char *options = "sierpinski --stage 6 --color-by map --background white";
    const int count = export_paths(options);
    assert_int_equal(count, 729);
    const Bitmap png = export_png(options);
    for (int i = 0; i < count; i += 50) {
        const int x = (int)((paths[i].points[0].x + paths[i].points[2].x) / 2);
        const int y = (int)((paths[i].points[0].y + paths[i].points[2].y) / 2);
        assert_int_equal(colour_at(&png, x, y), paths[i].stroke);
    }
    free(png.rgb);
    assert_string_equal(run("$FROND %s -f svg | grep -c '<g id'", options).out, "3\n");
    assert_lacks(run("$FROND koch --stage 1 --background transparent -f svg").out, "<rect");
}

TEST(too_many_polygons_become_pixels_with_a_warning)
{
    const Run svg = run("$FROND koch --stage 9 -s 60x60 -f svg");
    assert_int_equal(svg.status, 0);
    assert_contains(svg.err, "over 100,000 shapes");
    assert_contains(svg.out, "crispEdges");
    assert_lacks(svg.out, "stroke");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(each_piece_is_one_path),
        SANDBOXED(the_paths_cover_what_the_png_lights),
        SANDBOXED(a_stem_is_one_open_line),
        SANDBOXED(a_solid_box_has_the_twelve_edges_that_the_png_shows),
        SANDBOXED(a_huge_box_is_cut_at_the_edge_of_the_picture),
        SANDBOXED(colours_are_those_of_the_png_and_each_has_a_group),
        SANDBOXED(too_many_polygons_become_pixels_with_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
