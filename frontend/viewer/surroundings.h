/* What lies around the cursor: the nearby frames, and the pins' waveforms. */
#ifndef SEGSIM_FRONTEND_VIEWER_SURROUNDINGS_H
#define SEGSIM_FRONTEND_VIEWER_SURROUNDINGS_H

#include "frontend/viewer/history.h"

enum {
    ROWS_EACH_WAY = 24,
    MAX_LANES = LINE_COUNT + 2 + MAX_COMMONS,
    MAX_COLUMNS = 4096,
    MAX_CAPTIONS = 512
};

struct frame_row {
    picos start;
    picos end;
    bool warning;
    char text[256];
};

struct frame_rows {
    size_t count;
    size_t begun; /* of them, by the cursor's time */
    struct frame_row list[2 * ROWS_EACH_WAY];
};

void gather_frame_rows(const struct history *history, picos cursor, struct frame_rows *rows);

/* The range of one signal's levels within one pixel. Without any, `low` is above `high`. */
struct wave_column {
    uint8_t low;
    uint8_t high;
};

enum lane_kind { LANE_BUS, LANE_IRQ, LANE_BZ, LANE_COMMON };

struct lane {
    char name[24];
    enum lane_kind kind;
    unsigned index;
    bool too_dense; /* to be worked out at this zoom */
    struct wave_column columns[MAX_COLUMNS];
};

/* Words over the waveforms, for a whole frame or for one byte of it. */
struct caption {
    picos start;
    picos end;
    bool of_frame;
    bool warning;
    char text[96];
};

struct waves {
    picos from; /* may be negative */
    picos span;
    size_t column_count;
    size_t lane_count;
    struct lane lanes[MAX_LANES];
    size_t caption_count;
    struct caption captions[MAX_CAPTIONS];
};

void choose_lanes(struct waves *waves, const struct part *part, bool with_outputs);

/* For the lanes, `from`, `span` and `column_count` that are set. */
void gather_waves(const struct history *history, picos end, struct waves *waves);

#endif
