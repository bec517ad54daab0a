/* This module runs the explorer, from taking over the terminal to handing it back. The explorer
 * applies every event, but draws only the newest state, as often as the link to the terminal
 * allows. */
#ifndef FROND_LOOP_H
#define FROND_LOOP_H

#include <stdbool.h>
#include <stdint.h>

#include "formats/write/inputs.h"
#include "formats/write/recovery.h"
#include "term/capabilities.h"
#include "ui/picture_order.h"

/* What the explorer starts with. The caller keeps ownership of everything that is pointed to. */
typedef struct {
    const Document *document;
    const System *original; /* the system before any resumed edits; NULL if it is lost */
    Framing framing;
    RenderRequest request;  /* supplies the points, threads, show, count and any highlighted map */
    uint64_t seed;          /* for pictures */
    uint64_t mutation_seed; /* for random changes and the gallery's variations */
    Glyphs glyphs;          /* the glyphs to start with */
    StyleChoices choices;
    int sharp; /* whether to use the sharp picture: 1, 0, or negative for the user's last choice */
    bool unicode, mouse;
    bool limit_is_set;  /* the user chose the limit of iterations, so it does not rise with depth */
    int entries;        /* how many systems the document's file holds */
    Inputs *inputs;     /* the explorer adds the files that it opens */
    Recovery *recovery; /* already holds a recovery file if the document was resumed */

    /* A picture to open, unless its path is NULL. If the picture is to be searched, `document` only
     * stands in until the picture has been read: pass the preset blank, with the user's colours. */
    PictureOrder picture;
} Launch;

typedef enum {
    ENDING_CLEAN,       /* no edits were left unsaved, or the user chose to discard them */
    ENDING_KEPT,        /* unsaved edits are in a recovery file */
    ENDING_NO_TERMINAL, /* the explorer never started; the error says why */
    ENDING_FAILED,      /* memory ran out, edits could not be kept, or the picture was refused */
} Ending;

/* Runs the explorer until the user leaves, a fatal signal comes or the terminal hangs up. If the
 * explorer started, `signal_number` is set to the signal by which the process should now end, or
 * to 0. */
Ending loop_run(const Launch *launch, int *signal_number, Error *error);

/* Writes unsaved edits to the recovery file and restores the terminal, for a process that must end
 * at once. Does nothing unless the explorer is running. */
void loop_abort(void);

#endif
