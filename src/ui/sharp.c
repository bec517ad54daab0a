#include "ui/sharp.h"

#include "formats/write/state_folder.h"
#include "term/tmux.h"

/* The name under which the user's choice is kept in the state folder. */
static const char CHOICE_NAME[] = "sharp";

/* An option that names a protocol for pixels is taken on trust, without asking the terminal. */
static bool needs_to_ask(const Sharp *sharp)
{
    return sharp->choices.pixels == PIXELS_NONE;
}

/* tmux answers questions for itself, so it must be asked separately about the terminals outside. */
static bool needs_to_ask_tmux(const Sharp *sharp, const Capabilities *can)
{
    return needs_to_ask(sharp) && can->multiplexer == MULTIPLEXER_TMUX;
}

void sharp_start(Sharp *sharp, Terminal *terminal, StyleChoices choices, int option)
{
    const bool options_are_silent = option < 0 && choices.glyphs < 0 && choices.colors < 0;
    *sharp = (Sharp){.state = SHARP_OFF, .choices = choices};
    if (option > 0 || choices.pixels)
        sharp->state = SHARP_BY_OPTION;
    else if (options_are_silent && state_folder_recall(CHOICE_NAME))
        sharp->state = SHARP_RECALLED;
    if (sharp->state != SHARP_OFF && needs_to_ask(sharp))
        device_probe(&terminal->device, true);
}

static void remember_choice(Message *message, bool on)
{
    Error error;
    if (!state_folder_remember(CHOICE_NAME, on, &error))
        message_warn(message, "this choice will not be remembered", &error);
}

void sharp_toggle(Sharp *sharp, Ui *ui, Terminal *terminal)
{
    Message *message = &ui->editor.message;
    if (sharp->state == SHARP_OFF) {
        sharp->state = SHARP_BY_KEY;
        message_say(message, "asking the terminal what it can show");
        if (needs_to_ask(sharp))
            device_probe(&terminal->device, true);
        return;
    }
    if (sharp->state == SHARP_ON)
        ui->style = (Style){.glyphs = sharp->plain_glyphs};
    sharp->state = SHARP_OFF;
    message_say(message, "the usual picture");
    remember_choice(message, false);
}

/* Says which picture is on show, and how to leave it. */
static void announce(Message *message, const Style *style)
{
    static const char *const DEPTHS[] = {[COLORS_256] = "256 colours",
                                         [COLORS_16] = "16 colours",
                                         [COLORS_8] = "8 colours",
                                         [COLORS_NONE] = "no colour",
                                         [COLORS_24BIT] = "24-bit colour"};
    if (style->pixels)
        message_say(message, "sharp: %s pixels; * goes back",
                    PROTOCOL_NAMES[style->pixels - PIXELS_KITTY]);
    else
        message_say(message, "sharp: %s glyphs in %s; * goes back", GLYPH_NAMES[style->glyphs],
                    DEPTHS[style->colors]);
}

/* Tells the user what came of the request. A warning is never overwritten. A choice that was only
 * recalled from an earlier run overwrites no message at all, and fails in silence. */
static void report_outcome(Ui *ui, SharpState asked, bool is_sharper)
{
    Message *message = &ui->editor.message;
    if (message->alarming)
        return;
    if (asked == SHARP_RECALLED && message->text[0])
        return;
    if (is_sharper)
        announce(message, &ui->style);
    else if (asked != SHARP_RECALLED)
        message_say(message, "this terminal does not offer a sharper picture");
}

/* Turns the sharp picture on if the terminal's answers allow a better style than the present one.
 */
static void act_on_answers(Sharp *sharp, Ui *ui, Capabilities *can)
{
    const SharpState asked = sharp->state;
    if (needs_to_ask_tmux(sharp, can))
        can->outer = tmux_ask();
    sharp->granted = sharp->choices;
    if (asked == SHARP_BY_KEY) { /* the key overrules the options' glyphs and colours */
        sharp->granted.glyphs = -1;
        sharp->granted.colors = -1;
    }
    sharp->plain_glyphs = ui->style.glyphs;
    const bool is_sharper = capabilities_sharpen(can, sharp->granted, ui->unicode, &ui->style);
    sharp->state = is_sharper ? SHARP_ON : SHARP_OFF;
    report_outcome(ui, asked, is_sharper);
    if (is_sharper && asked == SHARP_BY_KEY)
        remember_choice(&ui->editor.message, true);
}

void sharp_reconsider(const Sharp *sharp, Ui *ui, Terminal *terminal)
{
    Capabilities *can = &terminal->device.probe.can;
    if (sharp->state != SHARP_ON || !needs_to_ask_tmux(sharp, can))
        return;
    const Outer before = can->outer;
    can->outer = tmux_ask();
    if (can->outer.sixel == before.sixel && can->outer.direct_colour == before.direct_colour)
        return;
    ui->style = (Style){.glyphs = sharp->plain_glyphs,
                        .colors = terminal_colors(terminal),
                        .cell_aspect = terminal->cell_aspect};
    capabilities_sharpen(can, sharp->granted, ui->unicode, &ui->style);
}

/* 24-bit colour stays if an option or the sharp picture chose it. Otherwise the colours are those
 * of curses, which can rise when the terminal answers. */
static Colors choose_colors(const Sharp *sharp, const Style *style, const Terminal *terminal)
{
    if (sharp->choices.colors == COLORS_24BIT)
        return COLORS_24BIT;
    if (sharp->state == SHARP_ON && style->colors == COLORS_24BIT)
        return COLORS_24BIT;
    return terminal_colors(terminal);
}

static bool awaited_answers_have_come(const Sharp *sharp, const Probe *probe)
{
    if (sharp->state == SHARP_OFF || sharp->state == SHARP_ON)
        return false;
    return !needs_to_ask(sharp) || !probe_is_busy(probe);
}

bool sharp_update(Sharp *sharp, Ui *ui, Terminal *terminal)
{
    Probe *probe = &terminal->device.probe;
    Style *style = &ui->style;
    const Style before = *style;
    style->colors = choose_colors(sharp, style, terminal);
    style->cell_aspect = terminal->cell_aspect;
    const bool answered = awaited_answers_have_come(sharp, probe);
    if (answered)
        act_on_answers(sharp, ui, &probe->can);
    ui->is_sharp = sharp->state == SHARP_ON;
    capabilities_size_cells(&probe->can, style);
    terminal_point_in_pixels(terminal, style->pixels);
    return answered || style->colors != before.colors || style->cell_aspect != before.cell_aspect;
}
