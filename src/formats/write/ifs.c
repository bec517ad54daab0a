#include <errno.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "formats/write/ifs.h"
#include "system/kind.h"

enum { LONGEST_LINE = 190 }; /* Fractint reads lines of at most 200 bytes */

static bool is_a_label(const System *system, const char *comment, size_t length)
{
    char text[2 * LABEL_SIZE];
    text_clean(text, sizeof text, comment, length);
    for (int i = 0; i < max_int(system->count, 1); i++)
        if (strcmp(text, kind_rules(system)->get_row(system, i).label) == 0)
            return true;
    return false;
}

/* Every comment that did not become the note, a role or a setting goes on a line of its own. */
static void keep_comments(Buffer *out, const Entry *entry, const char *line_end)
{
    Document *old = malloc(sizeof *old);
    Error error = {0};
    if (old)
        document_init(old);
    const bool known = old && ifs_read(entry, old, &error);
    if (!old || error.no_memory)
        out->failure = ENOMEM;
    const char *note = entry->body + strspn(entry->body, " \t");
    for (const char *line = entry->start, *end; line < entry->end; line = end + 1) {
        const char *first = line + strspn(line, " \t"), *comment = line + strcspn(line, ";\r\n");
        end = line + strcspn(line, "\r\n");
        if (*comment != ';' || comment >= entry->end || comment == note)
            continue;
        const bool alone = comment == first;
        if (alone ? state_marker(comment + 1) != NULL
                  : known && is_a_label(&old->system, comment + 1, (size_t)(end - comment - 1)))
            continue;
        const char *from = alone ? line : comment;
        buffer_put(out, alone ? "" : "  ");
        buffer_add(out, from, (size_t)(end - from));
        buffer_put(out, line_end);
    }
    free(old);
}

static void write_row(Buffer *out, const Map *map, int dims, const int *widths,
                      const char *line_end)
{
    const int comment = map->label[0] ? (int)strlen(map->label) + 3 : 0,
              length = system_row_length(dims);
    int used = buffer_print(out, " ");
    for (int column = 0; column < length; column++) {
        if (used + 1 + widths[column] + (column == length - 1 ? comment : 0) > LONGEST_LINE)
            used = buffer_print(out, "%s   ", line_end);
        used +=
            buffer_print(out, " %*s", widths[column], number_text(map_get(map, dims, column)).text);
    }
    buffer_print(out, "%s%s%s", comment ? " ; " : "", map->label, line_end);
}

static void write_rows(Buffer *out, const Map *maps, int count, int dims, const char *line_end)
{
    int widths[MAX_ROW] = {0};
    for (int column = 0; column < system_row_length(dims); column++)
        widths[column] = maps_column_width(maps, count, dims, column);
    for (int i = 0; i < count; i++)
        write_row(out, &maps[i], dims, widths, line_end);
}

void ifs_write(Buffer *out, const Document *document, const IfsStyle *style)
{
    const System *system = &document->system;
    const Heading *head = &system->head;
    if (style->replaces && ifs_heading(style->replaces).note[0] &&
        strcmp(ifs_heading(style->replaces).note, head->note) == 0) {
        const char *body = style->replaces->body;
        buffer_print(out, "%s%s {%.*s", head->name, head->dims == 3 ? " (3D)" : "",
                     (int)strcspn(body, "\r\n"), body);
    } else {
        /* Only a name that is too long for Fractint to find can leave no room for the note. */
        const int used = buffer_print(out, "%s%s", head->name, head->dims == 3 ? " (3D)" : "");
        buffer_print(out, "%s{",
                     used + (int)strlen(head->note) + 2 < LONGEST_LINE ? " " : style->line_end);
        if (head->note[0] && !state_marker(head->note))
            buffer_print(out, " ; %s", head->note);
    }
    buffer_put(out, style->line_end);
    if (style->replaces)
        keep_comments(out, style->replaces, style->line_end);
    state_write(out, document, style->extras, style->line_end);
    Map packed = kind_rules(system)->get_row(system, 0); /* for a kind without maps */
    packed.p = 1;
    write_rows(out, system->count ? system->maps : &packed, max_int(system->count, 1), head->dims,
               style->line_end);
    buffer_put(out, "}");
}

char *ifs_text(const Document *document, Extras extras)
{
    Buffer out = {0};
    ifs_write(&out, document, &(IfsStyle){.line_end = "\n", .extras = extras});
    buffer_put(&out, "\n");
    return buffer_take(&out);
}
