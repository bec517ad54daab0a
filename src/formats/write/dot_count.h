/* How far a writer of single points has got. */
#ifndef FROND_WRITE_DOT_COUNT_H
#define FROND_WRITE_DOT_COUNT_H

#include <stdint.h>

#include "base/buffer.h"
#include "render/request.h"

enum { DEFAULT_DOTS = 50000, POLL_DOTS = 4096 };

typedef struct {
    Buffer *out;
    const Cancellation *cancel;
    int64_t done, wanted;
    bool stopped;
} DotCount;

static inline DotCount dot_count_start(Buffer *out, const RenderRequest *request)
{
    const double wanted = request->show == SHOW_GROWTH ? request->count
                          : request->points > 0        ? request->points
                                                       : DEFAULT_DOTS;
    return (DotCount){out, &request->cancel, 0, (int64_t)wanted, false};
}

/* Counts a point, and returns whether to go on. */
static inline bool dot_count_step(DotCount *count)
{
    count->stopped = count->done % POLL_DOTS == 0 &&
                     (count->out->failure ||
                      cancel_requested(count->cancel, (double)count->done / (double)count->wanted));
    return ++count->done < count->wanted && !count->stopped;
}

#endif
