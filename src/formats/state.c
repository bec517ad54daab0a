#include "formats/state.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "base/number.h"
#include "base/percent.h"
#include "base/util.h"
#include "system/kind.h"

enum { CHUNK = 72 }; /* Fractint reads lines of at most 200 bytes */

const char *state_marker(const char *comment)
{
    comment += strspn(comment, " \t");
    return strncmp(comment, "frond:", 6) == 0 ? comment + 6 : NULL;
}

static bool append(char *to, size_t size, const char *value)
{
    const size_t used = strlen(to);
    return (size_t)snprintf(to + used, size - used, "%s", value) < size - used;
}

static bool read_whole(const char *value, int low, int high, int *out)
{
    double number;
    const bool good = number_parse_whole(value, low, high, &number);
    *out = good ? (int)number : *out;
    return good;
}

/* The settings of unsaved work. */
static bool read_work(StateReader *reader, const char *key, const char *value, Document *document)
{
    if (strcmp(key, "source") == 0)
        return append(reader->source, sizeof reader->source, value);
    if (strcmp(key, "source-entry") == 0)
        return append(document->source.entry, NAME_SIZE, value);
    if (strcmp(key, "source-twin") == 0)
        return read_whole(value, 0, 1 << 30, &document->source.twin);
    if (strcmp(key, "source-stamp") == 0)
        return (document->source.stamp = strtoull(value, NULL, 16)) != 0;
    if (strcmp(key, "row") == 0)
        return read_whole(value, 0, MAX_MAPS, &document->cursor.row);
    if (strcmp(key, "column") == 0)
        return read_whole(value, 0, MAX_ROW, &document->cursor.column);
    return strcmp(key, "table") == 0 && (document->cursor.shaped = strcmp(value, "shapes") == 0);
}

static bool read_pair(StateReader *reader, const char *key, const char *value, Document *document)
{
    int version = 0;
    if (strcmp(key, "format") == 0)
        return read_whole(value, 1, FORMAT_VERSION, &version);
    if (strcmp(key, "kind") == 0)
        return kind_parse(value, &document->system.head);
    if (strcmp(key, "iterations") == 0)
        return read_whole(value, 1, MAX_ITERATIONS, &document->system.head.julia.limit);
    if (strcmp(key, "center") == 0)
        return append(reader->centre, sizeof reader->centre, value);
    if (strcmp(key, "span") == 0)
        return number_parse(value, &reader->span);
    if (strcmp(key, "turn") == 0)
        return view_parse_turn(&document->view, value);
    if (strcmp(key, "palette") == 0) {
        document->palette = palette_builtin(max_int(palette_find(value), 0));
        return palette_find(value) >= 0;
    }
    if (strcmp(key, "colors") == 0)
        return append(reader->colors, sizeof reader->colors, value);
    if (strcmp(key, "color-by") == 0) {
        document->by_map = strcmp(value, "map") == 0;
        return document->by_map || strcmp(value, "density") == 0;
    }
    return read_work(reader, key, value, document);
}

void state_read(StateReader *reader, const char *text, int line, Document *document)
{
    char key[sizeof reader->centre + 32];
    text_clean(key, sizeof key, text, strcspn(text, "\r\n"));
    char *value = key + strcspn(key, " ");
    if (*value)
        *value++ = '\0';
    document->has_colours = true;
    if (read_pair(reader, key, value + strspn(value, " "), document) || document->warning.text[0])
        return;
    if (strcmp(key, "format") == 0)
        error_at(&document->warning, line,
                 "saved by a newer frond; the view or colours may differ");
    else
        error_at(&document->warning, line,
                 "the setting '%.20s %.40s' was not understood, and is ignored", key, value);
}

/* The byte in two hexadecimal digits, or -1. */
static int hex_byte(const char *text)
{
    if (!isxdigit((unsigned char)text[0]) || !isxdigit((unsigned char)text[1]))
        return -1;
    return (int)strtol((const char[]){text[0], text[1], '\0'}, NULL, 16);
}

static bool read_colors(const char *text, Palette *palette)
{
    const size_t length = strlen(text);
    if (length % 6 != 0 || length < 12 || strspn(text, "0123456789abcdefABCDEF") != length)
        return false;
    *palette = (Palette){.index = -1};
    for (; *text; text += 6)
        palette->stops[palette->count++] = (Rgb){
            (uint8_t)hex_byte(text), (uint8_t)hex_byte(text + 2), (uint8_t)hex_byte(text + 4)};
    return true;
}

