/* The --list command prints each entry's name, a tab, and a description such as "4 maps in 3D". */
#include "cli/commands.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/complain.h"

static void print_maps_and_note(Buffer *out, const char *name, const System *system)
{
    buffer_print(out, "%s\t%d %s", name, system->count, system->count == 1 ? "map" : "maps");
    if (system->head.dims == 3)
        buffer_put(out, " in 3D");
    if (system->head.note[0])
        buffer_print(out, ", %s", system->head.note);
    buffer_put(out, "\n");
}

/* Prints the line for one entry, which it reads into `scratch`. Returns whether the entry could be
 * read. */
static bool list_entry(Buffer *out, const Options *options, const Collection *collection, int index,
                       Document *scratch)
{
    const Heading head = collection_heading(collection, index);
    Error error;
    if (collection_peek(collection, index, scratch, &error)) {
        if (collection->form == FORM_PRESETS || scratch->system.count == 0)
            buffer_print(out, "%s\t%s\n", head.name, head.note);
        else
            print_maps_and_note(out, head.name, &scratch->system);
        return true;
    }
    if (error.no_memory) {
        out->failure = ENOMEM;
        return false;
    }
    buffer_print(out, "%s\tcannot be read\n", head.name);
    buffer_flush(out); /* so that the reason, on standard error, comes after this line */
    complain(load_label(options), &error);
    return false;
}

/* Returns whether any entry could be read. */
static bool list_entries(Buffer *out, const Options *options, Document *scratch)
{
    Collection collection;
    if (!load_collection(options, &collection))
        return false;
    bool any_readable = false;
    for (int i = 0; i < collection.count && !out->failure; i++)
        any_readable |= list_entry(out, options, &collection, i, scratch);
    collection_free(&collection);
    return any_readable;
}

int command_list(const Options *options)
{
    Buffer out = {.drains = true, .fd = STDOUT_FILENO};
    bool any_readable = false;
    Document *scratch = malloc(sizeof *scratch);
    if (scratch)
        any_readable = list_entries(&out, options, scratch);
    else
        out.failure = ENOMEM;
    free(scratch);
    const int status = command_print(&out);
    return any_readable ? status : EXIT_FAILURE;
}
