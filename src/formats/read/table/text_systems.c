#include "formats/read/table/text_systems.h"

#include <string.h>

#include "base/util.h"
#include "formats/read/table/expression.h"
#include "formats/read/table/fields.h"
#include "formats/read/table/grouping.h"
#include "formats/read/table/legend.h"
#include "formats/read/table/weight_search.h"

enum { MOST_SYSTEMS = 256 };

/* From the best. */
typedef enum {
    RANK_WEIGHED, /* plausible maps, with weights */
    RANK_BARE,    /* without */
    RANK_FAULTY,  /* it looks like a system, with a slip in it */
    RANK_ODD, /* a lone map, or numbers that do not shrink; taken only if the text is little else */
    RANK_NONE
} Rank;

typedef struct {
    MapGroup group;
    Rank rank;
} Candidate;

typedef struct {
    Search search;
    Tests tests;
    Order given;
    Candidate candidates[MOST_SYSTEMS];
    int count;
} Choice;

/* Whether most of its numbers, in whatever order, are what coefficients are like. */
static bool looks_like_maps(const MapGroup *group)
{
    int small = 0, fractions = 0, widest = 0;
    for (const MapMatch *match = group->matches; match < group->matches + group->count; match++) {
        widest = max_int(widest, match->count);
        for (int i = 0; i < match->count && i < MOST_COLUMNS; i++) {
            small += !(fabs(match->numbers[i]) >= 1);
            fractions += fabs(match->numbers[i]) < 1 && match->numbers[i] != 0;
        }
    }
    return widest >= SLOT_P - 1 && small >= 3 * group->count && fractions >= group->count;
}

static bool is_most_of_text(const Search *search, const MapGroup *group)
{
    ptrdiff_t words = 0;
    for (const Token *at = search->tokens->first;
         at < search->tokens->end && words <= (ptrdiff_t)40 * group->count; at++)
        words += !at->claimed && (at->kind == TOKEN_NAME || at->kind == TOKEN_NUMBER);
    return words <= 12 + (ptrdiff_t)4 * group->count;
}

static Rank judge(Choice *choice, MapGroup *group)
{
    const Search *search = &choice->search;
    const bool likely = looks_like_maps(group),
               plain = group->matches->form == IN_LINES && group->matches->first->depth == 0;
    const bool alone =
        is_most_of_text(search, group) &&
        (group->matches->count >= SLOT_P - 1 || (group->count > 1 && !search->near_miss.text[0]));
    if (!(likely && group->count > 1) && !alone && !(plain && group->matches->count >= SLOT_P))
        return RANK_NONE;
    if (group->fault.text[0] || !map_group_arrange(group, search, &choice->given) ||
        !weight_search_attach(group, search, &choice->tests))
        return likely ? RANK_FAULTY : RANK_ODD;
    const Order usual = matches_usual_order(SLOT_P);
    const bool shrinks = group->width == MAX_ROW || group->doubtful ||
                         map_group_oddness(group, &usual) < 1.4 * group->count;
    if (group->count > 1 && likely && shrinks)
        return group->width > SLOT_P ? RANK_WEIGHED : RANK_BARE;
    return alone || plain ? RANK_ODD : RANK_NONE;
}

static bool same_maps(const MapGroup *a, const MapGroup *b)
{
    bool same = a->count == b->count && a->width > 0 && b->width > 0;
    for (int i = 0; i < a->count * SLOT_P && same; i++)
        same = a->matches[i / SLOT_P].numbers[i % SLOT_P] ==
               b->matches[i / SLOT_P].numbers[i % SLOT_P];
    return same &&
           (a->width == SLOT_P || b->width == SLOT_P || a->matches->form != b->matches->form);
}

static int by_rank(const void *a, const void *b)
{
    const Candidate *x = a, *y = b;
    return x->rank != y->rank ? (int)x->rank - (int)y->rank
                              : (x->group.matches->first > y->group.matches->first) -
                                    (x->group.matches->first < y->group.matches->first);
}

/* So that even the empty arrays have an address to count from. */
static bool make_room(Choice *choice)
{
    Lists *lists = &choice->search.lists;
    lists->items = grow(NULL, &lists->capacity, 1, sizeof(List));
    choice->tests.items = grow(NULL, &choice->tests.capacity, 1, sizeof(Test));
    return lists->items && choice->tests.items;
}

