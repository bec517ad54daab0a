#include "editor/autosave.h"

#include "base/util.h"

#define DELAY 0.3 /* seconds; a held key then costs a few writes, not one for each repeat */
#define RETRY 2.0

bool keeper_tend(Keeper *keeper, Explorer *x, double now)
{
    if (!explorer_is_unsaved(x)) {
        recovery_discard(keeper->recovery);
        keeper->due = INFINITY;
        return false;
    }
    if (keeper->revision != x->revision || !view_equal(&keeper->view, &x->document.view))
        keeper->due = lesser(keeper->due, now + DELAY);
    if (now < keeper->due)
        return false;
    keeper->due = INFINITY;
    keeper->revision = x->revision;
    keeper->view = x->document.view;
    Error error;
    const bool complained = keeper->complained;
    keeper->complained = !recovery_keep(keeper->recovery, &x->document, &error);
    if (keeper->complained)
        keeper->due = now + RETRY;
    if (!keeper->complained || complained)
        return false;
    explorer_warn(x, "these edits would not survive a hang-up", &error);
    return true;
}

bool keeper_finish(Keeper *keeper, const Explorer *x, Error *error)
{
    if (explorer_is_unsaved(x))
        return recovery_keep(keeper->recovery, &x->document, error);
    recovery_discard(keeper->recovery);
    return true;
}
