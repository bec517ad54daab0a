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
    for (const Format *format = FORMATS; dot && format->name; format++)
        if (strcasecmp(dot, format->extension) == 0)
            return format;
    return dot ? format_named(dot + 1) : NULL;
}

FormatList format_list(bool extensions)
{
    FormatList list = {""};
    for (const Format *format = FORMATS; format->name; format++)
        snprintf(list.text + strlen(list.text), sizeof list.text - strlen(list.text), "%s%s",
                 format > FORMATS ? " " : "", extensions ? format->extension : format->name);
    return list;
}

bool format_parse_size(const Format *format, const char *text, int *width, int *height,
                       Error *error)
{
    char first[32];
    double across, down;
    const size_t length = strcspn(text, "xX");
    snprintf(first, sizeof first, "%.*s", (int)length, text);
    if (!text[length] || !number_parse_whole(first, 1, 1e300, &across) ||
        !number_parse_whole(text + length + 1, 1, 1e300, &down))
        return error_set(error, "'%.40s' is not a size; write it as %dx%d", text, format->width,
                         format->height);
    if (format->medium == MEDIUM_CELLS && (across > MAX_COLUMNS || down > MAX_ROWS))
        return error_set(error, "the limit for %s is 1000x500 cells", format->name);
    if ((format->medium == MEDIUM_PIXELS || format->medium == MEDIUM_FILM) &&
        greater(across, down) > MAX_PIXELS_SIDE)
        return error_set(error, "the limit for %s is 4,096 pixels a side", format->name);
    if (across > MAX_IMAGE_SIDE || down > MAX_IMAGE_SIDE)
        return error_set(error, "the limit is 16,384 pixels a side");
    *width = (int)across;
    *height = (int)down;
    return true;
}

double export_ratio(const Format *format, const Export *job)
{
    return job->request.width * (format->medium == MEDIUM_CELLS ? job->style.cell_aspect : 1) /
           job->request.height;
}

bool export_to(const char *path, const Format *format, const Export *job, Error *error)
{
    if (!format->write)
        return save_write(job->document, path, true, error);
    Output output;
    if (!output_open(&output, path, error))
        return false;
    Canvas canvas = {0};
    Export still = *job;
    still.canvas = &canvas;
    const Work work = format->write(&output.buffer, &still);
    canvas_free(&canvas);
    if (work == WORK_DONE || output.buffer.failure)
        return output_commit(&output, error);
    output_abandon(&output);
    return work == WORK_STOPPED ? error_set(error, "cancelled") : error_no_memory(error);
}
