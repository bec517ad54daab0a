#include "system/map_forms.h"

/* These hints are shared by several forms. */
#define HINT_WEIGHT "how often this map is picked"
#define HINT_RIGHT "moves this copy right"
#define HINT_UP "moves this copy up"
#define HINT_NEARER "moves this copy nearer"

/* The limits on the width of a column, in characters. */
enum { NARROWEST = 5, WIDEST = 7 };

const TableForm FORM_PLANE_COEFFICIENTS = {
    .count = 7,
    .narrowest = NARROWEST,
    .widest = WIDEST,
    .columns =
        {
            {.slot = 0, .hint = "scales the width; below 0 mirrors"},
            {.slot = 1, .hint = "leans the top to the right"},
            {.slot = 2, .hint = "lifts the right side"},
            {.slot = 3, .hint = "scales the height; below 0 flips"},
            {.slot = 4, .hint = HINT_RIGHT},
            {.slot = 5, .hint = HINT_UP},
            {.slot = 6, .hint = HINT_WEIGHT},
        },
    .formula = {"x' = {a} x + {b} y + {e}", "y' = {c} x + {d} y + {f}"},
};

const TableForm FORM_PLANE_SHAPES = {
    .count = 7,
    .narrowest = NARROWEST,
    .widest = WIDEST,
    .columns =
        {
            {.slot = 0, .name = "wide", .hint = "scales the width; below 0 mirrors"},
            {.slot = 1, .name = "tall", .hint = "scales the height; below 0 flips"},
            {.slot = 2, .name = "turn", .hint = "degrees anticlockwise"},
            {.slot = 3, .name = "shear", .hint = "degrees that the top leans right"},
            {.slot = 4, .name = "right", .hint = HINT_RIGHT},
            {.slot = 5, .name = "up", .hint = HINT_UP},
            {.slot = 6, .name = "p", .hint = HINT_WEIGHT},
        },
    .formula = {"scale by {wide} and {tall}, {shear},", "{turn}, then shift {right} and {up}"},
};

const TableForm FORM_SPACE_COEFFICIENTS = {
    .count = 13,
    .narrowest = NARROWEST,
    .widest = WIDEST,
    .columns =
        {
            {.slot = 0, .hint = "scales the width"},
            {.slot = 1, .hint = "leans the top to the right"},
            {.slot = 2, .hint = "slides the front to the right"},
            {.slot = 3, .hint = "lifts the right side"},
            {.slot = 4, .hint = "scales the height"},
            {.slot = 5, .hint = "lifts the front"},
            {.slot = 6, .hint = "brings the right side nearer"},
            {.slot = 7, .hint = "leans the top nearer"},
            {.slot = 8, .hint = "scales the depth"},
            {.slot = 9, .hint = HINT_RIGHT},
            {.slot = 10, .hint = HINT_UP},
            {.slot = 11, .hint = HINT_NEARER},
            {.slot = 12, .hint = HINT_WEIGHT},
        },
    .formula = {"x' = {xx} x + {xy} y + {xz} z + {dx}", "y' = {yx} x + {yy} y + {yz} z + {dy}",
                "z' = {zx} x + {zy} y + {zz} z + {dz}"},
};

const TableForm FORM_SPACE_SHAPES = {
    .count = 13,
    .narrowest = NARROWEST,
    .widest = WIDEST,
    .columns =
        {
            {.slot = 0, .name = "wide", .hint = "scales the width"},
            {.slot = 1, .name = "tall", .hint = "scales the height"},
            {.slot = 2, .name = "deep", .hint = "scales the depth"},
            {.slot = 3, .name = "turn", .hint = "degrees anticlockwise"},
            {.slot = 4, .name = "yaw", .hint = "degrees about the upright"},
            {.slot = 5, .name = "pitch", .hint = "degrees that the top tips nearer"},
            {.slot = 6, .name = "shear", .hint = "degrees that the top leans right"},
            {.slot = 7, .name = "skew", .hint = "degrees that the front leans right"},
            {.slot = 8, .name = "slope", .hint = "degrees that the front leans up"},
            {.slot = 9, .name = "right", .hint = HINT_RIGHT},
            {.slot = 10, .name = "up", .hint = HINT_UP},
            {.slot = 11, .name = "near", .hint = HINT_NEARER},
            {.slot = 12, .name = "p", .hint = HINT_WEIGHT},
        },
    .formula = {"scale by {wide}, {tall} and {deep},", "{shear}, {skew}, {slope}, {pitch}, {yaw},",
                "{turn}, shift {right}, {up} and {near}"},
};

const TableForm FORM_BAR_COEFFICIENTS = {
    .count = 3,
    .narrowest = NARROWEST,
    .widest = WIDEST,
    .columns =
        {
            {.slot = 0, .name = "a", .hint = "the length of this bar"},
            {.slot = 4, .name = "e", .hint = "moves this bar right"},
            {.slot = 6, .name = "p", .hint = HINT_WEIGHT},
        },
    .formula = {"x' = {a} x + {e}"},
};
