/* libjpeg reports an error by calling a handler that must not return. The handlers here fill in the
 * Error and jump back to `decode`, and everything that needs freeing is kept in the JpegReader. */
#include "formats/read/picture/jpeg.h"

#include <setjmp.h>
#include <string.h>

#include "base/util.h"
#include "formats/read/picture/jpeg_blocks.h"
#include "formats/read/picture/shrinker.h"

enum {
    INPUT_SIZE = 16384,          /* the bytes read at a time */
    EXIF_MARKER = JPEG_APP0 + 1, /* which XMP data use too */
    LONGEST_MARKER = 0xffff,
    MOST_SCANS = 100, /* usual files have about ten, and each is a pass over the whole picture */
};

typedef struct {
    struct jpeg_decompress_struct decoder; /* first, so that a callback can find the reader */
    struct jpeg_error_mgr handlers;
    struct jpeg_source_mgr source;
    struct jpeg_progress_mgr monitor;
    jmp_buf escape;
    Error *error;

    PictureStream *stream;
    JOCTET input[INPUT_SIZE];
    bool may_lack_end_marker;
    bool has_ended; /* libjpeg has asked for bytes beyond the end of the file */

    PackedBlocks blocks;
    Shrinker *shrinker;
    PhotoPixel *row;
} JpegReader;

/* Errors */

static _Noreturn void fail(j_common_ptr decoder)
{
    JpegReader *reader = (JpegReader *)decoder;
    const int code = decoder->err->msg_code;
    char message[JMSG_LENGTH_MAX];
    decoder->err->format_message(decoder, message);
    if (code == JERR_OUT_OF_MEMORY)
        error_no_memory(reader->error);
    else if (reader->has_ended)
        picture_stream_explain(reader->stream, "JPEG", reader->error);
    else if (code == JERR_BAD_PRECISION || code == JERR_SOF_UNSUPPORTED)
        error_set(reader->error, "frond cannot read this rare kind of JPEG (%s); save it as a PNG",
                  message);
    else if (code == JERR_IMAGE_TOO_BIG)
        error_set(reader->error, "this JPEG is beyond the limit of %ld pixels along a side",
                  JPEG_MAX_DIMENSION);
    else
        error_set(reader->error, "a damaged JPEG: %s", message);
    longjmp(reader->escape, 1);
}

/* Whether a warning is of a slip that cameras and editors make, and that spoils no pixels. */
static bool is_harmless(int code)
{
    return code == JWRN_EXTRANEOUS_DATA || code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM ||
           code == JWRN_NOT_SEQUENTIAL;
}

/* After damage, libjpeg only warns, and makes up the pixels that are lost. They would be taken for
 * part of the shape, so such a warning is treated as an error. */
static void take_message(j_common_ptr decoder, int level)
{
    const bool is_warning = level < 0;
    if (is_warning && !is_harmless(decoder->err->msg_code))
        fail(decoder);
}

/* libjpeg calls this as its work goes on. */
static void limit_scans(j_common_ptr decoder)
{
    JpegReader *reader = (JpegReader *)decoder;
    if (reader->decoder.input_scan_number <= MOST_SCANS)
        return;
    error_set(reader->error, "this JPEG is beyond the limit of %d scans; save it as a PNG",
              MOST_SCANS);
    longjmp(reader->escape, 1);
}

/* Input */

static boolean fill_input(j_decompress_ptr decoder)
{
    static const JOCTET END_MARKER[] = {0xff, JPEG_EOI};
    JpegReader *reader = (JpegReader *)decoder;
    reader->source.next_input_byte = reader->input;
    reader->source.bytes_in_buffer = picture_stream_read(reader->stream, reader->input, INPUT_SIZE);
    if (reader->source.bytes_in_buffer > 0)
        return TRUE;

    reader->has_ended = true;
    if (!reader->may_lack_end_marker)
        ERREXIT(decoder, JERR_INPUT_EOF);
    reader->source.next_input_byte = END_MARKER;
    reader->source.bytes_in_buffer = sizeof END_MARKER;
    return TRUE;
}

static void skip_input(j_decompress_ptr decoder, long count)
{
    struct jpeg_source_mgr *source = decoder->src;
    size_t left = count > 0 ? (size_t)count : 0;
    while (left > source->bytes_in_buffer) {
        left -= source->bytes_in_buffer;
        fill_input(decoder);
    }
    source->next_input_byte += left;
    source->bytes_in_buffer -= left;
}

static void do_nothing(UNUSED j_decompress_ptr decoder)
{
}

/* The header */

