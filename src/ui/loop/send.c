#include "ui/loop/send.h"

#include "base/util.h"

/* The painter's cells, or NULL if its picture goes to the pane. They may be out of date, which is
 * usually better than a blank. But the explorer's picture must not stand in for tiles. */
static const Cells *cells_for_curses(const Loop *loop)
{
    static const Cells BLANK = {0};
    const Painter *painter = &loop->painter;
    if (painter->in_pane)
        return NULL;
    const bool awaits_tiles = !painter->has_tiles && ui_subject(&loop->ui).tiles;
    return awaits_tiles ? &BLANK : &painter->picture.cells;
}

/* Draws the whole screen in curses' memory. Nothing reaches the terminal yet. */
static void draw_frame(Loop *loop, double progress)
{
    const Ui *ui = &loop->ui;
    const Painter *painter = &loop->painter;
    Screen *screen = &loop->screen;
    Frame frame = {.screen = screen,
                   .cells = cells_for_curses(loop),
                   .fill = painter->fill,
                   .progress = progress,
                   .caret_x = -1}; /* no caret, unless the mode places one */
    for (int i = 0; i < INSETS; i++)
        frame.insets[i] = &painter->insets[i].cells;

    screen->colors = terminal_colors(&loop->terminal);
    screen_begin(screen);
    if (ui->layout.too_small) {
        const Rect whole = {.width = ui->columns, .height = ui->rows};
        screen_wrap(screen, whole, INK_WARNING, "Too small: frond needs 20x6", false);
    } else {
        screen_fill(screen, ui->layout.status, INK_BAR);
        ui->mode->ops->draw(ui->mode, &frame);
    }
    screen_caret(screen, frame.caret_x, frame.caret_y);
}

/* `picture` is NULL for a frame that has no new picture. */
static void send_frame(Loop *loop, FrameKind kind, const Picture *picture, double progress)
{
    draw_frame(loop, progress);
    terminal_send(&loop->terminal, kind, loop->screen.pane, picture);
    loop->text_is_stale = progress >= 0; /* a later frame must take the progress away again */
    loop->redraws_all = false;
    loop->sent_at = seconds_now();
}

/* Redrawing the whole screen costs as much as a new picture, so it is paced as one. */
static FrameKind text_frame_kind(const Loop *loop)
{
    return loop->redraws_all ? FRAME_PICTURE : FRAME_TEXT;
}

void send_text(Loop *loop, double progress)
{
    send_frame(loop, text_frame_kind(loop), NULL, progress);
}

void send_picture(Loop *loop, double progress)
{
    const Picture *picture = &loop->painter.picture;
    send_frame(loop, picture->in_parts ? FRAME_PART : FRAME_PICTURE, picture, progress);
}

double send_text_ready_at(const Loop *loop)
{
    return pace_ready(&loop->terminal.device.pace, text_frame_kind(loop));
}

bool send_text_is_ready(const Loop *loop)
{
    return seconds_now() >= send_text_ready_at(loop);
}

double send_picture_ready_at(const Loop *loop)
{
    return pace_ready(&loop->terminal.device.pace, FRAME_PICTURE);
}

bool send_picture_is_ready(const Loop *loop)
{
    return seconds_now() >= send_picture_ready_at(loop);
}
