#include "formats/state.h"

#include <inttypes.h>
#include <string.h>

#include "base/number.h"
#include "base/percent.h"
#include "base/util.h"
#include "system/kind.h"

/* Longer values are split over lines, because Fractint reads lines of at most 200 bytes. */
enum { VALUE_BYTES_PER_LINE = 72 };

enum { MOST_TWINS = 1 << 30 }; /* more than any file can hold, and safe in an int */
enum { KEY_ROOM = 32 };        /* enough for any key and the spaces after it */

const char *state_marker(const char *comment)
{
    static const char MARKER[] = "frond:";
    comment += strspn(comment, " \t");
    if (strncmp(comment, MARKER, strlen(MARKER)) != 0)
        return NULL;
    return comment + strlen(MARKER);
}

/* Adds one line's part of a long value to the string `to`. Returns false if it does not fit. */
static bool append(char *to, size_t size, const char *value)
{
    const size_t used = strlen(to);
    const size_t room = size - used;
    return (size_t)snprintf(to + used, room, "%s", value) < room;
}

/* Leaves `out` unchanged unless the value is a whole number from `low` to `high`. */
static bool read_int(const char *value, int low, int high, int *out)
{
    double number;
    if (!number_parse_whole(value, low, high, &number))
        return false;
    *out = (int)number;
    return true;
}

/* Reads a setting that only recovery files have. Returns whether it was understood. */
static bool read_recovery_setting(StateReader *reader, const char *key, const char *value,
                                  Document *document)
{
    if (strcmp(key, "source") == 0)
        return append(reader->source, sizeof reader->source, value);
    if (strcmp(key, "source-entry") == 0)
        return append(document->source.entry, NAME_SIZE, value);
    if (strcmp(key, "source-twin") == 0)
        return read_int(value, 0, MOST_TWINS, &document->source.twin);
    if (strcmp(key, "source-stamp") == 0) {
        document->source.stamp = strtoull(value, NULL, 16);
        return document->source.stamp != 0;
    }
    if (strcmp(key, "row") == 0)
        return read_int(value, 0, MAX_MAPS, &document->cursor.row);
    if (strcmp(key, "column") == 0)
        return read_int(value, 0, MAX_ROW, &document->cursor.column);
    if (strcmp(key, "table") == 0) {
        document->cursor.shaped = strcmp(value, "shapes") == 0;
        return document->cursor.shaped;
    }
    return false;
}

/* Returns whether the key and its value were understood. */
static bool read_setting(StateReader *reader, const char *key, const char *value,
                         Document *document)
{
    if (strcmp(key, "format") == 0) {
        int version;
        return read_int(value, 1, FORMAT_VERSION, &version);
    }
    if (strcmp(key, "kind") == 0)
        return kind_parse(value, &document->system.head);
    if (strcmp(key, "iterations") == 0)
        return read_int(value, 1, MAX_ITERATIONS, &document->system.head.julia.limit);
    if (strcmp(key, "center") == 0)
        return append(reader->centre, sizeof reader->centre, value);
    if (strcmp(key, "span") == 0)
        return number_parse(value, &reader->span);
    if (strcmp(key, "turn") == 0)
        return view_parse_turn(&document->view, value);
    if (strcmp(key, "palette") == 0) {
        const int index = palette_find(value);
        document->palette = palette_builtin(max_int(index, 0));
        return index >= 0;
    }
    if (strcmp(key, "colors") == 0)
        return append(reader->colors, sizeof reader->colors, value);
    if (strcmp(key, "background") == 0)
        return background_parse(value, &document->background, &(Error){0});
    if (strcmp(key, "color-by") == 0) {
        document->by_map = strcmp(value, "map") == 0;
        return document->by_map || strcmp(value, "density") == 0;
    }
    return read_recovery_setting(reader, key, value, document);
}

void state_read(StateReader *reader, const char *text, int line, Document *document)
{
    /* Copy the line, and cut it at the first space into a key and a value. */
    char setting[KEY_ROOM + sizeof reader->centre];
    text_clean(setting, sizeof setting, text, strcspn(text, "\r\n"));
    const char *key = setting;
    char *value = setting + strcspn(setting, " ");
    if (*value)
        *value++ = '\0';

    document->has_colours = true;
    const bool understood = read_setting(reader, key, value + strspn(value, " "), document);
    if (understood || document->warning.text[0])
        return;
    if (strcmp(key, "format") == 0)
        error_at(&document->warning, line,
                 "this was saved by a newer frond, so the view or colours may differ");
    else
        error_at(&document->warning, line,
                 "the setting '%.20s %.40s' was not understood, and is ignored", key, value);
}

/* Reads two or more colours with nothing between them, as in "000000ff8800". */
static bool read_colours(const char *text, Palette *palette)
{
    Palette parsed = {.index = -1};
    for (const char *at = text; *at; at += COLOUR_DIGITS) {
        if (!colour_parse_digits(at, &parsed.stops[parsed.count]))
            return false;
        parsed.count++;
    }
    if (parsed.count < 2)
        return false;
    *palette = parsed;
    return true;
}

