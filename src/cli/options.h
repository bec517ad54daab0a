/* This module reads the command line. One table, OPTIONS, drives both parsing and --help. Tests
 * check that the man page and the shell completions agree with that table. */
#ifndef FROND_OPTIONS_H
#define FROND_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/rect.h"
#include "film/recording.h"
#include "find/search.h"

enum { EXIT_USAGE = 2 }; /* the exit status for a mistake on the command line */
enum { UNSET = -1 };     /* the value of a choice that the command line did not make */

/* What the command line asks for. Most fields are named after their options. Texts point into argv.
 * Unless a comment says otherwise, a field is NULL, 0 or false if its option was not given. */
typedef struct {
    /* What to read. */
    const char *system; /* the operand: a preset, a file or picture, or "-" for standard input */
    const char *entry;
    const char *columns;
    bool resume;

    /* Finding maps for a picture. */
    const char *trace;
    int maps;
    double effort;
    Rect crop;

    /* What to do in place of exploring. */
    bool list, info, help, version;
    const char *output;
    const Format *format; /* from --format, or else from the output's name */
    const char *size;     /* kept as text, because its limits depend on the format */

    /* What to show. */
    const char *centre;
    const char *turn;
    Framing framing;       /* from --center, --span, --zoom and --stage */
    RenderRequest request; /* from --points, --threads, --grow, --stage and --color-by N */
    uint64_t seed;         /* DEFAULT_SEED unless given */
    bool has_seed;         /* --seed was given */
    int iterations;
    const char *palette;
    const char *background;
    int by_map; /* true for --color-by map, false for --color-by density, or UNSET */

    /* Films. */
    bool animate;
    FilmSettings settings; /* only the kind of film, the frames and the rate are set */
    const char *to;
    bool numbered; /* the output is a pattern that names a file for each frame */

    /* The terminal. */
    int glyphs; /* one of Glyphs, or UNSET */
    int colors; /* one of Colors, or UNSET */
    int sharp;  /* true for --sharp, false for --no-sharp, or UNSET */
    Protocol pixels;
    bool no_mouse;
} Options;

/* One option that frond accepts. */
typedef struct {
    char letter;          /* the short form, or 0 if there is none */
    const char *name;     /* the long form, without its dashes */
    const char *argument; /* what --help calls the value, or NULL if the option takes none */
    const char *help;
    /* Stores the option in `options`. If the value is bad, it fails and says what would do. */
    bool (*take)(Options *options, const char *value, Error *error);
} Option;

/* The table ends with a row whose name is NULL. */
extern const Option OPTIONS[];

/* Fills in `options` from the command line, checking each option by itself. */
bool options_parse(Options *options, int argc, char **argv, Error *error);

/* Call this after options_parse. It fails if the options do not fit together. It also sets the
 * fields that follow from several options: `format`, `numbered` and `framing.stages`. */
bool options_check(Options *options, Error *error);

/* The path to write to: --output, or else "-" for standard output. */
const char *options_output_path(const Options *options);

/* The settings of a search for maps, from --maps, --effort, --seed and --threads. */
SearchOptions options_search(const Options *options);

/* The format, sixel or kitty, that writes pixels in that protocol. */
const Format *options_pixel_format(Protocol pixels);

/* Appends the text of --help. */
void options_help(Buffer *out);

#endif
