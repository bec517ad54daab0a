#include "ui/sharp.h"

#include "formats/write/state_folder.h"
#include "term/tmux.h"

static const char CHOICE[] = "sharp";

void sharp_start(Sharp *sharp, Terminal *terminal, StyleChoices choices, int option)
{
    const bool options_are_silent = option < 0 && choices.glyphs < 0 && choices.colors < 0;
    *sharp = (Sharp){SHARP_OFF, .choices = choices};
    if (option > 0 || choices.pixels)
        sharp->state = SHARP_BY_OPTION;
    else if (options_are_silent && state_folder_recall(CHOICE))
        sharp->state = SHARP_RECALLED;
    if (sharp->state != SHARP_OFF && !choices.pixels)
        device_probe(&terminal->device, true);
}

static void remember(Message *message, bool on)
{
    Error error;
    if (!state_folder_remember(CHOICE, on, &error))
        message_warn(message, "this choice will not be remembered", &error);
}

void sharp_toggle(Sharp *sharp, Ui *ui, Terminal *terminal)
{
    Message *message = &ui->editor.message;
    if (sharp->state == SHARP_OFF) {
        sharp->state = SHARP_BY_KEY;
        message_say(message, "asking the terminal what it can show");
        if (!sharp->choices.pixels)
            device_probe(&terminal->device, true);
        return;
    }
    if (sharp->state == SHARP_ON)
        ui->style = (Style){.glyphs = sharp->plain_glyphs};
    sharp->state = SHARP_OFF;
    message_say(message, "the usual picture");
    remember(message, false);
}

/* Says which picture is on show, and how to leave it. */
static void announce(Message *message, const Style *style)
{
    static const char *const DEPTHS[] = {"256 colours", "16 colours", "8 colours", "no colour",
                                         "24-bit colour"};
    if (style->pixels)
        message_say(message, "sharp: %s pixels; * goes back",
                    PROTOCOL_NAMES[style->pixels - PIXELS_KITTY]);
    else
        message_say(message, "sharp: %s glyphs in %s; * goes back", GLYPH_NAMES[style->glyphs],
                    DEPTHS[style->colors]);
}

static void conclude(Sharp *sharp, Ui *ui, Capabilities *can)
{
    Message *message = &ui->editor.message;
    const SharpState asked = sharp->state;
    if (can->multiplexer == MULTIPLEXER_TMUX && !sharp->choices.pixels)
        can->outer = tmux_ask();
    sharp->granted =
        asked == SHARP_BY_KEY ? (StyleChoices){-1, -1, sharp->choices.pixels} : sharp->choices;
    sharp->plain_glyphs = ui->style.glyphs;
    const bool is_sharper = capabilities_sharpen(can, sharp->granted, ui->unicode, &ui->style);
    sharp->state = is_sharper ? SHARP_ON : SHARP_OFF;
    const bool keeps_message = message->alarming || (asked == SHARP_RECALLED && message->text[0]);
    if (is_sharper && !keeps_message)
        announce(message, &ui->style);
    if (!is_sharper && !keeps_message && asked != SHARP_RECALLED)
        message_say(message, "this terminal confirms nothing sharper");
    if (is_sharper && asked == SHARP_BY_KEY)
        remember(message, true);
}

void sharp_reconsider(const Sharp *sharp, Ui *ui, Terminal *terminal)
{
    Capabilities *can = &terminal->device.probe.can;
    if (sharp->state != SHARP_ON || can->multiplexer != MULTIPLEXER_TMUX || sharp->choices.pixels)
        return;
    const Outer before = can->outer;
    can->outer = tmux_ask();
    if (can->outer.sixel == before.sixel && can->outer.direct_colour == before.direct_colour)
        return;
    ui->style = (Style){sharp->plain_glyphs, terminal_colors(terminal),
                        .cell_aspect = terminal->cell_aspect};
    capabilities_sharpen(can, sharp->granted, ui->unicode, &ui->style);
}

bool sharp_tend(Sharp *sharp, Ui *ui, Terminal *terminal)
{
    Probe *probe = &terminal->device.probe;
    Style *style = &ui->style;
    const Style before = *style;
    if (sharp->state != SHARP_ON || style->colors != COLORS_24BIT)
        style->colors =
            sharp->choices.colors == COLORS_24BIT ? COLORS_24BIT : terminal_colors(terminal);
    style->cell_aspect = terminal->cell_aspect;
    const bool is_waiting = sharp->state != SHARP_OFF && sharp->state != SHARP_ON;
    const bool answered = is_waiting && (sharp->choices.pixels || !probe_is_busy(probe));
    if (answered)
        conclude(sharp, ui, &probe->can);
    ui->is_sharp = sharp->state == SHARP_ON;
    capabilities_size_cells(&probe->can, style);
    terminal_point_in_pixels(terminal, style->pixels);
    return answered || style->colors != before.colors || style->cell_aspect != before.cell_aspect;
}