static void finish_view(const StateReader *reader, Document *document)
{
    const bool is_saved = reader->centre[0] || reader->span != 0;
    if (!is_saved)
        return;
    const bool span_is_valid = reader->span >= MIN_SPAN && reader->span <= MAX_SPAN;
    document->placed = span_is_valid && view_parse_centre(&document->view, reader->centre);
    if (document->placed)
        document->view.span = reader->span;
    else
        error_set(&document->warning, "the saved view is damaged, so the whole shape is shown");
}

static void finish_source(const StateReader *reader, Document *document)
{
    char path[sizeof reader->source];
    memcpy(path, reader->source, sizeof path);
    percent_decode(path);
    snprintf(document->source.path, PATH_SIZE, "%.*s", PATH_SIZE - 1, path);
    if (!document->source.entry[0])
        memcpy(document->source.entry, document->system.head.name, NAME_SIZE);
}

void state_finish(const StateReader *reader, Document *document)
{
    finish_view(reader, document);
    if (reader->colors[0] && !read_colours(reader->colors, &document->palette))
        error_set(&document->warning, "the saved colours are damaged, and are ignored");
    finish_source(reader, document);
}

/* Takes as many lines as the value needs, so an empty value is not written at all. */
static void write_setting(Buffer *out, const char *key, const char *value, const char *line_end)
{
    for (size_t at = 0; at < strlen(value); at += VALUE_BYTES_PER_LINE)
        buffer_print(out, "  ; frond: %s %.*s%s", key, VALUE_BYTES_PER_LINE, value + at, line_end);
}

/* If "X,Y" is too long for one line, Y starts on a line of its own. */
static void write_centre(Buffer *out, const View *view, const char *line_end)
{
    const char *x = view->centre[0];
    const char *y = view->centre[1];
    const bool fits_one_line = strlen(x) + strlen(y) < VALUE_BYTES_PER_LINE;
    char start[2 * COORDINATE_SIZE + 2];
    snprintf(start, sizeof start, "%s,%s", x, fits_one_line ? y : "");
    write_setting(out, "center", start, line_end);
    if (!fits_one_line)
        write_setting(out, "center", y, line_end);
}

static void write_turn(Buffer *out, const View *view, const char *line_end)
{
    char angles[2 * sizeof(NumberText)];
    snprintf(angles, sizeof angles, "%s,%s", number_text(view->yaw).text,
             number_text(view->pitch).text);
    write_setting(out, "turn", angles, line_end);
}

/* A built-in palette is saved by its name, and any other palette by its colours. */
static void write_palette(Buffer *out, const Palette *palette, const char *line_end)
{
    if (palette->index >= 0) {
        write_setting(out, "palette", palette_name(palette), line_end);
        return;
    }
    char colours[MAX_STOPS * COLOUR_DIGITS + 1] = "";
    for (int i = 0; i < palette->count; i++)
        append(colours, sizeof colours, colour_digits(palette->stops[i]).text);
    write_setting(out, "colors", colours, line_end);
}

static void write_cursor(Buffer *out, const Cursor *cursor, const char *line_end)
{
    write_setting(out, "row", number_text(cursor->row).text, line_end);
    write_setting(out, "column", number_text(cursor->column).text, line_end);
    if (cursor->shaped)
        write_setting(out, "table", "shapes", line_end);
}

static bool is_space_or_control(char character)
{
    return character <= ' ';
}

static void write_source(Buffer *out, const Source *source, const char *line_end)
{
    /* state_read trims spaces and replaces control characters, so the path has them escaped. */
    Buffer escaped = {0};
    percent_encode(&escaped, source->path, is_space_or_control);
    if (escaped.failure)
        out->failure = escaped.failure;
    else
        write_setting(out, "source", escaped.bytes, line_end);
    buffer_free(&escaped);
    write_setting(out, "source-entry", source->entry, line_end);
    buffer_print(out, "  ; frond: source-twin %d%s", source->twin, line_end);
    buffer_print(out, "  ; frond: source-stamp %" PRIx64 "%s", source->stamp, line_end);
}

void state_write(Buffer *out, const Document *document, Extras extras, const char *line_end)
{
    const Heading *head = &document->system.head;
    const View *view = &document->view;
    buffer_print(out, "  ; frond: format %d%s", FORMAT_VERSION, line_end);
    write_setting(out, "kind", kind_saved_name(&document->system), line_end);
    if (head->julia.limit > 0)
        write_setting(out, "iterations", number_text(document_limit(document)).text, line_end);
    if (document->placed || extras == EXTRAS_VIEW) {
        write_centre(out, view, line_end);
        write_setting(out, "span", number_text(view->span).text, line_end);
    }
    if (head->dims == 3)
        write_turn(out, view, line_end);
    write_palette(out, &document->palette, line_end);
    if (document->background.kind != BACKGROUND_DEFAULT)
        write_setting(out, "background", background_name(document->background).text, line_end);
    if (document->by_map)
        write_setting(out, "color-by", "map", line_end);
    if (extras == EXTRAS_SOURCE) {
        write_cursor(out, &document->cursor, line_end);
        if (document->source.path[0])
            write_source(out, &document->source, line_end);
    }
}
