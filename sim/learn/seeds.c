#include "sim/learn/seeds.h"

#include <stdlib.h>
#include <string.h>

/* The more dots there are to choose from, the more it takes to rule out chance. */
enum { WIDEST_WINDOW = 16, TIGHT_SEED_SCORE = 4 * DIGIT_SCORE, WIDE_SEED_SCORE = 7 * DIGIT_SCORE };

/* Some dots near each other, and the different ways in which they were lit. */
struct window {
    unsigned size;
    dot_id dots[WIDEST_WINDOW];
    size_t row_count;
    uint16_t rows[MAX_STATES];
};

struct search {
    const struct evidence *evidence;
    struct families *families;
    struct dots taken;
    int64_t steps;
    int least_score;
    struct window window;

    /* By strokes placed, those strokes' pattern, and how many dots are lit in all. */
    int8_t best_score[8][SEVEN_PATTERNS][8];
    uint32_t stamp;
    uint32_t stamps[1 << WIDEST_WINDOW];

    dot_id seed[7];
    struct patterns patterns;
    uint8_t lit_counts[MOST_PATTERNS];
    bool knows_neighbours;
    struct neighbours neighbours;
};

static void tabulate_bounds(struct search *search)
{
    memset(search->best_score, UNKNOWN_SCORE, sizeof search->best_score);
    for (unsigned pattern = 0; pattern < SEVEN_PATTERNS; pattern++) {
        const int8_t score = (int8_t)glyph_score(search->evidence->glyphs[pattern]);
        for (unsigned placed = 0; placed <= 7; placed++) {
            int8_t *best = &search->best_score[placed][pattern & all_strokes(placed)]
                                              [__builtin_popcount(pattern)];
            if (score > *best)
                *best = score;
        }
    }
}

static bool is_same_family(const struct family *a, const struct family *b)
{
    const struct character first = family_character(a, 0);
    for (size_t i = 0; i < b->count && dots_equal(&a->dots, &b->dots); i++) {
        if (memcmp(first.dots, family_character(b, i).dots, sizeof first.dots) == 0)
            return true;
    }
    return false;
}

static void keep_family(struct families *families, const struct family *family)
{
    size_t place = 0;
    for (; place < families->count && families->list[place].score >= family->score; place++) {
        if (is_same_family(family, &families->list[place]))
            return;
    }
    if (place == KEPT_FAMILIES)
        return;
    families->count += families->count < KEPT_FAMILIES;
    memmove(&families->list[place + 1], &families->list[place],
            (families->count - place - 1) * sizeof *family);
    families->list[place] = *family;
}

static void grow_seed(struct search *search, const uint8_t order[7])
{
    const struct tally tally = tally_of(search->evidence, &search->patterns, order);
    if (tally.score < search->least_score)
        return;
    if (!search->knows_neighbours) {
        neighbours_find(&search->neighbours, search->evidence, search->seed, search->taken);
        search->steps -= (int64_t)DOT_COUNT * 8 +
                         (int64_t)(search->neighbours.count * search->evidence->state_count);
    }
    search->knows_neighbours = true;
    struct family family = {0};
    for (unsigned stroke = 0; stroke < 7; stroke++)
        family.shape[stroke] = search->seed[order[stroke]];
    family_add(&family, (struct member){.tally = tally});
    family_grow(&family, search->evidence, &search->neighbours, order);
    keep_family(search->families, &family);
    search->steps -= 100 * (int64_t)search->neighbours.count;
}

/* The most that any order can score which begins as these prefixes do. */
static int bound_of(struct search *search, unsigned placed, const uint8_t *prefixes)
{
    int bound = 0;
    for (unsigned i = 0; i < search->patterns.count; i++)
        bound += search->best_score[placed][prefixes[i]][search->lit_counts[i]];
    search->steps -= search->patterns.count;
    return bound;
}

/* Depth first through the 5040 orders of the seed's dots. */
static void try_orders(struct search *search)
{
    uint8_t prefixes[8][MOST_PATTERNS] = {{0}};
    uint8_t order[7] = {0};
    unsigned used = 0;
    search->knows_neighbours = false;
    for (unsigned i = 0; i < search->patterns.count; i++)
        search->lit_counts[i] = (uint8_t)__builtin_popcount(search->patterns.list[i]);
    if (bound_of(search, 0, prefixes[0]) < search->least_score)
        return;
    for (unsigned depth = 0; depth > 0 || order[0] < 7;) {
        if (order[depth] == 7) {
            used &= ~(1U << order[--depth]++);
            continue;
        }
        bool promises = (used >> order[depth] & 1) == 0;
        for (unsigned i = 0; promises && i < search->patterns.count; i++)
            prefixes[depth + 1][i] =
                (uint8_t)(prefixes[depth][i] |
                          ((unsigned)search->patterns.list[i] >> order[depth] & 1U) << depth);
        promises =
            promises && bound_of(search, depth + 1, prefixes[depth + 1]) >= search->least_score;
        if (promises && depth < 6) {
            used |= 1U << order[depth++];
            order[depth] = 0;
            continue;
        }
        if (promises)
            grow_seed(search, order);
        order[depth]++;
    }
}

