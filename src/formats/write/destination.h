/* Checks the name of an output file before anything is written, so that an export never destroys a
 * file by surprise. The command line and the explorer share these checks. */
#ifndef FROND_WRITE_DESTINATION_H
#define FROND_WRITE_DESTINATION_H

#include "formats/write/export.h"

/* ffmpeg's options for turning frond's y4m into a video. The y4m has BT.601 colours but no way to
 * say so, and players assume BT.709 for 720 lines. The options convert and label the colours. */
#define FFMPEG_COLOURS "-vf colorspace=bt709:iall=smpte170m:fast=1"

/* What a name's extension stands for, if frond cannot write that format. */
typedef enum {
    FOREIGN_NONE,  /* one of frond's own formats, or no known format, as with "x.log" */
    FOREIGN_STILL, /* a picture or document, such as .jpg or .pdf */
    FOREIGN_VIDEO, /* a video that ffmpeg can make, such as .mp4 */
} Foreign;

/* Classifies the path by its extension alone. */
Foreign destination_foreign(const char *path);

/* Whether the extension names a format other than `format`, as with "-f png -o a.jpg". The
 * extensions .txt and .ans suit any format that is text. */
bool destination_is_misnamed(const char *path, const Format *format);

/* Fails if `path` is misnamed and would replace a file that is not already in `format`. */
bool destination_check_contents(const char *path, const Format *format, Error *error);

#endif
