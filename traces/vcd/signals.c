/* From an identifier to its signal, among however many thousands. */
#include "traces/base/array.h"
#include "traces/vcd/vcd.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_ID = 64, FIRST_SLOTS = 64 };

static size_t fnv1a(struct token id)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < id.length; i++)
        hash = (hash ^ (unsigned char)id.text[i]) * 16777619U;
    return hash;
}

static bool has_id(const struct vcd_signal *signal, struct token id)
{
    return strlen(signal->id) == id.length && memcmp(signal->id, id.text, id.length) == 0;
}

/* The slot that holds this identifier, or the empty one where it belongs. */
static uint32_t *slot_of(const struct vcd *vcd, struct token id)
{
    size_t at = fnv1a(id) & (vcd->slot_count - 1);
    while (vcd->slots[at] != 0 && !has_id(&vcd->signals[vcd->slots[at] - 1], id))
        at = (at + 1) & (vcd->slot_count - 1);
    return &vcd->slots[at];
}

struct vcd_signal *vcd_find_signal(const struct vcd *vcd, struct token id)
{
    const uint32_t slot = vcd->slot_count > 0 ? *slot_of(vcd, id) : 0;
    return slot != 0 ? &vcd->signals[slot - 1] : NULL;
}

static bool keep_table_half_empty(struct vcd *vcd)
{
    if (2 * vcd->signal_count < vcd->slot_count)
        return true;
    const size_t count = vcd->slot_count == 0 ? FIRST_SLOTS : 2 * vcd->slot_count;
    uint32_t *slots = calloc(count, sizeof *slots);
    if (slots == NULL)
        return false;
    free(vcd->slots);
    vcd->slots = slots;
    vcd->slot_count = count;
    for (uint32_t i = 0; i < vcd->signal_count; i++)
        *slot_of(vcd, (struct token){vcd->signals[i].id, strlen(vcd->signals[i].id)}) = i + 1;
    return true;
}

static bool is_valid_id(struct token id)
{
    for (size_t i = 0; i < id.length; i++) {
        if (id.text[i] < '!' || id.text[i] > '~')
            return false;
    }
    return id.length <= LONGEST_ID;
}

static bool make_room(struct vcd *vcd, struct token id, struct error *error)
{
    if (!is_valid_id(id)) {
        error_set(error, "an identifier should be up to %d ASCII characters; the file is damaged",
                  LONGEST_ID);
        return vcd_locate(vcd, error);
    }
    if (vcd->signal_count == MAX_CHANNELS) {
        error_set(error, "more than the limit of %d channels; dump only the display's signals",
                  MAX_CHANNELS);
        return vcd_locate(vcd, error);
    }
    struct vcd_signal *signals = array_grow(vcd->signals, vcd->signal_count, sizeof *signals);
    if (signals != NULL)
        vcd->signals = signals;
    return (signals != NULL && keep_table_half_empty(vcd)) || OUT_OF_MEMORY(error);
}

/* `id` must end in a zero byte. */
struct vcd_signal *vcd_add_signal(struct vcd *vcd, struct token id, uint32_t width,
                                  struct error *error)
{
    const char *kept =
        make_room(vcd, id, error) ? trace_keep_name(vcd->trace, id.text, error) : NULL;
    if (kept == NULL)
        return NULL;
    struct vcd_signal *signal = &vcd->signals[vcd->signal_count++];
    *signal = (struct vcd_signal){.id = kept, .first_wire = vcd->wire_count, .width = width};
    vcd->wire_count += width;
    *slot_of(vcd, id) = (uint32_t)vcd->signal_count;
    return signal;
}
