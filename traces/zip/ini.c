/* The few keys that sigrok and DSView keep in INI text. */
#include "traces/zip/archive.h"

#include <string.h>

bool ini_value(const char *ini, const char *key, char *value, size_t size)
{
    for (const char *line = ini; *line != '\0'; line += strcspn(line, "\r\n")) {
        line += strspn(line, " \t\r\n");
        if (!starts_ignoring_case(line, key))
            continue;
        const char *rest = line + strlen(key);
        rest += strspn(rest, " \t");
        if (*rest == '=') {
            rest += 1 + strspn(rest + 1, " \t");
            snprintf(value, size, "%.*s", (int)strcspn(rest, "\r\n"), rest);
            trim(value);
            return true;
        }
    }
    return false;
}

void ini_unescape(char *value)
{
    char *out = value;
    for (const char *in = value; *in != '\0'; in++) {
        const bool is_escape = in[0] == '\\' && in[1] != '\0' && strchr("\\sntr", in[1]) != NULL;
        in += is_escape;
        *out++ = (char)(is_escape && *in != '\\' ? ' ' : *in);
    }
    *out = '\0';
}

bool ini_sample_rate(struct trace *trace, const char *ini, struct error *error)
{
    char stated[64];
    uint64_t hz = 0;
    if (trace->options.sample_rate == 0 && ini_value(ini, "samplerate", stated, sizeof stated) &&
        !parse_rate(stated, &hz, error))
        return FAIL(error,
                    "%s: its sample rate \"%s\" cannot be read; give it, as in --samplerate 1MHz",
                    trace->name, stated);
    return trace_set_sample_rate(trace, hz, error);
}