static uint8_t packed(unsigned row, unsigned mask)
{
    unsigned pattern = 0;
    for (unsigned bit = 0; mask != 0; mask &= mask - 1)
        pattern |= (row >> __builtin_ctz(mask) & 1) << bit++;
    return (uint8_t)pattern;
}

static void try_seed(struct search *search, unsigned mask)
{
    const struct window *window = &search->window;
    unsigned rows[MOST_PATTERNS];
    unsigned count = 0;
    search->stamp++;
    for (size_t i = 0; i < window->row_count; i++) {
        const unsigned row = window->rows[i] & mask;
        search->steps--;
        if (search->stamps[row] == search->stamp)
            continue;
        if (count == MOST_PATTERNS)
            return;
        search->stamps[row] = search->stamp;
        rows[count++] = row;
    }
    if ((int)count * DIGIT_SCORE < search->least_score)
        return;
    search->patterns.count = count;
    for (unsigned i = 0; i < count; i++)
        search->patterns.list[i] = packed(rows[i], mask);
    for (unsigned i = 0; i < 7; i++, mask &= mask - 1)
        search->seed[i] = window->dots[__builtin_ctz(mask)];
    search->steps -= 8 * (int64_t)count;
    try_orders(search);
}

/* The next larger number with as many bits set. */
static unsigned next_choice(unsigned mask)
{
    const unsigned raised = mask + (mask & -mask);
    return raised | (mask ^ raised) >> (2 + __builtin_ctz(mask));
}

/* Every seven of its dots that include those of `required`. */
static void try_window(struct search *search, unsigned required)
{
    struct window *window = &search->window;
    if (window->size < 7 || search->steps <= 0)
        return;
    window->row_count = 0;
    search->stamp++;
    for (size_t i = 0; i < search->evidence->state_count; i++) {
        const unsigned row = pattern_in(&search->evidence->states[i], window->dots, window->size);
        if (search->stamps[row] != search->stamp)
            window->rows[window->row_count++] = (uint16_t)row;
        search->stamps[row] = search->stamp;
    }
    search->steps -= (int64_t)(search->evidence->state_count * window->size / 2);
    for (unsigned mask = all_strokes(7); mask < 1U << window->size && search->steps > 0;
         mask = next_choice(mask)) {
        if ((mask & required) == required)
            try_seed(search, mask);
    }
}

/* Pins on which nothing is ever lit are stepped over, as an FM1906's odd ones have to be. */
static void fill_box(struct window *window, const struct dots *free, dot_id corner,
                     struct shift size)
{
    window->size = 0;
    for (int seg = seg_of(corner), columns = 0; seg < MAX_SEGS && columns < size.seg; seg++) {
        const unsigned before = window->size;
        for (int row = 0; row < size.common; row++) {
            if (dots_have(free, dot_at(seg, common_of(corner) + row)))
                window->dots[window->size++] = dot_at(seg, common_of(corner) + row);
        }
        if (window->size == 0)
            return;
        columns += window->size > before;
    }
}

static void try_tight_windows(struct search *search, const struct dots *free)
{
    static const struct shift boxes[] = {{2, 4}, {3, 3}, {4, 2}, {1, 8}, {8, 1}};
    const struct dots *wired = &search->evidence->wired;
    search->least_score = TIGHT_SEED_SCORE;
    for (size_t box = 0; box < COUNT_OF(boxes); box++) {
        for (dot_id corner = dots_first(wired); corner != NO_DOT;
             corner = dots_after(wired, corner)) {
            fill_box(&search->window, free, corner, boxes[box]);
            try_window(search, 0);
        }
    }
}

/* Any dots that follow each other closely, pin by pin or common by common. */
static void try_wide_windows(struct search *search, const struct dots *free, bool by_seg)
{
    dot_id line[DOT_COUNT];
    unsigned count = 0;
    for (int i = 0; i < DOT_COUNT; i++) {
        const dot_id dot = by_seg ? (dot_id)i : dot_at(i % MAX_SEGS, i / MAX_SEGS);
        if (dots_have(free, dot))
            line[count++] = dot;
    }
    search->least_score = WIDE_SEED_SCORE;
    for (unsigned first = 0; first < count; first++) {
        search->window.size = count - first < WIDEST_WINDOW ? count - first : WIDEST_WINDOW;
        memcpy(search->window.dots, line + first, search->window.size * sizeof *line);
        try_window(search, 1);
    }
}

bool search_families(struct families *families, const struct evidence *evidence, struct dots taken,
                     int64_t *steps)
{
    struct search *search = calloc(1, sizeof *search);
    if (search == NULL)
        return false;
    search->evidence = evidence;
    search->families = families;
    search->taken = taken;
    search->steps = *steps;
    families->count = 0;
    tabulate_bounds(search);
    const struct dots lit = dots_without(evidence->lit, taken);
    try_tight_windows(search, &lit);

    /* The wide search can be endless, and matters little once several digits are plain to see. */
    const bool has_several = families->count > 0 && families->list[0].count > 1 &&
                             families->list[0].score >= 2 * WIDE_SEED_SCORE;
    const int64_t kept = has_several ? search->steps : search->steps / 4 * 3;
    search->steps -= kept;
    try_wide_windows(search, &lit, true);
    try_wide_windows(search, &lit, false);
    *steps = kept + search->steps;
    free(search);
    return true;
}
