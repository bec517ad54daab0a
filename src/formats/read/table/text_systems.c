/* A system's message is put together here. The clauses that matter most come first, because the
 * explorer has room for only two lines:
 *
 *     1. what was not read
 *     2. how to get another order of the columns
 *     3. what was read, and from which lines
 *     4. any other inference, such as where the weights come from
 */
#include "formats/read/table/text_systems.h"

#include <string.h>

#include "base/util.h"
#include "formats/read/table/candidates.h"
#include "formats/read/table/fields.h"
#include "formats/read/table/grouping.h"
#include "formats/read/table/leftovers.h"
#include "formats/read/table/sqr.h"

enum { LONGEST_LEAD_IN = 12 }; /* tokens before a map that its citation may start with */
enum { FEWEST_NUMBERS = 4 };   /* for text_systems_has_numbers; a palette's line has three */

/* Whether the comments were searched, because the code gave no system. */
static bool is_in_comments(const Search *search)
{
    return search->tokens == search->remarks;
}

/* Pieces of the text */

/* Copies the rest of the line, from `first` on. */
static void copy_line(char *out, size_t size, const Token *first)
{
    const Token *last = first;
    while (last[1].kind > TOKEN_BREAK && last[1].line == first->line &&
           (size_t)(last - first) < size)
        last++;
    text_clean(out, size, first->text, (size_t)(last->text + last->length - first->text));
}

/* Copies tokens as one line, with single spaces and no comments, leaving out any gap in
 * the map. Ends with "..." if it must cut. */
static void copy_tokens(char out[CITATION_SIZE], const MapMatch *match, const Token *first,
                        const Token *end)
{
    static const char CUT[] = "...";
    char line[CITATION_SIZE];
    size_t used = 0;
    for (const Token *at = first; at < end; at++) {
        if (at == match->gap_first)
            at = match->gap_end;
        if (at->kind <= TOKEN_BREAK)
            continue;
        if (used + 1 + (size_t)at->length + sizeof CUT > sizeof line) {
            memcpy(line + used, CUT, sizeof CUT);
            used += strlen(CUT);
            break;
        }
        if (at->gap || at[-1].kind == TOKEN_BREAK)
            line[used++] = ' ';
        memcpy(line + used, at->text, (size_t)at->length);
        used += (size_t)at->length;
    }
    text_clean(out, CITATION_SIZE, line, used);
}

/* Cites a map's whole lines. Of a line that is long, or holds other maps, it cites only the map. */
static Citation cite(const MapMatch *match)
{
    const Token *first = match->first;
    while (first > match->first - LONGEST_LEAD_IN && first[-1].kind > TOKEN_BREAK &&
           !first[-1].claimed)
        first--;
    const Token *end = match->end;
    while (end < match->end + LONGEST_LEAD_IN && end->kind > TOKEN_BREAK && !end->claimed)
        end++;
    Citation citation = {.line = match->first->line};
    copy_tokens(citation.text, match, first[-1].kind <= TOKEN_BREAK ? first : match->first,
                end->kind <= TOKEN_BREAK ? end : match->end);
    memcpy(citation.written, match->written, sizeof citation.written);
    return citation;
}

/* A map's label is the one that its recogniser found, or else a comment at the end of its line. */
static void copy_label(char out[LABEL_SIZE], const Search *search, const MapMatch *match)
{
    if (match->label_length > 0) {
        text_clean(out, LABEL_SIZE, match->label, (size_t)match->label_length);
        return;
    }
    if (is_in_comments(search))
        return;
    const int line = match->end[-1].line;
    const Token *remark = tokens_from_line(search->remarks, line);
    if (remark->line == line && remark->kind > TOKEN_BREAK && remark->text > match->first->text)
        copy_line(out, LABEL_SIZE, remark);
}

static void copy_name(char out[NAME_SIZE], const MapGroup *group)
{
    const Token *name = grouping_name(group);
    char words[NAME_SIZE] = "";
    if (name && group->matches->form == IN_LINES)
        copy_line(words, sizeof words, name);
    else if (name)
        text_clean(words, sizeof words, name->text, (size_t)name->length);
    text_name(out, NAME_SIZE, words, strlen(words));
}

