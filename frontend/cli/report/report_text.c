#include "frontend/cli/console.h"
#include "frontend/cli/report/report.h"
#include "frontend/render/terminal.h"
#include "sim/words/summary.h"

#include <math.h>

enum { PRINTED_READS = 24, PRINTED_SERIAL_LINES = 40, SERIAL_LINE_BYTES = 200 };

void print_panel(FILE *file, const struct panel *panel, const struct chip *chip)
{
    struct canvas canvas;
    canvas_draw(&canvas, panel, chip);
    for (int row = 0; row < canvas.rows; row++) {
        canvas_print_row(file, &canvas, row, uses_colour(file));
        fputc('\n', file);
    }
}

static void add_fields_and_icons(struct text *text, const struct panel *panel,
                                 const struct chip *chip)
{
    for (int field = 0; field < (int)panel->field_count; field++) {
        char shown[PANEL_TEXT_SIZE];
        struct text value = text_in(shown, sizeof shown);
        panel_field_text(panel, field, chip, &value);
        text_add(text, "%s%s ", field == 0 ? "\nfields: " : ", ", panel->fields[field]);
        add_quoted(text, shown);
    }
    char names[PANEL_TEXT_SIZE];
    struct text lit = text_in(names, sizeof names);
    add_lit_icons(&lit, panel, chip);
    if (lit.length > 0)
        text_add(text, "\nlit:%s", names);
}

static void print_state(FILE *file, const struct display *display)
{
    const struct sim_state *state = &display->sim.state;
    const struct part *part = sim_part(state);
    char lines[8 * PANEL_TEXT_SIZE];
    struct text text = text_in(lines, sizeof lines);
    if (display->name != NULL)
        text_add(&text, "%s, ", display->name);
    text_add(&text, "%s at %s: ", part->label, time_text(state->now).text);
    if (panel_has_text(display->panel)) {
        add_quoted_panel_text(&text, display->panel, &state->chip);
        text_add(&text, ", ");
    }
    add_settings(&text, &state->chip);
    add_tone(&text, &state->chip);
    add_fields_and_icons(&text, display->panel, &state->chip);
    text_add(&text, "\nRAM: ");
    add_ram(&text, &state->chip);
    for (unsigned i = 0; i < state->read_count && i < PRINTED_READS; i++)
        text_add(&text, "%s %0*X", i == 0 ? "\nread:" : "", part_cell_digits(part),
                 state->reads[i]);
    fprintf(file, "%s%s\n", lines, state->read_count > PRINTED_READS ? " ..." : "");
}

static void print_diagnostic(FILE *file, const struct diagnostic *diagnostic)
{
    fprintf(file, "%s%s:%s %s: %s\n",
            style(file, fault_is_warning(diagnostic->fault) ? STYLE_WARNING : STYLE_DIM),
            fault_level(diagnostic->fault), style(file, STYLE_RESET), fault_code(diagnostic->fault),
            diagnostic->message);
}

static void print_gauge(FILE *file, const struct part *part, enum rule rule,
                        const struct gauge *gauge)
{
    char name[64];
    struct text text = text_in(name, sizeof name);
    add_rule_name(&text, part, rule);
    fprintf(file, "%-14s%-30s", fault_code(rule_fault(rule)), name);
    print_padded(file, time_text(gauge->limit).text, 11);
    if (gauge->worst == NEVER) {
        fputs("not seen\n", file);
        return;
    }
    print_padded(file, time_text(gauge->worst).text, 11);
    print_padded(file, time_text(gauge->worst_at).text, 11);
    fprintf(file, "%.2fx", gauge_margin(gauge));
    if (gauge->violations > 0)
        fprintf(file, "  %stoo short%s", style(file, STYLE_WARNING), style(file, STYLE_RESET));
    else if (gauge->worst < gauge->limit)
        fprintf(file, "  within one sample");
    fputc('\n', file);
}

static void print_timing(FILE *file, const struct sim_state *state)
{
    const struct timing *timing = &state->timing;
    enum rule tightest = 0;
    fprintf(file, "\n%-44s%-11s%-11s%-11s%s\n", "timing", "limit", "worst", "at", "margin");
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        if (timing->gauges[rule].limit == 0)
            continue;
        print_gauge(file, sim_part(state), rule, &timing->gauges[rule]);
        if (gauge_margin(&timing->gauges[rule]) < gauge_margin(&timing->gauges[tightest]))
            tightest = rule;
    }
    const double margin = gauge_margin(&timing->gauges[tightest]);
    if (isinf(margin))
        return;
    if (margin >= 1)
        fprintf(file, "The whole bus could go %.2f times as fast; %s sets that bound.\n",
                floor(100 * margin) / 100, fault_code(rule_fault(tightest)));
    else if (margin > 0)
        fprintf(file, "To meet every limit, the whole bus would have to go %.2f times slower.\n",
                ceil(100 / margin) / 100);
    if (timing->resolution > 0)
        fprintf(file, "Each measured time may be off by one sample, %s.\n",
                time_text(timing->resolution).text);
}

static void print_display(FILE *file, const struct display *display,
                          const struct diagnostics *diagnostics, bool with_timing)
{
    print_panel(file, display->panel, &display->sim.state.chip);
    print_state(file, display);
    if (diagnostics->count > 0)
        fputc('\n', file);
    for (size_t i = 0; i < diagnostics->count; i++)
        print_diagnostic(file, &diagnostics->list[i]);
    if (with_timing)
        print_timing(file, &display->sim.state);
}

/* Where the line before `end` begins. A line without an end is cut where a terminal would. */
static size_t previous_line(const struct serial_log *log, size_t end)
{
    size_t start = end - 1;
    while (start > 0 && log->bytes[start - 1] != '\n' && end - start < SERIAL_LINE_BYTES)
        start--;
    return start;
}

static void print_serial(FILE *file, const struct serial_log *log)
{
    size_t starts[PRINTED_SERIAL_LINES + 1] = {log->length};
    size_t count = 0;
    for (; count < PRINTED_SERIAL_LINES && starts[count] > 0; count++)
        starts[count + 1] = previous_line(log, starts[count]);
    fprintf(file, "\nserial%s:\n", starts[count] > 0 ? " (its end; --json has all)" : "");
    for (; count > 0; count--) {
        const char *bytes = log->bytes + starts[count];
        size_t length = starts[count - 1] - starts[count];
        while (length > 0 && (bytes[length - 1] == '\n' || bytes[length - 1] == '\r'))
            length--;
        char line[4 * SERIAL_LINE_BYTES + 1];
        struct text text = text_in(line, sizeof line);
        add_serial_text(&text, bytes, length);
        fprintf(file, "  %s\n", line);
    }
}

void print_report(FILE *file, const struct session *session, const struct diagnostics *diagnostics)
{
    for (size_t i = 0; i < session->display_count; i++) {
        if (i > 0)
            fputc('\n', file);
        print_display(file, &session->displays[i], &diagnostics[i], session->options->timing);
    }
    if (session->serial.length > 0)
        print_serial(file, &session->serial);
}
