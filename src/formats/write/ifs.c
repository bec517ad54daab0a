#include "formats/write/ifs.h"

#include <errno.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "system/kind.h"

enum { LONGEST_LINE = 190 }; /* Fractint reads lines of at most 200 bytes */

static const char BEFORE_LABEL[] = " ; ";

/* Whether a comment of `length` bytes is, in full, the label of one of the system's rows. */
static bool is_a_label(const System *system, const char *comment, size_t length)
{
    char text[2 * LABEL_SIZE]; /* larger than a label, so a comment that was cut does not match */
    text_clean(text, sizeof text, comment, length);
    const int rows = max_int(system->count, 1); /* a kind without maps has one row */
    for (int i = 0; i < rows; i++)
        if (strcmp(text, kind_rules(system)->get_row(system, i).label) == 0)
            return true;
    return false;
}

/* Copies any comment on one line of the old entry, unless the comment is the note, a label or a
 * setting, all of which ifs_write writes anew. `old` is the entry's system, or NULL if the entry
 * could not be read. */
static void keep_comment(Buffer *out, const Entry *entry, const System *old, const char *line,
                         const char *line_end)
{
    const char *semicolon = line + strcspn(line, ";\r\n");
    if (*semicolon != ';' || semicolon >= entry->end)
        return;
    const bool is_note = semicolon == entry->body + strspn(entry->body, " \t");
    if (is_note)
        return;

    const char *comment = semicolon + 1;
    const bool has_own_line = semicolon == line + strspn(line, " \t");
    if (has_own_line) {
        if (state_marker(comment))
            return;
        buffer_add(out, line, strcspn(line, "\r\n"));
    } else {
        if (old && is_a_label(old, comment, strcspn(comment, "\r\n")))
            return;
        buffer_put(out, "  ");
        buffer_add(out, semicolon, strcspn(semicolon, "\r\n"));
    }
    buffer_put(out, line_end);
}

/* Copies the comments of an entry that is being replaced, each to a line of its own. */
static void keep_comments(Buffer *out, const Entry *entry, const char *line_end)
{
    Document *old = malloc(sizeof *old);
    if (!old) {
        out->failure = ENOMEM;
        return;
    }
    document_init(old);
    Error error = {0};
    const System *old_system = ifs_read(entry, old, &error) ? &old->system : NULL;
    if (error.no_memory)
        out->failure = ENOMEM;
    for (const char *line = entry->start; line < entry->end; line += strcspn(line, "\r\n") + 1)
        keep_comment(out, entry, old_system, line, line_end);
    free(old);
}

/* Writes one map, with each number right-aligned to its column's width. A row that would be too
 * long for Fractint is wrapped, and the label stays on the line of the last number. */
static void write_row(Buffer *out, const Map *map, int dims, const int *widths,
                      const char *line_end)
{
    const char *before_label = map->label[0] ? BEFORE_LABEL : "";
    const int columns = system_row_length(dims);
    int used = buffer_print(out, " ");
    for (int column = 0; column < columns; column++) {
        int needed = 1 + widths[column];
        if (column == columns - 1)
            needed += (int)(strlen(before_label) + strlen(map->label));
        if (used + needed > LONGEST_LINE)
            used = buffer_print(out, "%s   ", line_end);
        const NumberText number = number_text(map_get(map, dims, column));
        used += buffer_print(out, " %*s", widths[column], number.text);
    }
    buffer_print(out, "%s%s%s", before_label, map->label, line_end);
}

static void write_rows(Buffer *out, const Map *maps, int count, int dims, const char *line_end)
{
    int widths[MAX_ROW] = {0};
    for (int column = 0; column < system_row_length(dims); column++)
        widths[column] = maps_column_width(maps, count, dims, column);
    for (int i = 0; i < count; i++)
        write_row(out, &maps[i], dims, widths, line_end);
}

/* Whether the entry that is being replaced, if any, already has this heading's note. */
static bool has_same_note(const Entry *replaced, const Heading *head)
{
    if (!replaced || !head->note[0])
        return false;
    return strcmp(ifs_heading(replaced).note, head->note) == 0;
}

/* Writes the name, the opening brace and the note. */
static void write_heading(Buffer *out, const Heading *head, const IfsStyle *style)
{
    const int used = buffer_print(out, "%s%s", head->name, head->dims == 3 ? " (3D)" : "");
    if (has_same_note(style->replaces, head)) {
        /* Reading may have cut or cleaned the note, so the old line's own bytes are copied. */
        const char *old_note = style->replaces->body;
        buffer_print(out, " {%.*s", (int)strcspn(old_note, "\r\n"), old_note);
    } else {
        /* The brace moves to the next line if the note does not fit. That happens only with a name
         * that is too long for Fractint to find anyway. */
        const bool fits = used + (int)(strlen(" {") + strlen(head->note)) < LONGEST_LINE;
        buffer_print(out, "%s{", fits ? " " : style->line_end);
        if (head->note[0] && !state_marker(head->note))
            buffer_print(out, " ; %s", head->note);
    }
    buffer_put(out, style->line_end);
}

void ifs_write(Buffer *out, const Document *document, const IfsStyle *style)
{
    const System *system = &document->system;
    write_heading(out, &system->head, style);
    if (style->replaces)
        keep_comments(out, style->replaces, style->line_end);
    state_write(out, document, style->extras, style->line_end);
    if (system->count > 0) {
        write_rows(out, system->maps, system->count, system->head.dims, style->line_end);
    } else { /* a kind without maps, such as a Julia set, packs its numbers into one row */
        Map packed = kind_rules(system)->get_row(system, 0);
        packed.p = 1;
        write_rows(out, &packed, 1, system->head.dims, style->line_end);
    }
    buffer_put(out, "}");
}

char *ifs_text(const Document *document, Extras extras)
{
    Buffer out = {0};
    ifs_write(&out, document, &(IfsStyle){.line_end = "\n", .extras = extras});
    buffer_put(&out, "\n");
    return buffer_take(&out);
}
