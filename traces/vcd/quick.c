/*
 * The fast path: timestamps, and scalars with one-character identifiers, which is all that an
 * analyzer writes. At anything else it stops, and changes.c takes that token.
 */
#include "traces/base/digits.h"
#include "traces/vcd/vcd.h"

enum { TAIL = 4, TAIL_VALUES = 10000 };

/* Kept apart from the reader's structs, which the compiler must assume that a sample could change.
 */
struct cursor {
    const char *at;
    struct sample *out;
    uint64_t line;
    uint64_t now;
    uint64_t levels;
    uint64_t sent; /* the levels of the last sample */
};

void vcd_prepare_quick(struct vcd *vcd)
{
    for (size_t c = 0; c < COUNT_OF(vcd->scalars); c++) {
        const struct vcd_signal *signal = vcd_find_signal(vcd, (struct token){&(char){(char)c}, 1});
        vcd->scalars[c].declared = signal != NULL && signal->width == 1;
        vcd->scalars[c].selected = signal != NULL ? signal->selected : 0;
    }
}

static inline void begin_time(struct cursor *cursor, uint64_t ticks, uint64_t tick_picos)
{
    *cursor->out = (struct sample){(picos)(cursor->now * tick_picos), cursor->levels};
    cursor->out += cursor->levels != cursor->sent;
    cursor->sent = cursor->levels;
    cursor->now = ticks;
}

static inline void set_level(struct cursor *cursor, char value, uint64_t selected)
{
    const uint64_t all_if_high = 0 - (uint64_t)(value & 1);
    cursor->levels ^= (cursor->levels ^ all_if_high) & selected;
}

/* The commonest text of all: the same stem and four digits, one separator, one change, a newline.
 */
static inline void read_records(const struct vcd *vcd, struct cursor *cursor, struct stem stem,
                                char separator, const struct sample *full)
{
    const uint64_t shape = (uint64_t)'\n' << 24 | '0' << 8 | (unsigned char)separator;
    const uint64_t tick_picos = vcd->tick_picos;
    const size_t length = stem.length + TAIL + 4;
    const char *const start = cursor->at;
    for (uint64_t tail = 0; cursor->out < full && read_tail(&stem, cursor->at, TAIL, &tail);
         cursor->at += length) {
        const uint64_t rest = load_le64(cursor->at + stem.length) >> 8 * TAIL;
        const struct vcd_scalar *scalar = &vcd->scalars[rest >> 16 & 0xFF];
        if ((rest & 0xFF00FEFF) != shape || !scalar->declared || stem.value + tail <= cursor->now)
            break;
        begin_time(cursor, stem.value + tail, tick_picos);
        set_level(cursor, (char)(rest >> 8), scalar->selected);
    }
    cursor->line += (uint64_t)(cursor->at - start) / length * (separator == '\n' ? 2 : 1);
}

/* Returns false, having taken nothing, at a token that is not for the fast path. */
static inline bool read_token(const struct vcd *vcd, struct cursor *cursor, uint64_t last_tick,
                              struct stem *stem)
{
    const char *at = cursor->at;
    const struct vcd_scalar *scalar = &vcd->scalars[(unsigned char)at[1]];
    size_t length = 0;
    if (at[0] == '#') {
        uint64_t ticks = 0;
        length = 1 + read_digits(at + 1, &ticks);
        if (ticks <= cursor->now || ticks + TAIL_VALUES > last_tick || !vcd_is_space(at[length]))
            return false;
        begin_time(cursor, ticks, vcd->tick_picos);
        *stem = stem_of(at, length - TAIL, ticks - ticks % TAIL_VALUES);
    } else if ((at[0] | 1) == '1' && scalar->declared && vcd_is_space(at[2])) {
        set_level(cursor, at[0], scalar->selected);
        length = 2;
    } else if (!vcd_is_space(at[0])) {
        return false;
    }
    cursor->line += at[length] == '\n';
    cursor->at += length + 1;
    return true;
}

void vcd_read_quickly(struct vcd *vcd, struct batch *batch)
{
    struct trace *trace = vcd->trace;
    if (!trace->begun || vcd->in_comment || vcd->fraction != 0 || vcd->tick_divisor != 1 ||
        trace->edges != NULL)
        return;
    const uint64_t last_tick = (uint64_t)MAX_TIME / vcd->tick_picos;
    const struct sample *const full = batch->samples + BATCH_SAMPLES - 1;
    struct cursor cursor = {trace->source.next, batch->samples + batch->count, vcd->line,
                            vcd->ticks,         vcd->levels & trace->wanted,   trace->levels};
    struct stem stem = no_stem;
    while (cursor.out < full && read_token(vcd, &cursor, last_tick, &stem)) {
        if (cursor.at[0] == '#' && vcd_is_space(cursor.at[stem.length + TAIL]))
            read_records(vcd, &cursor, stem, cursor.at[stem.length + TAIL], full);
    }
    trace->source.next += cursor.at - trace->source.next;
    batch->count = (size_t)(cursor.out - batch->samples);
    vcd->line = cursor.line;
    vcd->ticks = cursor.now;
    vcd->levels = cursor.levels;
    trace->levels = cursor.sent;
}
