/* Runs in neighbouring rows are joined by union-find. Until the parts are numbered, a run's `part`
 * is the index of an earlier run of the same part, or its own index if it is the first. */
#include "figure/parts.h"

#include <string.h>

#include "figure/region.h"

static int first_run_of_part(PartRun *runs, int run)
{
    while (runs[run].part != run) {
        runs[run].part = runs[runs[run].part].part;
        run = runs[run].part;
    }
    return run;
}

static void join(PartRun *runs, int a, int b)
{
    const int first_a = first_run_of_part(runs, a), first_b = first_run_of_part(runs, b);
    runs[max_int(first_a, first_b)].part = min_int(first_a, first_b);
}

/* Joins the runs of one row to those of the row above. `reach` is 1 if corners connect, or 0. */
static void join_rows(PartRun *runs, Stretch above, Stretch here, int reach)
{
    for (int run = here.start; run < here.end; run++) {
        while (above.start < above.end && runs[above.start].end + reach <= runs[run].start)
            above.start++;
        for (int i = above.start; i < above.end && runs[i].start < runs[run].end + reach; i++)
            join(runs, i, run);
    }
}

static void add_runs_of_row(Parts *parts, const uint8_t *row, int y, Stretch columns, bool inked)
{
    int x = columns.start;
    while (x < columns.end) {
        while (x < columns.end && (row[x] != 0) != inked)
            x++;
        const int start = x;
        while (x < columns.end && (row[x] != 0) == inked)
            x++;
        if (x == start)
            return;
        const int index = parts->run_count++;
        parts->runs[index] = (PartRun){(int16_t)y, (int16_t)start, (int16_t)x, index};
    }
}

static bool find_runs(Parts *parts, const Figure *figure, Rect area, PartsOf kind)
{
    const bool inked = kind == PARTS_OF_INK;
    size_t capacity = 0;
    Stretch above = {0};
    for (int y = area.y; y < area.y + area.height; y++) {
        const int most_runs = parts->run_count + area.width / 2 + 1;
        PartRun *runs = grow(parts->runs, &capacity, (size_t)most_runs, sizeof *runs);
        if (!runs)
            return false;
        parts->runs = runs;
        const int row = y * figure->width;
        add_runs_of_row(parts, &figure->ink[row], y, region_stretch(area, DIRECTION_ACROSS), inked);
        const Stretch here = {above.end, parts->run_count};
        join_rows(runs, above, here, inked ? 1 : 0);
        above = here;
    }
    return true;
}

/* Each run refers to an earlier one, which has its part's number by then. */
static void number_parts(Parts *parts)
{
    for (int i = 0; i < parts->run_count; i++) {
        PartRun *run = &parts->runs[i];
        if (run->part == i)
            run->part = parts->count++;
        else
            run->part = parts->runs[run->part].part;
    }
}

static bool measure_parts(Parts *parts)
{
    parts->items = calloc((size_t)max_int(parts->count, 1), sizeof *parts->items);
    if (!parts->items)
        return false;
    for (int i = 0; i < parts->run_count; i++) {
        const PartRun *run = &parts->runs[i];
        Part *part = &parts->items[run->part];
        const int length = run->end - run->start;
        part->box = region_union(part->box, (Rect){run->start, run->y, length, 1});
        part->size += length;
    }
    return true;
}

bool parts_find(Parts *parts, const Figure *figure, Rect area, PartsOf kind)
{
    *parts = (Parts){0};
    if (find_runs(parts, figure, area, kind)) {
        number_parts(parts);
        if (measure_parts(parts))
            return true;
    }
    parts_free(parts);
    return false;
}

void parts_free(Parts *parts)
{
    free(parts->items);
    free(parts->runs);
    *parts = (Parts){0};
}

Part parts_largest(const Parts *parts)
{
    Part largest = {0};
    for (int i = 0; i < parts->count; i++)
        if (parts->items[i].size > largest.size)
            largest = parts->items[i];
    return largest;
}

void parts_paint_marked(const Parts *parts, Figure *figure, uint8_t ink)
{
    for (int i = 0; i < parts->run_count; i++) {
        const PartRun *run = &parts->runs[i];
        if (parts->items[run->part].marked)
            memset(&figure->ink[run->y * figure->width + run->start], ink,
                   (size_t)(run->end - run->start));
    }
}
