#include "formats/write/report.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "system/kind.h"
#include "system/similarity.h"
#include "system/weights.h"

enum { NARROWEST_COLUMN = 3 }; /* characters */

/* Bounds are printed to four decimals, which are units of 1 / BOUND_SCALE. */
#define BOUND_SCALE 1e4

/* A bound that passes a printed value by less than this many units has only a rounding error. */
#define BOUND_SLACK 0.01

/* Four decimals do not suit a range that is narrower than this, or whose ends are larger. */
#define NARROWEST_PLAIN_RANGE 0.01
#define LARGEST_PLAIN_BOUNDS 1e6

/* Rounded coefficients can put the dimension of a solid shape this far above that of its space. */
#define DIMENSION_SLACK 0.01

static void write_table(Buffer *out, const System *system)
{
    const int dims = system->head.dims;
    const int length = system_row_length(dims);
    int widths[MAX_ROW];
    buffer_put(out, "map");
    for (int column = 0; column < length; column++) {
        widths[column] =
            max_int(NARROWEST_COLUMN, maps_column_width(system->maps, system->count, dims, column));
        buffer_print(out, " %*s", widths[column], system_column_name(dims, column));
    }
    buffer_put(out, "  contraction\n");
    for (int i = 0; i < system->count; i++) {
        const Map *map = &system->maps[i];
        buffer_print(out, "%3d", i + 1);
        for (int column = 0; column < length; column++)
            buffer_print(out, " %*s", widths[column], number_text(map_get(map, dims, column)).text);
        buffer_print(out, "  %11.4g%s%s\n", affine_norm(&map->f), map->label[0] ? "  " : "",
                     map->label);
    }
    buffer_put(out, "\n");
}

/* Writes where each map was read from, for the maps that are still as they were read. */
static void write_citations(Buffer *out, const Document *document)
{
    bool any = false;
    for (int i = 0; i < document->system.count; i++) {
        const Citation *citation = citations_find(&document->citations, &document->system, i);
        if (!citation)
            continue;
        buffer_print(out, "map %d is from line %d: %s\n", i + 1, citation->line, citation->text);
        any = true;
    }
    if (any)
        buffer_put(out, "\n");
}

static void write_range(Buffer *out, Range range)
{
    const bool is_wide_enough = range.high - range.low > NARROWEST_PLAIN_RANGE;
    const bool is_small_enough = fabs(range.low) + fabs(range.high) < LARGEST_PLAIN_BOUNDS;
    if (!is_wide_enough || !is_small_enough) {
        buffer_print(out, "%.9g to %.9g", range.low, range.high);
        return;
    }
    /* Round outward, so that the printed range still holds the shape. */
    const double low = floor(range.low * BOUND_SCALE + BOUND_SLACK) / BOUND_SCALE;
    const double high = ceil(range.high * BOUND_SCALE - BOUND_SLACK) / BOUND_SCALE;
    buffer_print(out, "%.4f to %.4f", number_without_negative_zero(low),
                 number_without_negative_zero(high));
}

static void write_dimension(Buffer *out, const System *system, double affinity)
{
    const double similarity = similarity_dimension(system);
    const int axes = kind_axes(system);
    if (isnan(similarity))
        buffer_print(out, "affinity dimension: %.3f (an upper bound on the fractal dimension)\n",
                     affinity);
    else if (similarity > axes + DIMENSION_SLACK)
        buffer_print(out,
                     "similarity dimension: %.3f (the parts overlap; the true one is at most %d)\n",
                     similarity, axes);
    else
        buffer_print(out, "similarity dimension: %.3f (exact if the parts do not overlap)\n",
                     lesser(similarity, axes));
}

static void write_facts(Buffer *out, const System *system, Facts facts)
{
    buffer_put(out, facts.proven ? "bounds:" : "bounds, estimated:");
    for (int axis = 0; axis < facts.axes; axis++) {
        buffer_print(out, "%s %c ", axis > 0 ? "," : "", "xyz"[axis]);
        write_range(out, facts.box[axis]);
    }
    buffer_put(out, "\n");
    if (facts.dimension < 0) /* there was no memory to find it */
        out->failure = ENOMEM;
    else if (isnan(facts.dimension))
        buffer_put(out, "affinity dimension: none, as the maps do not all contract\n");
    else if (facts.has_dimension)
        write_dimension(out, system, facts.dimension);
}

static void write_warnings(Buffer *out, const Document *document)
{
    const System *system = &document->system;
    const double sum = system_weight_sum(system);
    if (document->warning.text[0])
        buffer_print(out, "warning: %s\n", document->warning.text);
    if (sum > 0 && !system_weights_sum_to_1(system))
        buffer_print(out, "note: the weights sum to %.6g, so each is divided by that sum\n", sum);
    for (int i = 0; i < system->count; i++) {
        if (affine_norm(&system->maps[i].f) >= 1)
            buffer_print(out, "warning: map %d does not contract\n", i + 1);
        if (system->maps[i].p == 0)
            buffer_print(out, "warning: map %d has no weight, so it is never applied\n", i + 1);
    }
}

void report_write(Buffer *out, const Document *document, const Scene *scene, const Error *fault)
{
    const System *system = &document->system;
    const Heading *head = &system->head;
    buffer_print(out, "%s%s", head->name, head->dims == 3 ? " (3D)" : "");
    if (head->note[0])
        buffer_print(out, ": %s", head->note);
    buffer_put(out, "\n\n");
    if (kind_rules(system)->describe)
        kind_rules(system)->describe(system, out);
    else
        write_table(out, system);
    write_citations(out, document);
    if (scene)
        write_facts(out, system, scene_facts(scene));
    write_warnings(out, document);
    if (!scene)
        buffer_print(out, "warning: %s\n", fault->text);
}

void report_place(Buffer *out, const Document *document)
{
    const View *view = &document->view;
    buffer_print(out, "--center=%s,%s --span=%s", view->centre[0], view->centre[1],
                 number_text(view->span).text);
    if (kind_rules(&document->system)->has_limit)
        buffer_print(out, " --iterations=%d", document_limit(document));
    if (document->system.head.dims == 3)
        buffer_print(out, " --turn=%s,%s", number_text(view->yaw).text,
                     number_text(view->pitch).text);
}
