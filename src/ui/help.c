/* The help is made in three steps. First the actions become one long list of lines, in groups that
 * each have a heading and are separated by a blank line. Then each group is dealt to the column
 * that is shortest so far, so that the earliest groups share the first screen. Last, the columns
 * are written out side by side. */
#include "ui/help.h"

#include <string.h>

#include "base/util.h"
#include "term/keys.h"
#include "ui/modes/page.h"

enum { KEYS_WIDTH = 15, COLUMN_WIDTH = 40, MOST_LINES = 120, MOST_COLUMNS = 4 };

enum {
    MOUSE_LINES = 6,
    MOST_LINES_PER_ACTION = 3, /* a blank line, a heading, and the action's own line */
};

/* A line with no keys is a heading, and a line with no text either is blank. */
typedef struct {
    char keys[KEYS_WIDTH + 1];
    const char *text; /* NULL for a blank line */
} HelpLine;

typedef struct {
    const HelpLine *lines[MOST_LINES + 1]; /* NULL stands for a blank line */
    int height;
} HelpColumn;

static const HelpLine BLANK_LINE = {"", NULL};

static const HelpLine MOUSE_WHILE_EXPLORING[MOUSE_LINES] = {
    {"", NULL},
    {"", "The mouse"},
    {"click", "zoom in, pick a cell"},
    {"right click", "zoom out"},
    {"wheel", "zoom, nudge a cell"},
    {"drag", "pan"},
};

static const HelpLine MOUSE_WHILE_ARRANGING[MOUSE_LINES] = {
    {"", NULL},
    {"", "The mouse"},
    {"drag a map", "move it"},
    {"drag a corner", "turn and scale it"},
    {"drag beside", "pan"},
    {"wheel", "zoom"},
};

void help_keys(const Action *action, char *text, size_t size)
{
    text[0] = '\0';
    for (const Binding *binding = action->bindings; binding->key; binding++) {
        const bool is_arrow = binding->key >= K_UP && binding->key <= K_LEFT;
        const size_t used = strlen(text);
        if (!is_arrow)
            snprintf(text + used, size - used, "%s%s", used ? " " : "",
                     key_name(binding->key).text);
        else if (used == 0)
            snprintf(text, size, "Arrows");
    }
}

/* Fills `lines` with the help for the keys and then the mouse, and returns the number of lines. A
 * group that has no action to list gets no heading. */
static int gather_lines(const Action *actions, bool arranging, HelpLine lines[MOST_LINES])
{
    int count = 0;
    const char *unlisted_heading = NULL;
    for (const Action *action = actions; action->help; action++) {
        if (count + MOST_LINES_PER_ACTION + MOUSE_LINES >= MOST_LINES)
            break;
        if (action->heading)
            unlisted_heading = action->heading;
        if (arranging && !(action->where & IN_ARRANGING))
            continue;
        if (unlisted_heading) {
            if (count > 0)
                lines[count++] = BLANK_LINE;
            lines[count++] = (HelpLine){.text = unlisted_heading};
            unlisted_heading = NULL;
        }
        HelpLine line = {.text = action->help};
        help_keys(action, line.keys, sizeof line.keys);
        lines[count++] = line;
    }
    const HelpLine *mouse = arranging ? MOUSE_WHILE_ARRANGING : MOUSE_WHILE_EXPLORING;
    for (int i = 0; i < MOUSE_LINES; i++)
        lines[count++] = mouse[i];
    return count;
}

/* Returns the shortest column. If `present` is among the shortest, it is preferred. */
static HelpColumn *shortest_column(HelpColumn *columns, int column_count, HelpColumn *present)
{
    HelpColumn *shortest = present;
    for (int i = 0; i < column_count; i++)
        if (columns[i].height < shortest->height)
            shortest = &columns[i];
    return shortest;
}

/* Deals the groups of lines to the columns. Returns the height of the tallest column, not counting
 * a blank line at its end. */
static int deal_lines(const HelpLine *lines, int line_count, HelpColumn *columns, int column_count,
                      int screen_rows)
{
    HelpColumn *column = &columns[0];
    int tallest = 0;
    for (int i = 0; i < line_count; i++) {
        const HelpLine *line = &lines[i];
        const bool is_blank = !line->text;
        const bool is_heading = !is_blank && !line->keys[0];
        if (is_heading && column->height == screen_rows - 1)
            column->height++; /* so that the first screen does not end in a heading */
        column->lines[column->height++] = line;
        if (is_blank)
            column = shortest_column(columns, column_count, column);
        else
            tallest = max_int(tallest, column->height);
    }
    return tallest;
}

/* Writes one column's part of a row. Unless it is the last, it is padded to the column's width. */
static void write_line(Buffer *out, const HelpLine *line, bool is_last_column)
{
    if (line->keys[0]) {
        const int text_width = is_last_column ? 0 : COLUMN_WIDTH - KEYS_WIDTH - 2;
        buffer_print(out, " %c%*s%c %-*s", PAGE_ACCENT, KEYS_WIDTH, line->keys, PAGE_ACCENT,
                     text_width, line->text);
    } else {
        const int text_width = is_last_column ? 0 : COLUMN_WIDTH - 1;
        buffer_print(out, " %-*s", text_width, line->text ? line->text : "");
    }
}

char *help_text(const Action *actions, bool arranging, int width, int rows)
{
    HelpLine lines[MOST_LINES];
    const int line_count = gather_lines(actions, arranging, lines);

    HelpColumn columns[MOST_COLUMNS] = {0};
    const int column_count = clamp_int(width / COLUMN_WIDTH, 1, MOST_COLUMNS);
    const int height = deal_lines(lines, line_count, columns, column_count, rows);

    Buffer out = {0};
    for (int row = 0; row < height; row++) {
        for (int i = 0; i < column_count; i++) {
            const HelpLine *line = columns[i].lines[row];
            write_line(&out, line ? line : &BLANK_LINE, i == column_count - 1);
        }
        buffer_put(&out, "\n");
    }
    return buffer_take(&out);
}
