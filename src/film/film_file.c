#include "film/film_file.h"

#include "base/util.h"
#include "formats/write/output.h"

static bool take_part(void *context, UNUSED int frame, const Buffer *bytes, Error *error)
{
    Buffer *out = context;
    buffer_add(out, bytes->bytes, bytes->size);
    return buffer_flush(out) || error_cannot(error, "write", out->failure);
}

bool film_file_write(const char *path, Recording *recording, Error *error)
{
    Output output;
    if (!output_open(&output, path, error))
        return false;
    const bool good = recording_run(recording, take_part, &output.buffer, error);

    if (!good)
        output_abandon(&output);
    return good && output_commit(&output, error);
}
