/* The aim is a small sum of the squared distances between paired poses. The maps are first paired
 * in the order of their rows, and then partners are exchanged wherever that lowers the sum. The
 * result is good, though not always the best possible. */
#include "film/pairing.h"

#include "base/util.h"

/* The most times that every map is offered a better partner. */
enum { MOST_PASSES = 4 };

/* Added to the distance for a scale that changes sign, because its map is flattened on the way. */
#define FLIP_COST 0.5

/* A swap must gain more than this, so that rounding errors cannot cause one. */
#define LEAST_SWAP_GAIN 1e-12

/* A matrix can be written as a Shape in several ways, because a half turn is undone by negating the
 * two scales in its plane. Some of the other angles must then change sign too. */
typedef struct {
    int rotation;    /* the index in Shape.v of the angle that gains 180 degrees */
    double signs[9]; /* every number of the Shape is first multiplied by its sign */
} HalfTurn;

static const HalfTurn XY_IN_2D = {.rotation = 2, .signs = {-1, -1, 1, 1}};
static const HalfTurn XY_IN_3D = {.rotation = 3, .signs = {-1, -1, 1, 1, -1, -1, 1, -1, -1}};
static const HalfTurn YZ_IN_3D = {.rotation = 5, .signs = {1, -1, -1, 1, 1, 1, -1, -1, 1}};

enum { MOST_EQUIVALENTS = 4 };

static Shape with_half_turn(Shape shape, int dims, const HalfTurn *turn)
{
    for (int i = 0; i < dims * dims; i++)
        shape.v[i] *= turn->signs[i];
    shape.v[turn->rotation] += 180;
    return shape;
}

/* Lists the shapes that have the same matrix as `shape`, starting with itself. Returns how many. */
static int list_equivalents(Shape shape, PoseSpace space, Shape list[MOST_EQUIVALENTS])
{
    list[0] = shape;
    if (space.axes <= 1) /* maps that act along a line must not turn out of it */
        return 1;
    if (space.dims == 2) {
        list[1] = with_half_turn(shape, 2, &XY_IN_2D);
        return 2;
    }
    list[1] = with_half_turn(shape, 3, &XY_IN_3D);
    list[2] = with_half_turn(shape, 3, &YZ_IN_3D);
    list[3] = with_half_turn(list[1], 3, &YZ_IN_3D);
    return 4;
}

/* Adds or removes whole turns, to bring each rotation within 180 degrees of the one in `start`. */
static void unwind_rotations(Shape *shape, const Shape *start, int dims)
{
    const int rotations = dims == 2 ? 1 : 3;
    for (int i = dims; i < dims + rotations; i++)
        shape->v[i] = start->v[i] + remainder(shape->v[i] - start->v[i], 360);
}

/* Estimates how far the points of a map's image move as its shape changes, as a fraction of the
 * picture's size. `norm_sum` is the sum of the map's norms before and after. */
static double shape_distance(const Shape *from, const Shape *to, int dims, double norm_sum)
{
    double distance = 0;
    for (int scale = 0; scale < dims; scale++) {
        const double change = fabs(to->v[scale] - from->v[scale]);
        const bool flips = to->v[scale] * from->v[scale] < 0;
        distance += flips ? change + FLIP_COST : change;
    }
    /* An angle moves points along an arc, whose radius is about half the mean norm. */
    for (int angle = dims; angle < dims * dims; angle++)
        distance += fabs(to->v[angle] - from->v[angle]) * DEGREE * norm_sum / 4;
    return distance;
}

/* Rewrites to->shape as the equivalent that is nearest to from->shape, and returns their distance.
 */
static double align_shape(const Pose *from, Pose *to, PoseSpace space)
{
    Shape equivalents[MOST_EQUIVALENTS];
    const int count = list_equivalents(to->shape, space, equivalents);
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        Shape *shape = &equivalents[i];
        unwind_rotations(shape, &from->shape, space.dims);
        const double distance =
            shape_distance(&from->shape, shape, space.dims, from->norm + to->norm);
        if (distance < least)
            to->shape = *shape;
        least = lesser(least, distance);
    }
    return least;
}

static double point_distance(Point a, Point b)
{
    return hypot(hypot(a.v[0] - b.v[0], a.v[1] - b.v[1]), a.v[2] - b.v[2]);
}

/* Each "map" of the system with more maps has one "partner" in the other system. */
typedef struct {
    const Poses *maps, *partners;
    PoseSpace space;
    int partner_of[MAX_MAPS]; /* indexed by map */
    int uses[MAX_MAPS];       /* indexed by partner: how many maps have that partner */
} Pairing;

/* Returns the squared distance between a map and a possible partner. */
static double cost(const Pairing *pairing, int map, int partner)
{
    const Pose *from = &pairing->maps->items[map];
    Pose to = pairing->partners->items[partner];
    const double in_shape = align_shape(from, &to, pairing->space);
    const double in_place = point_distance(from->place, to.place) / pairing->space.size;
    const double distance = in_shape + in_place;
    return distance * distance;
}

/* Gives `map` the partner of `other`, if that lowers the total cost. Returns whether it did. */
static bool try_partner_of(Pairing *pairing, int map, int other)
{
    const int mine = pairing->partner_of[map];
    const int theirs = pairing->partner_of[other];
    const double gain = cost(pairing, map, mine) - cost(pairing, map, theirs);
    if (!(gain > 0))
        return false;

    /* If another map also has the old partner, this map can simply leave it. */
    if (pairing->uses[mine] > 1) {
        pairing->partner_of[map] = theirs;
        pairing->uses[mine]--;
        pairing->uses[theirs]++;
        return true;
    }

    /* Every partner must stay in use, so the two maps would have to swap. */
    if (gain + cost(pairing, other, theirs) > cost(pairing, other, mine) + LEAST_SWAP_GAIN) {
        pairing->partner_of[map] = theirs;
        pairing->partner_of[other] = mine;
        return true;
    }
    return false;
}

static void choose_partners(Pairing *pairing)
{
    const int count = pairing->maps->count;

    /* Deal out the partners in order, starting again when they run out. */
    int partner = 0;
    for (int map = 0; map < count; map++) {
        pairing->partner_of[map] = partner;
        pairing->uses[partner]++;
        partner = partner + 1 < pairing->partners->count ? partner + 1 : 0;
    }

    for (int pass = 0; pass < MOST_PASSES; pass++) {
        bool improved = false;
        for (int map = 0; map < count; map++)
            for (int other = 0; other < count; other++)
                improved |= try_partner_of(pairing, map, other);
        if (!improved)
            break;
    }
}

int pairing_make(const Poses *from, const Poses *to, PoseSpace space, Pose pairs[MAX_MAPS][2])
{
    const bool ends_with_more = to->count > from->count;
    Pairing pairing = {
        .maps = ends_with_more ? to : from, .partners = ends_with_more ? from : to, .space = space};
    choose_partners(&pairing);

    for (int map = 0; map < pairing.maps->count; map++) {
        const int partner = pairing.partner_of[map];
        const Pose map_pose = pairing.maps->items[map];
        Pose partner_pose = pairing.partners->items[partner];
        partner_pose.p /= pairing.uses[partner];
        pairs[map][0] = ends_with_more ? partner_pose : map_pose;
        pairs[map][1] = ends_with_more ? map_pose : partner_pose;
        align_shape(&pairs[map][0], &pairs[map][1], space);
    }
    return pairing.maps->count;
}
