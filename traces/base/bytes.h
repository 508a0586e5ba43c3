/* Numbers from little-endian bytes, on a machine of either order and at any alignment. */
#ifndef SEGSIM_TRACES_BASE_BYTES_H
#define SEGSIM_TRACES_BASE_BYTES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

static inline uint64_t load_le64(const void *bytes)
{
    uint64_t value = 0;
    memcpy(&value, bytes, sizeof value);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap64(value);
#endif
    return value;
}

/* Of up to eight bytes. */
static inline uint64_t load_le(const void *bytes, size_t count)
{
    uint8_t padded[8] = {0};
    memcpy(padded, bytes, count);
    return load_le64(padded);
}

static inline double load_double(const void *bytes)
{
    const uint64_t bits = load_le64(bytes);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
