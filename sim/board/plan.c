#include "sim/board/plan.h"

#include "sim/board/devices/rtc.h"

#include <stdlib.h>
#include <string.h>

static const struct device_type *const types[] = {&button_type,        &pull_up_type, &ds1307_type,
                                                  &ds3231_type,        &ds18b20_type, &hx711_type,
                                                  &serial_monitor_type};

/* Eight bytes in hexadecimal, in the order that libraries print them. */
static bool parse_rom(const char *text, double *serial_number)
{
    enum { ROM_BYTES = 8 };
    if (strlen(text) != 2 * (size_t)ROM_BYTES ||
        strspn(text, "0123456789abcdefABCDEF") != strlen(text))
        return false;
    const uint64_t digits = strtoull(text, NULL, 16);
    uint8_t rom[ROM_BYTES];
    for (unsigned i = 0; i < ROM_BYTES; i++)
        rom[i] = (uint8_t)(digits >> 8 * (ROM_BYTES - 1 - i));
    *serial_number = 0;
    for (unsigned i = ROM_BYTES - 2; i > 0; i--)
        *serial_number = 256 * *serial_number + rom[i];
    return rom[0] == 0x28 && one_wire_crc(rom, ROM_BYTES) == 0;
}

static bool read_value(const struct device_value *value, const cJSON *json, double *number,
                       struct error *error)
{
    const char *text = "";
    if (value->kind == VALUE_NUMBER)
        return json_number(json, value->key, value->low, value->high, number, error);
    if (value->kind == VALUE_WHOLE) {
        int whole = 0;
        const bool ok =
            json_integer(json, value->key, (int)value->low, (int)value->high, &whole, error);
        *number = whole;
        return ok;
    }
    if (!json_string(json, value->key, &text, error))
        return false;
    if (value->kind == VALUE_ROM)
        return parse_rom(text, number) || FAIL(error, "\"rom\" should be 16 hexadecimal digits "
                                                      "that begin with 28 and end with their CRC");
    int64_t seconds = 0;
    if (!rtc_parse_time(text, &seconds))
        return FAIL(
            error,
            "\"time\" should be a real date from 2000 to 2099, written as \"2026-12-31T23:59:59\"");
    *number = (double)seconds;
    return true;
}

/* `keys` holds the entry's other keys. */
static bool read_settings(struct settings *settings, const struct device_type *type,
                          const cJSON *json, struct key_list keys, struct error *error)
{
    for (const struct device_value *value = type->values; value->key != NULL; value++)
        key_list_add(&keys, value->key);
    if (!json_check_keys(json, keys.names, error))
        return false;
    for (unsigned i = 0; type->values[i].key != NULL; i++) {
        if (!json_has(json, type->values[i].key))
            continue;
        if (!read_value(&type->values[i], json, &settings->values[i], error))
            return false;
        settings->given |= 1U << i;
    }
    return true;
}

static const struct device_type *find_type(const cJSON *json, struct error *error)
{
    const char *name = cJSON_GetStringValue(json_item(json, "type"));
    char choices[MESSAGE_SIZE / 4];
    struct text text = text_in(choices, sizeof choices);
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (name != NULL && same_ignoring_case(name, types[i]->name))
            return types[i];
        text_separate(&text, 0, ", ");
        text_add(&text, "%s", types[i]->name);
    }
    if (name == NULL)
        error_set(error, "needs a \"type\", one of %s", choices);
    else
        error_set(error, "unknown type \"%.40s\"; the types are %s", name, choices);
    return NULL;
}

/* A part with one pin has "pin"; the others have "pins". */
static bool read_device_pins(struct planned_device *device, const cJSON *json, struct error *error)
{
    const struct device_type *type = device->type;
    const cJSON *pins = type->pins[1] != NULL ? json_item(json, "pins") : json;
    if (pins != json && pins != NULL && !json_check_keys(pins, type->pins, error))
        return FAIL_IN(error, "\"pins\"");
    for (unsigned i = 0; type->pins[i] != NULL; i++) {
        const bool may_be_absent = type->is_i2c || (type->optional_pins >> i & 1) != 0;
        if (!json_string(pins, type->pins[i], &device->pins[i], error))
            return false;
        if (device->pins[i] == NULL && !may_be_absent)
            return FAIL(error, "say which of the MCU's pins it is on, as in %s\"%s\": \"D3\"%s",
                        pins == json ? "" : "\"pins\": {", type->pins[i], pins == json ? "" : "}");
    }
    return true;
}

static bool read_device(struct board_plan *plan, const cJSON *json, struct error *error)
{
    struct planned_device *device = &plan->devices[plan->device_count];
    device->type = find_type(json, error);
    if (device->type == NULL)
        return false;
    const struct key_list keys = {3,
                                  {"type", "name", device->type->pins[1] != NULL ? "pins" : "pin"}};
    device->name = device->type->name;
    if (!read_settings(&device->settings, device->type, json, keys, error))
        return false;
    if (!json_string(json, "name", &device->name, error) || !read_device_pins(device, json, error))
        return false;
    for (unsigned i = 0; device->type->values[i].key != NULL; i++) {
        if (device->type->values[i].is_required && (device->settings.given >> i & 1) == 0)
            return FAIL(error, "needs \"%s\"", device->type->values[i].key);
    }
    for (const struct planned_device *other = plan->devices; other < device; other++) {
        if ((json_has(json, "name") || is_button(device)) &&
            same_ignoring_case(other->name, device->name))
            return FAIL(error,
                        "an earlier device is called \"%.40s\" too; give each its own \"name\"",
                        device->name);
    }
    plan->device_count++;
    return true;
}

