/* Intel HEX: each line is a colon, then in hex a length, an address, a type, data and a checksum.
 */
#include "frontend/avr/simavr/image.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { OVERHEAD = 5, LONGEST_RECORD = 255 + OVERHEAD };
enum record_type {
    RECORD_DATA,
    RECORD_END,
    RECORD_SEGMENT,
    RECORD_START,
    RECORD_UPPER_ADDRESS,
    RECORD_START_32
};

struct hex {
    struct image *image;
    uint64_t base;
    bool ended;
};

static bool decode_record(const char *line, uint8_t record[LONGEST_RECORD], struct error *error)
{
    const size_t digits = strspn(line + 1, "0123456789ABCDEFabcdef");
    if (line[0] != ':')
        return FAIL(error, "this is neither an ELF nor an Intel HEX file; give the linked "
                           "firmware, or use `replay` for a capture");
    uint8_t sum = 0;
    for (size_t i = 0; i < digits / 2 && i < LONGEST_RECORD; i++) {
        record[i] = (uint8_t)strtoul((char[]){line[1 + 2 * i], line[2 + 2 * i], '\0'}, NULL, 16);
        sum += record[i];
    }
    if (line[1 + digits] != '\0' || digits != 2 * ((size_t)record[0] + OVERHEAD))
        return FAIL(error, "the HEX record is damaged or cut off; build the file again");
    return sum == 0 || FAIL(error, "the HEX record's checksum is wrong; build the file again");
}

static bool read_record(struct hex *hex, const char *line, struct error *error)
{
    uint8_t record[LONGEST_RECORD] = {0};
    if (hex->ended)
        return line[0] != ':' || FAIL(error, "a record follows the end record; to join HEX files, "
                                             "leave out all end records but the last");
    if (!decode_record(line, record, error))
        return false;
    const uint8_t *data = record + 4;
    const uint64_t word = (uint64_t)data[0] << 8 | data[1];
    switch (record[3]) {
    case RECORD_DATA:
        return record[0] == 0 ||
               image_put(hex->image, hex->base + ((uint64_t)record[1] << 8 | record[2]), data,
                         record[0], error);
    case RECORD_END:
        hex->ended = true;
        return true;
    case RECORD_SEGMENT:
    case RECORD_UPPER_ADDRESS:
        hex->base = word << (record[3] == RECORD_SEGMENT ? 4 : 16);
        return true;
    default:
        return record[3] <= RECORD_START_32 ||
               FAIL(error, "the HEX record has the unknown type %02X; build the file again",
                    record[3]);
    }
}

bool image_read_hex(struct image *image, struct source *source, struct error *error)
{
    struct hex hex = {.image = image};
    for (uint64_t number = 1;; number++) {
        struct source_line line;
        if (!source_read_line(source, &line, error))
            return FAIL_IN(error, "%s:%" PRIu64, source->name, number);
        if (line.text == NULL)
            return hex.ended ||
                   FAIL(error, "%s: is empty or cut off, with no end record; build it again",
                        source->name);
        const char *text = trim(line.text);
        if (text[0] != '\0' && !read_record(&hex, text, error))
            return FAIL_IN(error, "%s:%" PRIu64, source->name, number);
    }
}
