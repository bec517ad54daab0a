#include "figure/sheet.h"

#include "figure/contrast.h"
#include "figure/histogram.h"
#include "figure/ink.h"

/* In a plot of sparse dots or a thin curve, the grid and the labels may take most of the ink. */
static const double LEAST_COLOURED_SHARE = 0.25;

bool sheet_create(Sheet *sheet, Figure *figure, const Photo *photo, const Panel *panel)
{
    const int size = figure->width * figure->height;
    uint8_t *pens = calloc((size_t)size, 1);
    if (!pens)
        return false;
    for (int i = 0; i < size; i++) {
        if (!figure->ink[i])
            continue;
        const bool coloured = contrast_is_coloured(photo->pixels[i], panel->background);
        pens[i] = coloured ? PEN_COLOURED : PEN_GREY;
    }
    *sheet = (Sheet){
        .photo = photo,
        .figure = figure,
        .pens = pens,
        .area = panel->area,
        .is_plot = region_size(panel->area) < size,
    };
    return true;
}

void sheet_free(Sheet *sheet)
{
    free(sheet->pens);
    *sheet = (Sheet){0};
}

void sheet_crop(Sheet *sheet, Rect area)
{
    for (Direction direction = 0; direction < DIRECTION_COUNT; direction++) {
        const Stretch all = region_stretch(sheet->area, direction);
        const Stretch kept = region_stretch(area, direction);
        const Stretch before = {all.start, kept.start}, after = {kept.end, all.end};
        ink_erase(sheet->figure, region_with(sheet->area, direction, before));
        ink_erase(sheet->figure, region_with(sheet->area, direction, after));
    }
    sheet->area = area;
    sheet->is_plot = true;
}

MainInk sheet_main_ink(const Sheet *sheet)
{
    const Rect area = sheet->area;
    MainInk main = {.coloured = false};
    Histogram strengths = {0};
    int coloured = 0;
    for (int y = area.y; y < area.y + area.height; y++) {
        const int row = sheet_index(sheet, (PixelSpot){0, y});
        Stretch columns = {area.x + area.width, area.x};
        for (int x = area.x; x < area.x + area.width; x++) {
            const int ink = sheet->figure->ink[row + x];
            if (!ink)
                continue;
            histogram_add(&strengths, ink);
            if (sheet->pens[row + x] != PEN_COLOURED)
                continue;
            coloured++;
            columns = (Stretch){min_int(columns.start, x), x + 1};
        }
        if (columns.start < columns.end)
            main.coloured_bounds =
                region_union(main.coloured_bounds, region_of(columns, (Stretch){y, y + 1}));
    }
    main.coloured = coloured > LEAST_COLOURED_SHARE * strengths.total;
    main.strength = histogram_quantile(&strengths, 0.85);
    return main;
}
