#include "ui/sharp.h"

#include "formats/write/state_folder.h"

static const char CHOICE[] = "sharp";

void sharp_start(Sharp *sharp, Terminal *terminal, Wishes wishes, int option)
{
    const bool recalled =
        option < 0 && wishes.glyphs < 0 && wishes.colors < 0 && state_folder_recall(CHOICE);
    *sharp = (Sharp){option > 0 || wishes.pixels ? SHARP_BY_OPTION
                     : recalled                  ? SHARP_RECALLED
                                                 : SHARP_OFF,
                     .wishes = wishes};
    if (sharp->state != SHARP_OFF && !wishes.pixels)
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
        if (!sharp->wishes.pixels)
            device_probe(&terminal->device, true);
        return;
    }
    if (sharp->state == SHARP_ON)
        ui->style = (Style){.glyphs = sharp->plain_glyphs};
    sharp->state = SHARP_OFF;
    message_say(message, "the usual picture");
    remember(message, false);
}

static void conclude(Sharp *sharp, Ui *ui, const Abilities *can)
{
    static const char *const DEPTHS[] = {"256 colours", "16 colours", "8 colours", "no colour",
                                         "24-bit colour"};
    Message *message = &ui->editor.message;
    const Style *style = &ui->style;
    const SharpState asked = sharp->state;
    const Wishes wishes =
        asked == SHARP_BY_KEY ? (Wishes){-1, -1, sharp->wishes.pixels} : sharp->wishes;
    sharp->plain_glyphs = style->glyphs;
    sharp->state = abilities_sharpen(can, wishes, ui->unicode, &ui->style) ? SHARP_ON : SHARP_OFF;
    if (asked == SHARP_RECALLED || message->alarming)
        return;
    if (sharp->state == SHARP_OFF)
        message_say(message, "this terminal confirms nothing sharper");
    else if (style->pixels)
        message_say(message, "sharp: %s pixels", PROTOCOL_NAMES[style->pixels - PIXELS_KITTY]);
    else
        message_say(message, "sharp: %s glyphs in %s", GLYPH_NAMES[style->glyphs],
                    DEPTHS[style->colors]);
    if (asked == SHARP_BY_KEY && sharp->state == SHARP_ON)
        remember(message, true);
}

bool sharp_tend(Sharp *sharp, Ui *ui, Terminal *terminal)
{
    const Probe *probe = &terminal->device.probe;
    Style *style = &ui->style;
    const Style before = *style;
    if (sharp->state != SHARP_ON || style->colors != COLORS_24BIT)
        style->colors =
            sharp->wishes.colors == COLORS_24BIT ? COLORS_24BIT : terminal_colors(terminal);
    style->cell_aspect = terminal->cell_aspect;
    const bool answered = sharp->state != SHARP_OFF && sharp->state != SHARP_ON &&
                          (sharp->wishes.pixels || !probe_is_busy(probe));
    if (answered)
        conclude(sharp, ui, &probe->can);
    abilities_size_cells(&probe->can, style);
    terminal_point_in_pixels(terminal, style->pixels);
    return answered || style->colors != before.colors || style->cell_aspect != before.cell_aspect;
}
