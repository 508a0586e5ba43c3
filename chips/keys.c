#include "chips/keys.h"

enum { NO_KEY_CODE = 0xFF };

static uint8_t code_of(unsigned row, unsigned seg)
{
    return (uint8_t)((row == 0 ? 0xF7 : 0xEF) - seg);
}

/* A byte holds the keys of two segment lines. Returns 0 for a key of another byte. */
static uint8_t bit_of(const struct part *part, unsigned row, unsigned seg, unsigned index)
{
    if (seg / 2 != index)
        return 0;
    if (part->key_format == KEYS_TWO_ROWS)
        return (uint8_t)(1U << (seg % 2 * 3 + row));
    return (uint8_t)(4U << (seg % 2 * 4) >> row);
}

uint8_t keys_encode(const struct part *part, key_set keys, unsigned index)
{
    const bool coded = part->key_format == KEYS_CODE;
    uint8_t byte = 0;
    /* Assumed: where only one key can be named, the lowest SEG wins, and K1 before K2. */
    for (unsigned seg = 0; seg < part->key_segs; seg++) {
        for (unsigned row = 0; row < part->key_rows; row++) {
            if ((keys & key_at(row, seg)) == 0)
                continue;
            if (coded)
                return index == 0 ? code_of(row, seg) : NO_KEY_CODE;
            byte |= bit_of(part, row, seg, index);
        }
    }
    return coded ? NO_KEY_CODE : byte;
}

key_set keys_decode(const struct part *part, uint8_t byte, unsigned index)
{
    const bool coded = part->key_format == KEYS_CODE;
    key_set keys = 0;
    for (unsigned seg = 0; seg < part->key_segs; seg++) {
        for (unsigned row = 0; row < part->key_rows; row++) {
            if (coded ? byte == code_of(row, seg) : (byte & bit_of(part, row, seg, index)) != 0)
                keys |= key_at(row, seg);
        }
    }
    return keys;
}
