/*
 * A part beside the display, at its pins. Like the chips, it never ticks: it is told when a pin
 * changes, and says when it next has to act by itself.
 */
#ifndef SEGSIM_SIM_BOARD_DEVICES_DEVICE_H
#define SEGSIM_SIM_BOARD_DEVICES_DEVICE_H

#include "chips/pins.h"
#include "traces/base/units.h"

enum { DEVICE_PINS = 3, DEVICE_VALUES = 2, DEVICE_STATE_BYTES = 160, NOTHING_HEARD = -1 };

/* In the masks, bit n is the nth of the type's pins. */
struct device {
    const struct device_type *type;
    unsigned number; /* among the board's */
    unsigned levels; /* as it last saw them */
    unsigned low;
    unsigned high;
    unsigned wired;
    picos due;             /* NEVER if it waits for a pin */
    const char *complaint; /* something that is not modelled; the board says it once */
    int heard;             /* a byte of serial output, for the board to take */
    _Alignas(max_align_t) unsigned char state[DEVICE_STATE_BYTES];
};

enum value_kind {
    VALUE_NUMBER,
    VALUE_WHOLE,
    VALUE_DATE, /* as seconds since 2000 began */
    VALUE_ROM,  /* a 1-Wire address, as its 48-bit serial number */
};

/* Something that a scenario can set, on the device's entry or later by an input. */
struct device_value {
    const char *key;
    enum value_kind kind;
    double low;
    double high;
    bool is_required;
};

struct device_type {
    const char *name;
    const char *pins[DEVICE_PINS + 1]; /* up to a NULL */
    unsigned optional_pins;
    unsigned pulled_up; /* as on the usual module */
    bool is_i2c;        /* its first two pins are SDA and SCL, by default the MCU's */
    bool shares_pins;   /* with others of its type */
    struct device_value values[DEVICE_VALUES + 1]; /* up to one without a key */

    /* Any of these may be NULL. */
    void (*power_on)(struct device *device);
    void (*set)(struct device *device, picos now, size_t value, double to);

    /* A pin has changed from device->levels, or device->due has come. */
    void (*sense)(struct device *device, picos now, unsigned levels);
};

extern const struct device_type button_type;
extern const struct device_type pull_up_type;
extern const struct device_type ds1307_type;
extern const struct device_type ds3231_type;
extern const struct device_type ds18b20_type;
extern const struct device_type hx711_type;
extern const struct device_type serial_monitor_type;

/* Beyond a button's own values: what the board sets while it is held. */
enum { BUTTON_HELD = DEVICE_VALUES };

/* The CRC of 1-Wire parts. */
uint8_t one_wire_crc(const uint8_t *bytes, size_t count);

#endif
