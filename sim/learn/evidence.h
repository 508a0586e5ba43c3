/* What a capture says about its glass: the dots that were lit in each reading. */
#ifndef SEGSIM_SIM_LEARN_EVIDENCE_H
#define SEGSIM_SIM_LEARN_EVIDENCE_H

#include "sim/learn/dots.h"
#include "sim/readings/settler.h"

enum { MAX_SIGHTINGS = 100000, MAX_STATES = 4096, SEVEN_PATTERNS = 128 };

struct sighting {
    picos time;
    bool showing;
    bool telling; /* neither dark nor an all-on test */
    struct dots lit;
};

/* What seven strokes show, where that is no digit from 0 to 9. */
enum glyph { GLYPH_BLANK = 10, GLYPH_MINUS, GLYPH_LETTER, GLYPH_UNKNOWN };

struct evidence {
    const struct part *part;
    struct sighting *sightings;
    size_t count;
    picos left_out_from; /* NEVER unless there were more than MAX_SIGHTINGS */
    struct chip last;    /* the last reading that showed anything */
    struct dots wired;   /* what has pins and was scanned */

    /* From evidence_digest. */
    struct dots lit;      /* in some telling sighting */
    struct dots changing; /* of those, the ones that were dark in another */
    struct dots lamp;     /* the all-on test at power-up, if there was one */
    size_t state_count;
    struct dots states[MAX_STATES]; /* the different telling ones, or a fair sample, shuffled */
    uint8_t glyphs[SEVEN_PATTERNS]; /* by pattern, with stroke a as bit 0 */
};

/* NULL if memory runs out. */
struct evidence *evidence_new(const struct part *part);
void evidence_free(struct evidence *evidence);

/* Both return false if memory runs out. Digest after the last reading, and before learning. */
bool evidence_add(struct evidence *evidence, const struct reading *reading);
bool evidence_digest(struct evidence *evidence);

/* The one that stands at `time`; NULL before the first. */
const struct sighting *evidence_at(const struct evidence *evidence, picos time);

/* Whether the all-on test lit all of RAM, which says nothing of what is wired. */
bool evidence_is_flooded(const struct evidence *evidence);

#endif