/* The text's first line is the title of a plain table, unless it is a row, a header or code. */
static void take_title(const Search *search, const MapGroup *group, Heading *head)
{
    const MapMatch *row = group->matches;
    const Token *first = token_past_breaks(search->tokens->first, 1);
    const int table_line = row->order.count > 0 ? row->first->line - 1 : row->first->line;
    if (row->form != IN_LINES || first->line >= table_line)
        return;
    Fields line;
    fields_cut(&line, first, ANY_GAP);
    if (line.numbers >= 2 || line.end >= row->first)
        return;
    for (const Token *at = first; at < line.end; at++)
        if (token_is(at, "= : , ; | { <-") || at->gap == '\t')
            return;
    copy_line(head->note, sizeof head->note, first);
}

/* Messages */

static Surroundings surroundings_of(const Candidates *candidates, const MapGroup *group)
{
    const Search *search = &candidates->search;
    Surroundings around = {.group = group,
                           .search = search,
                           .tests = &candidates->tests,
                           .first = search->tokens->first,
                           .end = search->tokens->end};
    for (int i = 0; i < candidates->count; i++) {
        const MapGroup *other = &candidates->items[i].group;
        if (other->fault.text[0])
            continue;
        if (map_group_end(other) <= map_group_first(group) && map_group_end(other) > around.first)
            around.first = map_group_end(other);
        if (map_group_first(other) >= map_group_end(group) && map_group_first(other) < around.end)
            around.end = map_group_first(other);
    }
    return around;
}

static bool has_other_numbers(const Surroundings *around)
{
    for (const Token *at = around->first; at < around->end; at++)
        if (at->kind == TOKEN_NUMBER && !at->claimed)
            return true;
    return false;
}

/* A program with other numbers may compute weights that frond cannot see, so the message claims
 * that no weights were given only if there are no such numbers. When the maps are in a comment, the
 * code is not searched for weights, so that claim is never made. */
static void account_for_weights(const Surroundings *around, bool is_only_system, Error *unread,
                                Error *remarks)
{
    const bool has_weights = around->group->width > SLOT_P;
    if (has_weights && !around->group->has_even_cases)
        return;
    const int line = leftovers_find_weights(around);
    if (line)
        map_group_say(unread, "line %d has what looks like a weight, but it was not read", line);
    if (has_weights)
        return;
    const bool has_seen_all = is_only_system && !is_in_comments(around->search);
    if (line)
        map_group_say(remarks, "the weights were taken from the maps' areas");
    else
        map_group_say(remarks, "no weights were %s, so they were taken from the maps' areas",
                      has_seen_all && !has_other_numbers(around) ? "given" : "found");
}

/* Whether finding the maps took any inference. Reading a table or an array by itself takes none. */
static bool was_inferred(const Search *search, const MapGroup *group)
{
    const MatchForm form = group->matches->form;
    if (form == AS_FORMULAS || form == AS_MATRICES || is_in_comments(search))
        return true;
    return form != IN_LINES && !candidates_fill_text(search, group);
}

static void say_what_was_read(const MapGroup *group, Error *message)
{
    static const char *const FORMS[] = {[BY_NAMES] = "named numbers",
                                        [AS_MATRICES] = "matrices",
                                        [IN_BRACKETS] = "rows",
                                        [AS_FORMULAS] = "formulas",
                                        [IN_LINES] = "table"};
    const char *form = FORMS[group->matches->form];
    const char *maps_were = group->count == 1 ? "map was" : "maps were";
    const int first = map_group_first(group)->line;
    const int last = map_group_end(group)[-1].line;
    if (first == last)
        map_group_say(message, "%d %s read from the %s on line %d", group->count, maps_were, form,
                      first);
    else
        map_group_say(message, "%d %s read from the %s on lines %d-%d", group->count, maps_were,
                      form, first, last);
}

/* For a text whose code gave no system: the code that came nearest to being a map, if any did.
 * Equations such as x = a*x + b*y + e only apply the maps, so they do not count. */
