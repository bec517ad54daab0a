#include "cli/options.h"

#include <string.h>

#include "base/shell.h"
#include "film/series.h"
#include "formats/write/destination.h"

static bool check_still(const Options *options, Error *error)
{
    if (options->to || options->settings.frames || options->settings.fps)
        return error_set(error, "--to, --frames and --fps need --animate");
    if (options->output && series_is_meant(path_base(options->output)))
        return error_set(
            error, "'%.60s' numbers the frames of a film; add --animate, or give a plain name",
            path_base(options->output));
    return true;
}

/* Decides whether the film is one file, a file for each frame, or played in the terminal. */
static bool choose_film_output(Options *options, Error *error)
{
    const Format *format = options->format;
    const char *output = options->output;
    const bool holds_film = format && format->medium == MEDIUM_FILM;
    if (!output || file_is_terminal(output)) {
        const bool plays = file_is_terminal("-") && (!format || format->medium <= MEDIUM_PIXELS);
        if (holds_film || plays)
            return true;
    } else if (format && format->write) {
        const bool is_pattern = series_name(output, 0, (char[PATH_SIZE]){""});
        options->numbered = is_pattern && (!holds_film || series_is_meant(output));
        if (options->numbered || (holds_film && !series_is_meant(path_base(output))))
            return true;
    }
    return error_set(
        error, "a film needs a terminal, or a file such as film.gif, film.y4m or frame%%04d.png");
}

static bool check_film(Options *options, Error *error)
{
    const FilmSettings *settings = &options->settings;
    const Format *format = options->format;
    if ((settings->kind == FILM_MORPH) != (options->to != NULL))
        return error_set(error, "--animate morph and --to SYSTEM go together");
    if (!choose_film_output(options, error))
        return false;
    if (format && format->write == write_gif && !options->numbered && settings->fps > MAX_GIF_FPS)
        return error_set(error, "the limit for a GIF is 50 frames a second; y4m takes more");
    if (settings->kind == FILM_GROW || settings->kind == FILM_STAGES)
        options->framing.stages = settings->kind == FILM_STAGES;
    return true;
}

/* Refuses a video, with the ffmpeg command that makes it. */
static bool refuse_video(const Options *options, Error *error)
{
    enum { LONGEST_NAME = 150 }; /* so that the whole command fits in the message */
    const char *name = strlen(options->output) <= LONGEST_NAME ? options->output : "film.mp4";
    Buffer quoted = {0};
    buffer_put(&quoted, name[0] == '-' ? "./" : "");
    shell_quote(&quoted, name, strlen(name));
    error_set(error,
              "%s is a video format that frond cannot write (it writes %s), but ffmpeg can. "
              "In place of -o, use: %s-f y4m | ffmpeg -i - " FFMPEG_COLOURS " %s",
              strrchr(options->output, '.'), format_list(true).text,
              options->animate ? "" : "--animate dive ", quoted.failure ? "FILE" : quoted.bytes);
    buffer_free(&quoted);
    return false;
}

/* Without --format, the output's extension chooses the format. */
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
        options->format = format_named(PROTOCOL_NAMES[options->pixels - PIXELS_KITTY]);
    return true;
}

bool options_check(Options *options, Error *error)
{
    if (options->framing.span > 0 && options->framing.zoom > 0)
        return error_set(error, "give --span or --zoom, not both");
    if (options->resume && (options->system || options->entry))
        return error_set(error, "--resume restores its own system; name no other");
    if (options->pixels && options->sharp == false)
        return error_set(error, "give --pixels or --no-sharp, not both");
    if (options->output && !options->format && !choose_format_by_name(options, error))
        return false;
    if (options->animate ? !check_film(options, error) : !check_still(options, error))
        return false;
    int width, height;
    const Format *format = options->format ? options->format : format_named("text");
    Error cause;
    return !options->size || format_parse_size(format, options->size, &width, &height, &cause) ||
           error_set(error, "--size: %.200s", cause.text);
}
