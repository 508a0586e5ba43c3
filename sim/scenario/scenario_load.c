#include "sim/scenario/scenario.h"
#include "sim/words/names.h"
#include "traces/base/output.h"

#include <stdlib.h>
#include <string.h>

/* From FIRST_SWITCH on they are options, under their flags' names. */
enum { FIRST_SWITCH = 9, FIRST_VALUE = 11 };
static const char *const keys[] = {
    "version",   "description", "panel",      "trace",     "firmware", "pins", "keys", "allow",
    "expect",    "running",     "host-only",  "chip",      "for",      "at",   "vdd",  "osc",
    "ext-clock", "rise",        "samplerate", "time-unit", "deglitch", "mcu",  "freq", NULL};

void scenario_resolve(const struct scenario *scenario, const char *path, char resolved[PATH_MAX])
{
    const char *slash = strrchr(scenario->path, '/');
    const int folder = slash == NULL || path[0] == '/' ? 0 : (int)(slash + 1 - scenario->path);
    snprintf(resolved, PATH_MAX, "%.*s%s", folder, scenario->path, path);
}

bool scenario_reads(const struct scenario *scenario, const char *path)
{
    return output_would_replace(path, scenario->path) ||
           output_would_replace(path, scenario->input) ||
           output_would_replace(path, scenario->panel_path);
}

/* Beside keys such as display_on, host_only is as natural as host-only. */
static void unify_dashes(cJSON *root)
{
    for (cJSON *item = root->child; item != NULL; item = item->next) {
        for (char *mark = strchr(item->string, '_'); mark != NULL; mark = strchr(mark, '_'))
            *mark = '-';
    }
}

static bool read_value(struct options *options, const char *key, const cJSON *item,
                       struct error *error)
{
    const bool is_name = strcmp(key, "chip") == 0 || strcmp(key, "mcu") == 0;
    char digits[32];
    snprintf(digits, sizeof digits, "%.15g", item->valuedouble);
    if (!cJSON_IsString(item) && (is_name || !cJSON_IsNumber(item)))
        return FAIL(error, "should be a string, in quotes");
    return options_set(options, key, cJSON_IsString(item) ? item->valuestring : digits, error);
}

static bool read_options(struct options *options, const cJSON *root, struct error *error)
{
    if (json_has(root, "for") && json_has(root, "at"))
        return FAIL(error, "\"for\" and \"at\" both say when to stop; keep one");
    for (size_t i = FIRST_SWITCH; i < FIRST_VALUE; i++) {
        bool on = false;
        if (!json_bool(root, keys[i], &on, error) ||
            (on && !options_set(options, keys[i], NULL, error)))
            return false;
    }
    for (size_t i = FIRST_VALUE; keys[i] != NULL; i++) {
        const cJSON *item = cJSON_GetObjectItem(root, keys[i]);
        if (item != NULL && !read_value(options, keys[i], item, error))
            return FAIL_IN(error, "\"%s\"", keys[i]);
    }
    return options->chip != NULL ||
           FAIL(error, "\"chip\" is missing; name the part, as in \"chip\": \"fm1637\"");
}

static bool read_pins(struct options *options, const cJSON *pins, struct error *error)
{
    for (const cJSON *item = pins != NULL ? pins->child : NULL; item != NULL; item = item->next) {
        if (item->string == NULL || !cJSON_IsString(item))
            break;
        if (!options_add_pin(options, item->string, item->valuestring, error))
            return false;
    }
    const bool complete =
        cJSON_IsObject(pins) && cJSON_GetArraySize(pins) == (int)options->pin_count;
    return pins == NULL || complete ||
           FAIL(error, "\"pins\" should read like {\"CLK\": \"D2\", \"DIO\": \"D4\"}");
}

static bool read_lists(struct scenario *scenario, struct error *error)
{
    const cJSON *presses = cJSON_GetObjectItem(scenario->root, "keys");
    for (const cJSON *item = json_first(presses); item != NULL; item = json_next(presses, item)) {
        if (!cJSON_IsString(item))
            return FAIL(error, "\"keys\" should read like [\"K1:SEG1@3s..3.1s\"]");
        if (!options_set(&scenario->options, "key", item->valuestring, error))
            return false;
    }
    const cJSON *allow = cJSON_GetObjectItem(scenario->root, "allow");
    for (const cJSON *item = json_first(allow); item != NULL; item = json_next(allow, item)) {
        enum fault fault = 0;
        if (!find_fault(cJSON_IsString(item) ? item->valuestring : "", &fault, error))
            return FAIL_IN(error, "\"allow\"");
        scenario->allowed[fault] = true;
    }
    return true;
}

