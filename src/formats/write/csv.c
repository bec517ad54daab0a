/* Writes one orbit of the chaos game as CSV. Each line has a point's world coordinates, and the
 * number, from 1, of the map that produced the point. */
#include "base/number.h"
#include "formats/write/dot_count.h"
#include "formats/write/writers.h"

/* The first points are not written, so that the orbit has time to reach the attractor. */
enum { WARM_UP_POINTS = 100 };

static bool write_point(void *context, Spot spot, int map)
{
    DotCount *count = context;
    if (count->done >= 0)
        buffer_print(count->out, "%s,%s,%d\n", number_text(spot.x).text, number_text(spot.y).text,
                     map + 1);
    return dot_count_step(count);
}

Work write_csv(Buffer *out, const Export *export)
{
    DotCount count = dot_count_start(out, &export->request);
    count.done = -WARM_UP_POINTS; /* write_point skips points until the count reaches 0 */
    buffer_put(out, "x,y,map\n");
    scene_orbit(export->scene, &export->request.view, write_point, &count);
    return count.stopped ? WORK_STOPPED : WORK_DONE;
}
