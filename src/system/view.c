#include "system/view.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/digest.h"
#include "base/number.h"
#include "base/util.h"

enum {
    MAX_DIGITS = COORDINATE_SIZE - 24, /* leaves room for a sign, a point and an exponent */
    SPARE_DIGITS = 8,                  /* a coordinate keeps this many digits below the span */
};

/* MPFR precisions that hold a double, and the product of two doubles, exactly. */
enum { DOUBLE_BITS = 64, PRODUCT_BITS = 128 };

/* A fitted span is FIT_MARGIN times what the box needs, rounded to FIT_DIGITS significant
 * digits. */
#define FIT_MARGIN 1.04
enum { FIT_DIGITS = 4 };

/* A box counts as a single point if its size is lost in the rounding of its coordinates, or is near
 * the bottom of the range of doubles. */
#define POINT_RELATIVE_SIZE 1e-13
#define POINT_SIZE 1e-290

/* A single point is shown with a span of 1, or with this fraction of its distance from the origin
 * if that is larger. */
#define POINT_RELATIVE_SPAN 1e-6

Window view_window(double ratio)
{
    return (Window){.half = {ratio / 2, 0.5}};
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " ");
}

/* Checks that `text` starts with a decimal that is smaller in size than MAX_SPAN. Returns the text
 * after the decimal and any spaces, or NULL if the check fails. */
static const char *skip_decimal(const char *text)
{
    const size_t length = number_span(text);
    if (length == 0 || !(fabs(strtod(text, NULL)) < MAX_SPAN))
        return NULL;
    return skip_spaces(text + length);
}

/* Finds where the two decimals of "A,B" start. Returns false if the text has any other form. */
static bool split_pair(const char *text, const char *starts[2])
{
    starts[0] = skip_spaces(text);
    const char *comma = skip_decimal(starts[0]);
    if (!comma || *comma != ',')
        return false;
    starts[1] = skip_spaces(comma + 1);
    const char *end = skip_decimal(starts[1]);
    return end && *end == '\0';
}

bool view_parse_centre(View *view, const char *text)
{
    const char *starts[2];
    if (!split_pair(text, starts))
        return false;
    MPFR_DECL_INIT(value, COORDINATE_BITS);
    for (int axis = 0; axis < 2; axis++) {
        mpfr_strtofr(value, starts[axis], NULL, 10, MPFR_RNDN);
        /* Both -0 and values too small for any view to show are stored as 0. */
        if (!mpfr_regular_p(value) || mpfr_get_exp(value) < -COORDINATE_BITS)
            mpfr_set_zero(value, 1);
        mpfr_snprintf(view->centre[axis], COORDINATE_SIZE, "%.*Rg", MAX_DIGITS, value);
    }
    return true;
}

bool view_parse_turn(View *view, const char *text)
{
    const char *starts[2];
    if (!split_pair(text, starts))
        return false;
    view->yaw = remainder(strtod(starts[0], NULL), 360);
    view->pitch = remainder(strtod(starts[1], NULL), 360);
    return true;
}

/* Returns how many significant digits of a coordinate matter in a view with this span. The result
 * is below 1 if the coordinate is as good as 0. */
static double digits_needed(mpfr_srcptr value, double span)
{
    if (!mpfr_regular_p(value)) /* 0, infinity or NaN */
        return 0;
    const double decimal_exponent = (double)mpfr_get_exp(value) * log10(2);
    return ceil(decimal_exponent - log10(span)) + SPARE_DIGITS;
}

void view_set_coordinate(View *view, int axis, mpfr_srcptr value)
{
    const double digits = digits_needed(value, view->span);
    if (digits < 1)
        snprintf(view->centre[axis], COORDINATE_SIZE, "0");
    else
        mpfr_snprintf(view->centre[axis], COORDINATE_SIZE, "%.*Rg", (int)lesser(digits, MAX_DIGITS),
                      value);
}

void view_get_coordinate(const View *view, int axis, mpfr_ptr value)
{
    mpfr_strtofr(value, view->centre[axis], NULL, 10, MPFR_RNDN);
}

double view_coordinate(const View *view, int axis)
{
    return strtod(view->centre[axis], NULL);
}

void view_place(View *view, double x, double y, double span)
{
    const double centre[2] = {x, y};
    MPFR_DECL_INIT(value, DOUBLE_BITS);
    view->span = span;
    for (int axis = 0; axis < 2; axis++) {
        mpfr_set_d(value, centre[axis], MPFR_RNDN);
        view_set_coordinate(view, axis, value);
    }
}

void view_fit(View *view, const Range box[2], double ratio)
{
    const double x = (box[0].low + box[0].high) / 2;
    const double y = (box[1].low + box[1].high) / 2;
    const double width = box[0].high - box[0].low;
    const double height = box[1].high - box[1].low;
    const double size = greater(height, width / ratio);
    const double distance = greater(fabs(x), fabs(y));
    const bool has_extent = size > POINT_RELATIVE_SIZE * distance && size > POINT_SIZE;
    if (has_extent)
        view_place(view, x, y, number_round(size * FIT_MARGIN, FIT_DIGITS));
    else
        view_place(view, x, y, greater(1, POINT_RELATIVE_SPAN * distance));
}

void view_move(View *view, Spot spot, double span)
{
    const double offset[2] = {spot.x, spot.y};
    const double old_span = view->span;
    MPFR_DECL_INIT(value, COORDINATE_BITS);
    MPFR_DECL_INIT(step, PRODUCT_BITS);
    view->span = span;
    for (int axis = 0; axis < 2; axis++) {
        if (offset[axis] == 0)
            continue; /* a coordinate that does not move keeps all its digits */
        view_get_coordinate(view, axis, value);
        mpfr_set_d(step, offset[axis], MPFR_RNDN);
        mpfr_mul_d(step, step, old_span, MPFR_RNDN);
        mpfr_add(value, value, step, MPFR_RNDN);
        view_set_coordinate(view, axis, value);
    }
}

Spot view_locate(const View *view, const View *other)
{
    MPFR_DECL_INIT(from, COORDINATE_BITS);
    MPFR_DECL_INIT(to, COORDINATE_BITS);
    double offset[2];
    for (int axis = 0; axis < 2; axis++) {
        view_get_coordinate(view, axis, from);
        view_get_coordinate(other, axis, to);
        mpfr_sub(to, to, from, MPFR_RNDN);
        mpfr_div_d(to, to, view->span, MPFR_RNDN);
        offset[axis] = mpfr_get_d(to, MPFR_RNDN);
    }
    return (Spot){offset[0], offset[1]};
}

bool view_equal(const View *a, const View *b)
{
    if (a->span != b->span || a->yaw != b->yaw || a->pitch != b->pitch)
        return false;
    return strcmp(a->centre[0], b->centre[0]) == 0 && strcmp(a->centre[1], b->centre[1]) == 0;
}

uint64_t view_digest(const View *view, uint64_t digest)
{
    for (int axis = 0; axis < 2; axis++)
        digest = digest_add(digest, view->centre[axis], strlen(view->centre[axis]) + 1);
    const double numbers[] = {view->span, view->yaw, view->pitch};
    return digest_add(digest, numbers, sizeof numbers);
}

Affine view_projection(const View *view, int dims)
{
    if (dims == 2)
        return affine_identity(2);
    const Affine yaw = affine_rotation(2, 0, view->yaw);     /* turns z towards x */
    const Affine pitch = affine_rotation(1, 2, view->pitch); /* turns y towards z */
    return affine_compose(&pitch, &yaw);
}