static Resemblance nearest_in_code(const Search *search, const Lexed *lexed)
{
    const Likeness least = search->legend.line ? LIKE_SHORT_RUN : LIKE_POINT_STEP;
    const Resemblance nearest = leftovers_find_nearest(&lexed->code, least);
    if (nearest.first && nearest.first->line == search->legend.line)
        return (Resemblance){.likeness = LIKE_NOTHING};
    return nearest;
}

/* Maps in a comment may be an old version of maps that the code now makes in another way.
 * `unread_code` is the code that may do so, or NULL. */
static void account_for_code(const Token *unread_code, Error *unread, Error *remarks)
{
    if (unread_code)
        map_group_say(unread, "line %d has what looks like a map, but it was not read",
                      unread_code->line);
    map_group_say(remarks, "those maps are in a comment, so the program may use others");
}

static void describe(const Candidates *candidates, const MapGroup *group, const Token *unread_code,
                     TextSystem *system)
{
    const Surroundings around = surroundings_of(candidates, group);
    Error unread = {.line = 0};
    Error remarks = {.line = 0};
    if (is_in_comments(&candidates->search))
        account_for_code(unread_code, &unread, &remarks);
    map_group_say(&remarks, "%s", group->remarks.text);
    const char *assumption = sqr_assumption(candidates->search.tokens);
    if (assumption)
        map_group_say(&remarks, "%s", assumption);
    leftovers_report_maps(&around, &unread);
    account_for_weights(&around, candidates->count == 1, &unread, &remarks);

    system->doubt =
        (OrderDoubt){.kind = group->doubt, .weighted = group->width > SLOT_P, .unread = unread};
    system->said = unread;
    map_group_say(&system->said, "%s", group->advice.text);
    if (system->said.text[0] || remarks.text[0] || was_inferred(&candidates->search, group))
        say_what_was_read(group, &system->said);
    map_group_say(&system->said, "%s", remarks.text);
}

static void refuse(const Error *cause, Error *refusal)
{
    error_at(refusal, cause->line, "%s; the maps were not read", cause->text);
}

static void refuse_nearest(const Resemblance *nearest, Error *refusal)
{
    error_at(refusal, nearest->first->line,
             "this line comes nearest to being a map, but was not read, because %s; write a b c d "
             "e f p for each map, a line each",
             resemblance_reason(nearest->likeness));
}

/* Says why a text has no candidates, from the most exact reason to the most general. */
static void explain_nothing(const Search *search, const Lexed *lexed, Error *refusal)
{
    const Resemblance in_code = nearest_in_code(search, lexed);
    const Resemblance in_comments = leftovers_find_nearest(&lexed->remarks, LIKE_FORMULA);
    if (search->near_miss.text[0])
        refuse(&search->near_miss, refusal);
    else if (in_code.first)
        refuse_nearest(&in_code, refusal);
    else if (search->legend.line)
        error_at(refusal, search->legend.line,
                 "these equations of a map were not read, because frond recognised no "
                 "table of their numbers");
    else if (in_comments.first)
        refuse_nearest(&in_comments, refusal);
    else
        error_set(refusal, "no table, matrices or formulas in x and y were recognised, and frond "
                           "runs no code; write a b c d e f p for each map, a line each");
}

/* Systems */

/* Returns false when out of memory. */
static bool make_system(const Candidates *candidates, const MapGroup *group,
                        const Token *unread_code, TextSystem *system)
{
    *system = (TextSystem){.head.dims = group->width == MAX_ROW ? 3 : 2};
    copy_name(system->head.name, group);
    if (group->fault.text[0]) {
        refuse(&group->fault, &system->said);
        return true;
    }
    system->rows = calloc((size_t)group->count, sizeof(TextRow));
    if (!system->rows)
        return false;
    system->count = group->count;
    system->width = group->width;
    for (int i = 0; i < group->count; i++) {
        const MapMatch *match = &group->matches[i];
        TextRow *row = &system->rows[i];
        memcpy(row->numbers, match->numbers, sizeof row->numbers);
        copy_label(row->label, &candidates->search, match);
        row->citation = cite(match);
    }
    describe(candidates, group, unread_code, system);
    return true;
}

