#include "ui/help.h"

#include <string.h>

#include "base/util.h"
#include "term/keys.h"
#include "ui/modes/page.h"

enum { KEYS_WIDTH = 15, COLUMN_WIDTH = 40, MOST_LINES = 120, MOST_COLUMNS = 4 };

typedef struct {
    char keys[KEYS_WIDTH + 1];
    const char *text; /* a heading if there are no keys; NULL for a blank line */
} HelpLine;

static const HelpLine MOUSE[] = {
    {"", NULL},
    {"", "The mouse"},
    {"click", "zoom in, pick a cell"},
    {"right click", "zoom out"},
    {"wheel", "zoom, nudge a cell"},
    {"drag", "pan"},
};

void help_keys(const Action *action, char *text, size_t size)
{
    text[0] = '\0';
    for (const Binding *binding = action->bindings; binding->key; binding++) {
        const bool arrow = binding->key >= K_UP && binding->key <= K_LEFT;
        const size_t used = strlen(text);
        if (!arrow || used == 0)
            snprintf(text + used, size - used, "%s%s", used ? " " : "",
                     arrow ? "Arrows" : key_name(binding->key).text);
    }
}

static int gather(const Action *actions, HelpLine *lines)
{
    int count = 0;
    for (const Action *action = actions; action->help && count + 3 + COUNT(MOUSE) < MOST_LINES;
         action++) {
        if (action->heading) {
            count += count > 0;
            lines[count++].text = action->heading;
        }
        help_keys(action, lines[count].keys, sizeof lines[count].keys);
        lines[count++].text = action->help;
    }
    memcpy(lines + count, MOUSE, sizeof MOUSE);
    return count + COUNT(MOUSE);
}

static void write_line(Buffer *out, const HelpLine *line, bool last)
{
    const int pad = last ? 0 : COLUMN_WIDTH - KEYS_WIDTH - 2;
    if (line->keys[0])
        buffer_print(out, " %c%*s%c %-*s", PAGE_ACCENT, KEYS_WIDTH, line->keys, PAGE_ACCENT, pad,
                     line->text);
    else
        buffer_print(out, " %-*s", last ? 0 : COLUMN_WIDTH - 1, line->text ? line->text : "");
}

char *help_text(const Action *actions, int width)
{
    HelpLine lines[MOST_LINES] = {{"", NULL}};
    const int count = gather(actions, lines),
              columns = clamp_int(width / COLUMN_WIDTH, 1, MOST_COLUMNS);
    int starts[MOST_COLUMNS + 1] = {0}, height = 0;
    for (int column = 1; column <= columns; column++) {
        int end = min_int(
            starts[column - 1] + (count - starts[column - 1]) / (columns - column + 1), count);
        end -= column < columns ? 2 : 0;
        while (end < count && lines[end].text) /* a column ends between groups */
            end++;
        height = max_int(height, end - starts[column - 1]);
        starts[column] = min_int(end + 1, count);
    }
    Buffer out = {0};
    for (int row = 0; row < height; row++) {
        for (int column = 0; column < columns; column++) {
            const int at = starts[column] + row;
            write_line(&out, at < starts[column + 1] ? &lines[at] : &MOUSE[0],
                       column == columns - 1);
        }
        buffer_put(&out, "\n");
    }
    return buffer_take(&out);
}
