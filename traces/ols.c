/* The OpenBench Logic Sniffer's text (.ols): lines of ";Key: value", and then "hex levels@sample
 * number". */
#include "traces/format.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_CHANNELS = 32,
    MOST_HEADER_LINES = 1000,
    LINES_PER_BATCH = 1 << 16,
    LONGEST_NUMBER = 18
};

struct ols {
    uint64_t line;
    int64_t rate;
    int64_t channels;
    int64_t enabled;
    int64_t length;
    bool lists_every_sample; /* as old versions do, without numbers */
    uint64_t sample;
};

static bool locate(const struct trace *trace, struct error *error)
{
    return FAIL_IN(error, "%s:%" PRIu64, trace->name, ((const struct ols *)trace->reader)->line);
}

static void take_setting(struct ols *ols, char *line)
{
    const struct {
        const char *key;
        int64_t *value;
    } settings[] = {{"Rate", &ols->rate},
                    {"Channels", &ols->channels},
                    {"EnabledChannels", &ols->enabled},
                    {"AbsoluteLength", &ols->length}};
    char *colon = strchr(line, ':');
    if (line[0] != ';' || colon == NULL)
        return;
    *colon = '\0';
    const char *key = trim(line + 1);
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (same_ignoring_case(key, settings[i].key))
            *settings[i].value = strtoll(colon + 1, NULL, 10);
    }
    if (same_ignoring_case(key, "Compressed"))
        ols->lists_every_sample = contains_ignoring_case(colon + 1, "false");
}

static bool is_sample(const char *text)
{
    text += strspn(text, " \t");
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    return digits > 0 && strchr("@\r\n", text[digits]) != NULL;
}

static bool open_ols(struct trace *trace, struct error *error)
{
    struct ols *ols = trace_new_reader(trace, sizeof *ols, error);
    if (ols == NULL)
        return false;
    *ols = (struct ols){.channels = MOST_CHANNELS, .enabled = -1};
    for (struct source_line line = {0}; ols->line < MOST_HEADER_LINES; ols->line++) {
        if (!source_want(&trace->source, 32, error))
            return false;
        if (is_sample(trace->source.next))
            break;
        if (!source_read_line(&trace->source, &line, error))
            return locate(trace, error);
        if (line.text == NULL)
            return FAIL(error, "%s: has no samples after its header; save the capture again",
                        trace->name);
        take_setting(ols, trim(line.text));
    }
    if (ols->channels < 1 || ols->channels > MOST_CHANNELS || ols->rate > (int64_t)MAX_SAMPLE_RATE)
        return FAIL(error,
                    "%s: its header is outside the limits of 1 to %d channels and 1000 GHz; save "
                    "the capture again",
                    trace->name, MOST_CHANNELS);
    /* With a group switched off, the channels that are on may lie beyond their number. */
    for (uint32_t wire = 0; wire < MOST_CHANNELS && (int64_t)trace->channel_count < ols->channels;
         wire++) {
        char name[16];
        snprintf(name, sizeof name, "D%u", wire);
        if (((uint64_t)ols->enabled >> wire & 1) != 0 &&
            !trace_add_channel(trace, (struct channel){.name = name, .wire = wire}, error))
            return false;
    }
    return trace_set_sample_rate(trace, ols->rate > 0 ? (uint64_t)ols->rate : 0, error);
}

static bool read_sample(struct trace *trace, const char *text, struct batch *batch,
                        struct error *error)
{
    struct ols *ols = trace->reader;
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    const bool has_number = text[digits] == '@';
    const size_t number_digits = has_number ? strspn(text + digits + 1, "0123456789") : 0;
    const bool is_whole = has_number ? number_digits > 0 && number_digits <= LONGEST_NUMBER &&
                                           text[digits + 1 + number_digits] == '\0'
                                     : ols->lists_every_sample && text[digits] == '\0';
    if (digits == 0 || digits > MOST_CHANNELS / 4 || !is_whole)
        return FAIL(error,
                    "\"%.40s\" should read LEVELS@SAMPLE, as in 000000c0@903; the file is damaged "
                    "here, so save it again",
                    text);
    const uint64_t sample =
        has_number ? strtoull(text + digits + 1, NULL, 10) : ols->sample + trace->begun;
    picos time = 0;
    if (sample < ols->sample)
        return FAIL(error,
                    "the sample numbers run backward; the file is damaged here, so save it again");
    if (!sample_time(sample, trace->sample_rate, &time))
        return FAIL(error, "the time is past the limit of %d days; check the rate", MAX_DAYS);
    ols->sample = sample;
    batch_add(trace, batch, time, strtoull(text, NULL, 16));
    return true;
}

static bool read_line(struct trace *trace, struct batch *batch, struct error *error)
{
    struct ols *ols = trace->reader;
    struct source_line line;
    ols->line++;
    if (!source_read_line(&trace->source, &line, error))
        return locate(trace, error);
    batch->last = line.end[0] == '\0';
    const bool has_zero = line.text != NULL && strlen(line.text) != line.length;
    const char *text = line.text != NULL ? trim(line.text) : "";
    if (has_zero)
        error_set(error, "this line holds a zero byte; the file is damaged here, so save it again");
    else if (text[0] == '\0' || text[0] == ';' || text[0] == '\x1A' ||
             read_sample(trace, text, batch, error))
        return true;
    if (!batch->last || !trace->begun)
        return locate(trace, error);
    trace_warn_cut_off(trace, ols->line);
    return true;
}

static bool read_ols(struct trace *trace, struct batch *batch, struct error *error)
{
    const struct ols *ols = trace->reader;
    for (int lines = 0; lines < LINES_PER_BATCH && !batch->last && !batch_is_full(batch); lines++) {
        if (!read_line(trace, batch, error))
            return false;
    }
    const bool runs_on =
        batch->last && trace->warning.text[0] == '\0' && ols->length > (int64_t)ols->sample;
    if (!sample_time(runs_on ? (uint64_t)ols->length : ols->sample, trace->sample_rate,
                     &batch->reached))
        return trace_too_long(trace, error);
    /* A later line may still have this same time. */
    batch->reached -= !batch->last;
    return true;
}

const struct format ols_format = {.name = "ols", .open = open_ols, .read = read_ols};