static bool make_systems(const Candidates *candidates, const Lexed *lexed, TextSystems *systems)
{
    systems->items = calloc((size_t)max_int(candidates->count, 1), sizeof(TextSystem));
    if (!systems->items)
        return false;
    if (candidates->count == 0) {
        systems->count = 1;
        explain_nothing(&candidates->search, lexed, &systems->items->said);
        return true;
    }
    const Search *search = &candidates->search;
    const Token *unread_code = is_in_comments(search) ? nearest_in_code(search, lexed).first : NULL;
    for (int i = 0; i < candidates->count; i++) {
        const Candidate *candidate = &candidates->items[i];
        if (candidate->repeats)
            continue;
        if (!make_system(candidates, &candidate->group, unread_code,
                         &systems->items[systems->count]))
            return false;
        systems->count++;
    }
    if (systems->count == 1)
        take_title(search, &candidates->items->group, &systems->items->head);
    return true;
}

/* Searches the code. If nothing there comes close to a system, maps in comments are better than
 * none. Returns false when out of memory. */
static bool search_text(Candidates *candidates, const Lexed *lexed)
{
    if (!candidates_find(candidates, lexed, &lexed->code))
        return false;
    if (candidates->count > 0 || candidates->search.near_miss.text[0])
        return true;
    return candidates_find(candidates, lexed, &lexed->remarks);
}

static bool find_in_tokens(TextSystems *systems, const Lexed *lexed, const char *columns,
                           Error *error)
{
    Candidates *candidates = calloc(1, sizeof *candidates);
    if (!candidates)
        return error_no_memory(error);
    if (columns && !names_parse(columns, &candidates->given, error))
        candidates->given.count = 0;
    const bool good = search_text(candidates, lexed) && make_systems(candidates, lexed, systems);
    candidates_free(candidates);
    free(candidates);
    return good || error_no_memory(error);
}

bool text_systems_find(TextSystems *systems, const char *text, const char *columns, Error *error)
{
    Lexed lexed;
    const bool good =
        tokens_make(&lexed, text, error) && find_in_tokens(systems, &lexed, columns, error);
    tokens_free(&lexed);
    return good;
}

void text_systems_free(TextSystems *systems)
{
    for (int i = 0; i < systems->count; i++)
        free(systems->items[i].rows);
    free(systems->items);
    *systems = (TextSystems){0};
}

bool text_system_open(const TextSystem *system, Document *document, Error *error)
{
    if (!system->rows) {
        *error = system->said;
        return false;
    }
    document->system.head = system->head;
    document_default_turn(document);
    for (const TextRow *row = system->rows; row < system->rows + system->count; row++) {
        if (!document_add_row(document, row->numbers, system->width, row->label, row->citation.line,
                              error))
            return false;
        citations_add(&document->citations, &document->system, &row->citation);
    }
    document_settle_weights(document, system->width > SLOT_P);
    document->doubt = system->doubt;
    if (system->said.text[0])
        document->warning = system->said;
    return true;
}

bool text_systems_check_columns(const char *columns, Error *error)
{
    Order order;
    return names_parse(columns, &order, error);
}

static bool has_line_of_numbers(const Tokens *tokens)
{
    int numbers = 0;
    int names = 0;
    for (const Token *at = tokens->first; at < tokens->end; at++) {
        if (at->kind == TOKEN_NUMBER) {
            numbers++;
        } else if (at->kind == TOKEN_NAME) {
            names++;
        } else if (at->kind == TOKEN_BREAK) {
            if (numbers >= FEWEST_NUMBERS && numbers >= names)
                return true;
            numbers = 0;
            names = 0;
        }
    }
    return false;
}

bool text_systems_has_numbers(const char *text, Error *error)
{
    Lexed lexed;
    const bool found = !tokens_make(&lexed, text, error) || has_line_of_numbers(&lexed.code);
    tokens_free(&lexed);
    return found;
}
