/* The command line. One table drives parsing and --help; tests hold the man page and the shell
 * completions to it. */
#ifndef FROND_OPTIONS_H
#define FROND_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

#include "film/recording.h"

enum { EXIT_USAGE = 2, UNSET = -1 };

typedef struct {
    const char *system, *entry, *output, *size, *centre, *turn, *palette, *columns,
        *to; /* NULL unless given */
    const Format *format;
    Framing framing;
    RenderRequest request; /* its points, threads, show, count and any highlighted map */
    bool animate;
    bool numbered;         /* the output is a pattern that names a file for each frame */
    FilmSettings settings; /* its genre, frames and rate */
    uint64_t seed;
    int iterations; /* 0 unless given */
    Protocol pixels;
    int by_map, glyphs, colors, sharp; /* UNSET unless given */
    bool list, info, no_mouse, resume, help, version;
} Options;

typedef struct {
    char letter; /* or 0 */
    const char *name;
    const char *argument; /* or NULL */
    const char *help;
    bool (*take)(Options *options, const char *value, Error *error);
} Option;

/* Ended by one without a name. */
extern const Option OPTIONS[];

bool options_parse(Options *options, int argc, char **argv, Error *error);
bool options_check(Options *options, Error *error);
void options_help(Buffer *out);

#endif
