#include "sim/scenario/scenario.h"
#include "traces/base/output.h"

#include <stdlib.h>
#include <string.h>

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

bool scenario_has_image(const struct scenario *scenario, const char *path)
{
    const cJSON *list = cJSON_GetObjectItem(scenario->root, "expect");
    for (const cJSON *item = json_first(list); item != NULL; item = json_next(list, item)) {
        const char *image = cJSON_GetStringValue(cJSON_GetObjectItem(item, "image"));
        char resolved[PATH_MAX];
        if (image == NULL)
            continue;
        scenario_resolve(scenario, image, resolved);
        if (output_would_replace(path, resolved))
            return true;
    }
    return false;
}

/* Beside keys such as display_on, host_only is as natural as host-only. */
static void unify_dashes(cJSON *root)
{
    for (cJSON *item = root->child; item != NULL; item = item->next) {
        for (char *mark = strchr(item->string, '_'); mark != NULL; mark = strchr(mark, '_'))
            *mark = '-';
    }
}

static bool check_keys(const cJSON *root, struct error *error)
{
    static const char *const own[] = {"version", "description", "trace", "firmware",
                                      "allow",   "expect",      NULL};
    struct key_list keys = {0};
    key_list_add_all(&keys, own);
    for (const struct option *option = option_table; option->flag != NULL; option++) {
        if ((option->uses & FOR_SCENARIOS) != 0)
            key_list_add(&keys, option_key(option));
    }
    return json_check_keys(root, keys.names, error);
}

static bool read_pins(struct pin_options *pins, const cJSON *object, struct error *error)
{
    static const char example[] = "should read like {\"CLK\": \"D2\", \"DIO\": \"D4\"}";
    if (!cJSON_IsObject(object))
        return FAIL(error, example);
    for (const cJSON *item = object->child; item != NULL; item = item->next) {
        if (!cJSON_IsString(item))
            return FAIL(error, example);
        if (!pin_options_add(pins, item->string, item->valuestring, error))
            return false;
    }
    return true;
}

static bool read_repeats(struct options *options, const struct option *option, const cJSON *list,
                         struct error *error)
{
    for (const cJSON *item = json_first(list); item != NULL; item = json_next(list, item)) {
        if (!cJSON_IsString(item))
            return FAIL(error, "should be a list like [\"%s\"]", option->value);
        if (!options_set(options, option, item->valuestring, error))
            return false;
    }
    return true;
}

static bool read_option(struct options *options, const struct option *option, const cJSON *item,
                        struct error *error)
{
    if (option->kind == OPTION_PINS)
        return read_pins(&options->pins, item, error);
    if (option->kind == OPTION_REPEATS)
        return read_repeats(options, option, item, error);
    if (option->kind == OPTION_SWITCH && !cJSON_IsBool(item))
        return FAIL(error, "should be true or false");
    if (option->kind == OPTION_SWITCH)
        return cJSON_IsFalse(item) || options_set(options, option, NULL, error);
    if (cJSON_IsString(item))
        return options_set(options, option, item->valuestring, error);
    if (option->kind == OPTION_WORD || !cJSON_IsNumber(item))
        return FAIL(error, "should be a string, in quotes");
    char digits[32];
    snprintf(digits, sizeof digits, "%.15g", item->valuedouble);
    return options_set(options, option, digits, error);
}

static bool read_options(struct scenario *scenario, struct error *error)
{
    struct options *options = &scenario->options;
    const unsigned use = scenario->is_firmware ? FOR_FIRMWARE_SCENARIO : FOR_TRACE_SCENARIO;
    for (const struct option *option = option_table; option->flag != NULL; option++) {
        const cJSON *item = cJSON_GetObjectItem(scenario->root, option_key(option));
        if (item == NULL || (option->uses & FOR_SCENARIOS) == 0)
            continue;
        if ((option->uses & use) == 0)
            return FAIL(error, "\"%s\" does not apply to %s; remove it", option_key(option),
                        scenario->is_firmware ? "firmware" : "a trace");
        if (!read_option(options, option, item, error))
            return FAIL_IN(error, "\"%s\"", option_key(option));
    }
    if (options->at != NEVER && options->end != NEVER)
        return FAIL(error, "\"for\" and \"at\" both say when to stop; keep one");
    if (options->at != NEVER)
        options->end = options->at;
    options->at = NEVER;
    return options->chip != NULL ||
           FAIL(error, "\"chip\" is missing; name the part, as in \"chip\": \"fm1637\"");
}

