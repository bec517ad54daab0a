#include "editor/autosave.h"

#include "base/util.h"

#define DELAY 0.3 /* seconds; a held key then costs a few writes, not one for each repeat */
#define RETRY 2.0

bool autosave_tend(Autosave *autosave, Explorer *x, double now)
{
    if (!explorer_is_unsaved(x)) {
        recovery_discard(autosave->recovery);
        autosave->due = INFINITY;
        return false;
    }
    if (autosave->revision != x->revision || !view_equal(&autosave->view, &x->document.view))
        autosave->due = lesser(autosave->due, now + DELAY);
    if (now < autosave->due)
        return false;
    autosave->due = INFINITY;
    autosave->revision = x->revision;
    autosave->view = x->document.view;
    Error error;
    const bool complained = autosave->complained;
    autosave->complained = !recovery_keep(autosave->recovery, &x->document, &error);
    if (autosave->complained)
        autosave->due = now + RETRY;
    if (!autosave->complained || complained)
        return false;
    explorer_warn(x, "these edits would not survive a hang-up", &error);
    return true;
}

bool autosave_finish(Autosave *autosave, const Explorer *x, Error *error)
{
    if (explorer_is_unsaved(x))
        return recovery_keep(autosave->recovery, &x->document, error);
    recovery_discard(autosave->recovery);
    return true;
}
