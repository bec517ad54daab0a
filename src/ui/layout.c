#include "ui/layout.h"

#include <string.h>

#include "base/util.h"
#include "system/weights.h"

/* Widths. */
enum {
    LIST_WIDTH = 44,      /* of a panel that holds a list */
    WIDE_LIST_WIDTH = 70, /* of that panel on a wide screen */
    WIDE_SCREEN = 130,
    LEAST_PANEL_WIDTH = 38,
    STEADY_PANEL_WIDTH = 60,  /* holds any answer of a search */
    LEAST_STEADY_WIDTH = 48,  /* holds short numbers; longer ones scroll */
    LEAST_PICTURE_WIDTH = 12, /* if less would be left, the panel goes under the picture */
    LONGEST_LABEL = 22,       /* a longer label does not widen the panel further */
    TEXT_INDENT = 2,          /* of the title and the notes within the panel */
    RIGHT_MARGIN = 1,
};

/* Heights. */
enum {
    FOOTER_HEIGHT = 2, /* the status line and the bar */
    HEADER_HEIGHT = 1,
    TITLE_HEIGHT = 3,       /* with a blank line above and below */
    LEAST_PANEL_HEIGHT = 2, /* the header and one row */
    ROOMY_PANEL_HEIGHT = 16,
    ROOMY_NOTES_HEIGHT = 9,    /* what a roomy panel keeps for its notes, however long the table */
    ROWS_BEFORE_NOTES = 4,     /* a low panel shows this many rows of the table before any notes */
    MOST_ROWS_UNDERNEATH = 12, /* of the table, that a panel under the picture asks room for */
};

/* The width of the table's columns from `from` up to but not including `to`. */
static int cells_width(const Table *table, int from, int to)
{
    int width = 0;
    for (int column = from; column < to; column++)
        width += table->widths[column] + 1;
    return width;
}

static int shares_width(const Layout *layout)
{
    return layout->shares ? SHARE_WIDTH : 0;
}

/* The width of the column of labels with its gap, or 0 if no map has a label. */
static int labels_width(const System *system)
{
    int longest = 0;
    for (int i = 0; i < system->count; i++)
        longest = max_int(longest, (int)strlen(system->maps[i].label));
    return longest > 0 ? LABEL_GAP + min_int(longest, LONGEST_LABEL) : 0;
}

/* The gutter holds a swatch or a warning sign, the map's number, and a space. */
static int gutter_width(const System *system)
{
    int digits = 1;
    for (int number = system->count; number > 9; number /= 10)
        digits++;
    return 1 + digits + 1;
}

/* The side, in columns, of the largest square in a picture. A row is about two columns high. */
static int square_side(int columns, int rows)
{
    return min_int(columns, 2 * rows);
}

/* Divides `area` between the picture and the panel. The panel asks for `width` if it goes beside
 * the picture, or for `height` if it goes underneath. It gets at most 7/10 of the area's width or
 * half of its height, unless that is below the least size for a panel.
 *
 * The panel goes beside the picture as long as the square that this leaves is at least 4/5 as
 * large as the other way would leave. */
static void divide_area(Layout *layout, Rect area, int width, int height)
{
    const int panel_width = min_int(width, max_int(area.width * 7 / 10, LEAST_PANEL_WIDTH));
    const int panel_height = min_int(height, max_int(area.height / 2, LEAST_PANEL_HEIGHT));
    const int width_left = area.width - panel_width;
    const int height_left = area.height - panel_height;
    const int square_beside = square_side(width_left, area.height);
    const int square_above = square_side(area.width, height_left);
    if (width_left >= LEAST_PICTURE_WIDTH && square_beside * 5 >= square_above * 4) {
        layout->picture = (Rect){0, 0, width_left, area.height};
        layout->panel = (Rect){width_left, 0, panel_width, area.height};
    } else {
        layout->picture = (Rect){0, 0, area.width, height_left};
        layout->panel = (Rect){0, height_left, area.width, panel_height};
    }
}

/* A line about the map, a line about the cell, and a line of formula for each axis. */
static int short_notes_height(const System *system)
{
    return 2 + system->head.dims;
}

/* The lines that the notes fill in a roomy panel. The short notes gain three blank lines and a line
 * about the step. A system of maps gets one line more. */
static int full_notes_height(const System *system)
{
    const int height = short_notes_height(system) + 4;
    return system->count > 0 ? height + 1 : height;
}

/* Divides the panel from top to bottom into the title, header, rows, notes and spare room. */
static void divide_panel(Layout *layout, const Table *table, const System *system)
{
    const Rect panel = layout->panel;
    const bool is_beside_picture = panel.y == 0;
    layout->roomy = is_beside_picture && panel.height >= ROOMY_PANEL_HEIGHT;

    const int header_y = layout->roomy ? panel.y + TITLE_HEIGHT : panel.y;
    const int rows_y = header_y + HEADER_HEIGHT;
    const int room = panel.y + panel.height - rows_y; /* for the rows and the notes together */
    const int row_count = table_shown_rows(table, system);
    int kept_for_notes = ROOMY_NOTES_HEIGHT;
    if (!layout->roomy) {
        const int after_first_rows = room - min_int(row_count, ROWS_BEFORE_NOTES);
        kept_for_notes = clamp_int(after_first_rows, 0, short_notes_height(system));
    }
    const int rows_height = min_int(row_count, room - kept_for_notes);

    const int text_x = panel.x + TEXT_INDENT;
    const int text_width = panel.width - TEXT_INDENT;
    layout->title = (Rect){text_x, 1, text_width, layout->roomy ? 1 : 0};
    layout->header = (Rect){panel.x, header_y, panel.width, HEADER_HEIGHT};
    layout->rows = (Rect){panel.x, rows_y, panel.width, rows_height};
    layout->notes = (Rect){text_x, rows_y + rows_height, text_width, room - rows_height};

    const int used = layout->roomy ? full_notes_height(system) : room; /* room leaves none spare */
    layout->spare = (Rect){text_x, layout->notes.y + used, text_width - RIGHT_MARGIN,
                           layout->notes.height - used};
}

