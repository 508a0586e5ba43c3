/* Whether frames make sense as they are, with each byte reversed, or as I2C. Plain data. */
#ifndef SEGSIM_SIM_CLUES_SENSE_H
#define SEGSIM_SIM_CLUES_SENSE_H

#include "chips/chip.h"

enum { I2C_DEVICES = 4 };

struct i2c_device {
    uint8_t address;
    bool was_written;
    bool is_tm1650; /* it has had more than one of that part's addresses */
    uint64_t frames;
    picos first;
};

struct sense {
    uint64_t frames; /* with a whole byte */
    uint64_t as_they_are;
    uint64_t only_as_they_are;
    uint64_t only_reversed;
    uint64_t reversed_commands; /* frames that hold only commands, if reversed */
    uint64_t command_frames;    /* LCD: ID 100, */
    uint64_t reversed_ids;      /* and ID 001 */
    bool reversed_differ;       /* not all of those frames open alike */
    picos first_reversed;
    uint8_t reversed_opening; /* that frame's, as the part read it */
    struct i2c_device devices[I2C_DEVICES];
};

/* Takes an EVENT_FRAME_END. */
void sense_frame(struct sense *sense, const struct part *part, picos began,
                 const struct event *end);

/* How many frames tell that the host sends its bits in the other order; 0 if that is not certain.
 */
uint64_t sense_reversed_frames(const struct sense *sense, const struct part *part);

/* One odd frame proves nothing. */
bool i2c_device_is_certain(const struct i2c_device *device);
uint64_t sense_i2c_frames(const struct sense *sense, const struct part *part);

uint8_t reversed_byte(uint8_t byte);

#endif
