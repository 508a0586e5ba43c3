/* Value change dumps (IEEE 1364): tokens.c splits them, header.c and changes.c read them. */
#ifndef SEGSIM_TRACES_VCD_VCD_H
#define SEGSIM_TRACES_VCD_VCD_H

#include "traces/format.h"

/* Wider vectors are memories and buses, not pins. They are read past and offer no channels. */
enum { WIDEST_VECTOR = 256 };

/* What an identifier stands for. */
struct vcd_signal {
    const char *id;
    uint64_t selected; /* the bits of a sample that come from this signal */
    uint32_t first_wire;
    uint32_t width; /* 0 for a signal without wires, such as a real */
};

/* A signal of one bit, by its one-character identifier. */
struct vcd_scalar {
    bool declared;
    uint64_t selected;
};

struct vcd {
    struct vcd_scalar scalars[256];
    struct trace *trace;
    struct vcd_signal *signals;
    size_t signal_count;
    uint32_t *slots; /* a hash table of signal index + 1 */
    size_t slot_count;
    uint32_t wire_count;
    bool *wire_is_low; /* only when counting edges */

    /* A time is ticks * tick_picos / tick_divisor. The divisor is for femtoseconds. */
    uint64_t tick_picos;
    uint64_t tick_divisor;

    uint64_t line;
    uint64_t ticks;
    picos fraction; /* of a tick, which Migen writes */
    uint64_t levels;
    bool has_had_gap;
    bool is_off;     /* from $dumpoff to $dumpon */
    bool started;    /* by a timestamp, or by values before any, which are those at time 0 */
    bool in_comment; /* among the changes */
};

/* Points into the source's buffer, so it lasts until the next token is asked for. */
struct token {
    const char *text;
    size_t length; /* 0 at the end of the input */
};

static inline bool vcd_is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

bool vcd_next_token(struct vcd *vcd, struct token *token, struct error *error);

/* Skips blanks, and tells whether the next token can be had without reading. */
bool vcd_token_is_buffered(struct vcd *vcd);

/* In any letter case. */
bool token_is(struct token token, const char *word);

/* Puts the file and line before the message in `error`, and returns false. */
bool vcd_locate(const struct vcd *vcd, struct error *error);

struct vcd_signal *vcd_find_signal(const struct vcd *vcd, struct token id);
struct vcd_signal *vcd_add_signal(struct vcd *vcd, struct token id, uint32_t width,
                                  struct error *error);

bool vcd_read_header(struct vcd *vcd, struct error *error);

/* After the wires are selected. */
void vcd_prepare_quick(struct vcd *vcd);

/* Takes as many tokens as it can, and leaves room in the batch for one more sample. */
void vcd_read_quickly(struct vcd *vcd, struct batch *batch);

#endif
