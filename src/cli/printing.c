/* Each choice depends on the ones before it:
 *
 *     the terminal -> the style -> the format -> the starting column -> the size
 *
 * For example, with --sharp a terminal may say that it shows sixels. The style is then in pixels,
 * so the format is sixel, and the size is the window's cells times the size of a cell. */
#include "cli/printing.h"

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/rng.h"
#include "base/util.h"
#include "cli/environment.h"
#include "term/description.h"
#include "term/device.h"
#include "term/tmux.h"

/* A picture starts on a new line if less than this share of the cursor's line is left. */
#define LEAST_SHARE_OF_LINE 0.25

/* A picture that fills the window leaves this many rows for the shell's prompt. */
enum { PROMPT_ROWS = 1 };

/* Whether TERM names a terminal that understands control sequences. */
static bool understands_escapes(void)
{
    const char *term = getenv("TERM");
    return term && term[0] && strcmp(term, "dumb") != 0;
}

/* Finds out what the terminal can do. Queries are sent only for --sharp, and not if --pixels has
 * already said what the terminal shows. Without queries, the cursor is taken to be in column 0. */
static Probe examine_terminal(const Options *options, const struct winsize *size)
{
    Probe probe = {.can.multiplexer = description_multiplexer(), .wants_cursor = true};
    probe_note_window(&probe, size->ws_col, size->ws_row, size->ws_xpixel, size->ws_ypixel);
    const bool wants_queries = options->sharp == true && !options->pixels;
    if (!wants_queries || !understands_escapes())
        return probe;
    description_guess(&probe.can);
    device_ask_once(&probe);
    if (probe.can.multiplexer == MULTIPLEXER_TMUX)
        probe.can.outer = tmux_ask();
    return probe;
}

static Style choose_style(const Options *options, bool to_terminal, const struct winsize *size,
                          const Capabilities *can)
{
    const StyleChoices choices = {.glyphs = options->glyphs,
                                  .colors = environment_colors(options->colors),
                                  .pixels = options->pixels};
    Style style = {.glyphs = environment_glyphs(choices.glyphs), .colors = COLORS_256};
    style.cell_aspect = cells_aspect(size->ws_col, size->ws_row, size->ws_xpixel, size->ws_ypixel);
    if (choices.colors >= 0)
        style.colors = (Colors)choices.colors;
    else if (to_terminal)
        style.colors = description_for_printing();
    capabilities_sharpen(can, choices, environment_is_unicode(), &style);

    /* -f sixel and -f kitty need the size of a cell, even though the style is not in pixels. */
    if (!style.pixels) {
        style.cell_width = can->cell_width;
        style.cell_height = can->cell_height;
    }
    return style;
}

/* "ssh host frond" has no terminal, although its user most likely wanted the explorer. */
static void advise_ssh_user(const Options *options, bool to_terminal)
{
    const bool chose_output = options->format || options->output;
    const bool is_ssh_without_terminal = getenv("SSH_CONNECTION") && !getenv("SSH_TTY");
    if (!chose_output && !to_terminal && is_ssh_without_terminal)
        fputs("frond: there is no terminal, so the picture is printed once; use ssh -t to explore "
              "it\n",
              stderr);
}

static const Format *choose_format(const Options *options, bool to_terminal, const Style *style)
{
    if (options->format)
        return options->format;
    if (style->pixels)
        return options_pixel_format(style->pixels);
    /* On a terminal without --output or --animate, the explorer was wanted but could not start.
     * Such a terminal gets plain text. */
    const bool asked_for_picture = options->output || options->animate;
    if (to_terminal && asked_for_picture && understands_escapes())
        return format_named("ansi");
    return format_named("text");
}

/* The number of columns that the picture needs, if it is to start on the cursor's line. */
static int columns_needed(const Printing *printing, const Options *options)
{
    if (!options->size)
        return (int)(LEAST_SHARE_OF_LINE * printing->columns);
    const bool size_is_in_pixels = options->format && options->format->medium == MEDIUM_PIXELS;
    if (!size_is_in_pixels)
        return printing->width;
    const int cell_width = printing->style.cell_width;
    return divide_up(printing->width, cell_width ? cell_width : USUAL_CELL_WIDTH);
}

/* Starts the picture at the cursor if it fits there, and otherwise on a new line. */
static void choose_column(Printing *printing, const Options *options, int cursor_column)
{
    const bool fits = cursor_column + columns_needed(printing, options) <= printing->columns;
    printing->needs_new_line = cursor_column > 0 && !fits;
    printing->place.column = printing->needs_new_line ? 0 : cursor_column;
}

/* Whether the window's size is known in the units that the format counts. */
static bool can_fill_window(const Printing *printing)
{
    if (printing->columns <= 0 || printing->rows <= 0)
        return false;
    if (printing->format->medium == MEDIUM_PIXELS)
        return printing->style.cell_width != 0;
    return printing->format->medium == MEDIUM_CELLS;
}

