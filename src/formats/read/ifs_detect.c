/* Tells an .ifs file from other text with braces, such as a C program with an array of maps.
 *
 * One pair of braces cannot settle the question, because a real .ifs file may have a few broken
 * entries, and a program may have a block that looks like an entry. But most braces in a program
 * hold nothing like an entry. So the first few pairs of braces vote. */
#include <ctype.h>
#include <string.h>

#include "formats/read/ifs.h"
#include "formats/state.h"

enum { ENTRIES_JUDGED = 16 };

/* A body with fewer numbers than this is too short to be evidence for the format. */
enum { CONVINCING_NUMBERS = 4 };

typedef enum {
    NOT_AN_ENTRY, /* a vote against */
    SHORT_ENTRY,  /* no vote: the body has no words, but has too few numbers */
    FULL_ENTRY,   /* a vote in favour */
} Verdict;

typedef struct {
    int numbers;
    int words; /* that are not numbers */
} WordCounts;

/* The text before the brace must be a name, and not code such as "maps[] =" or "draw(". */
static bool has_plausible_name(const Entry *entry)
{
    const char *name = entry->start;
    size_t length = strcspn(name, "{;\r\n");
    if (length == 0 || strcspn(name, "=:\"\\[") < length)
        return false;
    while (length > 1 && isspace((unsigned char)name[length - 1]))
        length--;
    return !strchr("(,]", name[length - 1]);
}

/* A byte beyond ASCII counts too, because it may start a typeset minus sign. */
static bool starts_as_number(const char *word)
{
    return strchr("0123456789+-.", *word) || (unsigned char)*word >= 0x80;
}

/* Counts what the body holds outside comments. Returns false if a word has the punctuation of
 * source code: an equals sign, a colon, an opening bracket or a double quote. */
static bool count_words(const Entry *entry, WordCounts *counts)
{
    const char *at = entry->body;
    while (at < ifs_body_end(entry)) {
        if (*at == ';') {
            at += strcspn(at, "\r\n");
        } else if (strchr(" \t\r\n,", *at)) {
            at++;
        } else {
            const size_t length = strcspn(at, " \t\r\n,;}");
            if (strcspn(at, "=:([\" \t\r\n,") < length)
                return false;
            if (starts_as_number(at))
                counts->numbers++;
            else
                counts->words++;
            at += length > 0 ? length : 1;
        }
    }
    return true;
}

/* An entry has a name, and a body that is at least half numbers. The rows of an array have no
 * names, and have commas after them. */
static Verdict judge_entry(const Entry *entry)
{
    const bool comma_follows = entry->closed && *entry->end == ',';
    if (comma_follows || !has_plausible_name(entry))
        return NOT_AN_ENTRY;
    WordCounts counts = {0};
    if (!count_words(entry, &counts))
        return NOT_AN_ENTRY;
    if (!entry->closed && counts.numbers == 0)
        return NOT_AN_ENTRY;
    if (counts.numbers >= CONVINCING_NUMBERS)
        return counts.numbers >= counts.words ? FULL_ENTRY : NOT_AN_ENTRY;
    return counts.words == 0 ? SHORT_ENTRY : NOT_AN_ENTRY;
}

/* Whether one of frond's settings follows the line of the opening brace. */
static bool is_saved_by_frond(const Entry *entry)
{
    const char *line_end = entry->body + strcspn(entry->body, "\r\n");
    const char *comment = line_end + strspn(line_end, " \r\n;");
    return entry->closed && state_marker(comment);
}

bool ifs_detect(const char *text)
{
    Scan scan = {.at = text, .line = 1};
    Entry entry;
    int majority = 0;       /* the votes in favour, less the votes against */
    bool saw_entry = false; /* a full entry anywhere, or a short entry at the start */
    for (int i = 0; i < ENTRIES_JUDGED && ifs_next(&scan, &entry); i++) {
        if (is_saved_by_frond(&entry))
            return majority >= 0;
        const Verdict verdict = judge_entry(&entry);
        if (verdict == FULL_ENTRY)
            majority++;
        else if (verdict == NOT_AN_ENTRY)
            majority--;
        saw_entry |= verdict == FULL_ENTRY || (verdict == SHORT_ENTRY && i == 0);
    }
    if (majority != 0)
        return majority > 0;

    /* In a tie, an equals sign before the first brace is taken as the mark of a program. */
    return saw_entry && strcspn(text, "{") < strcspn(text, "=");
}
