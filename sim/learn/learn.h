/*
 * Working out how a glass is wired, from its readings and from what the user saw on it.
 *
 *     readings -> evidence -+-> seeds -> families -> digits -> order -+-> points, icons -> draft
 *                  hints ---+-> regular or scattered wiring ----------+
 *
 * A stroke is sure only if every wiring that fits about as well agrees on it. Two things are taken
 * on trust: that characters which fit one wiring are wired alike, and that a glass's digits follow
 * its pins. Without hints, a digit's strokes must also lie on pins near each other.
 */
#ifndef SEGSIM_SIM_LEARN_LEARN_H
#define SEGSIM_SIM_LEARN_LEARN_H

#include "sim/learn/hints.h"

/* The evidence must be digested, and the hints looked up in it. False if memory runs out. */
bool learn(struct draft *draft, const struct evidence *evidence, const struct hints *hints);

/* What was found, what is a guess, and what to show or type next: a few lines. */
void add_findings(struct text *text, const struct draft *draft, const struct evidence *evidence,
                  const struct hints *hints);

/* A moment within the reading that a hint would help most with; NEVER if none would. */
picos most_telling_moment(const struct draft *draft, const struct evidence *evidence,
                          const struct hints *hints);

/* "a, d". */
void add_stroke_names(struct text *text, unsigned segments, unsigned strokes);

enum { DRAFT_JSON_SIZE = 1 << 16 };

/* The panel file. An icon is named after its pins unless `names`, by dot, has a name for it. */
void add_draft_json(struct text *text, const struct draft *draft, const char *const *names);

#endif
