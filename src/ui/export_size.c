#include "ui/export_size.h"

#include "base/util.h"

enum { STILL_SIDE = 1600 }; /* the longer side of a still picture, in pixels */

/* A thin fractal gives a picture whose one side is at most this many times the other. */
#define MOST_OBLONG 3.0

/* The export's width over its height. */
static double choose_ratio(const Ui *ui)
{
    const Range *box = ui->editor.camera.box;
    const double fractal_ratio = (box[0].high - box[0].low) / (box[1].high - box[1].low);
    if (ui->editor.document.placed || !isfinite(fractal_ratio))
        return ui_ratio(ui);
    return clamp(fractal_ratio, 1 / MOST_OBLONG, MOST_OBLONG);
}

static ExportSize size_with_longer_side(int side, double ratio)
{
    return (ExportSize){.width = (int)ceil(side * lesser(ratio, 1)),
                        .height = (int)ceil(side / greater(ratio, 1))};
}

ExportSize export_size_default(const Ui *ui, const Format *format)
{
    if (format->medium == MEDIUM_CELLS)
        return (ExportSize){ui->layout.picture.width, ui->layout.picture.height};
    if (format->medium != MEDIUM_FILM)
        return size_with_longer_side(STILL_SIDE, choose_ratio(ui));

    /* Video encoders need even sides, so a film is measured at half size and then doubled. */
    const ExportSize half = size_with_longer_side(format->width / 2, choose_ratio(ui));
    return (ExportSize){2 * half.width, 2 * half.height};
}
