#include "formats/read/table/formula_cells.h"

/* These signs separate cells, and so does a tab. Programs are full of commas and semicolons, so
 * those count only in a lenient pass through the text (see FormulaPass in block.h). */
static const char TABLE_SEPARATORS[] = "| &";
static const char ALL_SEPARATORS[] = "| & , ;";

/* Whether the token is a number with a decimal mark, a product or quotient sign, or a LaTeX
 * fraction. A row of formulas usually has one of these, and a header does not. */
static bool is_arithmetic(const Token *at)
{
    return at->mark || token_is(at, "* / frac dfrac tfrac");
}

/* A line is a header if it has no arithmetic and just two of its cells name a coordinate, one x and
 * one y. Only the first coordinate in a cell counts, so `y'(x, y)` heads the column for y. A line
 * with neither separators nor arithmetic ends the table, unless the line is empty. */
void formula_cells_follow_header(const Token *line, Axis *first_column)
{
    Axis headings[2] = {NO_AXIS, NO_AXIS};
    int heading_count = 0;
    bool has_cells = false;
    bool cell_has_heading = false;
    for (const Token *at = line; at->kind > TOKEN_BREAK; at++) {
        if (is_arithmetic(at))
            return;
        if (at->depth == line->depth && (at->gap == '\t' || token_is(at, ALL_SEPARATORS))) {
            has_cells = true;
            cell_has_heading = false;
        }
        const Axis axis = at->kind == TOKEN_NAME ? axis_of(at) : NO_AXIS;
        if (axis == NO_AXIS || cell_has_heading || axis_judge_name(at) != AXIS_NAME_USUAL)
            continue;
        if (heading_count < 2)
            headings[heading_count] = axis;
        heading_count++;
        cell_has_heading = true;
    }
    if (heading_count == 2 && headings[0] != headings[1])
        *first_column = headings[0];
    else if (!has_cells && line->kind > TOKEN_BREAK)
        *first_column = AXIS_X;
}

/* Reads the formula that fills the next cell, and moves `at` to the end of that cell. With commas
 * among the separators, the cells may also be the elements of an array. */
static bool read_cell(const Block *block, const char *separators, const Token **at, Linear *value)
{
    const bool in_array = separators == ALL_SEPARATORS && (*at)->depth > 0;
    const Token *start = token_is(*at, separators) ? *at + 1 : *at;
    if (in_array)
        start = token_past_breaks(start, 1);
    const bool starts_cell = token_is(start - 1, separators) || start->gap == '\t' ||
                             start[-1].kind <= TOKEN_BREAK ||
                             (in_array && start[-1].kind == TOKEN_OPEN);
    if (!starts_cell)
        return false;
    if (token_is(start, "=")) /* as in a spreadsheet */
        start++;

    Formula formula;
    if (!block_read(block, start, true, &formula))
        return false;
    *value = formula.value;
    *at = formula.end;
    return token_is(*at, separators) || (*at)->gap == '\t' || (*at)->kind == TOKEN_BREAK ||
           (in_array && (*at)->kind == TOKEN_CLOSE);
}

/* Only one cell of arithmetic may follow the pair, and it must be a constant such as a weight.
 * Otherwise the pair is the wrong two cells of a longer row. */
static bool ends_row(const Block *block, const char *separators, const Token *at)
{
    Linear next;
    if (!read_cell(block, separators, &at, &next))
        return true;
    return linear_is_constant(next) && !read_cell(block, separators, &at, &next);
}

static bool has_quoted_formula(const Token *first, const Token *end)
{
    for (const Token *at = first; at < end; at++)
        if (at->quoted)
            return true;
    return false;
}

const Token *formula_cells_read(Block *block, const Token *start, Axis first_column)
{
    const char *separators = block->pass.lenient ? ALL_SEPARATORS : TABLE_SEPARATORS;
    const Token *end = start;
    Linear x, y;
    Linear *first = first_column == AXIS_X ? &x : &y;
    Linear *second = first_column == AXIS_X ? &y : &x;
    if (!read_cell(block, separators, &end, first) || !read_cell(block, separators, &end, second))
        return NULL;

    /* A constant in the first cell may be a row's number or weight. It is a coordinate only if the
     * second coordinate depends on its own old value, as y does in a fern's stem, (0, 0.16y). */
    const double own_coefficient = first_column == AXIS_X ? y.y : x.x;
    if (linear_is_constant(*first) && own_coefficient == 0)
        return NULL;

    /* In a lenient pass, cells within brackets could be the arguments of any call. They count only
     * if a formula is in quotes, as in ["0.5*x", "0.5*y"]. */
    const bool is_call_or_list = block->pass.lenient && start->depth > 0;
    if ((is_call_or_list && !has_quoted_formula(start, end)) || !ends_row(block, separators, end))
        return NULL;
    block_add_map(block, x, y, start, end, 0);
    return end;
}
