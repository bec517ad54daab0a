#include "cli/commands.h"

#include <errno.h>
#include <unistd.h>

#include "base/util.h"
#include "cli/complain.h"

static bool list_entry(Buffer *out, const Options *options, const Collection *collection, int index,
                       Document *document)
{
    Error error;
    const Heading head = collection_heading(collection, index);
    const bool good = collection_peek(collection, index, document, &error);
    const System *system = &document->system;
    if (!good && error.no_memory) {
        out->failure = ENOMEM;
    } else if (!good) {
        buffer_print(out, "%s\tcannot be read\n", head.name);
        buffer_flush(out);
        complain(load_label(options), &error);
    } else if (collection->form == FORM_PRESETS || system->count == 0) {
        buffer_print(out, "%s\t%s\n", head.name, head.note);
    } else {
        buffer_print(out, "%s\t%d map%s%s%s%s\n", head.name, system->count,
                     system->count == 1 ? "" : "s", system->head.dims == 3 ? " in 3D" : "",
                     system->head.note[0] ? ", " : "", system->head.note);
    }
    return good;
}

int command_list(const Options *options)
{
    Collection collection;
    Document *document = malloc(sizeof *document);
    Buffer out = {.drains = true, .fd = STDOUT_FILENO, .failure = document ? 0 : ENOMEM};
    int readable = 0;
    if (document && load_collection(options, &collection)) {
        for (int i = 0; i < collection.count && !out.failure; i++)
            readable += list_entry(&out, options, &collection, i, document);
        collection_free(&collection);
    }
    free(document);
    return command_print(&out) == EXIT_SUCCESS && readable > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