static bool check_options_apply(const struct scenario *scenario, struct error *error)
{
    static const char *const for_traces[] = {"samplerate", "time-unit", "deglitch", NULL};
    static const char *const for_firmware[] = {"mcu", "freq", NULL};
    for (const char *const *key = scenario->is_firmware ? for_traces : for_firmware; *key != NULL;
         key++) {
        if (json_has(scenario->root, *key))
            return FAIL(error, "\"%s\" does not apply to %s; remove it", *key,
                        scenario->is_firmware ? "firmware" : "a trace");
    }
    return true;
}

static bool read_files(struct scenario *scenario, struct error *error)
{
    const char *input = "";
    const char **panel = &scenario->options.panel;
    scenario->is_firmware = json_has(scenario->root, "firmware");
    if (scenario->is_firmware == json_has(scenario->root, "trace"))
        return FAIL(error, "give either \"trace\" or \"firmware\"");
    if (!json_string(scenario->root, scenario->is_firmware ? "firmware" : "trace", &input, error) ||
        !json_string(scenario->root, "panel", panel, error))
        return false;
    scenario_resolve(scenario, input, scenario->input);
    if (*panel != NULL && panel_builtin(*panel, error) == NULL) {
        scenario_resolve(scenario, *panel, scenario->panel_path);
        *panel = scenario->panel_path;
    }
    const struct part *part = find_part(scenario->options.chip, error);
    scenario->panel = part != NULL ? panel_open(part, *panel, error) : NULL;
    return scenario->panel != NULL;
}

/* The latest expectation, against the rest of the scenario. */
static bool fits_scenario(const struct scenario *scenario, const struct expectation *expectation,
                          struct error *error)
{
    const struct options *options = &scenario->options;
    const picos last = expectation->to != NEVER ? expectation->to : expectation->from;
    const int tone = expectation->condition.settings[SETTING_TONE_HZ];
    if (last > options->end)
        return FAIL(error, "reaches to %s, after the run ends; raise \"for\"",
                    time_text(last).text);
    if (expectation->to == NEVER && scenario->is_firmware && options->end == NEVER)
        return FAIL(error, "lasts to the end of the run; say when that is, with \"for\"");
    if (expectation->kind == EXPECT_NEVER && tone > 0 && tone != 2048 && tone != 4096 &&
        options->oscillator_hz == NOT_GIVEN && options->external_hz == NOT_GIVEN)
        return FAIL(error, "the tone is only ever 0, 2048 or 4096 Hz, so the check could not fail");
    for (const struct expectation *earlier = scenario->expectations;
         earlier < expectation && expectation->image != NULL; earlier++) {
        if (earlier->image != NULL && strcmp(earlier->image, expectation->image) == 0)
            return FAIL(error, "an earlier expectation has this \"image\"; give each its own file");
    }
    return true;
}

static bool read_expectations(struct scenario *scenario, struct error *error)
{
    const cJSON *list = cJSON_GetObjectItem(scenario->root, "expect");
    const int count = cJSON_IsArray(list) ? cJSON_GetArraySize(list) : 0;
    if (count == 0 || count > MAX_EXPECTATIONS)
        return FAIL(error,
                    "\"expect\" should list 1 to %d expectations, as in [{\"by\": \"100ms\", "
                    "\"text\": \"12:00\"}]",
                    MAX_EXPECTATIONS);
    scenario->expectations = calloc((size_t)count, sizeof *scenario->expectations);
    if (scenario->expectations == NULL)
        return OUT_OF_MEMORY(error);
    for (const cJSON *item = list->child; item != NULL; item = item->next) {
        struct expectation *expectation = &scenario->expectations[scenario->expectation_count++];
        if (!expectation_read(expectation, item, scenario->panel, error) ||
            !fits_scenario(scenario, expectation, error))
            return FAIL_IN(error, "expectation %zu", scenario->expectation_count);
        const picos last = expectation->to != NEVER ? expectation->to : expectation->from;
        scenario->latest = last > scenario->latest ? last : scenario->latest;
    }
    if (scenario->is_firmware && scenario->options.end == NEVER)
        scenario->options.end = scenario->latest;
    return true;
}

bool scenario_load(struct scenario *scenario, const char *path, struct error *error)
{
    *scenario = (struct scenario){.path = path, .root = json_load(path, error)};
    cJSON *root = scenario->root;
    if (root == NULL)
        return false;
    const char *description = NULL;
    options_init(&scenario->options);
    unify_dashes(root);
    const bool ok = json_check_version(root, SCENARIO_VERSION, error) &&
                    json_check_keys(root, keys, error) &&
                    json_string(root, "description", &description, error) &&
                    read_options(&scenario->options, root, error) &&
                    read_pins(&scenario->options, cJSON_GetObjectItem(root, "pins"), error) &&
                    read_lists(scenario, error) && read_files(scenario, error) &&
                    check_options_apply(scenario, error) && read_expectations(scenario, error);
    return ok || FAIL_IN(error, "%s", path);
}

void scenario_free(struct scenario *scenario)
{
    free(scenario->expectations);
    panel_free(scenario->panel);
    cJSON_Delete(scenario->root);
}
