/* A board as a scenario describes it. Pins are still names, since only the MCU knows its own. */
#ifndef SEGSIM_SIM_BOARD_PLAN_H
#define SEGSIM_SIM_BOARD_PLAN_H

#include "sim/board/devices/device.h"
#include "traces/base/json.h"

enum { MAX_DEVICES = 32, MAX_INPUTS = 10000, MAX_SERIAL_INPUT = 65536 };

/* Some of a device's values. */
struct settings {
    unsigned given;
    double values[DEVICE_VALUES];
};

/* Strings are borrowed from the JSON. */
struct planned_device {
    const struct device_type *type;
    const char *name;              /* its type's, if it has none */
    const char *pins[DEVICE_PINS]; /* NULL where none is given */
    struct settings settings;
};

enum input_kind { INPUT_LEVEL, INPUT_VOLTS, INPUT_SERIAL, INPUT_DEVICE };

struct planned_input {
    enum input_kind kind;
    picos at;
    const char *pin; /* NULL for a device, and for text to the USART */
    enum drive drive;
    double volts;
    const char *text;
    int baud; /* 0: whatever the USART is set to */
    size_t device;
    struct settings settings;
};

struct board_plan {
    size_t device_count;
    struct planned_device devices[MAX_DEVICES];
    size_t input_count;
    struct planned_input *inputs;
};

/* Reads "devices" and "inputs". Needs board_plan_free even if it fails. */
bool board_plan_read(struct board_plan *plan, const cJSON *scenario, struct error *error);
void board_plan_free(struct board_plan *plan);

static inline bool is_button(const struct planned_device *device)
{
    return device->type == &button_type;
}

#endif
