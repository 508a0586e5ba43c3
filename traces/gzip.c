#include "traces/gzip.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { WITH_GZIP_HEADER = 16 + MAX_WBITS, FREE_BYTES = 256 << 20, MOST_EXPANSION = 200 };

struct gzip {
    struct filter filter; /* first, so that the two pointers convert */
    struct trace *trace;
    z_stream stream;
    uint64_t unpacked;
    bool is_between_members;
    bool has_ended;
    char packed[MAX_LINE];
};

static bool refill(struct gzip *gzip, struct source *source, struct error *error)
{
    size_t count = 0;
    if (!source_read_raw(source, gzip->packed, sizeof gzip->packed, &count, error))
        return false;
    gzip->stream.next_in = (Bytef *)gzip->packed;
    gzip->stream.avail_in = (uInt)count;
    gzip->has_ended = count == 0;
    if (gzip->has_ended && !gzip->is_between_members)
        message_set(&gzip->trace->warning, "%s: the gzip file is cut off; what is whole was read",
                    source->name);
    return true;
}

/* Files that were joined are one text. Zeros after the last are padding. */
static bool unpack_some(struct gzip *gzip, const struct source *source, struct error *error)
{
    z_stream *stream = &gzip->stream;
    for (; gzip->is_between_members && stream->avail_in > 0 && *stream->next_in == 0;
         stream->avail_in--)
        stream->next_in++;
    if (gzip->is_between_members && stream->avail_in == 0)
        return true;
    const int status = inflate(stream, Z_NO_FLUSH);
    gzip->is_between_members = status == Z_STREAM_END;
    if (status == Z_STREAM_END)
        inflateReset(stream);
    return status == Z_OK || status == Z_STREAM_END || status == Z_BUF_ERROR ||
           FAIL(error, "%s: the gzip file is damaged (%s); copy or pack it again", source->name,
                stream->msg != NULL ? stream->msg : "out of memory");
}

static bool read_unpacked(struct source *source, char *into, size_t room, size_t *count,
                          struct error *error)
{
    struct gzip *gzip = (struct gzip *)source->filter;
    z_stream *stream = &gzip->stream;
    stream->next_out = (Bytef *)into;
    stream->avail_out = (uInt)room;
    while (stream->avail_out == room && !gzip->has_ended) {
        if (!unpack_some(gzip, source, error))
            return false;
        if (stream->avail_out == room && stream->avail_in == 0 && !refill(gzip, source, error))
            return false;
    }
    *count = room - stream->avail_out;
    gzip->unpacked += *count;
    if (gzip->unpacked > FREE_BYTES && gzip->unpacked / MOST_EXPANSION > source->position)
        return FAIL(error,
                    "%s: unpacks to more than the limit of 256 MiB or %d times its size; if that "
                    "is right, unpack it first: zcat FILE | segsim replay -",
                    source->name, MOST_EXPANSION);
    return true;
}

static void close_gzip(struct filter *filter)
{
    inflateEnd(&((struct gzip *)filter)->stream);
    free(filter);
}

bool gzip_start(struct trace *trace, struct error *error)
{
    struct source *source = &trace->source;
    struct gzip *gzip = calloc(1, sizeof *gzip);
    if (gzip == NULL || inflateInit2(&gzip->stream, WITH_GZIP_HEADER) != Z_OK) {
        free(gzip);
        return OUT_OF_MEMORY(error);
    }
    gzip->filter = (struct filter){read_unpacked, close_gzip};
    gzip->trace = trace;
    memcpy(gzip->packed, source->next, source_available(source));
    gzip->stream.next_in = (Bytef *)gzip->packed;
    gzip->stream.avail_in = (uInt)source_available(source);
    source_set_filter(source, &gzip->filter);
    return true;
}
