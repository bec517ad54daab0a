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

static bool is_able_terminal(void)
{
    const char *term = getenv("TERM");
    return term && term[0] && strcmp(term, "dumb") != 0;
}

static Probe examine_terminal(const Options *options, const struct winsize *size)
{
    Probe probe = {.can.multiplexer = description_multiplexer(), .wants_cursor = true};
    probe_note_window(&probe, size->ws_col, size->ws_row, size->ws_xpixel, size->ws_ypixel);
    if (options->sharp != true || options->pixels || !is_able_terminal())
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
    const StyleChoices choices = {options->glyphs, environment_colors(options->colors),
                                  options->pixels};
    Style style = {environment_glyphs(choices.glyphs), COLORS_256,
                   .cell_aspect =
                       cells_aspect(size->ws_col, size->ws_row, size->ws_xpixel, size->ws_ypixel)};
    if (choices.colors >= 0)
        style.colors = (Colors)choices.colors;
    else if (to_terminal)
        style.colors = description_for_printing();
    capabilities_sharpen(can, choices, environment_is_unicode(), &style);
    if (!style.pixels) { /* for -f sixel and -f kitty */
        style.cell_width = can->cell_width;
        style.cell_height = can->cell_height;
    }
    return style;
}

static const Format *choose_format(const Options *options, bool to_terminal, const Style *style)
{
    if (options->format)
        return options->format;
    if (!options->output && !to_terminal && getenv("SSH_CONNECTION") && !getenv("SSH_TTY"))
        fputs("frond: no terminal, so here is one picture; use ssh -t to explore\n", stderr);
    if (style->pixels)
        return format_named(PROTOCOL_NAMES[style->pixels - PIXELS_KITTY]);
    /* Without either option, the explorer was wanted and could not start. */
    const bool was_asked_for = options->output || options->animate;
    return format_named(to_terminal && is_able_terminal() && was_asked_for ? "ansi" : "text");
}

static void choose_column(Printing *printing, const Options *options, int cursor_column)
{
    int wanted = (int)(LEAST_SHARE_OF_LINE * printing->columns);
    if (options->size)
        wanted = printing->width;
    if (options->size && options->format && options->format->medium == MEDIUM_PIXELS)
        wanted = divide_up(wanted, printing->style.cell_width ? printing->style.cell_width
                                                              : USUAL_CELL_WIDTH);
    printing->needs_new_line = cursor_column > 0 && cursor_column + wanted > printing->columns;
    printing->place.column = printing->needs_new_line ? 0 : cursor_column;
}

/* On a terminal a picture fills the rest of the window, but for a line for the prompt. With
 * --sharp,
 * --size counts cells whatever the terminal turns out to show. */
static void fit_to_window(Printing *printing, const Options *options)
{
    const Format *format = printing->format;
    const Style *style = &printing->style;
    const bool is_pixels = format->medium == MEDIUM_PIXELS;
    const bool has_window = printing->columns > 0 && printing->rows > 0;
    const bool fills_window = !options->size && has_window &&
                              (format->medium == MEDIUM_CELLS || (is_pixels && style->cell_width));
    if (fills_window) {
        printing->width = min_int(printing->columns - printing->place.column, MAX_COLUMNS);
        printing->height = clamp_int(printing->rows - 1, 1, MAX_ROWS);
    }
    const bool counts_cells =
        fills_window || (options->size && !options->format && !options->pixels);
    if (!is_pixels || !counts_cells)
        return;
    const bool is_one_sixel = format->write == write_sixel && printing->place.window_rows == 0;
    printing->width = min_int(printing->width * style->cell_width,
                              is_one_sixel ? style->sixel.width : MAX_PIXELS_SIDE);
    printing->height = min_int(printing->height * style->cell_height,
                               is_one_sixel ? style->sixel.height : MAX_PIXELS_SIDE);
}

/* kitty erases an image when another comes with the same number, even from an earlier command. The
 * numbers below the first are left to the explorer's tiles. */
static unsigned fresh_image_id(void)
{
    enum { FIRST_ID = 1 << 20, IDS = 1 << 23 };
    const uint64_t mixed = rng_mix((uint64_t)(seconds_now() * 1e6) ^ (uint64_t)getpid());
    return FIRST_ID + (unsigned)(mixed % IDS);
}

Printing printing_choose(const Options *options, bool to_terminal)
{
    struct winsize size = {0};
    Probe probe = {0};
    if (to_terminal) {
        ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
        probe = examine_terminal(options, &size);
    }
    Printing printing = {.columns = size.ws_col, .rows = size.ws_row};
    printing.style = choose_style(options, to_terminal, &size, &probe.can);
    printing.format = choose_format(options, to_terminal, &printing.style);
    printing.width = printing.format->width;
    printing.height = printing.format->height;
    if (options->size) /* which options_parse has checked */
        format_parse_size(printing.format, options->size, &printing.width, &printing.height,
                          &(Error){0});
    if (to_terminal) {
        /* Tiles would not meet if the size of a cell were only a guess. */
        printing.place.window_rows = probe.can.cell_width > 0 ? size.ws_row : 0;
        printing.place.image_id = fresh_image_id();
        choose_column(&printing, options, probe.cursors[0].x);
    }
    fit_to_window(&printing, options);
    return printing;
}

bool printing_check_pixels(const Options *options, Error *error)
{
    const bool is_kitty =
        options->format ? options->format->write == write_kitty : options->pixels == PIXELS_KITTY;
    const bool to_terminal = file_is_terminal(options->output ? options->output : "-");
    const Multiplexer multiplexer = description_multiplexer();
    if (!is_kitty || !to_terminal || multiplexer == MULTIPLEXER_NONE)
        return true;
    return error_set(error,
                     "%s does not pass kitty's images on; run frond outside it, or use --sharp for "
                     "the best picture here",
                     multiplexer == MULTIPLEXER_TMUX ? "tmux" : "screen or tmux");
}

/* A frame that scrolled could not be drawn over. */
bool printing_check_film(const Printing *printing, int *rows, Error *error)
{
    const bool is_cells = printing->format->medium == MEDIUM_CELLS;
    const int cell_height =
        printing->style.cell_height ? printing->style.cell_height : USUAL_CELL_HEIGHT;
    const int room = printing->rows ? max_int(printing->rows - 1, 1) : MAX_ROWS;
    *rows = is_cells ? printing->height : divide_up(printing->height, cell_height);
    const bool is_too_wide = is_cells && printing->columns && printing->width > printing->columns;
    if (!is_able_terminal())
        return error_set(error, "this terminal cannot play a film; name a file with --output");
    if (*rows > room || is_too_wide)
        return error_set(error, "the film would not fit this window; give a smaller --size");
    return true;
}