/* The panel takes ample width, but only as far as the shape can do without it. A row is about two
 * columns high. */
static int steady_width(Rect area, int wanted, double shape_ratio)
{
    const int room = area.width - (int)ceil(2 * area.height * shape_ratio);
    return clamp_int(room, LEAST_STEADY_WIDTH, max_int(wanted, STEADY_PANEL_WIDTH));
}

/* Sizes the panel for the table, and decides which of the optional columns are shown. */
static void place_table(Layout *layout, Rect area, Steadiness steadiness, const Table *table,
                        const System *system)
{
    layout->shares = system_weight_sum(system) > 0 && !system_weights_sum_to_1(system);
    layout->gutter = gutter_width(system);
    const int numbers_end =
        layout->gutter + cells_width(table, 0, table_columns(system)) + shares_width(layout);
    const int without_labels = numbers_end + RIGHT_MARGIN;
    const int with_labels = without_labels + labels_width(system);

    /* The table asks for room for labels only if that leaves the picture 5 columns for 4 rows. */
    const bool labels_leave_room = area.width - with_labels >= area.height * 5 / 4;
    if (steadiness.held_width > 0)
        layout->wanted = steadiness.held_width;
    else
        layout->wanted = labels_leave_room ? with_labels : without_labels;
    int width = max_int(layout->wanted, LEAST_PANEL_WIDTH);
    int rows_underneath = min_int(table_rows(system), MOST_ROWS_UNDERNEATH);
    if (steadiness.shape_ratio > 0) {
        width = steady_width(area, width, steadiness.shape_ratio);
        rows_underneath = MOST_ROWS_UNDERNEATH;
    }
    divide_area(layout, area, width, HEADER_HEIGHT + rows_underneath + short_notes_height(system));

    const bool has_labels = with_labels > without_labels;
    layout->labels = has_labels && layout->panel.width >= with_labels;
    const int label_offset = layout->labels ? numbers_end + LABEL_GAP : layout->gutter;
    layout->label_x = layout->panel.x + label_offset;
    divide_panel(layout, table, system);
}

/* Scrolls up or down as little as brings the cursor into sight and leaves no empty rows. */
static void scroll_rows(const Layout *layout, Table *table, const System *system)
{
    const int shown = layout->rows.height;
    int top = min_int(table->top, table_shown_rows(table, system) - shown);
    top = clamp_int(top, table_cursor_row(table) - shown + 1, table_cursor_row(table));
    table->top = max_int(top, 0);
}

/* Whether the table's columns from `first` to `last` can all be in sight at once. The shares count
 * as part of the table's last column. */
static bool columns_fit(const Layout *layout, const Table *table, const System *system, int first,
                        int last)
{
    int width = cells_width(table, first, last + 1);
    if (last == table_columns(system) - 1)
        width += shares_width(layout);
    return width <= layout->rows.width - layout->gutter - RIGHT_MARGIN;
}

static void scroll_columns(const Layout *layout, Table *table, const System *system)
{
    const int last = table_columns(system) - 1;
    table->left = min_int(table->left, table->column);

    /* Bring back columns on the left, as long as that hides none on the right. */
    while (table->left > 0 && columns_fit(layout, table, system, table->left - 1, last))
        table->left--;

    /* Drop columns on the left until the cursor is in sight. */
    while (table->left < table->column &&
           !columns_fit(layout, table, system, table->left, table->column))
        table->left++;
}

Layout layout_make(int columns, int rows, Panel panel, Steadiness steadiness, Table *table,
                   const System *system)
{
    const int width = max_int(columns, LEAST_COLUMNS);
    const int height = max_int(rows, LEAST_ROWS);
    const Rect area = {0, 0, width, height - FOOTER_HEIGHT};
    Layout layout = {
        .too_small = columns < LEAST_COLUMNS || rows < LEAST_ROWS,
        .picture = area,
        .status = {0, area.height, width, 1},
        .bar = {0, area.height + 1, width, 1},
    };
    if (panel == PANEL_LIST) {
        const int list_width = width >= WIDE_SCREEN ? WIDE_LIST_WIDTH : LIST_WIDTH;
        divide_area(&layout, area, list_width, area.height / 2);
    } else if (panel == PANEL_TABLE) {
        place_table(&layout, area, steadiness, table, system);
        scroll_rows(&layout, table, system);
        scroll_columns(&layout, table, system);
    }
    return layout;
}

Rect layout_cell(const Layout *layout, const Table *table, int row, int column)
{
    const Rect rows = layout->rows;
    const int x = rows.x + layout->gutter + cells_width(table, table->left, column);
    const int y = rows.y + row - table->top;
    const int width = table->widths[column] + 1;
    const bool in_sight = column >= table->left && rect_holds(rows, x + width, y);
    return in_sight ? (Rect){x, y, width, 1} : (Rect){x, y, 0, 0};
}

Rect layout_label(const Layout *layout, const Table *table, int row)
{
    const Rect rows = layout->rows;
    const int x = layout->label_x;
    const int y = rows.y + row - table->top;
    const int width = rows.x + rows.width - RIGHT_MARGIN - x;
    return rect_holds(rows, x, y) ? (Rect){x, y, width, 1} : (Rect){x, y, 0, 0};
}
