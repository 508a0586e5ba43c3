#include "sim/learn/matching.h"

#include <string.h>

enum { NOBODY = MOST_MATCHED };

/*
 * Finds a dot for a stroke that has none, moving others on as needed: a breadth-first search for
 * an augmenting path. The stroke itself takes one of `own`.
 */
static bool seat(const struct dots *choices, size_t count, dot_id *picks, size_t stroke,
                 struct dots own)
{
    uint16_t owners[DOT_COUNT];
    uint16_t wanted_by[DOT_COUNT];
    uint16_t queue[MOST_MATCHED + 1] = {(uint16_t)stroke};
    struct dots seen = {0};
    for (size_t dot = 0; dot < DOT_COUNT; dot++)
        owners[dot] = NOBODY;
    for (size_t i = 0; i < count; i++) {
        if (picks[i] != NO_DOT)
            owners[picks[i]] = (uint16_t)i;
    }
    for (size_t head = 0, tail = 1; head < tail; head++) {
        const struct dots fresh = dots_without(head == 0 ? own : choices[queue[head]], seen);
        seen = dots_union(seen, fresh);
        for (dot_id dot = dots_first(&fresh); dot != NO_DOT; dot = dots_after(&fresh, dot)) {
            wanted_by[dot] = queue[head];
            if (owners[dot] != NOBODY) {
                queue[tail++] = owners[dot];
                continue;
            }
            for (dot_id taken = dot; taken != NO_DOT;) {
                const dot_id given_up = picks[wanted_by[taken]];
                picks[wanted_by[taken]] = taken;
                taken = given_up;
            }
            return true;
        }
    }
    return false;
}

bool match_strokes(const struct dots *choices, size_t count, const struct dots *preferred,
                   dot_id *picks)
{
    for (size_t i = 0; i < count; i++)
        picks[i] = NO_DOT;
    for (size_t i = 0; i < count; i++) {
        if (seat(choices, count, picks, i, dots_shared(choices[i], *preferred)))
            continue;
        if (!seat(choices, count, picks, i, choices[i]))
            return false;
    }
    return true;
}

bool is_forced(const struct dots *choices, size_t count, const dot_id *picks, size_t stroke)
{
    dot_id others[MOST_MATCHED];
    struct dots instead = choices[stroke];
    dots_remove(&instead, picks[stroke]);
    memcpy(others, picks, count * sizeof *picks);
    others[stroke] = NO_DOT;
    return !seat(choices, count, others, stroke, instead);
}
