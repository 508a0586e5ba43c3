/* Arrays that grow. */
#ifndef SEGSIM_TRACES_BASE_ARRAY_H
#define SEGSIM_TRACES_BASE_ARRAY_H

#include <stddef.h>

/*
 * Returns `items`, moved if need be, with room for one more than `count`; NULL if memory runs out,
 * and `items` then stays valid. The capacity follows from the count, so callers keep none.
 */
void *array_grow(void *items, size_t count, size_t item_size);

#endif