static bool gather(Choice *choice, const Lexed *lexed, const Tokens *tokens)
{
    static void (*const RECOGNISERS[])(Search *) = {find_records, find_matrices, find_rows,
                                                    find_formulas, find_lines};
    Search *search = &choice->search;
    search->tokens = tokens;
    search->remarks = &lexed->remarks;
    search->count = search->lists.count = search->lists.value_count = choice->tests.count = 0;
    choice->count = 0;
    expression_find_constants(tokens);
    if (!lists_find(&search->lists, tokens) || !chains_find(&choice->tests, tokens))
        return false;
    for (int i = 0; i < COUNT(RECOGNISERS); i++)
        RECOGNISERS[i](search);
    lists_shed_claimed(&search->lists);
    for (size_t first = 0; first < search->count && choice->count < MOST_SYSTEMS;) {
        Candidate *candidate = &choice->candidates[choice->count];
        candidate->group = grouping_take(search, first);
        first += (size_t)candidate->group.count;
        candidate->rank = judge(choice, &candidate->group);
        choice->count += candidate->rank != RANK_NONE;
    }
    qsort(choice->candidates, (size_t)choice->count, sizeof(Candidate), by_rank);
    return !search->no_memory;
}

/* The rest of the line from that token. */
static void copy_line(char *out, size_t size, const Token *first)
{
    const Token *last = first;
    while (last[1].kind > TOKEN_BREAK && last[1].line == first->line &&
           (size_t)(last - first) < size)
        last++;
    text_clean(out, size, first->text, (size_t)(last->text + last->length - first->text));
}

/* The first line of words above a plain table, unless it is a header or code. */
static void take_title(const Search *search, const MapGroup *group, Heading *head)
{
    const Token *first = token_past_breaks(search->tokens->first, 1);
    Fields line;
    fields_cut(&line, first, ANY_GAP);
    bool title = group->matches->form == IN_LINES && line.numbers < 2 &&
                 line.end < group->matches->first &&
                 first->line < group->matches->first->line - (group->matches->order.count > 0);
    for (const Token *at = first; at < line.end; at++)
        title &= !token_is(at, "= : , ; | { <-") && at->gap != '\t';
    if (title)
        copy_line(head->note, sizeof head->note, first);
}

static void describe(const Choice *choice, const MapGroup *group, TextSystem *reading)
{
    static const char *const FORMS[] = {"named numbers", "matrices", "rows", "formulas", "table"};
    const MapMatch *first = group->matches, *last = first + group->count - 1;
    MapGroup told = *group;

    if (group->width == SLOT_P)
        map_group_say(&told, "no weights were given, so they were taken from the maps' areas");
    const bool inferred = first->form == AS_FORMULAS || first->form == AS_MATRICES ||
                          choice->search.tokens == choice->search.remarks ||
                          (first->form != IN_LINES && !is_most_of_text(&choice->search, group));
    if (inferred || told.said[0])
        error_set(&reading->said, "read %d map%s from the %s on lines %d-%d%s", group->count,
                  group->count > 1 ? "s" : "", FORMS[first->form], first->first->line,
                  last->end[-1].line, told.said);
}

static bool make_reading(const Choice *choice, const MapGroup *group, TextSystem *reading)
{
    const Token *name = grouping_name(group);
    *reading = (TextSystem){{.dims = group->width == MAX_ROW ? 3 : 2}, .said = group->fault};
    char words[NAME_SIZE] = "";
    if (name && group->matches->form == IN_LINES)
        copy_line(words, sizeof words, name);
    else if (name)
        text_clean(words, sizeof words, name->text, (size_t)name->length);
    text_name(reading->head.name, NAME_SIZE, words, strlen(words));
    if (group->fault.text[0])
        return true;
    if (!(reading->rows = calloc((size_t)group->count, sizeof(TextRow))))
        return false;
    reading->count = group->count;
    reading->width = group->width;
    reading->doubtful = group->doubtful;
    for (int i = 0; i < group->count; i++) {
        const MapMatch *match = &group->matches[i];
        const Token *remark = tokens_from_line(choice->search.remarks, match->end[-1].line);
        TextRow *row = &reading->rows[i];
        memcpy(row->numbers, match->numbers, sizeof row->numbers);
        row->line = match->first->line;
        if (match->label_length > 0)
            text_clean(row->label, LABEL_SIZE, match->label, (size_t)match->label_length);
        else if (remark->line == match->end[-1].line && remark->kind > TOKEN_BREAK &&
                 remark->text > match->first->text &&
                 choice->search.tokens != choice->search.remarks)
            copy_line(row->label, LABEL_SIZE, remark);
    }
    describe(choice, group, reading);
    return true;
}

