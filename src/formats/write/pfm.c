/* Writes the renderer's raw values, before any tone or colour, as a Portable Float Map. The file is
 * a short header and then a 32-bit float for each pixel, with the bottom row first. */
#include <string.h>

#include "formats/write/writers.h"
#include "paint/strips.h"

enum { FLOAT_BYTES = 4 };

static void put_little_endian(unsigned char *out, float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    for (int i = 0; i < FLOAT_BYTES; i++)
        out[i] = (unsigned char)(bits >> (8 * i));
}

static bool write_strip(void *context, const Grid *strip)
{
    Buffer *out = context;
    unsigned char bytes[FLOAT_BYTES * MAX_IMAGE_SIDE];
    for (int row = strip->top + strip->rows - 1; row >= strip->top; row--) {
        const double *values = grid_row(strip, 0, row);
        for (int x = 0; x < strip->width; x++)
            put_little_endian(bytes + FLOAT_BYTES * (size_t)x, (float)values[x]);
        buffer_add(out, bytes, FLOAT_BYTES * (size_t)strip->width);
    }
    return !out->failure;
}

Work write_pfm(Buffer *out, const Export *export)
{
    RenderRequest request = export->request;
    request.layering = LAYERS_ONE;
    request.smooth = false;
    /* "Pf" means one channel, and a negative scale means little-endian. */
    buffer_print(out, "Pf\n%d %d\n-1.0\n", request.width, request.height);
    return strips_of_values(export->scene, &request, write_strip, out);
}
