#include "frontend/cli/console.h"
#include "frontend/cli/report/report.h"
#include "frontend/render/terminal.h"
#include "sim/words/summary.h"

#include <math.h>

enum { PRINTED_READS = 24 };

static void print_panel(const struct session *session)
{
    struct canvas canvas;
    canvas_draw(&canvas, session->panel, &session->sim.state.chip);
    for (int row = 0; row < canvas.rows; row++) {
        canvas_print_row(stdout, &canvas, row, uses_colour(stdout));
        putchar('\n');
    }
}

static void print_state(const struct session *session)
{
    const struct sim_state *state = &session->sim.state;
    const struct part *part = sim_part(state);
    char lines[2 * PANEL_TEXT_SIZE];
    struct text text = text_in(lines, sizeof lines);
    text_add(&text, "%s at %s: ", part->label, time_text(state->now).text);
    if (panel_has_text(session->panel)) {
        add_quoted_panel_text(&text, session->panel, &state->chip);
        text_add(&text, ", ");
    }
    add_settings(&text, &state->chip);
    add_tone(&text, &state->chip);
    text_add(&text, "\nRAM: ");
    add_ram(&text, &state->chip);
    for (unsigned i = 0; i < state->read_count && i < PRINTED_READS; i++)
        text_add(&text, "%s %0*X", i == 0 ? "\nread:" : "", part_cell_digits(part),
                 state->reads[i]);
    printf("%s%s\n", lines, state->read_count > PRINTED_READS ? " ..." : "");
}

static void print_diagnostic(FILE *file, const struct diagnostic *diagnostic)
{
    fprintf(file, "%s%s:%s %s: %s\n",
            style(file, fault_is_warning(diagnostic->fault) ? STYLE_WARNING : STYLE_DIM),
            fault_level(diagnostic->fault), style(file, STYLE_RESET), fault_code(diagnostic->fault),
            diagnostic->message);
}

static void print_gauge(const struct part *part, enum rule rule, const struct gauge *gauge)
{
    char name[64];
    struct text text = text_in(name, sizeof name);
    add_rule_name(&text, part, rule);
    printf("%-14s%-30s", fault_code(rule_fault(rule)), name);
    print_padded(stdout, time_text(gauge->limit).text, 11);
    if (gauge->worst == NEVER) {
        puts("not seen");
        return;
    }
    print_padded(stdout, time_text(gauge->worst).text, 11);
    print_padded(stdout, time_text(gauge->worst_at).text, 11);
    printf("%.2fx", gauge_margin(gauge));
    if (gauge->violations > 0)
        printf("  %stoo short%s", style(stdout, STYLE_WARNING), style(stdout, STYLE_RESET));
    else if (gauge->worst < gauge->limit)
        printf("  within one sample");
    putchar('\n');
}

static void print_timing(const struct sim_state *state)
{
    const struct timing *timing = &state->timing;
    enum rule tightest = 0;
    printf("\n%-44s%-11s%-11s%-11s%s\n", "timing", "limit", "worst", "at", "margin");
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        if (timing->gauges[rule].limit == 0)
            continue;
        print_gauge(sim_part(state), rule, &timing->gauges[rule]);
        if (gauge_margin(&timing->gauges[rule]) < gauge_margin(&timing->gauges[tightest]))
            tightest = rule;
    }
    const double margin = gauge_margin(&timing->gauges[tightest]);
    if (isinf(margin))
        return;
    if (margin >= 1)
        printf("The whole bus could go %.2f times as fast; %s sets that bound.\n",
               floor(100 * margin) / 100, fault_code(rule_fault(tightest)));
    else if (margin > 0)
        printf("To meet every limit, the whole bus would have to go %.2f times slower.\n",
               ceil(100 / margin) / 100);
    if (timing->resolution > 0)
        printf("Each measured time may be off by one sample, %s.\n",
               time_text(timing->resolution).text);
}

void print_report(const struct session *session, const struct diagnostics *diagnostics,
                  bool with_timing)
{
    print_panel(session);
    print_state(session);
    if (diagnostics->count > 0)
        putchar('\n');
    for (size_t i = 0; i < diagnostics->count; i++)
        print_diagnostic(stdout, &diagnostics->list[i]);
    if (with_timing)
        print_timing(&session->sim.state);
}
