/* Keeps the coefficients of a progressive JPEG in less memory than libjpeg would.
 *
 * Each scan of such a file adds detail to the whole picture, so libjpeg holds every block of 8x8
 * coefficients until the last scan. At two bytes each, that is 300 MB for 50 megapixels in full
 * colour. But libjpeg asks its memory manager for only a few rows of blocks at a time, and most
 * coefficients are zero or small. This module takes over those requests, and keeps the other rows
 * packed. Nothing is lost by the packing. */
#ifndef FROND_PICTURE_JPEG_BLOCKS_H
#define FROND_PICTURE_JPEG_BLOCKS_H

#include <stdio.h> /* which jpeglib.h needs, and does not include */

#include <jpeglib.h>

#include <jerror.h>

/* Start from {0}. */
typedef struct {
    struct BlockArray *arrays; /* a list, with one for each component of the colour */
} PackedBlocks;

/* Call this after jpeg_create_decompress. It uses the decoder's client_data. */
void packed_blocks_install(PackedBlocks *blocks, j_decompress_ptr decoder);

/* Call this before jpeg_destroy_decompress. */
void packed_blocks_free(PackedBlocks *blocks);

#endif
