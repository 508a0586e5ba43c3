#include "sim/scenario/expectation.h"

#include <inttypes.h>

/* With the inputs still, IRQ is all that changes, and it has shown both levels by then. */
enum { IRQ_CHANGES_TO_FOLLOW = 2 };

static void bear_witness(struct expectation *expectation, const struct sim_state *state,
                         picos moment)
{
    expectation->moment = moment;
    expectation->witness = state->chip;
}

static void note_toggle(struct expectation *expectation, picos now)
{
    const picos period = now - expectation->toggles[1];
    if (++expectation->toggle_count > 2 &&
        imaxabs(period - expectation->period) > expectation->slack) {
        expectation->verdict = VERDICT_BROKEN;
        expectation->wrong_period = period;
    }
    expectation->toggles[1] = expectation->toggles[0];
    expectation->toggles[0] = now;
}

static void watch_blinking(struct expectation *expectation, bool lit, picos first, picos last)
{
    if (!expectation->looked)
        expectation->toggles[0] = first;
    else if (lit != expectation->holds)
        note_toggle(expectation, first);
    const picos overdue = expectation->toggles[0] + expectation->period + expectation->slack;
    if (expectation->verdict == VERDICT_OPEN && last > overdue) {
        expectation->verdict = VERDICT_BROKEN;
        expectation->moment = overdue;
    }
}

static void judge(struct expectation *expectation, bool holds, picos first, picos last)
{
    if (expectation->kind == EXPECT_BLINKS)
        watch_blinking(expectation, holds, first, last);
    else if (expectation->kind == EXPECT_ONCE && holds)
        expectation->verdict = VERDICT_MET;
    else if (expectation->kind != EXPECT_ONCE && holds == (expectation->kind == EXPECT_NEVER))
        expectation->verdict = VERDICT_BROKEN;
    expectation->holds = holds;
    expectation->looked = true;
}

void expectation_watch(struct expectation *expectation, const struct panel *panel,
                       const struct sim_state *state, picos until)
{
    picos first = state->now > expectation->from ? state->now : expectation->from;
    const picos last = until - 1 < expectation->to ? until - 1 : expectation->to;
    const bool follows_irq = expectation->condition.settings[SETTING_IRQ] != ANY;
    for (int changes = 0;
         first <= last && changes <= IRQ_CHANGES_TO_FOLLOW && expectation->verdict == VERDICT_OPEN;
         changes++) {
        const bool known =
            expectation->looked && expectation->revision == state->revision && !follows_irq;
        const bool holds =
            known ? expectation->holds
                  : condition_holds(&expectation->condition, panel, &state->chip, first);
        expectation->revision = state->revision;
        bear_witness(expectation, state, first);
        judge(expectation, holds, first, last);
        first = follows_irq ? chip_next_irq_change(&state->chip, first) : NEVER;
    }
    if (expectation->verdict == VERDICT_OPEN && last == expectation->to && last >= state->now)
        expectation->moment = last;
}

/* A short window may hold only half a period, which then has to be a true half. */
static bool has_shown_its_rate(const struct expectation *expectation)
{
    const picos half = expectation->toggles[0] - expectation->toggles[1];
    return expectation->toggle_count > 2 ||
           (expectation->toggle_count == 2 &&
            imaxabs(half - expectation->period / 2) <= expectation->slack / 2);
}

void expectation_conclude(struct expectation *expectation, const struct panel *panel,
                          const struct sim_state *state)
{
    expectation_watch(expectation, panel, state, state->now + 1);
    if (expectation->verdict != VERDICT_OPEN)
        return;
    const bool unproven = !expectation->looked || expectation->kind == EXPECT_ONCE ||
                          (expectation->kind == EXPECT_BLINKS && !has_shown_its_rate(expectation));
    expectation->verdict = unproven ? VERDICT_BROKEN : VERDICT_MET;
}

static void add_when(struct text *text, const struct expectation *expectation)
{
    if (expectation->kind == EXPECT_ONCE)
        text_add(text, "by %s", time_text(expectation->to).text);
    else if (expectation->from == expectation->to)
        text_add(text, "at %s", time_text(expectation->to).text);
    else
        text_add(text, "from %s to %s", time_text(expectation->from).text,
                 expectation->to == NEVER ? "the end" : time_text(expectation->to).text);
}

static void explain_blinking(struct text *text, const struct expectation *expectation)
{
    text_add_printable(text, expectation->condition.icons[0].name);
    text_add(text, " to blink at %s, but ",
             rate_text((double)PICOS_PER_SECOND / (double)expectation->period).text);
    if (expectation->wrong_period != 0)
        text_add(text, "the period that ended at %s lasted %s", time_text(expectation->moment).text,
                 time_text(expectation->wrong_period).text);
    else if (expectation->moment - expectation->toggles[0] >= expectation->period)
        text_add(text, "it stayed %s from %s on", expectation->holds ? "lit" : "dark",
                 time_text(expectation->toggles[0]).text);
    else
        text_add(text, "not one whole period fell into that time; watch for two or more");
}

void expectation_explain(struct text *text, const struct expectation *expectation,
                         const struct panel *panel)
{
    add_when(text, expectation);
    text_add(text, ": expected %s", expectation->kind == EXPECT_NEVER ? "never " : "");
    if (expectation->kind == EXPECT_BLINKS) {
        explain_blinking(text, expectation);
        return;
    }
    condition_add_expected(text, &expectation->condition);
    text_add(text, ", but at %s found ", time_text(expectation->moment).text);
    condition_add_actual(text, &expectation->condition, panel, &expectation->witness,
                         expectation->moment);
}
