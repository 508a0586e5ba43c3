/* Giving each stroke a dot of its own, from those that it could be. */
#ifndef SEGSIM_SIM_LEARN_MATCHING_H
#define SEGSIM_SIM_LEARN_MATCHING_H

#include "sim/learn/draft.h"

enum { MOST_MATCHED = MAX_CHARACTERS * MOST_STROKES };

/* Tries the dots in `preferred` first. False if it cannot be done. */
bool match_strokes(const struct dots *choices, size_t count, const struct dots *preferred,
                   dot_id *picks);

/* Whether every such matching gives this stroke the dot that `picks` does. */
bool is_forced(const struct dots *choices, size_t count, const dot_id *picks, size_t stroke);

#endif
