#include "figure/lettering.h"

#include "figure/ink.h"

enum {
    SHORTEST_LETTER = 5, /* in pixels; nothing smaller can be read */
    FEWEST_LETTERS = 3,  /* two pieces of a fractal often line up by chance */
    MOST_LETTERS = 200,  /* in one line */
    MOST_TRIES = 4,      /* of one line, since its first parts may be an icon in stronger ink */
    MOST_LABELS = 64,    /* more than this are the repeated pieces of a fractal */
};

/* A group of neighbouring columns with strong ink, which is one letter or a few that touch. */
typedef struct {
    Rect box;
    int size;   /* in pixels */
    int stroke; /* its longest unbroken run in any column */
} Letter;

typedef struct {
    Letter items[MOST_LETTERS];
    int count;
    int size; /* of all the strong ink in the line, with its dots and commas */
} Letters;

int lettering_tallest(const Sheet *sheet)
{
    return max_int(sheet->figure->width, sheet->figure->height) / 12;
}

/* Extends the box to the left and right, over gaps of less than `space` columns. */
static Rect extended_sideways(const Sheet *sheet, Rect box, int space)
{
    const Stretch all = region_stretch(sheet->area, DIRECTION_ACROSS);
    Stretch columns = region_stretch(box, DIRECTION_ACROSS);
    for (int x = columns.end; x < min_int(columns.end + space, all.end); x++)
        if (ink_count(sheet->figure, (Rect){x, box.y, 1, box.height}) > 0)
            columns.end = x + 1;
    for (int x = columns.start - 1; x >= max_int(columns.start - space, all.start); x--)
        if (ink_count(sheet->figure, (Rect){x, box.y, 1, box.height}) > 0)
            columns.start = x;
    return region_with(box, DIRECTION_ACROSS, columns);
}

/* Whether the ink is low enough to be one line of text with this letter in it. */
static bool fits_one_line(Rect ink, Rect letter)
{
    return ink.height <= 2 * letter.height + 1;
}

/* Grows a letter's box over all the ink that is near enough to be in the same line of text. It
 * stops early if that ink is too tall for one line. */
static Rect line_around(const Sheet *sheet, Rect letter)
{
    const int space = letter.height, leading = max_int(2, letter.height / 4);
    Rect box = letter;
    for (;;) {
        const Rect near = region_overlap(region_grown(box, space, leading), sheet->area);
        const Rect grown = ink_bounds(sheet->figure, near);
        if (rect_equal(grown, box) || !fits_one_line(grown, letter))
            return grown;
        /* Once its height has settled, a long line is followed in one sweep. */
        const bool is_long_line = grown.height == box.height && grown.width > 4 * space;
        box = is_long_line ? extended_sideways(sheet, grown, space) : grown;
    }
}

/* Adds a column's strong ink to the letter. Returns false if it has none. */
static bool add_column(Letter *letter, const Figure *figure, Rect line, int x, int weakest)
{
    const int size_before = letter->size;
    int run = 0;
    for (int y = line.y; y < line.y + line.height; y++) {
        if (ink_at(figure, x, y) < weakest) {
            run = 0;
            continue;
        }
        run++;
        letter->size++;
        letter->stroke = max_int(letter->stroke, run);
        letter->box = region_union(letter->box, (Rect){x, y, 1, 1});
    }
    return letter->size > size_before;
}

/* Antialiasing joins small letters, so ink below `weakest` is not looked at. */
static void find_letters(Letters *letters, const Figure *figure, Rect line, int weakest)
{
    letters->count = 0;
    letters->size = 0;
    for (int x = line.x; x < line.x + line.width && letters->count < MOST_LETTERS; x++) {
        Letter letter = {0};
        while (x < line.x + line.width && add_column(&letter, figure, line, x, weakest))
            x++;
        letters->size += letter.size;
        if (letter.box.height >= max_int(SHORTEST_LETTER - 1, line.height * 2 / 5))
            letters->items[letters->count++] = letter;
    }
}

static int foot_of(const Letter *letter)
{
    return letter->box.y + letter->box.height;
}

/* Returns the most letters that stand on any one baseline. */
static int count_on_baseline(const Letters *letters, int slack)
{
    int most = 0;
    for (int i = 0; i < letters->count; i++) {
        int count = 0;
        for (int j = 0; j < letters->count; j++)
            if (abs(foot_of(&letters->items[i]) - foot_of(&letters->items[j])) <= slack)
                count++;
        most = max_int(most, count);
    }
    return most;
}

/* A letter is neither a solid blob nor a cloud of dots. */
static bool is_made_of_strokes(const Letter *letter)
{
    const bool hollow = letter->size <= 0.75 * region_size(letter->box);
    return hollow && 5 * letter->stroke >= 2 * letter->box.height;
}

