#include "editor/autosave.h"

#include "base/digest.h"
#include "base/util.h"

#define DELAY 0.3 /* seconds; a held key then costs a few writes, not one for each repeat */
#define RETRY 2.0

static uint64_t digest_of(const Document *document)
{
    uint64_t digest = view_digest(&document->view, system_digest(&document->system));
    digest = digest_add(digest, &document->palette, sizeof document->palette);
    return digest_add(digest, &document->by_map, sizeof document->by_map);
}

bool autosave_tend(Autosave *autosave, Editor *editor, double now)
{
    if (!editor_is_unsaved(editor)) {
        recovery_discard(autosave->recovery);
        *autosave = (Autosave){.recovery = autosave->recovery, .due = INFINITY};
        return false;
    }
    const uint64_t digest = digest_of(&editor->document);
    if (digest != autosave->digest)
        autosave->due = lesser(autosave->due, now + DELAY);
    if (now < autosave->due)
        return false;
    Error error;
    const bool complained = autosave->complained;
    autosave->complained = !recovery_keep(autosave->recovery, &editor->document, &error);
    autosave->due = autosave->complained ? now + RETRY : INFINITY;
    autosave->digest = digest;
    if (!autosave->complained || complained)
        return false;
    message_warn(&editor->message, "these edits would not survive a hang-up", &error);
    return true;
}

bool autosave_finish(Autosave *autosave, const Editor *editor, Error *error)
{
    if (editor_is_unsaved(editor))
        return recovery_keep(autosave->recovery, &editor->document, error);
    recovery_discard(autosave->recovery);
    return true;
}
