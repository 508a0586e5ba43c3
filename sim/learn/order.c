/*
 * Fields grow as chains of digits. On a glass the pins' order is trusted unless the readings
 * contradict it, since its tracks cannot cross. LED grids may be in any order.
 */
#include "sim/learn/places.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { NONE = -1 };

/* Digits are numbered in the order of their pins. */
struct sorter {
    int count;
    struct character digits[MAX_CHARACTERS];
    struct comparison pairs[MAX_CHARACTERS][MAX_CHARACTERS];
    int next[MAX_CHARACTERS]; /* to the right, in the same field */
    bool has_previous[MAX_CHARACTERS];
    bool is_guessed[MAX_CHARACTERS]; /* its link to the next */
};

/* Where a glass has two rows of digits on different commons, one row comes after the other. */
static int position_of(const struct character *digit)
{
    const struct dots dots = character_dots(digit);
    int lowest_common = MAX_COMMONS;
    for (unsigned stroke = 0; stroke < 7; stroke++)
        lowest_common = common_of(digit->dots[stroke]) < lowest_common
                            ? common_of(digit->dots[stroke])
                            : lowest_common;
    return lowest_common * 2 * MAX_SEGS + seg_of(dots_first(&dots));
}

static int by_position(const void *a, const void *b)
{
    return position_of(a) - position_of(b);
}

static bool is_left_of(const struct sorter *sorter, int a, int b)
{
    return stands_further_left(&sorter->pairs[a][b]);
}

static void join(struct sorter *sorter, int left, int right, bool is_guessed)
{
    sorter->next[left] = right;
    sorter->has_previous[right] = true;
    sorter->is_guessed[left] = is_guessed;
}

static int last_of(const struct sorter *sorter, int digit)
{
    while (sorter->next[digit] != NONE)
        digit = sorter->next[digit];
    return digit;
}

static bool is_cut(const struct sorter *sorter, int left, int right)
{
    return is_left_of(sorter, right, left) || are_unrelated(&sorter->pairs[left][right]);
}

struct row {
    int first;
    int count;
    int step; /* 1 or -1 */
};

/* How well the readings bear the row out; INT_MIN if a carry contradicts it. */
static int support_for(const struct sorter *sorter, struct row row)
{
    int support = 0;
    for (int i = 0; i < row.count; i++) {
        const int left = row.first + i * row.step;
        bool has_cut = false;
        for (int j = i + 1; j < row.count; j++) {
            const int right = row.first + j * row.step;
            has_cut = has_cut || is_cut(sorter, right - row.step, right);
            if (takes_carry(&sorter->pairs[right][left]) &&
                !takes_carry(&sorter->pairs[right][right + row.step * (j + 1 < row.count)]))
                return INT_MIN;
            if (!has_cut)
                support += is_left_of(sorter, left, right) - 4 * is_left_of(sorter, right, left);
        }
        if (i + 1 < row.count && is_cut(sorter, left, left + row.step))
            support--;
    }
    return support;
}

static void chain_run(struct sorter *sorter, int first, int count)
{
    const struct row up = {first, count, 1};
    const struct row down = {first + count - 1, count, -1};
    const int upward = support_for(sorter, up);
    const int downward = support_for(sorter, down);
    const struct row row = upward >= downward ? up : down;
    const int support = upward >= downward ? upward : downward;
    if (support < 0)
        return;
    for (int i = 0; i + 1 < count; i++) {
        const int left = row.first + i * row.step;
        if (!is_cut(sorter, left, left + row.step))
            join(sorter, left, left + row.step, support == 0 || upward == downward);
    }
}

/* A run is digits at the usual pitch. */
static void chain_by_pins(struct sorter *sorter)
{
    int pitch = INT_MAX;
    for (int i = 1; i < sorter->count; i++) {
        const int distance = by_position(&sorter->digits[i], &sorter->digits[i - 1]);
        pitch = distance < pitch ? distance : pitch;
    }
    for (int first = 0, end = 1; first < sorter->count; first = end++) {
        while (end < sorter->count &&
               by_position(&sorter->digits[end], &sorter->digits[end - 1]) == pitch)
            end++;
        chain_run(sorter, first, end - first);
    }
}

static bool may_follow(const struct sorter *sorter, int left, int right)
{
    return sorter->next[left] == NONE && !sorter->has_previous[right] &&
           last_of(sorter, right) != left;
}

