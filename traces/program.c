#include "traces/program.h"

#include <string.h>

enum { SHORTEST_RECORD_DIGITS = 10 };

bool begins_like_elf(const char *bytes)
{
    return strncmp(bytes, "\177ELF", 4) == 0;
}

bool begins_like_program(const char *bytes)
{
    const char *text = bytes + strspn(bytes, " \t\r\n");
    const bool is_hex =
        text[0] == ':' && strspn(text + 1, "0123456789ABCDEFabcdef") >= SHORTEST_RECORD_DIGITS;
    return is_hex || begins_like_elf(bytes);
}
