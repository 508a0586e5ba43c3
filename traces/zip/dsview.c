/* A DSView session (.dsl): an INI header, and for each channel a stream of one bit per sample. */
#include "traces/base/bytes.h"
#include "traces/merge.h"
#include "traces/zip/archive.h"

#include <stdlib.h>

struct bit_stream {
    struct member member;
    uint64_t consumed; /* samples, to the end of `edges` */
    uint64_t base;     /* the sample of its lowest bit */
    uint64_t edges;    /* of the last word, not yet handed out */
    bool level;        /* at the end of that word */
};

struct dsview {
    struct merge merge;
    uint64_t sample_count;
    struct bit_stream *streams[MAX_SELECTED];
};

static bool take_word(struct bit_stream *stream, uint64_t sample_count, struct error *error)
{
    const uint64_t left = sample_count - stream->consumed;
    const unsigned bits = left < 64 ? (unsigned)left : 64;
    const uint8_t *bytes = member_take(&stream->member, (bits + 7) / 8, error);
    if (bytes == NULL)
        return false;
    const uint64_t word = load_le64(bytes);
    stream->edges = (word ^ (word << 1 | stream->level)) & UINT64_MAX >> (64 - bits);
    stream->level = word >> 63 != 0;
    stream->base = stream->consumed;
    stream->consumed += bits;
    return true;
}

static bool advance(struct trace *trace, uint32_t wire, picos *edge, struct error *error)
{
    const struct dsview *dsview = trace->reader;
    struct bit_stream *stream = dsview->streams[wire];
    while (stream->edges == 0 && stream->consumed < dsview->sample_count) {
        if (!take_word(stream, dsview->sample_count, error))
            return false;
    }
    *edge = NO_EDGE;
    if (stream->edges != 0)
        sample_time(stream->base + (uint64_t)__builtin_ctzll(stream->edges), trace->sample_rate,
                    edge);
    stream->edges &= stream->edges - 1;
    return true;
}

static bool add_probe(struct trace *trace, struct dsview *dsview, uint32_t wire, const char *name,
                      struct error *error)
{
    char path[32];
    snprintf(path, sizeof path, "L-%u/", wire);
    struct bit_stream *stream = dsview->streams[wire] = calloc(1, sizeof *stream);
    if (stream == NULL)
        return OUT_OF_MEMORY(error);
    if (!member_open_series(&stream->member, trace, path, 0, false, error) ||
        !member_want(&stream->member, 1, error))
        return false;
    stream->level = (stream->member.next[0] & 1) != 0;
    dsview->merge.levels |= (uint64_t)stream->level << wire;
    return trace_add_channel(trace, (struct channel){.name = name, .wire = wire}, error);
}

static bool read_header(struct trace *trace, struct dsview *dsview, const char *header,
                        struct error *error)
{
    char value[256];
    if (ini_value(header, "device mode", value, sizeof value) && strcmp(value, "0") != 0)
        return FAIL(error,
                    "%s: is an analog DSView capture; capture the pins in logic analyzer mode",
                    trace->name);
    dsview->sample_count =
        ini_value(header, "total samples", value, sizeof value) ? strtoull(value, NULL, 10) : 0;
    if (dsview->sample_count == 0)
        return FAIL(error,
                    "%s: is empty, or its header lacks \"total samples\"; save the capture again",
                    trace->name);
    if (!ini_sample_rate(trace, header, error))
        return false;
    if (!sample_time(dsview->sample_count, trace->sample_rate, &dsview->merge.length))
        return trace_too_long(trace, error);
    for (uint32_t wire = 0; wire < MAX_SELECTED; wire++) {
        char key[32];
        snprintf(key, sizeof key, "probe%u", wire);
        if (ini_value(header, key, value, sizeof value) &&
            !add_probe(trace, dsview, wire, value, error))
            return false;
    }
    return true;
}

static bool open_dsview(struct trace *trace, struct error *error)
{
    size_t length = 0;
    struct dsview *dsview = trace_new_reader(trace, sizeof *dsview, error);
    char *header = dsview != NULL ? archive_read_text(trace, "header", &length, error) : NULL;
    if (header == NULL)
        return false;
    dsview->merge = (struct merge){.advance = advance, .length_is_known = true};
    const bool ok = read_header(trace, dsview, header, error);
    free(header);
    return ok;
}

static bool read_dsview(struct trace *trace, struct batch *batch, struct error *error)
{
    return merge_read(trace, &((struct dsview *)trace->reader)->merge, batch, error);
}

static void close_dsview(struct trace *trace)
{
    struct dsview *dsview = trace->reader;
    for (size_t i = 0; i < MAX_SELECTED; i++) {
        if (dsview->streams[i] != NULL)
            member_close(&dsview->streams[i]->member);
        free(dsview->streams[i]);
    }
}

const struct format dsview_format = {
    .name = "dsview", .open = open_dsview, .read = read_dsview, .close = close_dsview};