static void explain_nothing(const Search *search, Error *said)
{
    if (search->near_miss.text[0])
        *said = search->near_miss;
    else if (search->legend.line)
        error_at(said, search->legend.line,
                 "here are a map's equations, but no table of their numbers was found");
    else
        error_set(said, "no table, matrices or formulas in x and y were found, and frond runs no "
                        "code; write a b c d e f p for each map, a line each");
}

/* Odd findings stand only for want of others, and repeats not at all. */
static bool choose(const Choice *choice, TextSystems *systems)
{
    if (!(systems->items = calloc((size_t)choice->count + 1, sizeof(TextSystem))))
        return false;
    for (const Candidate *candidate = choice->candidates;
         candidate < choice->candidates + choice->count; candidate++) {
        bool wanted = candidate->rank < RANK_ODD || candidate == choice->candidates;
        for (const Candidate *earlier = choice->candidates; earlier < candidate; earlier++)
            wanted &= !same_maps(&earlier->group, &candidate->group);
        if (wanted && !make_reading(choice, &candidate->group, &systems->items[systems->count++]))
            return false;
    }
    if (systems->count == 1)
        take_title(&choice->search, &choice->candidates->group, &systems->items->head);
    if (systems->count == 0)
        explain_nothing(&choice->search, &systems->items[systems->count++].said);
    return true;
}

bool text_systems_find(TextSystems *systems, const char *text, const char *columns, Error *error)
{
    Lexed lexed;
    Choice *choice = tokens_make(&lexed, text, error) ? calloc(1, sizeof *choice) : NULL;
    bool good = choice != NULL;
    if (choice) {
        choice->search.legend = legend_find(&lexed);
        choice->search.columns_given = columns && names_parse(columns, &choice->given, error);
        /* Maps that are only in comments are better than none. */
        good = make_room(choice) && gather(choice, &lexed, &lexed.code) &&
               (choice->count > 0 || choice->search.near_miss.text[0] ||
                gather(choice, &lexed, &lexed.remarks)) &&
               choose(choice, systems);
        lists_free(&choice->search.lists);
        free(choice->search.matches);
        free(choice->tests.items);
    }
    if (!good && (choice || lexed.code.first))
        error_no_memory(error);
    free(choice);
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

bool text_system_open(const TextSystem *reading, Document *document, Error *error)
{
    if (!reading->rows) {
        *error = reading->said;
        return false;
    }
    document->system.head = reading->head;
    document_default_turn(document);
    for (const TextRow *row = reading->rows; row < reading->rows + reading->count; row++)
        if (!document_add_row(document, row->numbers, reading->width, row->label, row->line, error))
            return false;
    document_settle_weights(document, reading->width > SLOT_P);
    document->doubted_columns = reading->doubtful ? reading->width : 0;
    if (reading->said.text[0])
        document->warning = reading->said;
    return true;
}

bool text_systems_check_columns(const char *columns, Error *error)
{
    Order order;
    return names_parse(columns, &order, error);
}

bool text_systems_has_numbers(const char *text, Error *error)
{
    Lexed lexed;
    bool found = !tokens_make(&lexed, text, error);
    int numbers = 0, names = 0;
    for (const Token *at = lexed.code.first; !found && at < lexed.code.end; at++) {
        found = at->kind == TOKEN_BREAK && numbers >= 4 && numbers >= names;
        numbers = at->kind == TOKEN_BREAK ? 0 : numbers + (at->kind == TOKEN_NUMBER);
        names = at->kind == TOKEN_BREAK ? 0 : names + (at->kind == TOKEN_NAME);
    }
    tokens_free(&lexed);
    return found;
}
