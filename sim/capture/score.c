#include "sim/capture/score.h"

#include "chips/chip.h"
#include "sim/wires.h"
#include "traces/base/units.h"

enum {
    FRAME_POINTS = 4,
    MOST_ITEM_POINTS = 8,
    BLEMISHED_POINTS = 2,
    EMPTY_POINTS = -1,
    NONSENSE_POINTS = -3,
    HOPELESS_POINTS = -60,
    ENDLESS_FRAME_ITEMS = 300,
    FEWEST_CLOCK_EDGES = 16,
};

struct judge {
    struct chip chip;
    struct score score;
    long items;     /* in this frame */
    bool nonsense;  /* no driver sends such a frame */
    bool blemished; /* some do, by mistake or as padding */
};

/* Drivers send 0 in the bits that do not matter, and other buses' bytes seldom have that. */
static bool is_usual_command(const struct part *part, uint8_t code)
{
    static const uint8_t unused_bits[] = {
        [LED_MODE] = 0x3C, [LED_DATA] = 0x39, [LED_CONTROL] = 0x30, [LED_ADDRESS] = 0x30};
    return part_is_lcd(part) || (code & unused_bits[led_decode(code)]) == 0;
}

static void judge_fault(struct judge *judge, const struct event *event)
{
    switch (event->fault) {
    case FAULT_MISSING_START:
        judge->score.points += NONSENSE_POINTS;
        break;
    case FAULT_STRAY_DATA:
    case FAULT_RD_LOW:
        judge->nonsense = true;
        break;
    case FAULT_NO_ACK: /* a trace of the host's side alone is as good as any */
    case FAULT_READ_MISMATCH:
    case FAULT_UNBONDED:
        judge->score.unbonded += event->fault == FAULT_UNBONDED;
        break;
    default:
        judge->blemished = true;
        judge->nonsense |= event->fault == FAULT_UNKNOWN_COMMAND &&
                           part_is_lcd(chip_part(&judge->chip)) &&
                           event->address == UNKNOWN_FRAME_ID;
        break;
    }
}

static long frame_points(const struct judge *judge)
{
    if (judge->nonsense)
        return NONSENSE_POINTS;
    if (judge->items == 0)
        return EMPTY_POINTS;
    if (judge->blemished)
        return BLEMISHED_POINTS;
    return FRAME_POINTS + (judge->items < MOST_ITEM_POINTS ? judge->items : MOST_ITEM_POINTS);
}

static void judge_event(struct judge *judge, const struct event *event)
{
    switch (event->kind) {
    case EVENT_FRAME_START:
        judge->items = 0;
        judge->nonsense = false;
        judge->blemished = false;
        break;
    case EVENT_FRAME_END:
        judge->score.points += frame_points(judge);
        break;
    case EVENT_COMMAND:
        judge->nonsense |= !is_usual_command(chip_part(&judge->chip), event->value);
        judge->items++;
        break;
    case EVENT_WRITE:
    case EVENT_READ:
        judge->items++;
        break;
    case EVENT_DROP:
        judge->blemished = true;
        judge->items++;
        break;
    case EVENT_FAULT:
        judge_fault(judge, event);
        break;
    default:
        break;
    }
}

static void judge_levels(struct judge *judge, picos time, unsigned levels)
{
    while (judge->chip.pins != levels) {
        struct events events;
        events.count = 0;
        chip_toggle(&judge->chip, time, first_to_change(judge->chip.pins, levels), &events);
        for (unsigned i = 0; i < events.count; i++)
            judge_event(judge, &events.list[i]);
    }
    judge->score.steps++;
}

static long count_unbonded_bits(const struct chip *chip)
{
    const struct part *part = chip_part(chip);
    long count = 0;
    for (struct dot dot = {0, 0}; dot.seg < part->segs; dot.seg++) {
        for (dot.common = 0; dot.common < part->commons; dot.common++)
            count += !part_seg_is_bonded(part, dot.seg) &&
                     ram_bit_is_set(chip_ram(chip), part_locate(part, dot));
    }
    return count;
}

/* The edges of each line that are still to be played. */
struct tape {
    const picos *next[LINE_COUNT];
    const picos *end[LINE_COUNT];
    unsigned levels;
};

/* False if a line has too few edges since `start` to carry even one byte. */
static bool wind_tape(struct tape *tape, const struct probe *const probes[LINE_COUNT], picos start)
{
    *tape = (struct tape){.levels = PINS_IDLE};
    for (enum line line = 0; line < LINE_COUNT; line++) {
        const struct probe *probe = probes[line];
        if (probe == NULL)
            continue;
        const size_t past = times_up_to(probe->edges, probe->count, start);
        if (probe->count - past < (line == LINE_CLOCK ? FEWEST_CLOCK_EDGES : 1U))
            return false;
        tape->next[line] = probe->edges + past;
        tape->end[line] = probe->edges + probe->count;
        if (probe->first_level == (past % 2 == 1))
            tape->levels &= ~(1U << line);
    }
    return true;
}

/* Returns the time of the next change, which it applies, or NEVER. */
static picos play_tape(struct tape *tape)
{
    picos time = NEVER;
    for (enum line line = 0; line < LINE_COUNT; line++) {
        if (tape->next[line] != tape->end[line] && *tape->next[line] < time)
            time = *tape->next[line];
    }
    for (enum line line = 0; line < LINE_COUNT; line++) {
        if (tape->next[line] != tape->end[line] && *tape->next[line] == time) {
            tape->next[line]++;
            tape->levels ^= 1U << line;
        }
    }
    return time;
}

struct score score_probes(const struct part *part, const struct probe *const probes[LINE_COUNT])
{
    picos start = -1;
    for (enum line line = 0; line < LINE_COUNT; line++) {
        if (probes[line] != NULL && probes[line]->since > start)
            start = probes[line]->since;
    }
    struct tape tape;
    if (!wind_tape(&tape, probes, start))
        return (struct score){.steps = 1};

    struct judge judge = {0};
    struct events ignored = {0};
    chip_init(&judge.chip, part);
    chip_first_levels(&judge.chip, tape.levels, start >= 0, &ignored);
    for (picos time = play_tape(&tape);
         time != NEVER && judge.score.points > HOPELESS_POINTS && judge.items < ENDLESS_FRAME_ITEMS;
         time = play_tape(&tape))
        judge_levels(&judge, time, tape.levels);
    if (judge.score.points > 0)
        judge.score.unbonded += count_unbonded_bits(&judge.chip);
    return judge.score;
}