void state_finish(const StateReader *reader, Document *document)
{
    if (reader->centre[0] || reader->span != 0) {
        document->placed = reader->span >= MIN_SPAN && reader->span <= MAX_SPAN &&
                           view_parse_centre(&document->view, reader->centre);
        if (document->placed)
            document->view.span = reader->span;
        else
            error_set(&document->warning, "the saved view is damaged, so the whole is shown");
    }
    if (reader->colors[0] && !read_colors(reader->colors, &document->palette))
        error_set(&document->warning, "the saved colours are damaged, and are ignored");
    char path[sizeof reader->source];
    memcpy(path, reader->source, sizeof path);
    percent_decode(path);
    snprintf(document->source.path, PATH_SIZE, "%.*s", PATH_SIZE - 1, path);
    if (!document->source.entry[0])
        memcpy(document->source.entry, document->system.head.name, NAME_SIZE);
}

static void write_value(Buffer *out, const char *key, const char *value, const char *line_end)
{
    for (size_t at = 0; at < strlen(value); at += CHUNK)
        buffer_print(out, "  ; frond: %s %.*s%s", key, CHUNK, value + at, line_end);
}

static void write_colouring(Buffer *out, const Document *document, const char *line_end)
{
    const Palette *palette = &document->palette;
    char colors[MAX_STOPS * 6 + 1] = "";
    for (size_t i = 0; palette->index < 0 && i < (size_t)palette->count; i++)
        snprintf(colors + 6 * i, 7, "%02x%02x%02x", palette->stops[i].r, palette->stops[i].g,
                 palette->stops[i].b);
    write_value(out, "colors", colors, line_end);
    write_value(out, "palette", palette->index < 0 ? "" : palette_name(palette), line_end);
    write_value(out, "color-by", document->by_map ? "map" : "", line_end);
}

static bool is_space_or_control(char character)
{
    return character <= ' ';
}

static void write_source(Buffer *out, const Source *source, const char *line_end)
{
    Buffer escaped = {0};
    percent_encode(&escaped, source->path, is_space_or_control);
    if (escaped.failure)
        out->failure = escaped.failure;
    else
        write_value(out, "source", escaped.bytes, line_end);
    buffer_free(&escaped);
    write_value(out, "source-entry", source->entry, line_end);
    buffer_print(out, "  ; frond: source-twin %d%s", source->twin, line_end);
    buffer_print(out, "  ; frond: source-stamp %" PRIx64 "%s", source->stamp, line_end);
}

void state_write(Buffer *out, const Document *document, Extras extras, const char *line_end)
{
    const Heading *head = &document->system.head;
    const View *view = &document->view;
    char pair[2 * COORDINATE_SIZE + 2];
    buffer_print(out, "  ; frond: format %d%s", FORMAT_VERSION, line_end);
    write_value(out, "kind", kind_saved_name(&document->system), line_end);
    if (head->julia.limit > 0)
        write_value(out, "iterations", number_text(document_limit(document)).text, line_end);
    if (document->placed || extras == EXTRAS_VIEW) {
        const bool brief = strlen(view->centre[0]) + strlen(view->centre[1]) < CHUNK;
        snprintf(pair, sizeof pair, "%s,%s", view->centre[0], brief ? view->centre[1] : "");
        write_value(out, "center", pair, line_end);
        write_value(out, "center", brief ? "" : view->centre[1], line_end);
        write_value(out, "span", number_text(view->span).text, line_end);
    }
    if (head->dims == 3) {
        snprintf(pair, sizeof pair, "%s,%s", number_text(view->yaw).text,
                 number_text(view->pitch).text);
        write_value(out, "turn", pair, line_end);
    }
    write_colouring(out, document, line_end);
    if (extras != EXTRAS_SOURCE)
        return;
    write_value(out, "row", number_text(document->cursor.row).text, line_end);
    write_value(out, "column", number_text(document->cursor.column).text, line_end);
    write_value(out, "table", document->cursor.shaped ? "shapes" : "", line_end);
    if (document->source.path[0])
        write_source(out, &document->source, line_end);
}
