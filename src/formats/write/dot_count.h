/* The CSV and SVG writers write points of the chaos game one at a time. A DotCount counts the
 * points, and tells the writer when to stop. */
#ifndef FROND_WRITE_DOT_COUNT_H
#define FROND_WRITE_DOT_COUNT_H

#include <stdint.h>

#include "base/buffer.h"
#include "render/request.h"

enum { DEFAULT_DOTS = 50000 }; /* written when the request gives no number of points */
enum { POLL_DOTS = 4096 };     /* between checks for cancellation or a failed write */

typedef struct {
    Buffer *out;
    const Cancellation *cancel;
    int64_t done, wanted;
    bool stopped; /* early, by cancellation or by a failure of `out` */
} DotCount;

/* The result points into `request`, which must outlive it. */
static inline DotCount dot_count_start(Buffer *out, const RenderRequest *request)
{
    DotCount count = {.out = out, .cancel = &request->cancel, .wanted = DEFAULT_DOTS};
    if (request->show == SHOW_GROWTH)
        count.wanted = request->count;
    else if (request->points > 0)
        count.wanted = (int64_t)request->points;
    return count;
}

/* Counts one point, and returns whether the writer should go on. */
static inline bool dot_count_step(DotCount *count)
{
    count->stopped = false;
    if (count->done % POLL_DOTS == 0) {
        const double progress = (double)count->done / (double)count->wanted;
        count->stopped = count->out->failure || cancel_requested(count->cancel, progress);
    }
    count->done++;
    return count->done < count->wanted && !count->stopped;
}

#endif
