/* Saleae Logic 2's binary export: a folder with the times of each channel's edges, in seconds. */
#include "traces/base/bytes.h"
#include "traces/merge.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum { HEADER_BYTES = 44, TIME_BYTES = 8 };

struct edge_file {
    struct source source;
    char path[PATH_MAX];
    uint64_t count;
    uint64_t taken;
    picos last;
};

struct export_folder {
    struct merge merge;
    double begin;
    struct edge_file *files[MAX_SELECTED];
};

static bool to_picos(const struct export_folder *folder, double seconds, picos *time)
{
    const double since = seconds - folder->begin;
    if (!(since >= 0 && since <= 86400.0 * MAX_DAYS))
        return false;
    *time = llround(since * PICOS_PER_SECOND);
    return true;
}

static bool advance(struct trace *trace, uint32_t wire, picos *edge, struct error *error)
{
    struct export_folder *folder = trace->reader;
    struct edge_file *file = folder->files[wire];
    *edge = NO_EDGE;
    if (file->taken == file->count)
        return true;
    if (!source_want(&file->source, TIME_BYTES, error))
        return false;
    if (source_available(&file->source) < TIME_BYTES) {
        folder->merge.length =
            file->last < folder->merge.length ? file->last : folder->merge.length;
        message_set(&trace->warning, "%s: the capture is cut off at %s; what is whole was read",
                    file->path, time_text(file->last).text);
        return true;
    }
    const size_t offset = HEADER_BYTES + TIME_BYTES * file->taken++;
    if (!to_picos(folder, load_double(file->source.next), edge) || *edge < file->last)
        return FAIL(
            error,
            "%s: the time at byte %zu runs backward or is out of range; export the capture again",
            file->path, offset);
    file->source.next += TIME_BYTES;
    file->last = *edge;
    return true;
}

static bool read_header(struct trace *trace, struct edge_file *file, uint32_t wire,
                        struct error *error)
{
    struct export_folder *folder = trace->reader;
    if (!source_open(&file->source, file->path, error) ||
        !source_want(&file->source, HEADER_BYTES, error))
        return false;
    const char *header = file->source.next;
    if (source_available(&file->source) < HEADER_BYTES ||
        memcmp(header, "<SALEAE>\0\0\0\0\0\0\0\0", 16) != 0)
        return FAIL(error,
                    "%s: is not a digital channel in version 0 of Saleae's binary export; export "
                    "the capture as CSV",
                    file->path);
    if (trace->channel_count == 0)
        folder->begin = load_double(header + 20);
    picos end = 0;
    if (!to_picos(folder, load_double(header + 28), &end))
        return FAIL(
            error,
            "%s: its length is negative or past the limit of %d days; export the capture again",
            file->path, MAX_DAYS);
    folder->merge.length = end > folder->merge.length ? end : folder->merge.length;
    folder->merge.levels |= (uint64_t)(load_le(header + 16, 4) != 0) << wire;
    file->count = load_le64(header + 36);
    file->source.next += HEADER_BYTES;
    return true;
}

static bool open_export(struct trace *trace, struct error *error)
{
    struct export_folder *folder = trace_new_reader(trace, sizeof *folder, error);
    if (folder == NULL)
        return false;
    folder->merge = (struct merge){.advance = advance, .length_is_known = true};
    for (uint32_t wire = 0; wire < MAX_SELECTED; wire++) {
        char name[PATH_MAX];
        snprintf(name, sizeof name, "%s/digital_%u.bin", trace->name, wire);
        if (access(name, F_OK) != 0)
            continue;
        struct edge_file *file = folder->files[wire] = calloc(1, sizeof *file);
        if (file == NULL)
            return OUT_OF_MEMORY(error);
        memcpy(file->path, name, sizeof name);
        snprintf(name, sizeof name, "Channel %u", wire);
        if (!read_header(trace, file, wire, error) ||
            !trace_add_channel(trace, (struct channel){.name = name, .wire = wire}, error))
            return false;
    }
    return trace->channel_count > 0 || FAIL(error,
                                            "%s: is a folder without the digital_N.bin files of a "
                                            "Saleae export; name the capture file itself",
                                            trace->name);
}

static bool read_export(struct trace *trace, struct batch *batch, struct error *error)
{
    return merge_read(trace, &((struct export_folder *)trace->reader)->merge, batch, error);
}

static void close_export(struct trace *trace)
{
    struct export_folder *folder = trace->reader;
    for (size_t i = 0; i < MAX_SELECTED; i++) {
        if (folder->files[i] != NULL)
            source_close(&folder->files[i]->source);
        free(folder->files[i]);
    }
}

const struct format saleae_export_format = {
    .name = "saleae-binary", .open = open_export, .read = read_export, .close = close_export};
