/* A row of blocks is packed as lines of eight coefficients. Each line is one byte for its LineForm,
 * and then its coefficients in that form. */
#include "formats/read/picture/jpeg_blocks.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "base/util.h"

typedef enum {
    LINE_ZEROS,   /* nothing follows */
    LINE_NIBBLES, /* every coefficient fits in four bits, so each byte holds two */
    LINE_BYTES,   /* every coefficient fits in a byte */
    LINE_WHOLE,   /* the coefficients follow as they are */
} LineForm;

enum { HALF_LINE = DCTSIZE / 2 }; /* in coefficients */
enum { LINE_SIZE = DCTSIZE * sizeof(JCOEF), LONGEST_PACKED_LINE = 1 + LINE_SIZE };

/* A small coefficient is stored with an offset added, which makes it 0 or more. */
enum { NIBBLE_BITS = 4, NIBBLE_MAX = 15, NIBBLE_OFFSET = 8, BYTE_OFFSET = 128 };

/* What libjpeg calls a virtual array. All but the packed rows belong to libjpeg's own pool. */
typedef struct BlockArray {
    struct BlockArray *next;
    JDIMENSION width, height; /* in blocks */
    uint8_t **packed_rows;    /* a row is NULL until it is first packed, and counts as zeros */
    uint8_t *scratch;         /* room for any packed row */

    /* The rows that libjpeg last asked for, unpacked. */
    JBLOCKARRAY window;
    JDIMENSION most_rows, first_row, row_count;
    bool may_have_changed;
} BlockArray;

static LineForm form_of(const JCOEF *line)
{
    int any_bits = 0, nibble_bits = 0, byte_bits = 0;
    for (int i = 0; i < DCTSIZE; i++) {
        any_bits |= line[i];
        nibble_bits |= line[i] + NIBBLE_OFFSET;
        byte_bits |= line[i] + BYTE_OFFSET;
    }
    if (any_bits == 0)
        return LINE_ZEROS;
    if ((nibble_bits & ~NIBBLE_MAX) == 0)
        return LINE_NIBBLES;
    return (byte_bits & ~UINT8_MAX) == 0 ? LINE_BYTES : LINE_WHOLE;
}

/* Returns the end of what it wrote. */
static uint8_t *pack_line(const JCOEF *restrict line, uint8_t *restrict out)
{
    const LineForm form = form_of(line);
    *out++ = (uint8_t)form;
    switch (form) {
    case LINE_ZEROS:
        return out;
    case LINE_NIBBLES:
        for (int i = 0; i < HALF_LINE; i++) {
            const int low = line[i] + NIBBLE_OFFSET;
            const int high = line[HALF_LINE + i] + NIBBLE_OFFSET;
            out[i] = (uint8_t)(high << NIBBLE_BITS | low);
        }
        return out + HALF_LINE;
    case LINE_BYTES:
        for (int i = 0; i < DCTSIZE; i++)
            out[i] = (uint8_t)(line[i] + BYTE_OFFSET);
        return out + DCTSIZE;
    case LINE_WHOLE:
        break;
    }
    memcpy(out, line, LINE_SIZE);
    return out + LINE_SIZE;
}

/* `line` must hold zeros. Returns the end of what it read. */
static const uint8_t *unpack_line(const uint8_t *restrict in, JCOEF *restrict line)
{
    const LineForm form = (LineForm)*in++;
    switch (form) {
    case LINE_ZEROS:
        return in;
    case LINE_NIBBLES:
        for (int i = 0; i < HALF_LINE; i++) {
            line[i] = (JCOEF)((in[i] & NIBBLE_MAX) - NIBBLE_OFFSET);
            line[HALF_LINE + i] = (JCOEF)((in[i] >> NIBBLE_BITS) - NIBBLE_OFFSET);
        }
        return in + HALF_LINE;
    case LINE_BYTES:
        for (int i = 0; i < DCTSIZE; i++)
            line[i] = (JCOEF)(in[i] - BYTE_OFFSET);
        return in + DCTSIZE;
    case LINE_WHOLE:
        break;
    }
    memcpy(line, in, LINE_SIZE);
    return in + LINE_SIZE;
}

