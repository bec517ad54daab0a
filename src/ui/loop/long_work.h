/* This module keeps the explorer responsive while the main thread is busy with long work, such as
 * rendering or exporting. */
#ifndef FROND_LOOP_LONG_WORK_H
#define FROND_LOOP_LONG_WORK_H

#include "base/cancel.h"
#include "ui/loop/state.h"

/* The cancellation for all work on the main thread. Polling it also reads input and may draw a
 * frame, so no other thread may use it. Set the loop's work_began_at before each piece of work. */
Cancellation long_work_cancellation(Loop *loop);

#endif
