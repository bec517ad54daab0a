#include "film/series.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/write/destination.h"
#include "formats/write/output.h"

/* The largest N in a field of the form %0Nd. */
enum { MOST_DIGITS = 9 };

/* The search for old frames ends after this many numbers in a row that have no file. */
enum { LONGEST_GAP = 1000 };

/* Identifies a file, whichever name or link leads to it. */
typedef struct {
    dev_t device;
    ino_t inode;
} FileId;

/* A series that is being written. Each frame goes to a temporary file, its replacement, and all the
 * replacements are put in place at the end. */
typedef struct {
    const char *pattern;
    const Recording *recording;
    const Inputs *inputs;
    int replacement_count, replaced_count;
    Replacement *replacements[MAX_FRAMES];
    FileId replaced[MAX_FRAMES]; /* the old files that frames will replace */
} Series;

/* Returns the length of the field "%d" or "%0Nd" at `at`, or 0 if there is none. Sets `width` to N,
 * or to 0 if there is no N. */
static int read_number_field(const char *at, int *width)
{
    *width = 0;
    if (strncmp(at, "%d", 2) == 0)
        return 2;
    if (strncmp(at, "%0", 2) != 0)
        return 0;
    const bool has_width = at[2] >= '1' && at[2] <= '0' + MOST_DIGITS;
    if (!has_width || at[3] != 'd')
        return 0;
    *width = at[2] - '0';
    return 4;
}

bool series_name(const char *pattern, int frame, char name[PATH_SIZE])
{
    int fields = 0;
    char *end = name;
    const char *at = pattern;
    while (*at) {
        if (end + MOST_DIGITS + 1 >= name + PATH_SIZE)
            return false;
        int width;
        const int field_length = read_number_field(at, &width);
        if (field_length > 0) {
            end += snprintf(end, MOST_DIGITS + 1, "%0*d", width, frame);
            at += field_length;
            fields++;
        } else if (strncmp(at, "%%", 2) == 0) {
            *end++ = '%';
            at += 2;
        } else if (*at == '%') {
            return false;
        } else {
            *end++ = *at++;
        }
    }
    *end = '\0';
    return fields == 1;
}

bool series_is_meant(const char *path)
{
    for (const char *at = strchr(path, '%'); at; at = strchr(at + 1, '%')) {
        const size_t digits = strspn(at + 1, "0123456789");
        const char *letter = at + 1 + digits;
        if (*letter != 'd')
            continue;
        const bool is_padded = at[1] == '0';
        const bool is_url_escape = digits >= 2;                     /* as in "my%20dog" */
        const bool starts_word = isalnum((unsigned char)letter[1]); /* as in "50%discount" */
        if (is_padded || (!is_url_escape && !starts_word))
            return true;
    }
    return false;
}

static bool may_replace(const Series *series, const char *name, Error *error)
{
    const Recording *recording = series->recording;
    /* inputs_check lets a PNG replace the PNG that the system was read from, since the new file
     * holds the same system. A frame of a morph or a loop holds a different system, so the original
     * would be lost. */
    if (film_changes_system(&recording->settings) && inputs_include(series->inputs, name))
        return error_set(error,
                         "frond read this file, and a frame would destroy it; choose another name");
    if (!inputs_check(series->inputs, name, recording->format, recording->export->document, error))
        return false;
    return destination_check_contents(name, recording->format, error);
}

/* Writes a frame to a temporary file, and notes the old file, if any, that it will replace. */
static bool take_frame(void *context, int frame, const Buffer *bytes, Error *error)
{
    Series *series = context;
    char name[PATH_SIZE];
    Replacement *replacement;
    Error cause;
    series_name(series->pattern, frame, name);
    if (!may_replace(series, name, &cause) ||
        !output_prepare(name, bytes->bytes, bytes->size, &replacement, &cause))
        return error_set(error, "%.90s: %.300s", path_base(name), cause.text);
    if (!replacement) /* the name is that of a pipe, so the frame was written straight to it */
        return true;
    series->replacements[series->replacement_count++] = replacement;
    struct stat old;
    if (stat(name, &old) == 0)
        series->replaced[series->replaced_count++] =
            (FileId){.device = old.st_dev, .inode = old.st_ino};
    return true;
}

static int compare_ids(const void *first, const void *second)
{
    const FileId *a = first;
    const FileId *b = second;
    if (a->device != b->device)
        return a->device < b->device ? -1 : 1;
    if (a->inode != b->inode)
        return a->inode < b->inode ? -1 : 1;
    return 0;
}

/* If two names lead to one file, the later frame would silently overwrite the earlier one. */
static bool check_files_differ(Series *series, Error *error)
{
    qsort(series->replaced, (size_t)series->replaced_count, sizeof(FileId), compare_ids);
    for (int i = 1; i < series->replaced_count; i++)
        if (compare_ids(&series->replaced[i - 1], &series->replaced[i]) == 0)
            return error_set(error,
                             "two of the old frames are links to one file; remove them first");
    return true;
}

bool series_write(const char *pattern, Recording *recording, const Inputs *inputs, Error *error)
{
    Series *series = calloc(1, sizeof *series);
    if (!series)
        return error_no_memory(error);
    series->pattern = pattern;
    series->recording = recording;
    series->inputs = inputs;
    recording->as_stills = true;
    bool good = recording_run(recording, take_frame, series, error);
    if (good)
        good = check_files_differ(series, error);
    if (good)
        good = replacements_install(series->replacements, series->replacement_count, error);
    for (int i = 0; i < series->replacement_count; i++)
        replacement_free(series->replacements[i]);
    free(series);
    return good;
}

bool series_has_leftovers(const char *pattern, int frames, Error *warning)
{
    char name[PATH_SIZE], first[PATH_SIZE];
    int count = 0, gap = 0;
    for (int frame = frames; frame < MAX_FRAMES && gap < LONGEST_GAP; frame++) {
        series_name(pattern, frame, name);
        if (!file_would_replace(name)) {
            gap++;
            continue;
        }
        if (count == 0)
            memcpy(first, name, sizeof first);
        count++;
        gap = 0;
    }
    if (count == 1)
        error_set(warning, "the old frame %.200s remains after this film's last frame", first);
    else if (count > 1)
        error_set(warning, "%d old frames remain after this film's last frame, from %.200s on",
                  count, first);
    return count > 0;
}
