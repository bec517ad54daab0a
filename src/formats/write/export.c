#include "formats/write/export.h"

#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/util.h"
#include "formats/write/output.h"
#include "formats/write/save.h"
#include "paint/canvas.h"
#include "paint/cells.h"

const Format FORMATS[] = {
    /* name, extension, medium, default width and height, writer, signature */
    {"ansi", ".ans", MEDIUM_CELLS, 80, 24, write_ansi, "\033["},
    {"text", ".txt", MEDIUM_CELLS, 80, 24, write_text, NULL},
    {"png", ".png", MEDIUM_BINARY, 1200, 1200, write_png, "\x89PNG"},
    {"svg", ".svg", MEDIUM_TEXT, 1000, 1000, write_svg, "<?xml"},
    {"pfm", ".pfm", MEDIUM_BINARY, 600, 600, write_pfm, "Pf\n"},
    {"csv", ".csv", MEDIUM_TEXT, 600, 600, write_csv, "x,y,map\n"},
    {"ifs", ".ifs", MEDIUM_TEXT, 600, 600, NULL, NULL},
    {"sixel", ".six", MEDIUM_PIXELS, 800, 800, write_sixel, "\033P"},
    {"kitty", ".kitty", MEDIUM_PIXELS, 800, 800, write_kitty, "\033_G"},
    {"gif", ".gif", MEDIUM_FILM, 400, 400, write_gif, "GIF8"},
    {"y4m", ".y4m", MEDIUM_FILM, 720, 720, write_y4m, "YUV4MPEG2"},
    {0},
};

const Format *format_named(const char *name)
{
    for (const Format *format = FORMATS; format->name; format++)
        if (strcasecmp(name, format->name) == 0)
            return format;
    return NULL;
}

const Format *format_of_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    if (!dot)
        return NULL;
    for (const Format *format = FORMATS; format->name; format++)
        if (strcasecmp(dot, format->extension) == 0)
            return format;
    return format_named(dot + 1);
}

FormatList format_list(bool extensions)
{
    FormatList list = {""};
    for (const Format *format = FORMATS; format->name; format++) {
        const size_t used = strlen(list.text);
        const char *word = extensions ? format->extension : format->name;
        snprintf(list.text + used, sizeof list.text - used, "%s%s", used > 0 ? " " : "", word);
    }
    return list;
}

/* Reads "WxH". Huge sides are accepted here, so that the user is told the format's real limit. */
static bool parse_sides(const char *text, double *across, double *down)
{
    const double huge = 1e300;
    const char *cross = strpbrk(text, "xX");
    if (!cross)
        return false;
    char first[32];
    snprintf(first, sizeof first, "%.*s", (int)(cross - text), text);
    return number_parse_whole(first, 1, huge, across) &&
           number_parse_whole(cross + 1, 1, huge, down);
}

bool format_parse_size(const Format *format, const char *text, int *width, int *height,
                       Error *error)
{
    double across, down;
    if (!parse_sides(text, &across, &down))
        return error_set(error, "'%.40s' is not a size; write it as %dx%d", text, format->width,
                         format->height);
    if (format->medium == MEDIUM_CELLS && (across > MAX_COLUMNS || down > MAX_ROWS))
        return error_set(error, "the limit for %s is 1000x500 cells", format->name);
    const bool is_held_whole = format->medium == MEDIUM_PIXELS || format->medium == MEDIUM_FILM;
    if (is_held_whole && greater(across, down) > MAX_PIXELS_SIDE)
        return error_set(error, "the limit for %s is 4,096 pixels a side", format->name);
    if (across > MAX_IMAGE_SIDE || down > MAX_IMAGE_SIDE)
        return error_set(error, "the limit is 16,384 pixels a side");
    *width = (int)across;
    *height = (int)down;
    return true;
}

double export_ratio(const Format *format, const Export *export)
{
    const double unit_aspect = format->medium == MEDIUM_CELLS ? export->style.cell_aspect : 1;
    return export->request.width * unit_aspect / export->request.height;
}

bool export_to(const char *path, const Format *format, const Export *export, Error *error)
{
    if (!format->write)
        return save_write(export->document, path, true, error);
    Output output;
    if (!output_open(&output, path, error))
        return false;
    Canvas canvas = {0};
    Export still = *export;
    still.canvas = &canvas;
    const Work work = format->write(&output.buffer, &still);
    canvas_free(&canvas);

    /* If writing failed, output_commit reports the cause and leaves the old file alone. */
    if (work == WORK_DONE || output.buffer.failure)
        return output_commit(&output, error);
    output_abandon(&output);
    return work == WORK_STOPPED ? error_set(error, "cancelled") : error_no_memory(error);
}
