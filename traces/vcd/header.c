/* The declarations: time scale, scopes and variables. */
#include "traces/vcd/vcd.h"

#include <stdlib.h>
#include <string.h>

enum { SECTION_SIZE = 2048, DEEPEST_SCOPE = 128, FARTHEST_INDEX = 1 << 30 };

struct header {
    struct vcd *vcd;
    const char *scopes[DEEPEST_SCOPE + 1]; /* the full path at each depth */
    size_t depth;
    char section[SECTION_SIZE]; /* the words between a keyword and its $end */
    bool section_is_cut;
    const char
        *oddity; /* in this section: what looks like a blank or like nothing, and is neither */
};

/* A variable's indices, as in [7:0]. */
struct range {
    long lowest_bit; /* the index of the last character of a value */
    long step;
};

static bool refuse(const struct header *header, const char *message, struct error *error)
{
    if (header->oddity != NULL)
        error_set(error,
                  "the header holds %s, which a VCD may not; export it again, or put plain blanks "
                  "in their place",
                  header->oddity);
    else
        error_set(error, "%s", message);
    return vcd_locate(header->vcd, error);
}

static const char *oddity_in(struct token token)
{
    if (memchr(token.text, 0, token.length) != NULL)
        return "zero bytes";
    for (size_t i = 0; i < token.length; i++) {
        if (token.text[i] == '\xA0' &&
            (i == 0 || token.text[i - 1] == '\xC2' || (unsigned char)token.text[i - 1] < 0x80))
            return "no-break spaces";
    }
    return NULL;
}

static bool read_section(struct header *header, struct error *error)
{
    struct text text = text_in(header->section, sizeof header->section);
    struct token token;
    header->section_is_cut = false;
    while (vcd_next_token(header->vcd, &token, error)) {
        if (token.length == 0)
            return refuse(header,
                          "the file ends inside its header, with a $end missing; export it again",
                          error);
        if (token_is(token, "$end"))
            return true;
        header->oddity = header->oddity != NULL ? header->oddity : oddity_in(token);
        /* Going on would swallow the next declaration. */
        if (oddity_in(token) != NULL && token.length > 4 &&
            (starts_ignoring_case(token.text, "$end") ||
             starts_ignoring_case(token.text + token.length - 4, "$end")))
            return refuse(header, "", error);
        header->section_is_cut |= text.length + token.length + 2 > text.size;
        if (!header->section_is_cut) {
            text_separate(&text, 0, " ");
            text_add(&text, "%.*s", (int)token.length, token.text);
        }
    }
    return false;
}

/* Splits off the first word of `*rest`. */
static char *take_word(char **rest)
{
    char *word = *rest;
    *rest += strcspn(word, " ");
    if (**rest != '\0')
        *(*rest)++ = '\0';
    return word;
}

static bool read_timescale(struct header *header, struct error *error)
{
    char *unit = NULL;
    const unsigned long count = strtoul(header->section, &unit, 10);
    int power = 0;
    picos tick = 0;
    if (*unit == '.' && parse_time(header->section, &tick, error) && tick > 0 &&
        tick <= PICOS_PER_SECOND) {
        header->vcd->tick_picos = (uint64_t)tick;
        header->vcd->tick_divisor = 1;
        return true;
    }
    if (count == 0 || count > 1000000 || !time_unit_power(trim(unit), &power))
        return refuse(header, "$timescale should be a whole number and a unit, as in 1 ns", error);
    header->vcd->tick_picos = count;
    header->vcd->tick_divisor = power < -12 ? 1000 : 1;
    for (; power > -12; power--)
        header->vcd->tick_picos *= 10;
    return true;
}

static bool enter_scope(struct header *header, struct error *error)
{
    if (header->depth == DEEPEST_SCOPE)
        return refuse(header,
                      "scopes nest deeper than the limit of 128; dump only the display's signals",
                      error);
    char *name = header->section;
    take_word(&name);
    char path[3 * SECTION_SIZE];
    snprintf(path, sizeof path, "%s%s%s", header->scopes[header->depth],
             header->depth > 0 ? "." : "", name);
    header->scopes[++header->depth] = trace_keep_name(header->vcd->trace, path, error);
    return header->scopes[header->depth] != NULL;
}

/* Cuts "[7:0]" off a name. A lone "[4]" belongs to the name, and only loses the blank before it. */
static struct range take_range(char *name)
{
    char *bracket = strrchr(name, '[');
    if (bracket == NULL || bracket == name)
        return (struct range){0, 1};
    char *colon = NULL;
    const long left = strtol(bracket + 1, &colon, 10);
    const long right = *colon == ':' ? strtol(colon + 1, NULL, 10) : 0;
    if (*colon == ':' && right > -FARTHEST_INDEX && right < FARTHEST_INDEX) {
        *bracket = '\0';
        return (struct range){right, left >= right ? 1 : -1};
    }
    if (bracket[-1] == ' ')
        memmove(bracket - 1, bracket, strlen(bracket) + 1);
    return (struct range){0, 1};
}

