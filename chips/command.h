/* What can be said of a command's code on any part. */
#ifndef SEGSIM_CHIPS_COMMAND_H
#define SEGSIM_CHIPS_COMMAND_H

#include "chips/part.h"

bool command_is_test_mode(const struct part *part, uint8_t code);

/* Only on the LED parts is an address a command. */
bool command_is_address(const struct part *part, uint8_t code);

/* Whether it has a 1 in a bit that the sheet leaves unused. Drivers send 0 there. */
bool command_has_stray_bits(const struct part *part, uint8_t code);

/* Whether it switches the display or sets its clock or mode, as start-up code does. */
bool command_sets_up(const struct part *part, uint8_t code);

/* Whether a frame that a driver would send could open with this byte, and have data or not. */
bool command_opens_frame(const struct part *part, uint8_t opening, bool has_data);

#endif
