#include "sim/scenario/expectation.h"

#include <inttypes.h>
#include <string.h>

/* With the inputs still, IRQ is all that changes, and it has shown both levels by then. */
enum { IRQ_CHANGES_TO_FOLLOW = 2 };

static void bear_witness(struct expectation *expectation, const struct sim_state *state,
                         picos moment)
{
    expectation->now.moment = moment;
    expectation->now.witness = state->chip;
    expectation->now.printed = expectation->serial->length;
}

static void note_toggle(struct expectation *expectation, picos now)
{
    const picos period = now - expectation->now.toggles[1];
    if (++expectation->now.toggle_count > 2 &&
        imaxabs(period - expectation->period) > expectation->slack) {
        expectation->now.verdict = VERDICT_BROKEN;
        expectation->now.wrong_period = period;
    }
    if (expectation->now.toggle_count == 2)
        expectation->now.first_period = period;
    expectation->now.toggles[1] = expectation->now.toggles[0];
    expectation->now.toggles[0] = now;
}

static void watch_blinking(struct expectation *expectation, bool lit, picos first, picos last)
{
    if (!expectation->now.looked)
        expectation->now.toggles[0] = first;
    else if (lit != expectation->now.holds)
        note_toggle(expectation, first);
    const picos overdue = expectation->now.toggles[0] + expectation->period + expectation->slack;
    if (expectation->now.verdict == VERDICT_OPEN && last > overdue) {
        expectation->now.verdict = VERDICT_BROKEN;
        expectation->now.moment = overdue;
    }
}

static void judge(struct expectation *expectation, bool holds, picos first, picos last)
{
    if (expectation->kind == EXPECT_BLINKS)
        watch_blinking(expectation, holds, first, last);
    else if (expectation->kind == EXPECT_ONCE && holds)
        expectation->now.verdict = VERDICT_MET;
    else if (expectation->kind != EXPECT_ONCE && holds == (expectation->kind == EXPECT_NEVER))
        expectation->now.verdict = VERDICT_BROKEN;
    expectation->now.holds = holds;
    expectation->now.looked = true;
}

void expectation_start(struct expectation *expectation, picos settle)
{
    const struct sim_state *state = &expectation->display->sim.state;
    const int *settings = expectation->condition.settings;
    /* One instant is judged as it is, and neither IRQ nor a tone is ever half written. */
    if (expectation->from == expectation->to || settings[SETTING_IRQ] != ANY ||
        settings[SETTING_TONE_HZ] != ANY || expectation_is_only_of_serial(expectation))
        expectation->settle = 0;
    else if (expectation->settle < 0)
        expectation->settle = settle;
    settler_init(&expectation->settler, state, expectation->settle,
                 settings[SETTING_BRIGHTNESS] != ANY);
}

/* A state is judged while it stands, and that is undone if it then turns out not to have lasted. */
static void pass_over_unsettled(struct expectation *expectation, const struct sim_state *state)
{
    struct settler *settler = &expectation->settler;
    settler_wait(settler, state->now);
    const bool has_lasted = settler->has_settled;
    if (!settler_take(settler, state))
        return;
    if (has_lasted)
        expectation->settled = expectation->now;
    else
        expectation->now = expectation->settled;
}

static bool holds_at(struct expectation *expectation, picos time)
{
    const struct condition *condition = &expectation->condition;
    const struct sim_state *state = &expectation->display->sim.state;
    bool is_known = expectation->now.looked && expectation->now.revision == state->revision &&
                    condition->settings[SETTING_IRQ] == ANY;
    expectation->now.revision = state->revision;
    if (condition->serial != NULL && !expectation->is_printed) {
        expectation->is_printed =
            serial_log_contains(expectation->serial, condition->serial, &expectation->searched);
        if (!expectation->is_printed)
            return false;
        is_known = false;
    }
    return is_known ? expectation->now.holds
                    : condition_holds(condition, expectation->display->panel, &state->chip, time);
}

void expectation_watch(struct expectation *expectation, picos until)
{
    const struct sim_state *state = &expectation->display->sim.state;
    if (expectation->settle > 0)
        pass_over_unsettled(expectation, state);
    picos first = state->now > expectation->from ? state->now : expectation->from;
    const picos last = until - 1 < expectation->to ? until - 1 : expectation->to;
    const bool follows_irq = expectation->condition.settings[SETTING_IRQ] != ANY;
    for (int changes = 0; first <= last && changes <= IRQ_CHANGES_TO_FOLLOW &&
                          expectation->now.verdict == VERDICT_OPEN;
         changes++) {
        const bool holds = holds_at(expectation, first);
        bear_witness(expectation, state, first);
        judge(expectation, holds, first, last);
        first = follows_irq ? chip_next_irq_change(&state->chip, first) : NEVER;
    }
    if (expectation->now.verdict == VERDICT_OPEN && last == expectation->to && last >= state->now)
        expectation->now.moment = last;
}