static bool add_channels(struct header *header, const struct vcd_signal *signal, char *name,
                         struct error *error)
{
    const struct range range = take_range(name);
    name = trim(name);
    for (uint32_t bit = 0; bit < signal->width; bit++) {
        char indexed[SECTION_SIZE + 32];
        snprintf(indexed, sizeof indexed, "%s[%ld]", name,
                 range.lowest_bit + range.step * (long)bit);
        const struct channel channel = {
            .name = signal->width > 1 ? indexed : name,
            .scope = header->scopes[header->depth],
            .wire = signal->first_wire + bit,
            .in_vector = signal->width > 1,
        };
        if (!trace_add_channel(header->vcd->trace, channel, error))
            return false;
    }
    return true;
}

static bool declare_variable(struct header *header, struct error *error)
{
    char *name = header->section;
    const char *type = take_word(&name);
    char *after_width = NULL;
    const unsigned long width = strtoul(take_word(&name), &after_width, 10);
    const char *id_text = take_word(&name);
    if (header->section_is_cut)
        return refuse(header, "a $var is longer than the limit of 2048 bytes, or lacks its $end",
                      error);
    if (*after_width != '\0' || (header->oddity != NULL && strpbrk(id_text, "\xA0") != NULL) ||
        *name == '\0' || strstr(name, "$var") != NULL)
        return refuse(header, "a variable should read: $var TYPE WIDTH IDENTIFIER NAME $end",
                      error);

    const bool has_wires = width <= WIDEST_VECTOR && !contains_ignoring_case(type, "real") &&
                           !same_ignoring_case(type, "string") &&
                           !same_ignoring_case(type, "event");
    const struct token id = {id_text, strlen(id_text)};
    const struct vcd_signal *signal = vcd_find_signal(header->vcd, id);
    if (signal == NULL)
        signal = vcd_add_signal(header->vcd, id, has_wires ? (uint32_t)width : 0, error);
    return signal != NULL && add_channels(header, signal, name, error);
}

/* sigrok's time scale is often much finer than its samples, whose rate it leaves in a comment. */
static bool note_sample_rate(struct header *header, struct error *error)
{
    const char *rate = strstr(header->section, " channels at ");
    uint64_t hz = 0;
    if (starts_ignoring_case(header->section, "Acquisition with") && rate != NULL &&
        parse_rate(rate + strlen(" channels at "), &hz, error))
        header->vcd->trace->sample_rate = hz;
    return true;
}

static bool leave_scope(struct header *header, struct error *error)
{
    (void)error;
    if (header->depth > 0)
        header->depth--;
    return true;
}

static bool read_declaration(struct header *header, struct token keyword, struct error *error)
{
    static const struct {
        const char *keyword;
        bool (*read)(struct header *header, struct error *error);
    } declarations[] = {
        {"$var", declare_variable},     {"$scope", enter_scope},        {"$upscope", leave_scope},
        {"$timescale", read_timescale}, {"$comment", note_sample_rate},
    };
    for (size_t i = 0; i < COUNT_OF(declarations); i++) {
        if (token_is(keyword, declarations[i].keyword))
            return read_section(header, error) && declarations[i].read(header, error);
    }
    return read_section(header, error);
}

static bool settle_time_scale(struct header *header, struct error *error)
{
    struct vcd *vcd = header->vcd;
    struct trace *trace = vcd->trace;
    if (vcd->tick_picos == 0) {
        if (trace->options.time_unit == 0)
            return refuse(
                header, "the header has no $timescale; give the unit, as in --time-unit ns", error);
        vcd->tick_picos = (uint64_t)trace->options.time_unit;
        vcd->tick_divisor = 1;
    }
    trace->resolution = (picos)((vcd->tick_picos + vcd->tick_divisor - 1) / vcd->tick_divisor);
    if (trace->sample_rate != 0 && sample_period(trace->sample_rate) > trace->resolution)
        trace->resolution = sample_period(trace->sample_rate);
    return true;
}

bool vcd_read_header(struct vcd *vcd, struct error *error)
{
    struct header header = {.vcd = vcd, .scopes = {""}};
    bool past_title = false;
    struct token token;
    while (vcd_next_token(vcd, &token, error)) {
        if (token.length == 0)
            return refuse(&header, "the file ends before $enddefinitions; export it again", error);
        header.oddity =
            past_title || memchr(token.text, '$', token.length) != NULL ? oddity_in(token) : NULL;
        if (header.oddity != NULL)
            return refuse(&header, "", error);
        /* Migen goes straight on to the changes. */
        const bool begins_body =
            vcd->signal_count > 0 && (token.text[0] == '#' || token_is(token, "$dumpvars"));
        if (begins_body)
            vcd->trace->source.next -= token.length;
        if (begins_body || token_is(token, "$enddefinitions"))
            return settle_time_scale(&header, error);
        if (token.text[0] != '$' && past_title) {
            error_set(error,
                      "\"%.*s\" stands in the header, where a $keyword belongs; is $enddefinitions "
                      "missing?",
                      token.length < 40 ? (int)token.length : 40, token.text);
            return vcd_locate(vcd, error);
        }
        past_title = token.text[0] == '$';
        if (past_title && !token_is(token, "$end") && !read_declaration(&header, token, error))
            return false;
    }
    return false;
}