static bool are_alike(const Letter *a, const Letter *b)
{
    return abs(a->box.width - b->box.width) <= 1 && abs(a->box.height - b->box.height) <= 1 &&
           10 * abs(a->size - b->size) <= a->size;
}

static bool reads_as_text(const Letters *letters, Rect line)
{
    int size = 0, stroked = 0, alike = 0;
    for (int i = 0; i < letters->count; i++) {
        const Letter *letter = &letters->items[i];
        size += letter->size;
        if (is_made_of_strokes(letter))
            stroked++;
        if (are_alike(letter, &letters->items[0]))
            alike++;
    }
    const int on_baseline = count_on_baseline(letters, line.height / 16);
    /* Some letters hang below the line, and some, such as l and I, are solid. */
    const bool mostly_on_baseline =
        on_baseline >= FEWEST_LETTERS && on_baseline >= 0.6 * letters->count;
    const bool mostly_stroked = 2 * stroked >= letters->count;
    const bool has_few_small_marks = size >= 0.75 * letters->size;
    const bool varied = alike < letters->count;
    return mostly_on_baseline && mostly_stroked && has_few_small_marks && varied;
}

/* Whether the line has more parts than its letters and their dots explain. `seed` is one of them.
 */
static bool is_dusty(const Parts *parts, int seed, Rect line, int letter_count)
{
    int first = seed;
    while (first > 0 && parts->items[first - 1].box.y >= line.y)
        first--;
    int count = 0;
    for (int i = first; i < parts->count && parts->items[i].box.y < line.y + line.height; i++)
        if (region_encloses(line, parts->items[i].box))
            count++;
    return count > 2 * letter_count + 2;
}

static bool could_be_letter(const Sheet *sheet, Rect box)
{
    return box.height >= SHORTEST_LETTER && box.height <= lettering_tallest(sheet) &&
           ink_count(sheet->figure, box) > 0;
}

/* Whether the line that was grown from the part `seed` is text in that part's ink. */
static bool is_label(const Sheet *sheet, const Parts *parts, int seed, Rect line)
{
    const Rect box = parts->items[seed].box;
    if (line.width <= line.height || !fits_one_line(line, box))
        return false;
    Letters letters;
    find_letters(&letters, sheet->figure, line, 1 + ink_strongest(sheet->figure, box) * 3 / 5);
    return reads_as_text(&letters, line) && !is_dusty(parts, seed, line, letters.count);
}

static bool is_in_any(const Rect *labels, int count, Rect box)
{
    for (int i = 0; i < count; i++)
        if (region_encloses(labels[i], box))
            return true;
    return false;
}

/* Erases the marks that stand alone in the same rows as a label, such as a window's buttons. */
static void erase_beside(Sheet *sheet, const Parts *parts, Rect label)
{
    const Rect rows = region_grown(label, sheet->area.width, label.height / 2);
    for (int i = 0; i < parts->count; i++) {
        const Rect box = parts->items[i].box;
        if (!region_encloses(rows, box) || 2 * region_longer_side(box) < label.height)
            continue;
        const Rect near = region_grown(box, label.height, label.height);
        const Rect inked = ink_bounds(sheet->figure, region_overlap(near, sheet->area));
        if (region_encloses(rows, inked))
            ink_erase(sheet->figure, inked);
    }
}

/* Returns the number of labels, or 0 if there are too many for them to be labels. */
static int find_labels(Rect labels[MOST_LABELS], const Sheet *sheet, const Parts *parts)
{
    int count = 0;
    Rect last_line = {0};
    int tries = 0; /* of parts within the last line */
    for (int i = 0; i < parts->count; i++) {
        const Rect box = parts->items[i].box;
        if (!could_be_letter(sheet, box) || is_in_any(labels, count, box))
            continue;
        tries = region_encloses(last_line, box) ? tries + 1 : 1;
        if (tries > MOST_TRIES)
            continue;
        last_line = line_around(sheet, box);
        if (!is_label(sheet, parts, i, last_line))
            continue;
        if (count == MOST_LABELS)
            return 0;
        labels[count++] = last_line;
    }
    return count;
}

void lettering_erase(Sheet *sheet, const Parts *parts)
{
    Rect labels[MOST_LABELS];
    const int count = find_labels(labels, sheet, parts);
    int size = 0;
    for (int i = 0; i < count; i++)
        size += ink_count(sheet->figure, labels[i]);
    const bool text_is_the_shape = size > 0.75 * ink_count(sheet->figure, sheet->area);
    if (text_is_the_shape)
        return;
    for (int i = 0; i < count; i++) {
        ink_erase(sheet->figure, labels[i]);
        erase_beside(sheet, parts, labels[i]);
    }
}
