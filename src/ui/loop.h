/* Runs the explorer: apply every event, then draw only the newest state, as the link allows. */
#ifndef FROND_LOOP_H
#define FROND_LOOP_H

#include <stdbool.h>
#include <stdint.h>

#include "formats/write/inputs.h"
#include "formats/write/recovery.h"
#include "term/capabilities.h"

typedef struct {
    const Document *document;
    const System *original; /* before any resumed edits; NULL if that is lost */
    Framing framing;
    RenderRequest request; /* its points, threads, show, count and any highlighted map */
    uint64_t seed;
    Glyphs glyphs; /* to start with */
    StyleChoices choices;
    int sharp; /* true, false, or negative to do as was last chosen */
    bool unicode, mouse;
    bool limit_is_set;  /* so it does not rise with depth */
    int entries;        /* in the document's file */
    Inputs *inputs;     /* the explorer adds the files that it opens */
    Recovery *recovery; /* already held if the document was resumed */
} Launch;

typedef enum {
    ENDING_CLEAN,
    ENDING_KEPT, /* with unsaved edits in a recovery file */
    ENDING_NO_TERMINAL,
    ENDING_FAILED,
} Ending;

/* `signal_number` is set if the process should now end by that signal. */
Ending loop_run(const Launch *launch, int *signal_number, Error *error);

/* For a process that must end at once: keeps unsaved edits and hands the terminal back, if the
 * explorer is running. */
void loop_abort(void);

#endif
