#include "sim/clues/sense.h"

#include "chips/command.h"

enum {
    LOWEST_I2C_ADDRESS = 0x08,
    HIGHEST_I2C_ADDRESS = 0x77,
    TM1650_CONTROL = 0x24,
    TM1650_KEYS = 0x27,
    TM1650_FIRST_DIGIT = 0x34,
    REVERSED_COMMAND_ID = 1
};

uint8_t reversed_byte(uint8_t byte)
{
    static const uint8_t nibbles[] = {0x0, 0x8, 0x4, 0xC, 0x2, 0xA, 0x6, 0xE,
                                      0x1, 0x9, 0x5, 0xD, 0x3, 0xB, 0x7, 0xF};
    return (uint8_t)(nibbles[byte & 0x0F] << 4 | nibbles[byte >> 4]);
}

/* That part has an address for each digit. */
static bool suits_tm1650(unsigned address)
{
    return address == TM1650_CONTROL || (address & ~3U) == TM1650_FIRST_DIGIT;
}

static bool answers_to(const struct i2c_device *device, unsigned address)
{
    return device->address == address || (suits_tm1650(device->address) && suits_tm1650(address)) ||
           (device->is_tm1650 && address == TM1650_KEYS);
}

/* When the table is full, one that is not certain makes room. */
static void note_i2c(struct sense *sense, picos began, uint8_t address_byte)
{
    const uint8_t address = address_byte >> 1;
    if (address < LOWEST_I2C_ADDRESS || address > HIGHEST_I2C_ADDRESS)
        return;
    struct i2c_device *device = sense->devices;
    for (struct i2c_device *each = device;
         each < sense->devices + I2C_DEVICES && !answers_to(device, address); each++) {
        if (answers_to(each, address) || each->frames < device->frames)
            device = each;
    }
    if (!answers_to(device, address)) {
        if (i2c_device_is_certain(device))
            return;
        *device = (struct i2c_device){.address = address, .first = began};
    }
    device->is_tm1650 = device->is_tm1650 || device->address != address;
    device->frames++;
    device->was_written = device->was_written || (address_byte & 1) == 0;
}

/* A read from 0x51, for one, is also a write to address 5. */
static bool is_i2c_read(const struct sense *sense, uint8_t address_byte)
{
    for (size_t i = 0; i < I2C_DEVICES && sense->devices[0].frames > 0; i++) {
        if (sense->devices[i].was_written && address_byte == 2 * sense->devices[i].address + 1)
            return true;
    }
    return false;
}

void sense_frame(struct sense *sense, const struct part *part, picos began, const struct event *end)
{
    if (end->details.bytes == 0)
        return;
    const uint8_t opening = end->details.command;
    const bool has_data = end->details.bytes > 1;
    const bool as_it_is = command_opens_frame(part, opening, has_data) &&
                          !(has_data && is_i2c_read(sense, reversed_byte(opening)));
    const bool reversed = command_opens_frame(part, reversed_byte(opening), has_data);
    sense->frames++;
    sense->as_they_are += as_it_is;
    sense->only_as_they_are += as_it_is && !reversed;
    sense->reversed_commands +=
        reversed && (part_is_lcd(part) ? reversed_byte(opening) >> 5 == LCD_ID_COMMAND : !has_data);
    sense->command_frames += opening >> 5 == LCD_ID_COMMAND;
    if (as_it_is)
        return;
    const bool has_reversed_id = part_is_lcd(part) && opening >> 5 == REVERSED_COMMAND_ID;
    if ((reversed || has_reversed_id) && sense->only_reversed + sense->reversed_ids == 0) {
        sense->first_reversed = began;
        sense->reversed_opening = opening;
    }
    sense->reversed_differ = sense->reversed_differ ||
                             ((reversed || has_reversed_id) && opening != sense->reversed_opening);
    sense->only_reversed += reversed;
    sense->reversed_ids += has_reversed_id;
    /* To a part without a ninth clock, I2C leaves a bit over for each byte. */
    if (part->bus == BUS_TWO_WIRE && (end->value == 0 || !part_has(part, TRAIT_ACK)))
        note_i2c(sense, began, reversed_byte(opening));
}

/* The LCD bus has no bytes, so there it may be each field that is reversed. */
uint64_t sense_reversed_frames(const struct sense *sense, const struct part *part)
{
    const uint64_t senseless = sense->frames - sense->as_they_are;
    /* Three of the eight IDs are good ones, so there it takes more to rule chance out. */
    if (part_is_lcd(part) && !sense->reversed_differ)
        return 0;
    if (part_is_lcd(part) && sense->command_frames == 0 &&
        16 * sense->reversed_ids >= 15 * senseless)
        return sense->reversed_ids;
    if (part_is_lcd(part) && 16 * sense->only_reversed < 15 * senseless)
        return 0;
    const bool is_certain = sense->only_reversed >= 2 && sense->reversed_commands > 0 &&
                            3 * sense->only_reversed >= 2 * senseless &&
                            sense->only_as_they_are <= (sense->only_reversed >= 16);
    return is_certain ? sense->only_reversed : 0;
}

bool i2c_device_is_certain(const struct i2c_device *device)
{
    /* A read from 0x68, say, is also display control with stray data. A write is like no command.
     */
    return device->frames >= 2 && device->was_written;
}

uint64_t sense_i2c_frames(const struct sense *sense, const struct part *part)
{
    uint64_t frames = 0;
    for (size_t i = 0; i < I2C_DEVICES; i++)
        frames += i2c_device_is_certain(&sense->devices[i]) ? sense->devices[i].frames : 0;
    return frames > 0 && sense_reversed_frames(sense, part) == 0 ? frames : 0;
}