static bool read_allowed(struct scenario *scenario, struct error *error)
{
    const cJSON *allow = cJSON_GetObjectItem(scenario->root, "allow");
    for (const cJSON *item = json_first(allow); item != NULL; item = json_next(allow, item)) {
        enum fault fault = 0;
        if (!find_fault(cJSON_IsString(item) ? item->valuestring : "", &fault, error))
            return FAIL_IN(error, "\"allow\"");
        scenario->allowed[fault] = true;
    }
    return true;
}

static void resolve_panel(struct scenario *scenario)
{
    struct error ignored;
    const char *panel = scenario->options.panel;
    if (panel == NULL || panel_builtin(panel, &ignored) != NULL)
        return;
    scenario_resolve(scenario, panel, scenario->panel_path);
    scenario->options.panel = scenario->panel_path;
}

static bool read_input(struct scenario *scenario, struct error *error)
{
    const char *input = "";
    scenario->is_firmware = json_has(scenario->root, "firmware");
    if (scenario->is_firmware == json_has(scenario->root, "trace"))
        return FAIL(error, "give either \"trace\" or \"firmware\"");
    if (!json_string(scenario->root, scenario->is_firmware ? "firmware" : "trace", &input, error))
        return false;
    scenario_resolve(scenario, input, scenario->input);
    return true;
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

bool scenario_read_expectations(struct scenario *scenario, const struct session *session,
                                struct error *error)
{
    scenario->panel = session->panel;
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
    picos longest_settle = 0;
    for (const cJSON *item = list->child; item != NULL; item = item->next) {
        struct expectation *expectation = &scenario->expectations[scenario->expectation_count++];
        if (!expectation_read(expectation, item, scenario->panel, error) ||
            !fits_scenario(scenario, expectation, error))
            return FAIL_IN(error, "expectation %zu", scenario->expectation_count);
        expectation_start(expectation, &session->sim.state, scenario->options.settle);
        const picos last = expectation->to != NEVER ? expectation->to : expectation->from;
        scenario->latest = last > scenario->latest ? last : scenario->latest;
        longest_settle =
            expectation->settle > longest_settle ? expectation->settle : longest_settle;
    }
    /* Firmware runs on until it is known whether the last state lasts. */
    if (scenario->is_firmware && scenario->options.end == NEVER)
        scenario->options.end = longest_settle < MAX_TIME - scenario->latest
                                    ? scenario->latest + longest_settle
                                    : MAX_TIME;
    return true;
}

static bool read_setup(struct scenario *scenario, struct error *error)
{
    const cJSON *root = scenario->root;
    const char *description = NULL;
    if (!json_check_version(root, SCENARIO_VERSION, error) || !check_keys(root, error))
        return false;
    if (!json_string(root, "description", &description, error))
        return false;
    if (!read_input(scenario, error) || !read_options(scenario, error))
        return false;
    resolve_panel(scenario);
    return read_allowed(scenario, error);
}

bool scenario_load(struct scenario *scenario, const char *path, struct error *error)
{
    *scenario = (struct scenario){.path = path, .root = json_load(path, error)};
    if (scenario->root == NULL)
        return false;
    options_init(&scenario->options);
    unify_dashes(scenario->root);
    return read_setup(scenario, error) || FAIL_IN(error, "%s", path);
}

void scenario_free(struct scenario *scenario)
{
    free(scenario->expectations);
    cJSON_Delete(scenario->root);
}
