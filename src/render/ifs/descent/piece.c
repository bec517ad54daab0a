#include "render/ifs/descent/piece.h"

#include "base/util.h"

/* Two convex shapes are apart exactly when a normal of one of their sides separates them. */
bool placement_meets(const Placement *at, const Window *window)
{
    const double *x = at->m[0], *y = at->m[1];
    if (!(fabs(x[3]) <= placement_half_extent(at, 0) + window->half[0] &&
          fabs(y[3]) <= placement_half_extent(at, 1) + window->half[1]))
        return false;
    const double xy = fabs(x[0] * y[1] - x[1] * y[0]), xz = fabs(x[0] * y[2] - x[2] * y[0]),
                 yz = fabs(x[1] * y[2] - x[2] * y[1]);
    const double across[3] = {xy + xz, xy + yz, xz + yz};
    for (int c = 0; c < 3; c++)
        if (fabs(x[c] * y[3] - y[c] * x[3]) >
            across[c] + fabs(y[c]) * window->half[0] + fabs(x[c]) * window->half[1])
            return false;
    return true;
}

bool placement_within(const Placement *at, const Window *window)
{
    return fabs(at->m[0][3]) + placement_half_extent(at, 0) <= window->half[0] &&
           fabs(at->m[1][3]) + placement_half_extent(at, 1) <= window->half[1];
}

double placement_visible_fraction(const Placement *at, const Window *window)
{
    double part = 1;
    for (int axis = 0; axis < 2; axis++) {
        const double centre = at->m[axis][3], reach = placement_half_extent(at, axis) + 1e-9;
        const double half = window->half[axis];
        part *= clamp((lesser(centre + reach, half) - greater(centre - reach, -half)) / (2 * reach),
                      0, 1);
    }
    return part;
}

Placement placement_in_pixels(const Placement *at, const RenderRequest *request)
{
    const Spot centre = request_pixel(request, (Spot){at->m[0][3], at->m[1][3]});
    Placement out = {{{0, 0, 0, centre.x}, {0, 0, 0, centre.y}}};
    for (int c = 0; c < 3; c++) {
        out.m[0][c] = at->m[0][c] * request->height / request->aspect;
        out.m[1][c] = -at->m[1][c] * request->height;
    }
    return out;
}

void placement_turn(Placement *at, Spot axis)
{
    for (int c = 0; c < 4; c++) {
        const double x = at->m[0][c], y = at->m[1][c];
        at->m[0][c] = axis.x * x + axis.y * y;
        at->m[1][c] = axis.x * y - axis.y * x;
    }
}

Spot placement_direction(const Placement *at)
{
    Spot direction = {1, 0};
    double longest = 0;
    for (int c = 0; c < 3; c++) {
        const double length = hypot(at->m[0][c], at->m[1][c]);
        if (length > longest) {
            longest = length;
            direction = (Spot){at->m[0][c] / length, at->m[1][c] / length};
        }
    }
    return direction;
}

double placement_remoteness(const Placement *at, const Model *model, const Window *window)
{
    const Placement core = placement_of_box(at, &model->core);
    double distance = 0;
    for (int axis = 0; axis < 2; axis++)
        distance = greater(distance, (fabs(core.m[axis][3]) - window->half[axis]) /
                                         (placement_half_extent(&core, axis) +
                                          1e-3 * placement_half_extent(at, axis) + 1e-300));
    const double square = lesser(distance * distance, 100);
    return square * square * square;
}

/* For singular values s and t, this is 2 s t / (s^2 + t^2). */
double placement_roundness(const Placement *at, const Model *model)
{
    const double unit =
        model->half[0] / (placement_half_extent(at, 0) + placement_half_extent(at, 1));
    double xx = 0, xy = 0, yy = 0;
    for (int c = 0; c < model->dims; c++) {
        const double x = at->m[0][c] * unit / model->half[c],
                     y = at->m[1][c] * unit / model->half[c];
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    return clamp(2 * sqrt(xx * yy - xy * xy) / (xx + yy), 0, 1);
}

void piece_measure(Piece *piece)
{
    const double *x = piece->at.m[0], *y = piece->at.m[1];
    const double area = fabs(x[0] * y[1] - x[1] * y[0]) + fabs(x[0] * y[2] - x[2] * y[0]) +
                        fabs(x[1] * y[2] - x[2] * y[1]);
    piece->length =
        greater(placement_half_extent(&piece->at, 0), placement_half_extent(&piece->at, 1));
    piece->width = area > 0 ? area / piece->length : 0;
}

double piece_log_mass(const Piece *piece)
{
    return log2(piece->mass) + piece->shift;
}

bool pieces_add(Pieces *pieces, const Piece *piece)
{
    Piece *items = grow(pieces->items, &pieces->capacity, pieces->count + 1, sizeof(Piece));
    if (!items)
        return false;
    pieces->items = items;
    items[pieces->count++] = *piece;
    return true;
}

void pieces_free(Pieces *pieces)
{
    free(pieces->items);
    *pieces = (Pieces){0};
}
