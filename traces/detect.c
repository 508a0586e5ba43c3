/* Telling capture formats apart by their content. The name of a file is never looked at. */
#include "traces/format.h"

#include <string.h>

enum { SNIFF_BYTES = 4096 };

/* Some tools print a line or two before the header. */
static bool has_vcd_keyword(const char *text)
{
    static const char *const keywords[] = {"$date",  "$version", "$comment",       "$timescale",
                                           "$scope", "$var",     "$enddefinitions"};
    for (const char *line = text; *line != '\0'; line += strcspn(line, "\r\n")) {
        line += strspn(line, " \t\r\n");
        for (size_t i = 0; i < COUNT_OF(keywords); i++) {
            if (starts_ignoring_case(line, keywords[i]))
                return true;
        }
    }
    return false;
}

static bool detect_text(struct source *source, const struct format **format, struct error *error)
{
    if (!source_decode_text(source, error))
        return false;
    /* A live stream may pause after a short header, so ask for no more than it takes. */
    while (!has_vcd_keyword(source->next) && source_available(source) < SNIFF_BYTES &&
           !source->exhausted) {
        if (!source_fill(source, error))
            return false;
    }
    if (has_vcd_keyword(source->next)) {
        *format = &vcd_format;
        return true;
    }
    if (source->exhausted && strspn(source->next, " \t\r\n") == source_available(source))
        return FAIL(error, "%s: is empty; export the capture again", source->name);
    return FAIL(error, "%s: is not a VCD file", source->name);
}

const struct format *format_detect(struct source *source, struct error *error)
{
    const struct format *format = NULL;
    return detect_text(source, &format, error) ? format : NULL;
}
