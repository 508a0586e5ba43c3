#include "sim/capture/channels.h"

#include <stdlib.h>
#include <string.h>

enum { LISTED_CHANNELS = 16 };

static bool equal(const char *a, const char *b, size_t length, bool any_case)
{
    return any_case ? begin_alike_ignoring_case(a, b, length) : strncmp(a, b, length) == 0;
}

/* The name alone, or after as much of the end of its scope as the user cares to give. */
static bool answers_to(const struct channel *channel, const char *name, bool any_case)
{
    const size_t length = strlen(name);
    const size_t own = strlen(channel->name);
    if (length < own || !equal(name + length - own, channel->name, own, any_case))
        return false;
    if (length == own)
        return true;
    const size_t given = length - own - 1;
    const size_t scope = strlen(channel->scope);
    if (name[given] != '.' || given == 0 || given > scope)
        return false;
    return equal(name, channel->scope + scope - given, given, any_case) &&
           (given == scope || channel->scope[scope - given - 1] == '.');
}

/* Returns how many of `found` it filled: the first match, and one on another wire. */
static size_t search(const struct trace *trace, const char *name, bool any_case, int found[2])
{
    size_t count = 0;
    for (size_t i = 0; i < trace->channel_count && count < 2; i++) {
        if (answers_to(&trace->channels[i], name, any_case) &&
            (count == 0 || trace->channels[i].wire != trace->channels[found[0]].wire))
            found[count++] = (int)i;
    }
    return count;
}

static bool is_unique(const struct trace *trace, const char *name)
{
    int found[2];
    return search(trace, name, false, found) == 1;
}

void add_channel_name(struct text *text, const struct trace *trace, int channel)
{
    const struct channel *named = &trace->channels[channel];
    char full[MESSAGE_SIZE];
    snprintf(full, sizeof full, "%s.%s", named->scope, named->name);
    if (is_unique(trace, named->name))
        text_add(text, "%s", named->name);
    else if (is_unique(trace, full))
        text_add(text, "%s", full);
    else
        text_add(text, "#%d", channel);
}

void add_channel_list(struct text *text, const struct trace *trace)
{
    for (int i = 0; i < (int)trace->channel_count && i < LISTED_CHANNELS; i++) {
        text_add(text, "%s", i > 0 ? ", " : "");
        add_channel_name(text, trace, i);
    }
    if (trace->channel_count > LISTED_CHANNELS)
        text_add(text, " and %zu more, which `segsim info` lists",
                 trace->channel_count - LISTED_CHANNELS);
}

static bool find_by_position(const struct trace *trace, const char *name, int *channel)
{
    char *end = NULL;
    const unsigned long position = name[0] == '#' ? strtoul(name + 1, &end, 10) : 0;
    *channel = (int)position;
    return end != NULL && end > name + 1 && *end == '\0' && position < trace->channel_count;
}

bool find_channel(const struct trace *trace, const char *name, int *channel, struct error *error)
{
    int found[2];
    size_t count = search(trace, name, false, found);
    if (count == 0)
        count = search(trace, name, true, found);
    if (count == 1) {
        *channel = found[0];
        return true;
    }
    char choices[MESSAGE_SIZE / 2];
    struct text text = text_in(choices, sizeof choices);
    if (count == 2) {
        add_channel_name(&text, trace, found[0]);
        text_add(&text, " or ");
        add_channel_name(&text, trace, found[1]);
        return FAIL(error, "%s: has more than one channel \"%.60s\"; say which, such as %s",
                    trace->name, name, choices);
    }
    add_channel_list(&text, trace);
    return find_by_position(trace, name, channel) ||
           FAIL(error, "%s: has no channel \"%.60s\"; its channels are %s", trace->name, name,
                choices);
}

void add_pin_flags(struct text *text, const struct trace *trace, const struct part *part,
                   struct pin_map map)
{
    const size_t start = text->length;
    for (enum line line = 0; line < LINE_COUNT; line++) {
        if (map.channel[line] == NO_CHANNEL)
            continue;
        char pair[MESSAGE_SIZE / 4];
        struct text word = text_in(pair, sizeof pair);
        text_add(&word, "%s=", part->line_names[line]);
        add_channel_name(&word, trace, map.channel[line]);
        text_separate(text, start, " ");
        text_add(text, "--pin ");
        text_add_shell_word(text, pair);
    }
}
