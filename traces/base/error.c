#include "traces/base/error.h"

/* `rest`, if any, follows after a colon. It and the arguments may point into the old message. */
static void store(struct error *error, const char *rest, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

static void store(struct error *error, const char *rest, const char *format, va_list arguments)
{
    char raw[MESSAGE_SIZE];
    struct text text = text_in(raw, sizeof raw);
    text_add_list(&text, format, arguments);
    if (rest != NULL)
        text_add(&text, ": %s", rest);
    text = text_in(error->text, sizeof error->text);
    text_add_printable(&text, raw);
}

void error_set(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    store(error, NULL, format, arguments);
    va_end(arguments);
}

void error_prefix(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    store(error, error->text, format, arguments);
    va_end(arguments);
}
