#include "traces/wav.h"

#include <fcntl.h>
#include <math.h>
#include <stdbool.h>

enum { SAMPLE_BYTES = 2, HEADER_BYTES = 44, PCM = 1 };

static void put(FILE *file, uint32_t value, unsigned bytes)
{
    for (unsigned i = 0; i < bytes; i++)
        fputc((int)(value >> 8 * i & 0xFF), file);
}

static void write_header(FILE *file, uint32_t data_bytes)
{
    fputs("RIFF", file);
    put(file, HEADER_BYTES - 8 + data_bytes, 4);
    fputs("WAVEfmt ", file);
    put(file, 16, 4); /* the size of this chunk */
    put(file, PCM, 2);
    put(file, 1, 2); /* channels */
    put(file, WAV_RATE, 4);
    put(file, WAV_RATE * SAMPLE_BYTES, 4);
    put(file, SAMPLE_BYTES, 2);
    put(file, 8 * SAMPLE_BYTES, 2);
    fputs("data", file);
    put(file, data_bytes, 4);
}

void wav_start(FILE *file)
{
    /* The custom for a stream of unknown length. */
    write_header(file, INT32_MAX - HEADER_BYTES);
}

void wav_write(FILE *file, double level)
{
    put(file, (uint16_t)lround(level * INT16_MAX), SAMPLE_BYTES);
}

void wav_finish(FILE *file, uint32_t samples)
{
    /* A file that the shell opened may hold more, or take every write at its end. */
    const bool is_own = ftello(file) == HEADER_BYTES + (off_t)samples * SAMPLE_BYTES &&
                        (fcntl(fileno(file), F_GETFL) & O_APPEND) == 0;
    if (is_own && fseek(file, 0, SEEK_SET) == 0)
        write_header(file, samples * SAMPLE_BYTES);
}
