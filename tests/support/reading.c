#include "tests/support/reading.h"

#include "tests/support/fixture.h"
#include "tests/support/scratch.h"

#include <inttypes.h>
#include <string.h>

static void read_samples(struct trace *trace, struct reading *reading)
{
    static struct batch batch;
    do {
        reading->ok = trace_read(trace, &batch, &reading->error);
        ck_assert_uint_le(reading->count + batch.count, COUNT_OF(reading->samples));
        memcpy(reading->samples + reading->count, batch.samples,
               batch.count * sizeof batch.samples[0]);
        reading->count += batch.count;
    } while (!batch.last);
    reading->length = reading->ok ? batch.reached : 0;
    if (reading->ok)
        error_set(&reading->error, "%s", trace->warning.text);
}

const struct reading *read_capture(const char *path, const struct trace_options *options,
                                   const uint32_t *wires, size_t wire_count)
{
    static struct reading readings[2];
    static size_t turn;
    struct reading *reading = &readings[turn++ % 2];
    memset(reading, 0, offsetof(struct reading, samples));
    struct trace trace;
    if (!trace_open(&trace, path, options != NULL ? options : &(struct trace_options){0},
                    &reading->error))
        return reading;

    struct text names = text_in(reading->names, sizeof reading->names);
    for (size_t i = 0; i < trace.channel_count; i++)
        text_add(&names, "%s%s", i > 0 ? "," : "", trace.channels[i].name);
    snprintf(reading->format, sizeof reading->format, "%s", trace_format_name(&trace));
    reading->resolution = trace.resolution;
    uint32_t all[MAX_SELECTED];
    for (uint32_t i = 0; i < MAX_SELECTED; i++)
        all[i] = i;
    if (wires == NULL)
        wire_count = trace.wire_count < MAX_SELECTED ? trace.wire_count : MAX_SELECTED;
    trace_select(&trace, wires != NULL ? wires : all, wire_count);
    read_samples(&trace, reading);
    trace_close(&trace);
    return reading;
}

const struct reading *read_text(const char *text)
{
    return read_capture(scratch_text("capture", text), NULL, NULL, 0);
}

void assert_reads_as(const struct reading *reading, const char *samples)
{
    char got[2048];
    struct text text = text_in(got, sizeof got);
    ck_assert_msg(reading->ok, "%s", reading->error.text);
    for (size_t i = 0; i < reading->count; i++)
        text_add(&text, "%.12g:%" PRIX64 " ", (double)reading->samples[i].time / NANOSECOND,
                 reading->samples[i].levels);
    text_add(&text, "/ %.12g", (double)reading->length / NANOSECOND);
    ck_assert_str_eq(got, samples);
}

void assert_fails_with(const struct reading *reading, const char *words)
{
    ck_assert_msg(!reading->ok, "it was read, where \"%s\" was due", words);
    assert_contains(reading->error.text, words);
}

void assert_same_reading(const struct reading *a, const struct reading *b)
{
    ck_assert_int_eq(a->ok, b->ok);
    ck_assert_str_eq(a->error.text, b->error.text);
    ck_assert_uint_eq(a->count, b->count);
    ck_assert_int_eq(a->length, b->length);
    ck_assert(memcmp(a->samples, b->samples, a->count * sizeof a->samples[0]) == 0);
}
