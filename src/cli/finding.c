#include "cli/finding.h"

#include <stdlib.h>

#include "cli/complain.h"
#include "cli/progress.h"
#include "figure/extract.h"
#include "find/search.h"

/* Lays the figure over the document's attractor, and begins a search that adjusts its maps. */
static Search *open_trace(const Figure *figure, const Document *document,
                          const SearchOptions *settings, Error *error)
{
    Range box[2];
    Error cause;
    if (!scene_measure(&document->system, settings->seed, &document->view, box, &cause)) {
        if (cause.no_memory)
            error_no_memory(error);
        else
            error_set(error, "the system cannot be fitted to this picture: %.300s", cause.text);
        return NULL;
    }
    if (box_size(box) == 0) {
        error_set(error, "the system cannot be fitted to this picture, because it is only a point");
        return NULL;
    }
    return search_open_from(figure, &document->system, figure_place_over(figure, box), settings,
                            error);
}

static Search *open_search(const Options *options, const Loaded *loaded, Error *error)
{
    Figure figure;
    if (!figure_extract(&figure, &loaded->photo, error))
        return NULL;
    const SearchOptions settings = options_search(options);
    Search *search = options->trace ? open_trace(&figure, &loaded->document, &settings, error)
                                    : search_open(&figure, &settings, error);
    figure_free(&figure);
    return search;
}

/* Runs the search to its end, and takes the best answer. It can fail only for lack of memory. */
static bool run_search(Search *search, Answer *answer, Error *error)
{
    Progress progress;
    const Cancellation cancel = progress_start(&progress, true);
    Work work;
    do
        work = search_run_round(search, &cancel);
    while (work == WORK_DONE && !search_has_finished(search));
    const bool has_answer = work == WORK_DONE && search_answers(search, answer, 1) == 1;
    progress_finish(&progress);
    return has_answer || error_no_memory(error);
}

/* Replaces the document's maps. The system keeps its name and note. */
static void adopt_maps(Document *document, const Answer *answer)
{
    const Heading head = document->system.head;
    system_copy(&document->system, &answer->system);
    document->system.head = head;
}

static const char *advice_for_better_match(const Options *options, const Answer *answer)
{
    if (options->trace)
        return "start from a system that is more like the shape, or open the picture without "
               "--trace to find new maps";
    if (options->maps == answer->system.count)
        return "try --crop to leave out whatever is not the shape, more --maps, a higher --effort, "
               "or another --seed";
    return "try --crop to leave out whatever is not the shape, a higher --effort, or another "
           "--seed";
}

static void report_match(const Options *options, const char *label, const Answer *answer)
{
    const char *verb = options->trace ? "adjusted" : "found";
    const AnswerText description = answer_describe(answer);
    const char *advice = advice_for_better_match(options, answer);
    Error message;
    if (answer->match.grade == MATCH_POOR) {
        error_set(&message, "%s %s, which does not look like the picture; %s", verb,
                  description.text, advice);
        warn_of(label, &message);
        return;
    }
    if (answer->match.grade == MATCH_ROUGH)
        error_set(&message, "%s %s; for a closer one, %s", verb, description.text, advice);
    else
        error_set(&message, "%s %s", verb, description.text);
    complain(label, &message);
}

static bool find_maps(const Options *options, Loaded *loaded, Answer *answer, Error *error)
{
    Search *search = open_search(options, loaded, error);
    if (!search)
        return false;
    photo_free(&loaded->photo);
    const bool found = run_search(search, answer, error);
    search_close(search);
    if (!found)
        return false;
    adopt_maps(&loaded->document, answer);
    report_match(options, load_file_label(loaded->picture), answer);
    return true;
}

int finding_run(const Options *options, Loaded *loaded)
{
    if (!loaded->picture)
        return EXIT_SUCCESS;
    Error error;
    Answer *answer = calloc(1, sizeof *answer);
    const bool found =
        answer ? find_maps(options, loaded, answer, &error) : error_no_memory(&error);
    free(answer);
    if (!found) {
        complain(load_file_label(loaded->picture), &error);
        return EXIT_FAILURE;
    }
    if (!load_check_highlight(options, &loaded->document.system, &error)) {
        complain(NULL, &error);
        return EXIT_USAGE;
    }
    return EXIT_SUCCESS;
}