static bool join_best_carry(struct sorter *sorter)
{
    int best_left = NONE;
    int best_right = NONE;
    unsigned most = 0;
    for (int left = 0; left < sorter->count; left++) {
        for (int right = 0; right < sorter->count; right++) {
            const struct comparison *pair = &sorter->pairs[left][right];
            if (may_follow(sorter, left, right) && takes_carry(pair) && pair->carries > most) {
                best_left = left;
                best_right = right;
                most = pair->carries;
            }
        }
    }
    if (most > 0)
        join(sorter, best_left, best_right, false);
    return most > 0;
}

/* Whether the chain that begins at `left` could stand before the one that begins at `right`. */
static bool could_precede(const struct sorter *sorter, int left, int right)
{
    return is_left_of(sorter, last_of(sorter, left), right) &&
           !are_unrelated(&sorter->pairs[last_of(sorter, left)][right]);
}

static int list_chains(const struct sorter *sorter, int firsts[MAX_CHARACTERS])
{
    int count = 0;
    for (int digit = 0; digit < sorter->count; digit++) {
        if (!sorter->has_previous[digit])
            firsts[count++] = digit;
    }
    return count;
}

/* Those with the most others to their right come first. Ties keep the order of the pins. */
static void sort_by_pace(const struct sorter *sorter, int *firsts, int count)
{
    int ranks[MAX_CHARACTERS] = {0};
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++)
            ranks[firsts[i]] += is_left_of(sorter, firsts[j], firsts[i]);
    }
    for (int i = 1; i < count; i++) {
        for (int j = i; j > 0 && ranks[firsts[j]] < ranks[firsts[j - 1]]; j--) {
            const int moved = firsts[j];
            firsts[j] = firsts[j - 1];
            firsts[j - 1] = moved;
        }
    }
}

/* Without carries to go by, chains are one number if each is clearly slower than the next. */
static void join_by_pace(struct sorter *sorter, bool trusts_pins)
{
    int firsts[MAX_CHARACTERS];
    const int count = list_chains(sorter, firsts);
    sort_by_pace(sorter, firsts, count);
    bool in_order = true;
    bool has_single = false;
    bool has_suitor = false;
    for (int i = 0; i < count; i++) {
        in_order = in_order && (i == 0 || could_precede(sorter, firsts[i - 1], firsts[i]));
        has_single = has_single || sorter->next[firsts[i]] == NONE;
        for (int j = 0; j < count; j++)
            has_suitor = has_suitor || could_precede(sorter, firsts[i], firsts[j]);
    }
    if (!has_single && (trusts_pins || !has_suitor))
        return;
    for (int i = 1; i < count; i++)
        join(sorter, last_of(sorter, firsts[i - 1]), firsts[i], !in_order);
}

/* Which field is where cannot be known. They follow the pins, the way that their digits do. */
static void write_fields(const struct sorter *sorter, struct draft *draft)
{
    int firsts[MAX_CHARACTERS];
    const int count = list_chains(sorter, firsts);
    const bool runs_down = count > 0 && last_of(sorter, firsts[0]) < firsts[0];
    draft->count = 0;
    for (int i = 0; i < count; i++) {
        const int first = firsts[runs_down ? count - 1 - i : i];
        bool is_sure = true;
        for (int digit = first; digit != NONE; digit = sorter->next[digit])
            is_sure = is_sure && !sorter->is_guessed[digit];
        for (int digit = first; digit != NONE; digit = sorter->next[digit]) {
            struct character *character = &draft->characters[draft->count++];
            *character = sorter->digits[digit];
            character->starts_field = digit == first;
            character->has_sure_field = is_sure;
        }
    }
}

bool order_digits(struct draft *draft, const struct evidence *evidence)
{
    struct sorter *sorter = calloc(1, sizeof *sorter);
    if (sorter == NULL)
        return false;
    sorter->count = (int)draft->count;
    memcpy(sorter->digits, draft->characters, sizeof sorter->digits);
    qsort(sorter->digits, draft->count, sizeof *sorter->digits, by_position);
    for (int a = 0; a < sorter->count; a++) {
        sorter->next[a] = NONE;
        for (int b = 0; b < sorter->count; b++)
            sorter->pairs[a][b] = compare_digits(evidence, &sorter->digits[a], &sorter->digits[b]);
    }
    const bool trusts_pins = part_is_lcd(evidence->part);
    if (trusts_pins)
        chain_by_pins(sorter);
    while (join_best_carry(sorter))
        continue;
    join_by_pace(sorter, trusts_pins);
    write_fields(sorter, draft);
    free(sorter);
    return true;
}
