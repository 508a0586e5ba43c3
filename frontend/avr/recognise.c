#include "frontend/avr/firmware.h"

#include <string.h>

bool is_firmware(const char *path)
{
    struct source source;
    struct error ignored;
    if (!source_open(&source, path, &ignored))
        return false;
    const bool readable = source.is_file && source_decode_text(&source, &ignored);
    const char *text = source.next + strspn(source.next, " \t\r\n");
    const bool firmware =
        readable && (memcmp(source.next, "\177ELF", 4) == 0 ||
                     (text[0] == ':' && strspn(text + 1, "0123456789ABCDEFabcdef") >= 10));
    source_close(&source);
    return firmware;
}
