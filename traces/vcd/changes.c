/* The body: timestamps and value changes, gathered into one sample per time. */
#include "traces/vcd/vcd.h"

#include <stdlib.h>
#include <string.h>

/* The lowest bits of a value, the last character first. Shorter values extend to the left. */
struct value {
    bool low[WIDEST_VECTOR];
    size_t length;
    bool extends_low;
};

enum outcome { DONE, MALFORMED, FAILED };

/* Beyond 0 and 1 come Verilog's x and z and VHDL's weak levels. The pull-up wins unless it is low.
 */
static bool is_level(char c)
{
    return c != '\0' && strchr("01xXzZuUwWlLhH-", c) != NULL;
}

static bool is_low(char c)
{
    return c == '0' || c == 'l' || c == 'L';
}

static enum outcome malformed(struct token token, const char *problem, struct error *error)
{
    error_set(error, "\"%.*s\" %s; the file is damaged here, so export it again",
              token.length < 40 ? (int)token.length : 40, token.text, problem);
    return MALFORMED;
}

static bool read_value(const char *digits, size_t count, struct value *value)
{
    if (count == 0)
        return false;
    value->length = count < WIDEST_VECTOR ? count : WIDEST_VECTOR;
    value->extends_low = digits[0] == '1' || is_low(digits[0]);
    for (size_t i = 0; i < count; i++) {
        const char digit = digits[count - 1 - i];
        if (!is_level(digit))
            return false;
        if (i < WIDEST_VECTOR)
            value->low[i] = is_low(digit);
    }
    return true;
}

static bool bit_is_low(const struct value *value, uint32_t bit)
{
    return bit < value->length ? value->low[bit] : value->extends_low;
}

static void count_edges(struct vcd *vcd, const struct vcd_signal *signal, const struct value *value)
{
    for (uint32_t bit = 0; bit < signal->width; bit++) {
        bool *was_low = &vcd->wire_is_low[signal->first_wire + bit];
        if (*was_low != bit_is_low(value, bit) && vcd->trace->begun)
            vcd->trace->edges[signal->first_wire + bit]++;
        *was_low = bit_is_low(value, bit);
    }
}

/* `value` is NULL for a real or a string. */
static enum outcome assign(struct vcd *vcd, struct token id, const struct value *value,
                           struct error *error)
{
    const struct vcd_signal *signal = vcd_find_signal(vcd, id);
    if (signal == NULL)
        return malformed(id, "is not an identifier that the header declares", error);
    vcd->started = true;
    if (value == NULL || vcd->is_off)
        return DONE;
    for (uint64_t rest = signal->selected; rest != 0; rest &= rest - 1) {
        const int place = __builtin_ctzll(rest);
        const bool low = bit_is_low(value, vcd->trace->selected[place] - signal->first_wire);
        vcd->levels =
            low ? vcd->levels & ~(UINT64_C(1) << place) : vcd->levels | UINT64_C(1) << place;
    }
    if (vcd->wire_is_low != NULL)
        count_edges(vcd, signal, value);
    return DONE;
}

static enum outcome read_change(struct vcd *vcd, struct token token, struct error *error)
{
    const char kind = token.text[0];
    const bool vector = kind == 'b' || kind == 'B';
    struct value value;
    const bool scalar = read_value(token.text, 1, &value);
    if (scalar && token.length > 1)
        return assign(vcd, (struct token){token.text + 1, token.length - 1}, &value, error);
    /* Some simulators put a blank after a scalar too, and give an empty vector no digits. */
    const bool has_bits = scalar || (vector && token.length > 1);
    if (vector ? has_bits && !read_value(token.text + 1, token.length - 1, &value)
               : !scalar && (kind == '\0' || strchr("rRsS", kind) == NULL))
        return malformed(token, "is neither a time nor a value change", error);
    struct token id;
    return vcd_next_token(vcd, &id, error) ? assign(vcd, id, has_bits ? &value : NULL, error)
                                           : FAILED;
}

static bool to_picos(const struct vcd *vcd, uint64_t ticks, picos *time)
{
    const uint64_t whole = ticks / vcd->tick_divisor;
    if (whole > (uint64_t)MAX_TIME / vcd->tick_picos)
        return false;
    *time = (picos)(whole * vcd->tick_picos +
                    ticks % vcd->tick_divisor * vcd->tick_picos / vcd->tick_divisor);
    return true;
}

static picos present(const struct vcd *vcd)
{
    picos time = 0;
    to_picos(vcd, vcd->ticks, &time);
    return time + vcd->fraction;
}

static void add_present(const struct vcd *vcd, struct batch *batch)
{
    if (!vcd->is_off)
        batch_add(vcd->trace, batch, present(vcd), vcd->levels);
}

static enum outcome read_timestamp(struct vcd *vcd, struct token token, struct batch *batch,
                                   struct error *error)
{
    const size_t digits = strspn(token.text + 1, "0123456789");
    const char *point = token.text + 1 + digits;
    const size_t decimals = *point == '.' ? 1 + strspn(point + 1, "0123456789") : 0;
    if (digits == 0 || 1 + digits + decimals != token.length)
        return malformed(token, "is not a time in ticks", error);
    struct decimal part = {0, 0};
    if (decimals > 1)
        decimal_parse(point, 0, &part);
    const picos fraction =
        (picos)(((double)part.whole + (double)part.fraction / (double)PICOS_PER_SECOND) *
                (double)vcd->tick_picos / (double)vcd->tick_divisor);
    const uint64_t ticks = strtoull(token.text + 1, NULL, 10);
    picos time = 0;
    if (ticks == UINT64_MAX || !to_picos(vcd, ticks, &time) || fraction > MAX_TIME - time) {
        error_set(error,
                  "the time is past the limit of %d days or 2^64 ticks; check the $timescale",
                  MAX_DAYS);
        vcd_locate(vcd, error);
        return FAILED;
    }
    if (ticks < vcd->ticks || time + fraction < present(vcd))
        return malformed(token, "makes time run backward", error);
    if ((ticks > vcd->ticks || fraction > vcd->fraction) && vcd->started)
        add_present(vcd, batch);
    vcd->ticks = ticks;
    vcd->fraction = fraction;
    vcd->started = true;
    return DONE;
}

