/* A digest is a 64-bit hash (FNV-1a) of some bytes. frond compares digests to notice that data has
 * changed. Digests are stored in saved files, so the algorithm must never change. */
#ifndef FROND_DIGEST_H
#define FROND_DIGEST_H

#include <stddef.h>
#include <stdint.h>

/* The digest of no bytes. */
#define DIGEST_START UINT64_C(0xcbf29ce484222325)

/* Extends `digest` with more bytes, and returns the result. */
static inline uint64_t digest_add(uint64_t digest, const void *bytes, size_t size)
{
    const uint64_t fnv_prime = UINT64_C(0x100000001b3);
    /* NOLINTBEGIN(clang-analyzer-core.UndefinedBinaryOperatorResult): the analyser wrongly takes
     * the bytes of a double to be undefined. */
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ ((const unsigned char *)bytes)[i]) * fnv_prime;
    /* NOLINTEND(clang-analyzer-core.UndefinedBinaryOperatorResult) */
    return digest;
}

#endif
