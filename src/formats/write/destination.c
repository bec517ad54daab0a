#include "formats/write/destination.h"

#include <string.h>
#include <strings.h>

#include "base/util.h"

static const char *const STILL_EXTENSIONS[] = {
    /* pictures */
    "apng", "avif", "bmp", "dng", "emf", "exr", "hdr", "heic", "heif", "ico", "j2k", "jfif", "jp2",
    "jpe", "jpeg", "jpg", "jxl", "kra", "mng", "pam", "pbm", "pcx", "pgm", "pnm", "ppm", "psd",
    "qoi", "svgz", "tga", "tif", "tiff", "webp", "wmf", "xbm", "xcf", "xpm", "dds", "fits", "icns",
    /* cameras' raw pictures */
    "arw", "cr2", "cr3", "nef", "orf", "raf", "rw2",
    /* drawings and models */
    "ai", "dwg", "dxf", "eps", "glb", "gltf", "hpgl", "obj", "ply", "stl",
    /* documents */
    "djvu", "doc", "docx", "epub", "htm", "html", "odg", "odp", "ods", "odt", "pdf", "ppt", "pptx",
    "ps", "rtf", "xls", "xlsx", "xps", NULL};

static const char *const VIDEO_EXTENSIONS[] = {"3gp",  "avi",  "flv",   "m4v", "mkv",  "mov",
                                               "mp4",  "mpeg", "mpg",   "ogv", "webm", "wmv",
                                               "h264", "m2ts", "mjpeg", "vob", NULL};

/* `extensions` is ended by NULL. Letter case is ignored. */
static bool has_extension(const char *path, const char *const *extensions)
{
    const char *dot = strrchr(path_base(path), '.');
    if (!dot)
        return false;
    for (int i = 0; extensions[i]; i++)
        if (strcasecmp(dot + 1, extensions[i]) == 0)
            return true;
    return false;
}

Foreign destination_foreign(const char *path)
{
    if (has_extension(path, VIDEO_EXTENSIONS))
        return FOREIGN_VIDEO;
    return has_extension(path, STILL_EXTENSIONS) ? FOREIGN_STILL : FOREIGN_NONE;
}

bool destination_is_misnamed(const char *path, const Format *format)
{
    const Format *named = format_of_path(path);
    if (!named)
        return destination_foreign(path) != FOREIGN_NONE;
    if (named->medium == MEDIUM_CELLS) /* .txt or .ans */
        return format->medium == MEDIUM_BINARY || format->medium == MEDIUM_FILM;
    return named != format;
}

bool destination_check_contents(const char *path, const Format *format, Error *error)
{
    const bool is_ifs = !format->write;
    if (is_ifs) /* save.c has stricter checks of its own */
        return true;
    if (!destination_is_misnamed(path, format) || file_is_absent_or_empty(path))
        return true;
    if (format->signature && file_starts_with(path, format->signature))
        return true;
    return error_set(error,
                     "this file holds another format, and writing %s would destroy it; choose a "
                     "name that ends in %s, or remove the file first",
                     format->name, format->extension);
}
