#include "frontend/avr/firmware.h"

#include "traces/program.h"

bool is_firmware(const char *path)
{
    struct source source;
    struct error ignored;
    if (!source_open(&source, path, &ignored))
        return false;
    const bool readable = source.is_file && source_decode_text(&source, &ignored);
    const bool firmware = readable && begins_like_program(source.next);
    source_close(&source);
    return firmware;
}
