#include "system/presets.h"

#include <stdio.h>
#include <strings.h>

#include "base/util.h"

/* One map, with its numbers in the same order as in a file:
 *
 *     2D:  a b c d  e f  p         for x' = a x + b y + e and y' = c x + d y + f, with weight p
 *     3D:  xx xy xz  yx yy yz  zx zy zz  dx dy dz  p
 */
typedef struct {
    double numbers[MAX_ROW];
    const char *label;
} Row;

typedef struct {
    Heading head;
    const Row *rows; /* ended by a row whose label is NULL; NULL for a kind without maps */
} Preset;

/* clang-format off */

/* These make a preset's Heading from its name and its note. */
#define PLANE(title, text) {.name = {title}, .note = {text}, .kind = KIND_IFS, .dims = 2}
#define SPACE(title, text) {.name = {title}, .note = {text}, .kind = KIND_IFS, .dims = 3}
#define BARS(title, text) {.name = {title}, .note = {text}, .kind = KIND_BARS, .dims = 2}

/* This makes an array of rows, and adds the row that ends it. */
#define ROWS(...) ((const Row[]){__VA_ARGS__, {.label = NULL}})

#define THIRD (1.0 / 3)
#define SINE_60 0.8660254037844386

static const Preset PRESETS[] = {
    {PLANE("fern", "Barnsley's fern"), ROWS(
        {{0, 0, 0, 0.16, 0, 0, 0.01}, "stem"},
        {{0.85, 0.04, -0.04, 0.85, 0, 1.6, 0.85}, "ever smaller leaflets"},
        {{0.2, -0.26, 0.23, 0.22, 0, 1.6, 0.07}, "largest left leaflet"},
        {{-0.15, 0.28, 0.26, 0.24, 0, 0.44, 0.07}, "largest right leaflet"})},
    {PLANE(BLANK_PRESET, "start from nothing"), ROWS(
        {{0.5, 0, 0, 0.5, 0, 0, 1}, ""})},
    {PLANE("bracken", "a leaning fern"), ROWS(
        {{0.81, 0.07, -0.04, 0.84, 0.12, 0.195, 0.701}, "ever smaller leaflets"},
        {{0.18, -0.25, 0.27, 0.23, 0.12, 0.02, 0.15}, "largest left leaflet"},
        {{0.19, 0.275, 0.238, -0.14, 0.16, 0.12, 0.129}, "largest right leaflet"},
        {{0.0235, 0.087, 0.045, 0.1666, 0.11, 0, 0.02}, "stem"})},
    {PLANE("fern-skewed", "the fern when y is computed from the new x, mirrored"), ROWS(
        {{0, 0, 0, 0.16, 0, 0, 0.01}, "stem"},
        {{0.85, -0.04, 0.034, 0.8484, 0, 1.6, 0.85}, "ever smaller leaflets"},
        {{0.2, 0.26, -0.046, 0.1602, 0, 1.6, 0.07}, "largest right leaflet"},
        {{-0.15, -0.28, 0.039, 0.3128, 0, 0.44, 0.07}, "largest left leaflet"})},
    {PLANE("cyclosorus", "a mutant fern with many narrow leaflets"), ROWS(
        {{0, 0, 0, 0.25, 0, -0.4, 0.02}, "stem"},
        {{0.95, 0.005, -0.005, 0.93, -0.002, 0.5, 0.84}, "ever smaller leaflets"},
        {{0.035, -0.2, 0.16, 0.04, -0.09, 0.02, 0.07}, "largest left leaflet"},
        {{-0.04, 0.2, 0.16, 0.04, 0.083, 0.12, 0.07}, "largest right leaflet"})},
    {PLANE("culcita", "a mutant fern, broad at the foot"), ROWS(
        {{0, 0, 0, 0.25, 0, -0.14, 0.02}, "stem"},
        {{0.85, 0.02, -0.02, 0.83, 0, 1, 0.84}, "ever smaller leaflets"},
        {{0.09, -0.28, 0.3, 0.11, 0, 0.6, 0.07}, "largest left leaflet"},
        {{-0.09, 0.28, 0.3, 0.09, 0, 0.7, 0.07}, "largest right leaflet"})},
    {PLANE("fiddlehead", "a young fern, still curled"), ROWS(
        {{0, 0, 0, 0.24, 0, 0, 0.01}, "stem"},
        {{0.89, 0.2, -0.2, 0.89, 0, 1.4, 0.87}, "the curl"},
        {{0.13, -0.24, 0.24, 0.13, 0, 1.1, 0.08}, "largest outer leaflet"},
        {{-0.12, 0.13, 0.13, 0.12, 0, 0.6, 0.04}, "largest inner leaflet"})},
    {PLANE("maple", "a maple leaf"), ROWS(
        {{0.14, 0.01, 0, 0.51, -0.08, -1.31, 0.1}, "stalk"},
        {{0.43, 0.52, -0.45, 0.5, 1.49, -0.75, 0.35}, "right lobe"},
        {{0.45, -0.49, 0.47, 0.47, -1.62, -0.74, 0.35}, "left lobe"},
        {{0.49, 0, 0, 0.51, 0.02, 1.62, 0.2}, "top lobe"})},
    {PLANE("canopy", "a trunk that forks into two smaller trees"), ROWS(
        {{0.03, 0, 0, 0.42, 0, 0, 0.04}, "trunk"},
        {{0.03, 0, 0, -0.42, 0, 1, 0.04}, "trunk, upside down"},
        {{0.55, -0.35, 0.35, 0.55, 0, 1, 0.46}, "left fork"},
        {{0.55, 0.35, -0.35, 0.55, 0, 1, 0.46}, "right fork"})},
    {PLANE("sprout", "a trunk and one branch, to build on"), ROWS(
        {{0, 0, 0, 0.76, 0, 0, 0.7}, "trunk"},
        {{0.52, -0.32, 0.32, 0.52, 0, 1, 0.3}, "branch"})},
    {PLANE("spiral", "a spiral of spirals"), ROWS(
        {{0.83, -0.38, 0.38, 0.83, 0, 0, 0.88}, "the winding"},
        {{0.23, 0, 0, 0.23, 1, 0, 0.12}, "outermost bud"})},
    {PLANE("snowflake", "six arms, each a snowflake"), ROWS(
        {{0.47, -0.27, 0.27, 0.47, 0, 0, 0.34}, "heart"},
        {{0.26, 0, 0, 0.26, 0, 1, 0.11}, "arm"},
        {{0.26, 0, 0, 0.26, SINE_60, 0.5, 0.11}, "arm"},
        {{0.26, 0, 0, 0.26, SINE_60, -0.5, 0.11}, "arm"},
        {{0.26, 0, 0, 0.26, 0, -1, 0.11}, "arm"},
        {{0.26, 0, 0, 0.26, -SINE_60, -0.5, 0.11}, "arm"},
        {{0.26, 0, 0, 0.26, -SINE_60, 0.5, 0.11}, "arm"})},
    {PLANE("dragon", "the Heighway dragon"), ROWS(
        {{0.5, -0.5, 0.5, 0.5, 0, 0, 0.5}, "first half"},
        {{-0.5, -0.5, 0.5, -0.5, 1, 0, 0.5}, "second half"})},
    {PLANE("levy", "the Levy C curve"), ROWS(
        {{0.5, -0.5, 0.5, 0.5, 0, 0, 0.5}, "left half"},
        {{0.5, 0.5, -0.5, 0.5, 0.5, 0.5, 0.5}, "right half"})},
    {PLANE("koch", "the Koch curve"), ROWS(
        {{THIRD, 0, 0, THIRD, 0, 0, 0.25}, "left flat"},
        {{THIRD / 2, -SINE_60 / 3, SINE_60 / 3, THIRD / 2, THIRD, 0, 0.25}, "way up"},
        {{THIRD / 2, SINE_60 / 3, -SINE_60 / 3, THIRD / 2, 0.5, SINE_60 / 3, 0.25}, "way down"},
        {{THIRD, 0, 0, THIRD, 2 * THIRD, 0, 0.25}, "right flat"})},
    {PLANE("sierpinski", "the Sierpinski triangle"), ROWS(
        {{0.5, 0, 0, 0.5, 0, 0, THIRD}, "lower left"},
        {{0.5, 0, 0, 0.5, 0.5, 0, THIRD}, "lower right"},
        {{0.5, 0, 0, 0.5, 0.25, SINE_60 / 2, THIRD}, "top"})},
    {PLANE("carpet", "the Sierpinski carpet"), ROWS(
        {{THIRD, 0, 0, THIRD, -1, 1, 0.125}, "top left"},
        {{THIRD, 0, 0, THIRD, 0, 1, 0.125}, "top"},
        {{THIRD, 0, 0, THIRD, 1, 1, 0.125}, "top right"},
        {{THIRD, 0, 0, THIRD, -1, 0, 0.125}, "left"},
        {{THIRD, 0, 0, THIRD, 1, 0, 0.125}, "right"},
        {{THIRD, 0, 0, THIRD, -1, -1, 0.125}, "bottom left"},
        {{THIRD, 0, 0, THIRD, 0, -1, 0.125}, "bottom"},
        {{THIRD, 0, 0, THIRD, 1, -1, 0.125}, "bottom right"})},
    {BARS("cantor", "the middle-thirds set, level under level"), ROWS(
        {{THIRD, 0, 0, 0, 0, 0, 0.5}, "left third"},
        {{THIRD, 0, 0, 0, 2 * THIRD, 0, 0.5}, "right third"})},
    {.head = {.name = "julia", .note = "the filled Julia set of z^2 + c", .kind = KIND_JULIA,
              .dims = 2, .julia = {.re = -0.73, .im = 0.19, .limit = 160}}},
    {SPACE("fern-3d", "a fern that arches in space"), ROWS(
        {{0, 0, 0, 0, 0.18, 0, 0, 0, 0, 0, 0, 0, 0.01}, "stem"},
        {{0.85, 0, 0, 0, 0.85, -0.08, 0, 0.08, 0.85, 0, 1.6, 0, 0.85}, "ever smaller leaflets"},
        {{0.17, -0.27, 0, 0.25, 0.18, 0, 0, 0, 0.28, 0, 1.3, 0, 0.07}, "largest left leaflet"},
        {{-0.17, 0.27, 0, 0.25, 0.18, 0, 0, 0, 0.28, 0, 0.7, 0, 0.07}, "largest right leaflet"})},
    {SPACE("pyramid", "the Sierpinski tetrahedron"), ROWS(
        {{0.5, 0, 0, 0, 0.5, 0, 0, 0, 0.5, 0, 1.414, 0, 0.25}, "top"},
        {{0.5, 0, 0, 0, 0.5, 0, 0, 0, 0.5, 0, 0, 1, 0.25}, "front"},
        {{0.5, 0, 0, 0, 0.5, 0, 0, 0, 0.5, -0.866, 0, -0.5, 0.25}, "back left"},
        {{0.5, 0, 0, 0, 0.5, 0, 0, 0, 0.5, 0.866, 0, -0.5, 0.25}, "back right"})},
};
/* clang-format on */

