#include "traces/vcd/vcd.h"

#include <inttypes.h>
#include <string.h>

bool vcd_locate(const struct vcd *vcd, struct error *error)
{
    return FAIL_IN(error, "%s:%" PRIu64, vcd->trace->name, vcd->line);
}

bool token_is(struct token token, const char *word)
{
    return token.length == strlen(word) &&
           begin_alike_ignoring_case(token.text, word, token.length);
}

static size_t token_length(const struct source *source)
{
    const char *at = source->next;
    while (at < source->end && !vcd_is_space(*at))
        at++;
    return (size_t)(at - source->next);
}

bool vcd_token_is_buffered(struct vcd *vcd)
{
    struct source *source = &vcd->trace->source;
    for (; vcd_is_space(*source->next); source->next++)
        vcd->line += *source->next == '\n';
    return source->exhausted || token_length(source) < source_available(source);
}

bool vcd_next_token(struct vcd *vcd, struct token *token, struct error *error)
{
    struct source *source = &vcd->trace->source;
    while (!vcd_token_is_buffered(vcd) && source_available(source) <= MAX_LINE) {
        if (!source_fill(source, error))
            return false;
    }
    *token = (struct token){source->next, token_length(source)};
    if (token->length > MAX_LINE) {
        error_set(
            error,
            "a word is longer than the limit of %d bytes; the file is damaged, or is not a VCD",
            MAX_LINE);
        return vcd_locate(vcd, error);
    }
    source->next += token->length;
    return true;
}
