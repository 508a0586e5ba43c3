#include "sim/capture/identify.h"

#include "sim/session/options.h"
#include "sim/words/names.h"

bool identify(struct trace *trace, struct fit *fit, struct error *error)
{
    const struct survey_plan plan = {.fixed = pin_map_empty()};
    struct survey_result result = {0};
    const bool ok = survey(trace, &plan, &result, error);
    *fit = result.best;
    return ok;
}

bool names_give_pins(const struct trace *trace, const struct fit *fit)
{
    for (enum line line = 0; line < LINE_COUNT; line++) {
        for (int channel = 0;
             channel < (int)trace->channel_count && fit->map.channel[line] != NO_CHANNEL;
             channel++) {
            const bool named =
                match_line_name(fit->part, line, trace->channels[channel].name) != MATCH_NONE;
            if (named != (channel == fit->map.channel[line]))
                return false;
        }
    }
    return true;
}

void add_fit_flags(struct text *text, const struct trace *trace, const struct fit *fit)
{
    text_add(text, "--chip %s", fit->part->name);
    if (fit->lacks_start_up)
        text_add(text, " --running");
    if (names_give_pins(trace, fit))
        return;
    text_add(text, " ");
    add_pin_flags(text, trace, fit->part, fit->map);
}

void add_verdict(struct text *text, const struct fit *fit)
{
    const struct part *part = fit->part;
    text_add(text, "%s the %s bus (",
             fit->poor ? "Nothing fits well; the closest is" : "This looks like",
             bus_name(part->bus));
    const size_t start = text->length;
    for (size_t i = 0; i < part_count; i++) {
        if (parts[i].bus == part->bus) {
            text_separate(text, start, ", ");
            text_add(text, "%s", parts[i].name);
        }
    }
    text_add(text, ")");
}

void add_replay_command(struct text *text, const char *path, const struct trace *trace,
                        const struct fit *fit)
{
    struct options reading;
    options_init(&reading);
    reading.trace = trace->options;
    text_add(text, "segsim replay ");
    text_add_shell_path(text, path);
    text_add(text, " ");
    add_fit_flags(text, trace, fit);
    options_add_flags(text, &reading);
}
