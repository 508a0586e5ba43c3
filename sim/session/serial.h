/* What the firmware has printed. */
#ifndef SEGSIM_SIM_SESSION_SERIAL_H
#define SEGSIM_SIM_SESSION_SERIAL_H

#include "traces/base/text.h"

enum { MAX_SERIAL_BYTES = 1 << 20 };

struct serial_log {
    char *bytes; /* any bytes, zeros too */
    size_t length;
    bool is_cut; /* more came than there is room for */
};

void serial_log_add(struct serial_log *log, uint8_t byte);
void serial_log_free(struct serial_log *log);

/* Looks only at what ends past `*searched`, and moves that on. */
bool serial_log_contains(const struct serial_log *log, const char *wanted, size_t *searched);

/* The length of the first character. A byte that begins none in UTF-8 stands for itself. */
size_t serial_character(const char *bytes, size_t length, uint32_t *code_point);

/* Some of it, as printable text with \n, \r and \x escapes. */
void add_serial_text(struct text *text, const char *bytes, size_t length);

#endif
