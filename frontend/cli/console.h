/* The terminal: messages on stderr, colour and progress only where a person is looking. */
#ifndef SEGSIM_FRONTEND_CLI_CONSOLE_H
#define SEGSIM_FRONTEND_CLI_CONSOLE_H

#include "sim/session/session.h"

enum exit_status { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

enum style { STYLE_RESET, STYLE_BOLD, STYLE_DIM, STYLE_BAD, STYLE_WARNING, STYLE_GOOD };

/* First of all: fills any closed standard stream, so that no file takes its place. Using it still
 * fails. */
void hold_standard_streams(void);

bool uses_colour(FILE *file);

/* The escape sequence, or "" where there is to be no colour. */
const char *style(FILE *file, enum style wanted);

/* Pads by characters, where printf would count the two bytes of a µ. */
void print_padded(FILE *file, const char *text, int width);

/* Prints one line, in which users' text stays text. */
void print_line(FILE *file, const char *format, ...) PRINTF_LIKE(2, 3);

void remark(const char *message);

/* Prints the message, and returns EXIT_BAD_INPUT. */
int refuse(const struct error *error);

/* Prints a session's remarks on stderr. */
struct listener console_listener(void);

/* From some fixed moment. */
double wall_seconds(void);

/* Draws a bar once the work has taken a while. A share of 1 or more removes it. */
void show_progress(double share);

/* Takes over the tree, which may be NULL for lack of memory. */
struct cJSON;
int print_json(struct cJSON *root);

#endif
