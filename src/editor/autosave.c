#include "editor/autosave.h"

#include <string.h>

#include "base/digest.h"
#include "base/util.h"

/* Seconds from a change to its write. A held key then costs a few writes, not one per repeat. */
#define WRITE_DELAY 0.3

/* Seconds from a failed write to the next attempt. */
#define RETRY_DELAY 2.0

/* A digest of the system, view, colours and cursor. A change to any of them calls for a write. */
static uint64_t digest_document(const Document *document)
{
    const Cursor *cursor = &document->cursor;
    const int settings[] = {document->by_map, cursor->row, cursor->column, cursor->shaped};
    uint64_t digest = system_digest(&document->system);
    digest = view_digest(&document->view, digest);
    digest = digest_add(digest, &document->palette, sizeof document->palette);
    const BackgroundName background = background_name(document->background);
    digest = digest_add(digest, background.text, strlen(background.text));
    return digest_add(digest, settings, sizeof settings);
}

/* Copies the table's cursor into the document, so that the recovery file holds the cursor too. */
static void store_cursor(Editor *editor)
{
    const Table *table = &editor->table;
    editor->document.cursor =
        (Cursor){.row = table->row, .column = table->column, .shaped = table->shaped};
}

bool autosave_update(Autosave *autosave, Editor *editor, double now)
{
    if (!editor_is_unsaved(editor)) {
        recovery_discard(autosave->recovery);
        *autosave = (Autosave){.recovery = autosave->recovery, .due = INFINITY};
        return false;
    }

    store_cursor(editor);
    const uint64_t digest = digest_document(&editor->document);
    if (digest != autosave->digest)
        autosave->due = lesser(autosave->due, now + WRITE_DELAY);
    if (now < autosave->due)
        return false;

    Error error;
    autosave->digest = digest;
    if (recovery_keep(autosave->recovery, &editor->document, &error)) {
        autosave->due = INFINITY;
        autosave->failing = false;
        return false;
    }
    autosave->due = now + RETRY_DELAY;
    if (autosave->failing)
        return false;
    autosave->failing = true;
    message_warn(&editor->message, "these edits would not survive a lost connection", &error);
    return true;
}

bool autosave_finish(Autosave *autosave, Editor *editor, Error *error)
{
    store_cursor(editor);
    if (editor_is_unsaved(editor))
        return recovery_keep(autosave->recovery, &editor->document, error);
    recovery_discard(autosave->recovery);
    return true;
}
