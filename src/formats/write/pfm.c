/* The raw density, as a Portable Float Map. */
#include <string.h>

#include "formats/write/writers.h"
#include "paint/strips.h"

static bool write_strip(void *context, const Grid *strip)
{
    Buffer *out = context;
    unsigned char bytes[4 * MAX_IMAGE_SIDE];
    for (int row = strip->top + strip->rows - 1; row >= strip->top; row--) {
        const double *values = grid_row(strip, 0, row);
        for (int x = 0; x < strip->width; x++) {
            const float value = (float)values[x];
            uint32_t bits;
            memcpy(&bits, &value, sizeof bits);
            for (int i = 0; i < 4; i++)
                bytes[4 * x + i] =
                    (unsigned char)(bits >> 8 * i); /* the scale -1.0 means little-endian */
        }
        buffer_add(out, bytes, 4 * (size_t)strip->width);
    }
    return !out->failure;
}

Work write_pfm(Buffer *out, const Export *job)
{
    RenderRequest request = job->request;
    request.layering = LAYERS_ONE;
    request.smooth = false;
    buffer_print(out, "Pf\n%d %d\n-1.0\n", request.width, request.height);
    return strips_of_values(job->scene, &request, write_strip, out);
}