static void read_header(JpegReader *reader)
{
    j_decompress_ptr decoder = &reader->decoder;
    jpeg_create_decompress(decoder);
    reader->source = (struct jpeg_source_mgr){.init_source = do_nothing,
                                              .fill_input_buffer = fill_input,
                                              .skip_input_data = skip_input,
                                              .resync_to_restart = jpeg_resync_to_restart,
                                              .term_source = do_nothing};
    decoder->src = &reader->source;
    reader->monitor.progress_monitor = limit_scans;
    decoder->progress = &reader->monitor;
    packed_blocks_install(&reader->blocks, decoder);
    jpeg_save_markers(decoder, EXIF_MARKER, LONGEST_MARKER);
    jpeg_read_header(decoder, TRUE);

    /* Some cameras leave out the marker that ends the file. That is safe to forgive only in the
     * plainest kind of JPEG, where libjpeg warns if any pixels are missing too. */
    reader->may_lack_end_marker = !jpeg_has_multiple_scans(decoder) && !decoder->arith_code;
}

static Orientation orientation_of(const struct jpeg_decompress_struct *decoder)
{
    static const char LABEL[] = {'E', 'x', 'i', 'f', 0, 0};
    for (jpeg_saved_marker_ptr marker = decoder->marker_list; marker; marker = marker->next)
        if (marker->data_length >= sizeof LABEL && memcmp(marker->data, LABEL, sizeof LABEL) == 0)
            return orientation_of_exif(marker->data + sizeof LABEL,
                                       marker->data_length - sizeof LABEL);
    return (Orientation){0};
}

/* The pixels */

/* The light that is left under one coloured ink and the black. 255 stands for no ink. */
static uint8_t light_under(int ink, int black)
{
    return (uint8_t)((ink * black + UINT8_MAX / 2) / UINT8_MAX);
}

/* Turns a row whose four bytes are cyan, magenta, yellow and black into colours. In files with
 * Adobe's marker, which are nearly all, 255 stands for no ink. In others, 0 does. */
static void convert_inks(PhotoPixel *row, int width, bool has_adobe_marker)
{
    for (int x = 0; x < width; x++) {
        uint8_t inks[4];
        memcpy(inks, &row[x], sizeof inks);
        if (!has_adobe_marker)
            for (int i = 0; i < COUNT(inks); i++)
                inks[i] = (uint8_t)(UINT8_MAX - inks[i]);
        const int black = inks[3];
        row[x] = (PhotoPixel){.red = light_under(inks[0], black),
                              .green = light_under(inks[1], black),
                              .blue = light_under(inks[2], black),
                              .alpha = UINT8_MAX};
    }
}

static void read_rows(JpegReader *reader)
{
    _Static_assert(sizeof(PhotoPixel) == 4, "libjpeg writes four bytes for each pixel");
    j_decompress_ptr decoder = &reader->decoder;
    const bool has_inks = decoder->out_color_space == JCS_CMYK; /* which it is for YCCK too */
    if (!has_inks)
        decoder->out_color_space = JCS_EXT_RGBA;
    jpeg_start_decompress(decoder);

    PixelRow row = {.step = 1, .count = (int)decoder->output_width, .pixels = reader->row};
    JSAMPROW samples = (JSAMPROW)reader->row;
    for (; row.y < (int)decoder->output_height; row.y++) {
        jpeg_read_scanlines(decoder, &samples, 1);
        if (has_inks)
            convert_inks(reader->row, row.count, decoder->saw_Adobe_marker);
        shrinker_add(reader->shrinker, row);
    }
}

static bool decode(JpegReader *reader, Rect crop, Error *error)
{
    if (setjmp(reader->escape))
        return false;
    read_header(reader);
    const int width = (int)reader->decoder.image_width;
    const int height = (int)reader->decoder.image_height;
    if (!picture_stream_check_size(reader->stream, width, height, error))
        return false;
    reader->shrinker = shrinker_open(width, height, orientation_of(&reader->decoder), crop, error);
    if (!reader->shrinker)
        return false;
    reader->row = calloc((size_t)width, sizeof *reader->row);
    if (!reader->row)
        return error_no_memory(error);
    read_rows(reader);
    return true;
}

bool picture_read_jpeg(PictureStream *stream, Rect crop, Photo *photo, Error *error)
{
    JpegReader reader = {.stream = stream, .error = error};
    reader.decoder.err = jpeg_std_error(&reader.handlers);
    reader.handlers.error_exit = fail;
    reader.handlers.emit_message = take_message;
    const bool decoded = decode(&reader, crop, error);
    packed_blocks_free(&reader.blocks);
    jpeg_destroy_decompress(&reader.decoder);
    const bool good = decoded && shrinker_finish(reader.shrinker, photo, error);
    shrinker_close(reader.shrinker);
    free(reader.row);
    return good;
}
