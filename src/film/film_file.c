#include "film/film_file.h"

#include "base/util.h"
#include "formats/write/output.h"

static bool write_frame(void *context, UNUSED int frame, const Buffer *bytes, Error *error)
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
    if (!recording_run(recording, write_frame, &output.buffer, error)) {
        output_abandon(&output);
        return false;
    }
    return output_commit(&output, error);
}
