/* Reading decimal digits eight at a time. The text must have slack after it, as a source's has. */
#ifndef SEGSIM_TRACES_BASE_DIGITS_H
#define SEGSIM_TRACES_BASE_DIGITS_H

#include "traces/base/bytes.h"

#include <stdbool.h>

static inline uint64_t ten_to_the(size_t exponent)
{
    static const uint64_t powers[] = {1,
                                      10,
                                      100,
                                      1000,
                                      10000,
                                      100000,
                                      1000000,
                                      10000000,
                                      100000000,
                                      1000000000,
                                      10000000000,
                                      100000000000,
                                      1000000000000,
                                      10000000000000,
                                      100000000000000,
                                      1000000000000000,
                                      10000000000000000};
    return powers[exponent];
}

#define ZEROS UINT64_C(0x3030303030303030)

/* `word` has had ZEROS taken out. Adding 0x76 sets the top bit of any byte above 9. */
static inline uint64_t non_digits(uint64_t word)
{
    return ((word + 0x7676767676767676) | word) & 0x8080808080808080;
}

static inline size_t leading_digits(uint64_t word)
{
    return non_digits(word) == 0 ? 8 : (size_t)__builtin_ctzll(non_digits(word)) / 8;
}

/* Joins neighbours three times over: digits to pairs, pairs to fours, and fours to all eight. */
static inline uint64_t value_of_digits(uint64_t word, size_t count)
{
    if (count == 4) {
        const uint32_t pairs = ((uint32_t)word * 10 + ((uint32_t)word >> 8)) & 0x00FF00FF;
        return (pairs * 100 + (pairs >> 16)) & 0xFFFF;
    }
    word <<= 8 * (8 - count);
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
    return (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
}

/*
 * Successive times mostly differ only in their last few digits, the tail. What comes before those,
 * the stem, is remembered as text, and then needs no converting while it stays the same.
 */
struct stem {
    uint64_t text;
    uint64_t mask;
    size_t length;
    uint64_t value; /* of the number with a tail of zeros */
};

static const struct stem no_stem = {.text = 1}; /* under an empty mask, it matches nothing */

static inline struct stem stem_of(const char *text, size_t length, uint64_t value)
{
    if (length < 1 || length > 8)
        return no_stem;
    const uint64_t mask = UINT64_MAX >> 8 * (8 - length);
    return (struct stem){load_le64(text) & mask, mask, length, value};
}

/* Whether the text is this stem and `count` digits, whose value then goes to `tail`. */
static inline bool read_tail(const struct stem *stem, const char *text, size_t count,
                             uint64_t *tail)
{
    const uint64_t word = load_le64(text + stem->length) ^ ZEROS;
    *tail = value_of_digits(word, count);
    return (load_le64(text) & stem->mask) == stem->text && non_digits(word) << 8 * (8 - count) == 0;
}

/* Returns how many digits it read: none, or up to 16 even if more follow. */
static inline size_t read_digits(const char *text, uint64_t *value)
{

    const uint64_t first = load_le64(text) ^ ZEROS;
    const size_t count = leading_digits(first);
    *value = count > 0 ? value_of_digits(first, count) : 0;
    if (count < 8)
        return count;
    const uint64_t second = load_le64(text + 8) ^ ZEROS;
    const size_t more = leading_digits(second);
    if (more > 0)
        *value = *value * ten_to_the(more) + value_of_digits(second, more);
    return 8 + more;
}

#endif
