/* Reads the options, then runs the explorer or a one-shot command. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/thread.h"
#include "base/util.h"
#include "cli/commands.h"
#include "cli/complain.h"
#include "cli/environment.h"
#include "cli/ignored.h"
#include "cli/load.h"
#include "cli/options.h"
#include "cli/printing.h"
#include "formats/write/replacement.h"
#include "ui/loop.h"

static _Noreturn void run_out_of_memory(void)
{
    replacements_remove_all();
    loop_abort();
    fputs("frond: out of memory\n", stderr);
    _exit(EXIT_FAILURE);
}

/* GMP, which allocates for MPFR, cannot go on after a failure, and by itself would abort. */
static void *reallocate(void *old, UNUSED size_t old_size, size_t size)
{
    void *memory = realloc(old, size);
    if (!memory)
        thread_fail();
    return memory;
}

static void *allocate(size_t size)
{
    return reallocate(NULL, 0, size);
}

static int explore(const Options *options, Loaded *loaded)
{
    const Glyphs glyphs = environment_glyphs(options->glyphs); /* which may set the locale */
    const Launch launch = {
        .document = &loaded->document,
        .original = loaded->has_original ? &loaded->original.system : NULL,
        .framing = options->framing,
        .request = options->request,
        .seed = options->seed,
        .glyphs = glyphs,
        .choices = {options->glyphs, environment_colors(options->colors), options->pixels},
        .sharp = options->sharp,
        .unicode = environment_is_unicode(),
        .mouse = !options->no_mouse,
        .limit_is_set = options->iterations > 0,
        .entries = options->entry ? 1 : loaded->entries,
        .inputs = &loaded->inputs,
        .recovery = &loaded->recovery};
    Error error;
    int signal_number = 0;
    const Ending ending = loop_run(&launch, &signal_number, &error);
    if (ending == ENDING_NO_TERMINAL) {
        complain(NULL, &error);
        return command_render(options, loaded);
    }
    if (ending == ENDING_KEPT)
        fputs("frond: your unsaved edits are kept; frond --resume brings them back\n", stderr);
    if (ending == ENDING_FAILED)
        complain(NULL, &error);
    if (signal_number) {
        signal(signal_number, SIG_DFL);
        raise(signal_number);
    }
    return ending == ENDING_FAILED ? EXIT_FAILURE : EXIT_SUCCESS;
}

static int run(const Options *options)
{
    ignored_by_command(options);
    if (options->list)
        return command_list(options);
    Error error;
    if (!options->info && !printing_check_pixels(options, &error)) {
        complain(NULL, &error);
        return EXIT_USAGE;
    }
    Loaded *loaded = calloc(1, sizeof *loaded);
    if (!loaded)
        run_out_of_memory();
    int status = load(options, loaded);
    if (status == EXIT_SUCCESS) {
        ignored_by_system(options, &loaded->document.system, &loaded->to.system);
        if (options->info)
            status = command_info(options, loaded);
        else if (options->output || options->format || options->animate || !isatty(STDOUT_FILENO))
            status = command_render(options, loaded);
        else
            status = explore(options, loaded);
    }
    inputs_free(&loaded->inputs);
    free(loaded);
    return status;
}

int main(int argc, char **argv)
{
    Options options;
    Error error;
    thread_on_failure(run_out_of_memory);
    mp_set_memory_functions(allocate, reallocate, NULL);
    environment_set_locale();
    signal(SIGXFSZ, SIG_IGN); /* so that a file size limit is an error to report */
    if (!options_parse(&options, argc, argv, &error) || !options_check(&options, &error)) {
        complain(NULL, &error);
        fputs("Try 'frond --help'.\n", stderr);
        return EXIT_USAGE;
    }
    if (!options.help && !options.version)
        return run(&options);
    Buffer out = {0};
    if (options.help)
        options_help(&out);
    else
        buffer_put(&out, PACKAGE_STRING "\n");
    return command_print(&out);
}
