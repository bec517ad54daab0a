/* Each option has been checked by itself by now. This file checks how the options combine, and
 * works out what follows from them, such as the output's format. Combinations that are harmless but
 * pointless get only a warning, from ignored.c. */
#include "cli/options.h"

#include <string.h>

#include "base/shell.h"
#include "film/series.h"
#include "formats/write/destination.h"

/* Refuses a video file such as film.mp4, and suggests the ffmpeg command that would make it. */
static bool refuse_video(const Options *options, Error *error)
{
    enum { LONGEST_NAME = 150 }; /* so that the whole command fits in the message */
    const char *name = strlen(options->output) <= LONGEST_NAME ? options->output : "film.mp4";
    Buffer quoted = {0};
    if (name[0] == '-') /* ffmpeg would take the name for an option */
        buffer_put(&quoted, "./");
    shell_quote(&quoted, name, strlen(name));

    const char *extension = strrchr(options->output, '.');
    const char *animate = options->animate ? "" : "--animate dive ";
    const char *file = quoted.failure ? "FILE" : quoted.bytes;
    error_set(error,
              "%s is a video format that frond cannot write (it writes %s), but ffmpeg can. "
              "In place of -o, use: %s-f y4m | ffmpeg -i - " FFMPEG_COLOURS " %s",
              extension, format_list(true).text, animate, file);
    buffer_free(&quoted);
    return false;
}

/* Without --format, the output's extension chooses the format, and failing that --pixels does. If
 * neither does, the format stays NULL for printing.c to choose. */
static bool choose_format_by_name(Options *options, Error *error)
{
    const Foreign foreign = destination_foreign(options->output);
    if (foreign == FOREIGN_VIDEO)
        return refuse_video(options, error);
    if (foreign == FOREIGN_STILL)
        return error_set(error,
                         "%s is a format that frond cannot write; end the name with one of %s",
                         strrchr(options->output, '.'), format_list(true).text);
    options->format = format_of_path(options->output);
    if (!options->format && options->pixels)
        options->format = options_pixel_format(options->pixels);
    return true;
}

static bool check_still(const Options *options, Error *error)
{
    if (options->to || options->settings.frames || options->settings.fps)
        return error_set(error, "--to, --frames and --fps need --animate");
    if (options->settings.bounce)
        return error_set(error, "--bounce needs --animate");
    if (options->output && series_is_meant(path_base(options->output)))
        return error_set(
            error, "'%.60s' numbers the frames of a film; add --animate, or give a plain name",
            path_base(options->output));
    return true;
}

/* Whether one file of this format can hold many frames, as GIF can. `format` may be NULL. */
static bool holds_film(const Format *format)
{
    return format && format->medium == MEDIUM_FILM;
}

/* Whether a film in this format can be played on standard output. `format` may be NULL. */
static bool can_play(const Format *format)
{
    if (!file_is_terminal("-"))
        return false;
    return !format || format->medium == MEDIUM_CELLS || format->medium == MEDIUM_PIXELS;
}

/* Whether the output names a file for each frame. A name such as "50%discount.gif" holds a %d only
 * by chance, so a format that can hold the whole film needs a plainly meant pattern. */
static bool is_numbered(const char *output, const Format *format)
{
    char first_name[PATH_SIZE] = "";
    if (!series_name(output, 0, first_name))
        return false;
    return !holds_film(format) || series_is_meant(output);
}

/* Decides whether the film is played in the terminal, or written as a file for each frame, or
 * written as one file or stream. Returns false if it can be none of those. */
static bool choose_film_output(Options *options)
{
    const Format *format = options->format;
    const char *output = options->output;
    if (!output || file_is_terminal(output))
        return holds_film(format) || can_play(format);

    const bool makes_pictures = format && format->write; /* .ifs has no writer */
    if (!makes_pictures)
        return false;
    options->numbered = is_numbered(output, format);
    if (options->numbered)
        return true;
    const bool is_faulty_pattern = series_is_meant(path_base(output));
    return holds_film(format) && !is_faulty_pattern;
}

static bool check_film(Options *options, Error *error)
{
    const FilmKind kind = options->settings.kind;
    const bool is_morph = kind == FILM_MORPH;
    const bool has_end = options->to != NULL;
    if (is_morph != has_end)
        return error_set(error,
                         "--animate morph needs --to SYSTEM, and --to works only with a morph");
    if (film_length(&options->settings) > MAX_FRAMES)
        return error_set(error, "with --bounce, the limit for --frames is %d", MAX_FRAMES / 2 + 1);
    if (!choose_film_output(options))
        return error_set(
            error,
            "a film needs a terminal, or a file such as film.gif, film.y4m or frame%%04d.png");

    const Format *format = options->format;
    const bool is_one_gif = format && format->write == write_gif && !options->numbered;
    if (is_one_gif && options->settings.fps > MAX_GIF_FPS)
        return error_set(error, "the limit for a GIF is 50 frames a second; y4m allows more");

    /* These two kinds of film overrule --grow and --stage. */
    if (kind == FILM_GROW)
        options->framing.stages = false;
    if (kind == FILM_STAGES)
        options->framing.stages = true;
    return true;
}

/* If no format has been chosen yet, --size counts cells, as it does for text. */
static bool check_size(const Options *options, Error *error)
{
    if (!options->size)
        return true;
    const Format *format = options->format ? options->format : format_named("text");
    int width, height;
    Error cause;
    return format_parse_size(format, options->size, &width, &height, &cause) ||
           error_set(error, "--size: %.200s", cause.text);
}

static bool is_standard_input(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

bool options_check(Options *options, Error *error)
{
    if (options->framing.span > 0 && options->framing.zoom > 0)
        return error_set(error, "give --span or --zoom, not both");
    if (options->resume && (options->system || options->entry))
        return error_set(
            error, "--resume restores its own system, so do not name a system or an entry with it");
    if (is_standard_input(options->system) && is_standard_input(options->trace))
        return error_set(error, "standard input can give the system or the picture, but not both");
    if (options->pixels && options->sharp == false)
        return error_set(error, "give --pixels or --no-sharp, not both");

    const bool needs_format = options->output && !options->format;
    if (needs_format && !choose_format_by_name(options, error))
        return false;
    const bool consistent =
        options->animate ? check_film(options, error) : check_still(options, error);
    return consistent && check_size(options, error);
}