static bool read_device_input(struct planned_input *input, const struct board_plan *plan,
                              const cJSON *json, struct error *error)
{
    const char *name = "";
    size_t found = 0;
    if (!json_string(json, "device", &name, error))
        return false;
    for (size_t i = 0; i < plan->device_count; i++) {
        if (same_ignoring_case(name, plan->devices[i].name)) {
            input->device = i;
            found++;
        }
    }
    if (found != 1)
        return FAIL(error, "%s device is called \"%.40s\"; give one in \"devices\" that \"name\"",
                    found == 0 ? "no" : "more than one", name);
    const struct planned_device *device = &plan->devices[input->device];
    if (is_button(device))
        return FAIL(error, "a button is pressed under \"keys\", as in \"%.40s@1s..1.1s\"", name);
    if (!read_settings(&input->settings, device->type, json, (struct key_list){2, {"at", "device"}},
                       error))
        return false;
    return input->settings.given != 0 ||
           FAIL(error, "sets nothing; add one of the device's values");
}

static bool read_level(struct planned_input *input, const cJSON *level, struct error *error)
{
    const char *word = cJSON_IsString(level) ? level->valuestring : "";
    if (cJSON_GetNumberValue(level) == 0 || same_ignoring_case(word, "low"))
        input->drive = DRIVE_LOW;
    else if (cJSON_GetNumberValue(level) == 1 || same_ignoring_case(word, "high"))
        input->drive = DRIVE_HIGH;
    else if (!same_ignoring_case(word, "z"))
        return FAIL(error, "\"level\" should be 0, 1, or \"z\" to let go");
    return true;
}

static bool read_serial(struct planned_input *input, const cJSON *json, struct error *error)
{
    if (!json_string(json, "serial", &input->text, error) ||
        !json_integer(json, "baud", 50, 2000000, &input->baud, error))
        return false;
    return input->pin == NULL || input->baud != 0 ||
           FAIL(error, "serial text on a pin needs its rate, as in \"baud\": 9600");
}

static bool read_input(struct planned_input *input, const struct board_plan *plan,
                       const cJSON *json, struct error *error)
{
    static const char *const kinds[] = {[INPUT_LEVEL] = "level",
                                        [INPUT_VOLTS] = "volts",
                                        [INPUT_SERIAL] = "serial",
                                        [INPUT_DEVICE] = "device"};
    const char *at = cJSON_GetStringValue(json_item(json, "at"));
    if (at == NULL)
        return FAIL(error, "needs \"at\", a time with its unit, in quotes, as in \"100ms\"");
    if (!parse_time(at, &input->at, error))
        return FAIL_IN(error, "\"at\"");
    input->kind = INPUT_DEVICE;
    while (input->kind > INPUT_LEVEL && !json_has(json, kinds[input->kind]))
        input->kind--;
    if (!json_has(json, kinds[input->kind]))
        return FAIL(error, "needs one of \"level\", \"volts\", \"serial\" and \"device\"");
    if (input->kind == INPUT_DEVICE)
        return read_device_input(input, plan, json, error);
    const char *const keys[] = {"at", "pin", kinds[input->kind],
                                input->kind == INPUT_SERIAL ? "baud" : NULL, NULL};
    if (!json_check_keys(json, keys, error) || !json_string(json, "pin", &input->pin, error))
        return false;
    if (input->kind == INPUT_SERIAL)
        return read_serial(input, json, error);
    if (input->pin == NULL)
        return FAIL(error, "needs the MCU's pin, as in \"pin\": \"D3\"");
    if (input->kind == INPUT_VOLTS)
        return json_number(json, "volts", 0, 5.5, &input->volts, error);
    return read_level(input, json_item(json, "level"), error);
}

static bool check_list(const cJSON *list, const char *key, int most, struct error *error)
{
    if (list != NULL && (!cJSON_IsArray(list) || cJSON_GetArraySize(list) > most))
        return FAIL(error, "\"%s\" should be a list, in [ ], of at most %d entries", key, most);
    return true;
}

static bool read_inputs(struct board_plan *plan, const cJSON *list, struct error *error)
{
    size_t serial_bytes = 0;
    plan->inputs = calloc((size_t)cJSON_GetArraySize(list) + 1, sizeof *plan->inputs);
    if (plan->inputs == NULL)
        return OUT_OF_MEMORY(error);
    for (const cJSON *item = json_first(list); item != NULL; item = item->next) {
        struct planned_input *input = &plan->inputs[plan->input_count++];
        if (!read_input(input, plan, item, error))
            return FAIL_IN(error, "input %zu", plan->input_count);
        serial_bytes += input->text != NULL ? strlen(input->text) : 0;
    }
    return serial_bytes <= MAX_SERIAL_INPUT ||
           FAIL(error, "the inputs hold more than the limit of %d bytes of serial text",
                MAX_SERIAL_INPUT);
}

bool board_plan_read(struct board_plan *plan, const cJSON *scenario, struct error *error)
{
    const cJSON *devices = json_item(scenario, "devices");
    const cJSON *inputs = json_item(scenario, "inputs");
    *plan = (struct board_plan){0};
    if (!check_list(devices, "devices", MAX_DEVICES, error) ||
        !check_list(inputs, "inputs", MAX_INPUTS, error))
        return false;
    for (const cJSON *item = json_first(devices); item != NULL; item = item->next) {
        if (!read_device(plan, item, error))
            return FAIL_IN(error, "device %zu", plan->device_count + 1);
    }
    return read_inputs(plan, inputs, error);
}

void board_plan_free(struct board_plan *plan)
{
    free(plan->inputs);
}
