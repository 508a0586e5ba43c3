#include "traces/base/error.h"

static void store(struct error *error, const char *message)
{
    struct text text = text_in(error->text, sizeof error->text);
    text_add_printable(&text, message);
}

void error_set(struct error *error, const char *format, ...)
{
    char raw[MESSAGE_SIZE];
    struct text text = text_in(raw, sizeof raw);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    store(error, raw);
}

void error_prefix(struct error *error, const char *format, ...)
{
    char raw[MESSAGE_SIZE];
    struct text text = text_in(raw, sizeof raw);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    text_add(&text, ": %s", error->text);
    store(error, raw);
}