/* What is dumped at that moment is all x, and no change of any pin. */
static void switch_dump_off(struct vcd *vcd, struct batch *batch)
{
    if (vcd->is_off)
        return;
    if (vcd->trace->begun)
        add_present(vcd, batch);
    batch->gap_follows = vcd->trace->begun;
    vcd->has_had_gap = vcd->has_had_gap || batch->gap_follows;
    vcd->trace->begun = false;
    vcd->is_off = true;
}

static enum outcome read_keyword(struct vcd *vcd, struct token token, struct batch *batch,
                                 struct error *error)
{
    if (token_is(token, "$dumpoff"))
        switch_dump_off(vcd, batch);
    vcd->is_off = vcd->is_off && !token_is(token, "$dumpon");
    /* $dumpvars and its kin only bracket ordinary changes. */
    if (token_is(token, "$comment"))
        vcd->in_comment = true;
    else if (!token_is(token, "$end") && !starts_ignoring_case(token.text, "$dump"))
        return malformed(token, "does not belong among the value changes", error);
    return DONE;
}

static enum outcome read_item(struct vcd *vcd, struct token token, struct batch *batch,
                              struct error *error)
{
    if (vcd->in_comment) {
        vcd->in_comment = !token_is(token, "$end");
        return DONE;
    }
    if (token.text[0] == '#')
        return read_timestamp(vcd, token, batch, error);
    if (token.text[0] == '$')
        return read_keyword(vcd, token, batch, error);
    return read_change(vcd, token, error);
}

static void finish(struct vcd *vcd, struct batch *batch, bool cut_off)
{
    if (cut_off || vcd->in_comment)
        trace_warn_cut_off(vcd->trace, vcd->line);
    vcd->is_off = vcd->is_off && vcd->has_had_gap;
    add_present(vcd, batch);
    batch->reached = present(vcd);
    batch->last = true;
}

static bool read_token(struct vcd *vcd, struct batch *batch, struct error *error)
{
    const struct source *source = &vcd->trace->source;
    struct token token;
    if (!vcd_next_token(vcd, &token, error))
        return false;
    const enum outcome outcome = token.length == 0 ? DONE : read_item(vcd, token, batch, error);
    /* Only the very last word of a file can be a whole one cut short. */
    const bool cut_off = outcome == MALFORMED && source->exhausted && source_available(source) == 0;
    if (token.length == 0 || cut_off)
        finish(vcd, batch, cut_off);
    else if (outcome == MALFORMED)
        return vcd_locate(vcd, error);
    return outcome != FAILED;
}

static bool read_vcd(struct trace *trace, struct batch *batch, struct error *error)
{
    struct vcd *vcd = trace->reader;
    if (trace->edges != NULL && vcd->wire_is_low == NULL)
        vcd->wire_is_low = calloc(trace->wire_count, sizeof *vcd->wire_is_low);
    if (trace->edges != NULL && vcd->wire_is_low == NULL)
        return OUT_OF_MEMORY(error);
    do {
        if (!read_token(vcd, batch, error))
            return false;
        if (!batch->last && !trace->options.plain)
            vcd_read_quickly(vcd, batch);
    } while (!batch->last && !batch->gap_follows && !batch_is_full(batch) &&
             vcd_token_is_buffered(vcd));
    /* More changes may yet come for the present time. */
    if (!batch->last && vcd->ticks > 0)
        batch->reached = present(vcd) - !batch->gap_follows;
    return true;
}

static void flush_vcd(struct trace *trace, struct batch *batch)
{
    const struct vcd *vcd = trace->reader;
    add_present(vcd, batch);
    batch->reached = present(vcd);
}

static void select_wires(struct trace *trace)
{
    struct vcd *vcd = trace->reader;
    for (struct vcd_signal *signal = vcd->signals; signal < vcd->signals + vcd->signal_count;
         signal++) {
        signal->selected = 0;
        for (size_t i = 0; i < trace->selected_count; i++) {
            if (trace->selected[i] - signal->first_wire < signal->width)
                signal->selected |= UINT64_C(1) << i;
        }
    }
    vcd_prepare_quick(vcd);
}

static bool open_vcd(struct trace *trace, struct error *error)
{
    struct vcd *vcd = trace_new_reader(trace, sizeof *vcd, error);
    if (vcd == NULL)
        return false;
    *vcd = (struct vcd){.trace = trace, .line = 1, .levels = UINT64_MAX};
    return vcd_read_header(vcd, error);
}

static void close_vcd(struct trace *trace)
{
    struct vcd *vcd = trace->reader;
    free(vcd->signals);
    free(vcd->slots);
    free(vcd->wire_is_low);
}

const struct format vcd_format = {.name = "vcd",
                                  .open = open_vcd,
                                  .read = read_vcd,
                                  .close = close_vcd,
                                  .select = select_wires,
                                  .flush = flush_vcd};