/* Returns false when out of memory. */
static bool pack_row(BlockArray *array, JDIMENSION y, JBLOCKROW blocks)
{
    uint8_t *end = array->scratch;
    for (JDIMENSION x = 0; x < array->width; x++)
        for (int at = 0; at < DCTSIZE2; at += DCTSIZE)
            end = pack_line(&blocks[x][at], end);
    const size_t size = (size_t)(end - array->scratch);

    /* Freeing first lets the allocator merge the old rows into room for the new, longer ones. */
    free(array->packed_rows[y]);
    /* NOLINTNEXTLINE(clang-analyzer-optin.portability.UnixAPI): a row is never empty */
    array->packed_rows[y] = malloc(size);
    if (!array->packed_rows[y])
        return false;
    memcpy(array->packed_rows[y], array->scratch, size);
    return true;
}

static void unpack_row(const BlockArray *array, JDIMENSION y, JBLOCKROW blocks)
{
    memset(blocks, 0, array->width * sizeof(JBLOCK));
    const uint8_t *in = array->packed_rows[y];
    if (!in)
        return;
    for (JDIMENSION x = 0; x < array->width; x++)
        for (int at = 0; at < DCTSIZE2; at += DCTSIZE)
            in = unpack_line(in, &blocks[x][at]);
}

/* Stands in for the memory manager's request_virt_barray. The array always starts as zeros. */
static jvirt_barray_ptr request_array(j_common_ptr decoder, int pool, UNUSED boolean needs_zeros,
                                      JDIMENSION width, JDIMENSION height, JDIMENSION most_rows)
{
    const struct jpeg_memory_mgr *memory = decoder->mem;
    PackedBlocks *blocks = decoder->client_data;
    BlockArray *array = memory->alloc_small(decoder, pool, sizeof *array);
    *array = (BlockArray){
        .next = blocks->arrays, .width = width, .height = height, .most_rows = most_rows};
    array->packed_rows = memory->alloc_large(decoder, pool, height * sizeof *array->packed_rows);
    for (JDIMENSION y = 0; y < height; y++)
        array->packed_rows[y] = NULL;
    array->scratch =
        memory->alloc_large(decoder, pool, (size_t)width * DCTSIZE * LONGEST_PACKED_LINE);
    array->window = memory->alloc_barray(decoder, pool, width, most_rows);
    blocks->arrays = array;
    return (jvirt_barray_ptr)array;
}

/* Stands in for access_virt_barray. The rows are valid until the next call for the same array. */
static JBLOCKARRAY access_rows(j_common_ptr decoder, jvirt_barray_ptr handle, JDIMENSION first_row,
                               JDIMENSION row_count, boolean will_change)
{
    BlockArray *array = (BlockArray *)handle;
    if (row_count > array->most_rows || first_row + row_count > array->height)
        ERREXIT(decoder, JERR_BAD_VIRTUAL_ACCESS);
    if (array->may_have_changed)
        for (JDIMENSION i = 0; i < array->row_count; i++)
            if (!pack_row(array, array->first_row + i, array->window[i]))
                ERREXIT1(decoder, JERR_OUT_OF_MEMORY, 0);

    array->first_row = first_row;
    array->row_count = row_count;
    array->may_have_changed = will_change;
    for (JDIMENSION i = 0; i < row_count; i++)
        unpack_row(array, first_row + i, array->window[i]);
    return array->window;
}

void packed_blocks_install(PackedBlocks *blocks, j_decompress_ptr decoder)
{
    decoder->client_data = blocks;
    decoder->mem->request_virt_barray = request_array;
    decoder->mem->access_virt_barray = access_rows;
}

void packed_blocks_free(PackedBlocks *blocks)
{
    for (const BlockArray *array = blocks->arrays; array; array = array->next)
        for (JDIMENSION y = 0; y < array->height; y++)
            free(array->packed_rows[y]);
    blocks->arrays = NULL;
}