/* Converts the picture's size from cells to pixels. A sixel picture that is not cut into tiles must
 * also keep within the terminal's limit for one image. */
static void convert_size_to_pixels(Printing *printing)
{
    const Style *style = &printing->style;
    const bool is_tiled = printing->place.window_rows != 0;
    const bool is_one_sixel = printing->format->write == write_sixel && !is_tiled;
    const int max_width = is_one_sixel ? style->sixel.width : MAX_PIXELS_SIDE;
    const int max_height = is_one_sixel ? style->sixel.height : MAX_PIXELS_SIDE;
    printing->width = min_int(printing->width * style->cell_width, max_width);
    printing->height = min_int(printing->height * style->cell_height, max_height);
}

/* Without --size, a picture on a terminal fills the rest of the window. */
static void fit_to_window(Printing *printing, const Options *options)
{
    bool size_is_in_cells = false;
    if (options->size) {
        /* A user who gave only --sharp cannot know whether the terminal will turn out to show
         * pixels. So --size then counts cells in either case. */
        size_is_in_cells = !options->format && !options->pixels;
    } else if (can_fill_window(printing)) {
        printing->width = min_int(printing->columns - printing->place.column, MAX_COLUMNS);
        printing->height = clamp_int(printing->rows - PROMPT_ROWS, 1, MAX_ROWS);
        size_is_in_cells = true;
    }
    if (size_is_in_cells && printing->format->medium == MEDIUM_PIXELS)
        convert_size_to_pixels(printing);
}

/* kitty erases an image when another arrives with the same number, even an image from an earlier
 * command. So each run picks a random number. Those below FIRST_ID are for the explorer's tiles. */
static unsigned fresh_image_id(void)
{
    enum { FIRST_ID = 1 << 20, ID_COUNT = 1 << 23 };
    const uint64_t microseconds = (uint64_t)(seconds_now() * 1e6);
    const uint64_t mixed = rng_mix(microseconds ^ (uint64_t)getpid());
    return FIRST_ID + (unsigned)(mixed % ID_COUNT);
}

Printing printing_choose(const Options *options, bool to_terminal)
{
    struct winsize size = {0};
    Probe probe = {0};
    if (to_terminal) {
        ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
        probe = examine_terminal(options, &size);
    }
    advise_ssh_user(options, to_terminal);

    Printing printing = {.columns = size.ws_col, .rows = size.ws_row};
    printing.style = choose_style(options, to_terminal, &size, &probe.can);
    printing.format = choose_format(options, to_terminal, &printing.style);
    printing.width = printing.format->width;
    printing.height = printing.format->height;
    if (options->size) /* options_check has already refused a bad size */
        format_parse_size(printing.format, options->size, &printing.width, &printing.height,
                          &(Error){0});

    if (to_terminal) {
        /* Given the window's rows, a writer may cut the picture into tiles. The tiles would not
         * meet if the size of a cell were only a guess. */
        const bool knows_cell_size = probe.can.cell_width > 0;
        printing.place.window_rows = knows_cell_size ? size.ws_row : 0;
        printing.place.window_columns = size.ws_col;
        printing.place.in_tmux = probe.can.multiplexer == MULTIPLEXER_TMUX;
        printing.place.image_id = fresh_image_id();
        choose_column(&printing, options, probe.cursors[0].x);
    }
    fit_to_window(&printing, options);
    return printing;
}

static bool insists_on_kitty(const Options *options)
{
    if (options->format)
        return options->format->write == write_kitty;
    return options->pixels == PIXELS_KITTY;
}

bool printing_check_pixels(const Options *options, Error *error)
{
    if (!insists_on_kitty(options) || !file_is_terminal(options_output_path(options)))
        return true;
    const Multiplexer multiplexer = description_multiplexer();
    if (multiplexer == MULTIPLEXER_NONE)
        return true;
    return error_set(error,
                     "%s does not pass kitty's images on; run frond outside it, or use --sharp for "
                     "the best picture here",
                     multiplexer == MULTIPLEXER_TMUX ? "tmux" : "screen or tmux");
}

static int rows_covered(const Printing *printing)
{
    if (printing->format->medium == MEDIUM_CELLS)
        return printing->height;
    const int cell_height = printing->style.cell_height;
    return divide_up(printing->height, cell_height ? cell_height : USUAL_CELL_HEIGHT);
}

bool printing_check_film(const Printing *printing, int *rows, Error *error)
{
    *rows = rows_covered(printing);
    if (!understands_escapes())
        return error_set(error, "this terminal cannot play a film; name a file with --output");

    /* A frame that scrolled the window, or whose lines wrapped, could not be drawn over. */
    const int max_rows = printing->rows ? max_int(printing->rows - PROMPT_ROWS, 1) : MAX_ROWS;
    const bool is_cells = printing->format->medium == MEDIUM_CELLS;
    const bool would_wrap = is_cells && printing->columns && printing->width > printing->columns;
    if (*rows > max_rows || would_wrap)
        return error_set(error, "the film would not fit this window; give a smaller --size");
    return true;
}