int preset_count(void)
{
    return COUNT(PRESETS);
}

const char *preset_name(int index)
{
    return PRESETS[index].head.name;
}

const char *preset_note(int index)
{
    return PRESETS[index].head.note;
}

int preset_find(const char *name)
{
    for (int i = 0; i < COUNT(PRESETS); i++)
        if (strcasecmp(name, preset_name(i)) == 0)
            return i;
    return -1;
}

static int count_rows(const Preset *preset)
{
    if (!preset->rows)
        return 0;
    int count = 0;
    while (preset->rows[count].label)
        count++;
    return count;
}

static Map map_from_row(const Row *row, int dims)
{
    Map map = {0};
    for (int column = 0; column < system_row_length(dims); column++)
        map_set(&map, dims, column, row->numbers[column]);
    snprintf(map.label, sizeof map.label, "%s", row->label);
    return map;
}

bool preset_matches(const System *system)
{
    const int index = preset_find(system->head.name);
    if (index < 0)
        return false;
    const Preset *preset = &PRESETS[index];
    if (!heading_equal(&system->head, &preset->head) || system->count != count_rows(preset))
        return false;
    for (int i = 0; i < system->count; i++) {
        const Map map = map_from_row(&preset->rows[i], preset->head.dims);
        if (!map_equal(&map, &system->maps[i]))
            return false;
    }
    return true;
}

void preset_load(int index, System *system)
{
    const Preset *preset = &PRESETS[index];
    system->head = preset->head;
    system->count = count_rows(preset);
    for (int i = 0; i < system->count; i++)
        system->maps[i] = map_from_row(&preset->rows[i], preset->head.dims);
}
