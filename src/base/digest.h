/* A digest of bytes (FNV-1a), by which a change shows. Saved files hold one, so it never changes.
 */
#ifndef FROND_DIGEST_H
#define FROND_DIGEST_H

#include <stddef.h>
#include <stdint.h>

#define DIGEST_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t digest_add(uint64_t digest, const void *bytes, size_t size)
{
    /* NOLINTBEGIN(clang-analyzer-core.UndefinedBinaryOperatorResult): it cannot see a double's
     * bytes */
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
    /* NOLINTEND(clang-analyzer-core.UndefinedBinaryOperatorResult) */
    return digest;
}

#endif