/*
 * A short window may hold only half a period, which then has to be a true half. The periods that
 * the window cuts may not be too long already.
 */
static bool has_shown_its_rate(const struct expectation *expectation)
{
    const picos longest = expectation->period + expectation->slack;
    const picos half = expectation->now.toggles[0] - expectation->now.toggles[1];
    if (expectation->now.toggle_count < 2 || expectation->now.first_period > longest ||
        expectation->now.moment - expectation->now.toggles[1] > longest)
        return false;
    return expectation->now.toggle_count > 2 ||
           imaxabs(half - expectation->period / 2) <= expectation->slack / 2;
}

void expectation_conclude(struct expectation *expectation)
{
    const struct sim_state *state = &expectation->display->sim.state;
    expectation_watch(expectation, state->now + 1);
    if (expectation->settle > 0 && !expectation->settler.has_settled &&
        port_in_frame(&state->chip.port))
        expectation->now = expectation->settled;
    if (!expectation->now.looked)
        bear_witness(expectation, state, expectation->from);
    if (expectation->now.verdict != VERDICT_OPEN)
        return;
    const bool unproven = !expectation->now.looked || expectation->kind == EXPECT_ONCE ||
                          (expectation->kind == EXPECT_BLINKS && !has_shown_its_rate(expectation));
    expectation->now.verdict = unproven ? VERDICT_BROKEN : VERDICT_MET;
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
    if (expectation->now.wrong_period != 0)
        text_add(text, "the period that ended at %s lasted %s",
                 time_text(expectation->now.moment).text,
                 time_text(expectation->now.wrong_period).text);
    else if (expectation->now.moment - expectation->now.toggles[0] >= expectation->period)
        text_add(text, "it stayed %s from %s on", expectation->now.holds ? "lit" : "dark",
                 time_text(expectation->now.toggles[0]).text);
    else if (expectation->now.toggle_count >= 2 &&
             expectation->now.moment - expectation->now.toggles[1] > expectation->period)
        text_add(text, "the period that began at %s was not over by %s",
                 time_text(expectation->now.toggles[1]).text,
                 time_text(expectation->now.moment).text);
    else if (expectation->now.first_period > expectation->period + expectation->slack)
        text_add(text, "the first period lasted %s or more",
                 time_text(expectation->now.first_period).text);
    else
        text_add(text, "not one whole period fell into that time; watch for two or more");
}

/* After the clauses that the text has from `start` on. Of long output, the end tells the most. */
static void add_serial_clause(struct text *text, size_t start, const char *bytes, size_t length)
{
    enum { SHOWN = 200 };
    const size_t skipped = length > SHOWN ? length - SHOWN : 0;
    text_separate(text, start, ", ");
    text_add(text, "serial %s\"", skipped > 0 ? "..." : "");
    if (length > 0)
        add_serial_text(text, bytes + skipped, length - skipped);
    text_add(text, "\"");
}

void expectation_explain(struct text *text, const struct expectation *expectation)
{
    const struct condition *condition = &expectation->condition;
    if (expectation->display->name != NULL && !expectation_is_only_of_serial(expectation))
        text_add(text, "on %s, ", expectation->display->name);
    add_when(text, expectation);
    if (!expectation->now.looked && expectation->settle > 0) {
        text_add(text, ": no state in that time lasted %s; give a shorter \"settle\"",
                 time_text(expectation->settle).text);
        return;
    }
    text_add(text, ": expected %s", expectation->kind == EXPECT_NEVER ? "never " : "");
    if (expectation->kind == EXPECT_BLINKS) {
        explain_blinking(text, expectation);
        return;
    }
    size_t start = text->length;
    condition_add_expected(text, condition);
    if (condition->serial != NULL)
        add_serial_clause(text, start, condition->serial, strlen(condition->serial));
    text_add(text, ", but at %s found ", time_text(expectation->now.moment).text);
    start = text->length;
    condition_add_actual(text, condition, expectation->display->panel, &expectation->now.witness,
                         expectation->now.moment);
    if (condition->serial != NULL)
        add_serial_clause(text, start, expectation->serial->bytes, expectation->now.printed);
}
