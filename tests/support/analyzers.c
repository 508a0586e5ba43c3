/* Writes traces in the analyzers' formats, from their descriptions and not from our readers. */
#include "tests/support/bundle.h"

#include <string.h>

static struct bundle *fresh_bundle(void)
{
    static struct bundle bundle;
    bundle.length = 0;
    bundle.member = 0;
    return &bundle;
}

static uint64_t sample_count(const struct bus_trace *bus)
{
    return (uint64_t)(bus->now / MICROSECOND);
}

static unsigned levels_at(const struct bus_trace *bus, uint64_t index)
{
    size_t low = 0;
    for (size_t high = bus->count; low + 1 < high;) {
        const size_t middle = (low + high) / 2;
        if (bus->samples[middle].time <= (picos)index * MICROSECOND)
            low = middle;
        else
            high = middle;
    }
    return (unsigned)bus->samples[low].levels;
}

static unsigned level_at(const struct bus_trace *bus, int line, uint64_t index)
{
    return levels_at(bus, index) >> line & 1;
}

static void add_double(struct bundle *bundle, double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    bundle_number(bundle, bits, 8);
}

struct bundle *bundle_sigrok(const struct bus_trace *bus, size_t unit, size_t chunk_bytes)
{
    struct bundle *bundle = fresh_bundle();
    for (size_t byte = 0; byte < unit * sample_count(bus); byte++) {
        if (byte % chunk_bytes == 0)
            bundle_member(bundle, "logic-1-%zu", byte / chunk_bytes + 1);
        /* Bits without a probe are noise. */
        bundle_number(bundle, byte % unit == 0 ? levels_at(bus, byte / unit) | byte << 4 : byte, 1);
    }
    bundle_member(bundle, "version");
    bundle_text(bundle, "2");
    bundle_member(bundle, "metadata");
    bundle_text(bundle,
                "[device 1]\ncapturefile=logic-1\nsamplerate = 1 "
                "MHz\nprobe1=D0\nprobe2=D1\nprobe3=D2\nprobe4=D3\nunitsize=%zu\n",
                unit);
    return bundle;
}

struct bundle *bundle_dsview(const struct bus_trace *bus)
{
    enum { BLOCK_SAMPLES = 512 };
    struct bundle *bundle = fresh_bundle();
    bundle_member(bundle, "header");
    bundle_text(bundle,
                "[header]\ndevice mode = 0\ntotal samples = %llu\nsamplerate = 1 MHz\nprobe0 = "
                "D0\nprobe1 = D1\nprobe2 = D2\nprobe3 = D3\n",
                (unsigned long long)sample_count(bus));
    for (int line = 0; line < LINE_COUNT; line++) {
        for (uint64_t index = 0; index < sample_count(bus); index += 8) {
            unsigned byte = 0;
            for (unsigned bit = 0; bit < 8; bit++)
                byte |= level_at(bus, line, index + bit) << bit;
            if (index % BLOCK_SAMPLES == 0)
                bundle_member(bundle, "L-%d/%d", line, (int)(index / BLOCK_SAMPLES));
            bundle_number(bundle, byte, 1);
        }
    }
    return bundle;
}

/* Runs of up to 8192 samples, which take one byte or two. */
static size_t encode_runs(const struct bus_trace *bus, int line, uint64_t start, uint64_t end,
                          uint8_t *runs)
{
    size_t count = 0;
    for (uint64_t first = start, next = start; first < end; first = next) {
        while (next < end && level_at(bus, line, next) == level_at(bus, line, first))
            next++;
        const uint64_t value = next - first - 1;
        if (value >= 64)
            runs[count++] = (uint8_t)(0x40 | value >> 7);
        runs[count++] = value & 0x7F;
    }
    return count;
}

static void add_chunk(struct bundle *bundle, const struct bus_trace *bus, int line,
                      unsigned version, uint64_t start, uint64_t end)
{
    enum { TRIMMED = 5000 }; /* samples that were cut off before the first */
    uint8_t runs[2048];
    const size_t count = encode_runs(bus, line, start, end, runs);
    bundle_number(bundle, TRIMMED + start, 8);
    bundle_number(bundle, TRIMMED + end, 8);
    bundle_number(bundle, version == 1 ? end - start : level_at(bus, line, start),
                  version == 1 ? 24 : 2);
    bundle_number(bundle, count, 8);
    for (size_t i = 0; i < count; i++)
        bundle_number(bundle, runs[i], 1);
    if (version == 1) {
        bundle_number(bundle, 1, 24);
        bundle_number(bundle, level_at(bus, line, start), 4);
    }
}

struct bundle *bundle_saleae_session(const struct bus_trace *bus, unsigned version)
{
    enum { CHUNK = 300 };
    struct bundle *bundle = fresh_bundle();
    const uint64_t total = sample_count(bus);
    bundle_member(bundle, "meta.json");
    bundle_text(bundle, "{\"data\": {\"rowsSettings\": [{\"name\": \"mine\", \"channel\": "
                        "{\"type\": \"Digital\", \"deviceChannel\": 1}}]}}");
    for (int line = 0; line < LINE_COUNT; line++) {
        bundle_member(bundle, "digital-%d.bin", line);
        bundle_text(bundle, "<SALEAE>");
        bundle_number(bundle, version, 4);
        bundle_number(bundle, 100, 5);
        add_double(bundle, 1e6);
        bundle_number(bundle, 0, 18);
        bundle_number(bundle, (total + CHUNK - 1) / CHUNK, 8);
        for (uint64_t start = 0; start < total; start += CHUNK)
            add_chunk(bundle, bus, line, version, start,
                      start + CHUNK < total ? start + CHUNK : total);
    }
    return bundle;
}

struct bundle *bundle_saleae_export(const struct bus_trace *bus)
{
    const double begin = -0.5;
    struct bundle *bundle = fresh_bundle();
    for (int line = 0; line < LINE_COUNT; line++) {
        uint64_t edges = 0;
        for (size_t i = 1; i < bus->count; i++)
            edges += (bus->samples[i].levels ^ bus->samples[i - 1].levels) >> line & 1;
        bundle_member(bundle, "digital_%d.bin", line);
        bundle_text(bundle, "<SALEAE>");
        bundle_number(bundle, 0, 8);
        bundle_number(bundle, level_at(bus, line, 0), 4);
        add_double(bundle, begin);
        add_double(bundle, begin + (double)bus->now / 1e12);
        bundle_number(bundle, edges, 8);
        for (size_t i = 1; i < bus->count; i++) {
            if (((bus->samples[i].levels ^ bus->samples[i - 1].levels) >> line & 1) != 0)
                add_double(bundle, begin + (double)bus->samples[i].time / 1e12);
        }
    }
    return bundle;
}
