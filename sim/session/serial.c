#include "sim/session/serial.h"

#include "traces/base/array.h"

#include <stdlib.h>
#include <string.h>

void serial_log_add(struct serial_log *log, uint8_t byte)
{
    char *bytes = log->length < MAX_SERIAL_BYTES ? array_grow(log->bytes, log->length, 1) : NULL;
    if (bytes == NULL) {
        log->is_cut = true;
        return;
    }
    log->bytes = bytes;
    bytes[log->length++] = (char)byte;
}

void serial_log_free(struct serial_log *log)
{
    free(log->bytes);
    *log = (struct serial_log){0};
}

bool serial_log_contains(const struct serial_log *log, const char *wanted, size_t *searched)
{
    const size_t length = strlen(wanted);
    while (*searched < log->length) {
        const size_t end = ++*searched;
        if (end >= length && memcmp(log->bytes + end - length, wanted, length) == 0)
            return true;
    }
    return false;
}

size_t serial_character(const char *bytes, size_t length, uint32_t *code_point)
{
    char start[5] = "";
    memcpy(start, bytes, length < 4 ? length : 4);
    const size_t size = utf8_decode(start, code_point);
    if (size > 1)
        return size;
    *code_point = (unsigned char)bytes[0];
    return 1;
}

void add_serial_text(struct text *text, const char *bytes, size_t length)
{
    for (size_t at = 0; at < length;) {
        char character[5] = "";
        uint32_t code_point = 0;
        const size_t size = serial_character(bytes + at, length - at, &code_point);
        memcpy(character, bytes + at, size);
        if (code_point == '\n' || code_point == '\r')
            text_add(text, code_point == '\n' ? "\\n" : "\\r");
        else if (size == 1 && (code_point < ' ' || code_point >= 0x7F))
            text_add(text, "\\x%02X", (unsigned)code_point);
        else
            text_add_printable(text, character);
        at += size;
    }
}
