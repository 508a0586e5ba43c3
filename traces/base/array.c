#include "traces/base/array.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

void *array_grow(void *items, size_t count, size_t item_size)
{
    /* The capacity is the next power of two. */
    const bool full = (count & (count - 1)) == 0;
    if (!full)
        return items;
    if (count > SIZE_MAX / 2 / item_size)
        return NULL;
    return realloc(items, (count == 0 ? 1 : 2 * count) * item_size);
}
