/* frond starts here. It reads the options, loads the system that they name, and then runs either
 * the explorer or a one-shot command. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/rng.h"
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

/* Ends frond when it cannot go on without more memory. It first removes any half-written files, and
 * lets the explorer keep unsaved work and restore the terminal. */
static _Noreturn void exit_out_of_memory(void)
{
    replacements_remove_all();
    loop_abort();
    fputs("frond: out of memory\n", stderr);
    _exit(EXIT_FAILURE);
}

/* GMP, which allocates memory for MPFR, has no way to report a failure, and by itself would abort.
 * With these two allocators, a failure on any thread leads to exit_out_of_memory instead. */
static void *reallocate_for_gmp(void *old, UNUSED size_t old_size, size_t size)
{
    void *memory = realloc(old, size);
    if (!memory)
        thread_fail();
    return memory;
}

static void *allocate_for_gmp(size_t size)
{
    return reallocate_for_gmp(NULL, 0, size);
}

/* Mutations differ from run to run, unless --seed asks for a run that can be repeated. */
static uint64_t mutation_seed(const Options *options)
{
    if (options->has_seed)
        return options->seed;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return rng_mix((uint64_t)now.tv_sec) + (uint64_t)now.tv_nsec;
}

/* The picture has been read already, because it may have come from a pipe. */
static PictureOrder make_picture_order(const Options *options, const Loaded *loaded)
{
    return (PictureOrder){.path = loaded->picture,
                          .photo = loaded->picture ? &loaded->photo : NULL,
                          .is_traced = options->trace != NULL,
                          .search = options_search(options)};
}

/* What the explorer needs to start. The result points into `loaded`. */
static Launch make_launch(const Options *options, Loaded *loaded)
{
    /* Choosing the glyphs may change the locale, so it must come before environment_is_unicode. */
    const Glyphs glyphs = environment_glyphs(options->glyphs);
    return (Launch){.document = &loaded->document,
                    .original = loaded->has_original ? &loaded->original.system : NULL,
                    .framing = options->framing,
                    .request = options->request,
                    .seed = options->seed,
                    .mutation_seed = mutation_seed(options),
                    .glyphs = glyphs,
                    .choices = {.glyphs = options->glyphs,
                                .colors = environment_colors(options->colors),
                                .pixels = options->pixels},
                    .sharp = options->sharp,
                    .unicode = environment_is_unicode(),
                    .mouse = !options->no_mouse,
                    .limit_is_set = options->iterations > 0,
                    /* The explorer mentions a file's other entries, unless --entry chose one. */
                    .entries = options->entry ? 1 : loaded->entries,
                    .inputs = &loaded->inputs,
                    .recovery = &loaded->recovery,
                    .picture = make_picture_order(options, loaded)};
}

/* Runs the explorer, or prints one picture if the terminal cannot run it. Returns the exit code. */
static int explore(const Options *options, Loaded *loaded)
{
    const Launch launch = make_launch(options, loaded);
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
    /* If a signal ended the explorer, die by that signal, so that the parent process can tell. */
    if (signal_number) {
        signal(signal_number, SIG_DFL);
        raise(signal_number);
    }
    return ending == ENDING_FAILED ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* Warns of options that do not apply to the loaded system, and then describes, renders or explores
 * the system. Returns the exit code. */
static int run_with_system(const Options *options, Loaded *loaded)
{
    ignored_by_system(options, &loaded->document.system, &loaded->to.system);
    const bool asks_for_output = options->output || options->format || options->animate;
    const bool will_explore = !options->info && !asks_for_output && isatty(STDOUT_FILENO);
    ignored_by_picture(options, loaded->picture, will_explore);
    if (will_explore)
        return explore(options, loaded);
    return options->info ? command_info(options, loaded) : command_render(options, loaded);
}

/* Warns of options that will have no effect, and then does what the options ask. Returns the exit
 * code. */
static int run(const Options *options)
{
    ignored_by_command(options);
    if (options->list) {
        ignored_by_picture(options, NULL, false);
        return command_list(options);
    }
    Error error;
    if (!options->info && !printing_check_pixels(options, &error)) {
        complain(NULL, &error);
        return EXIT_USAGE;
    }
    Loaded *loaded = calloc(1, sizeof *loaded);
    if (!loaded)
        exit_out_of_memory();
    int status = load(options, loaded);
    if (status == EXIT_SUCCESS)
        status = run_with_system(options, loaded);
    loaded_free(loaded);
    free(loaded);
    return status;
}

static int print_help(void)
{
    Buffer out = {0};
    options_help(&out);
    return command_print(&out);
}

static int print_version(void)
{
    Buffer out = {0};
    buffer_put(&out, PACKAGE_STRING "\n");
    return command_print(&out);
}

int main(int argc, char **argv)
{
    thread_on_failure(exit_out_of_memory);
    mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, NULL);
    environment_set_locale();
    signal(SIGXFSZ, SIG_IGN); /* so that reaching a file size limit is an error to report */

    Options options;
    Error error;
    if (!options_parse(&options, argc, argv, &error) || !options_check(&options, &error)) {
        complain(NULL, &error);
        fputs("Try 'frond --help'.\n", stderr);
        return EXIT_USAGE;
    }
    if (options.help)
        return print_help();
    if (options.version)
        return print_version();
    return run(&options);
}
