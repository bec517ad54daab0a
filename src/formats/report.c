#include "formats/report.h"

#include <math.h>
#include <string.h>

#include "core/dimension.h"
#include "core/number.h"
#include "core/util.h"

const char *report_column_name(int dims, int column)
{
    static const char *const PLANE[] = {"a", "b", "c", "d", "e", "f", "p"};
    static const char *const SPACE[] = {"xx", "xy", "xz", "yx", "yy", "yz", "zx",
                                        "zy", "zz", "dx", "dy", "dz", "p"};
    return dims == 2 ? PLANE[column] : SPACE[column];
}

static void write_table(FILE *out, const System *system)
{
    const int dims = system->head.dims, length = system_row_length(dims);
    int widths[MAX_ROW];
    fputs("map", out);
    for (int column = 0; column < length; column++) {
        widths[column] = 3;
        for (int i = 0; i < system->count; i++)
            widths[column] =
                max_int(widths[column],
                        (int)strlen(number_text(map_get(&system->maps[i], dims, column)).text));
        fprintf(out, " %*s", widths[column], report_column_name(dims, column));
    }
    fputs("  contraction\n", out);
    for (int i = 0; i < system->count; i++) {
        const Map *map = &system->maps[i];
        fprintf(out, "%3d", i + 1);
        for (int column = 0; column < length; column++)
            fprintf(out, " %*s", widths[column], number_text(map_get(map, dims, column)).text);
        fprintf(out, "  %11.4g%s%s\n", affine_norm(&map->f), map->role[0] ? "  " : "", map->role);
    }
    fputs("\n", out);
}

static void write_bounds(FILE *out, const Scene *scene)
{
    Range box[3];
    const int axes = scene->kind == KIND_JULIA  ? 2
                     : scene->kind == KIND_BARS ? 1
                                                : scene->model.dims;
    if (scene->kind == KIND_JULIA)
        scene_bounds(scene, &(View){0}, box);
    for (int axis = 0; axis < axes && scene->kind != KIND_JULIA; axis++)
        box[axis] = bound_range(&scene->model, affine_identity(3).m[axis], 1e-7);
    fputs(scene->kind != KIND_JULIA && scene->model.proven ? "bounds:" : "bounds, estimated:", out);
    for (int axis = 0; axis < axes; axis++) {
        double low = box[axis].low, high = box[axis].high;
        const bool plain = high - low > 0.01 && fabs(low) + fabs(high) < 1e6;
        if (plain) { /* rounded outward, but not for the sake of a rounding error */
            low = floor(low * 1e4 + 0.01) / 1e4 + 0.0;
            high = ceil(high * 1e4 - 0.01) / 1e4 + 0.0;
        }
        fprintf(out, plain ? "%s %c %.4f to %.4f" : "%s %c %.9g to %.9g", axis ? "," : "",
                "xyz"[axis], low, high);
    }
    fputs("\n", out);
}

static void write_warnings(FILE *out, const Document *document)
{
    const System *system = &document->system;
    const double sum = system_weight_sum(system);
    if (document->warning.text[0])
        fprintf(out, "warning: %s\n", document->warning.text);
    if (sum > 0 && fabs(sum - 1) > 1e-4)
        fprintf(out, "note: the weights sum to %.6g, so each counts as its share of that\n", sum);
    for (int i = 0; i < system->count; i++) {
        if (affine_norm(&system->maps[i].f) >= 1)
            fprintf(out, "warning: map %d does not contract\n", i + 1);
        if (system->maps[i].p == 0)
            fprintf(out, "warning: map %d has no weight, so it is never applied\n", i + 1);
    }
}

void report_write(FILE *out, const Document *document, const Scene *scene, const Error *fault)
{
    const System *system = &document->system;
    const Heading *head = &system->head;
    fprintf(out, "%s%s%s%s\n\n", head->name, head->dims == 3 ? " (3D)" : "",
            head->note[0] ? ": " : "", head->note);
    if (head->kind == KIND_JULIA)
        fprintf(out, "c: %s %c %si\niterations: %d\n", number_text(head->julia.re).text,
                head->julia.im < 0 ? '-' : '+', number_text(fabs(head->julia.im)).text,
                head->julia.limit);
    else
        write_table(out, system);
    if (scene)
        write_bounds(out, scene);
    if (scene && head->kind != KIND_JULIA) {
        const double dimension = dimension_affinity(&scene->model);
        if (isnan(dimension))
            fputs("affinity dimension: none, as the maps do not all contract\n", out);
        else
            fprintf(out, "affinity dimension: %.3f (an upper bound on the fractal dimension)\n",
                    dimension);
    }
    write_warnings(out, document);
    if (!scene)
        fprintf(out, "warning: %s\n", fault->text);
}

void report_place(FILE *out, const View *view, int dims)
{
    fprintf(out, "--center=%s,%s --span=%s", view->centre[0], view->centre[1],
            number_text(view->span).text);
    if (dims == 3)
        fprintf(out, " --turn=%s,%s", number_text(view->yaw).text, number_text(view->pitch).text);
}
