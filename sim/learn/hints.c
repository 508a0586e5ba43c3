#include "sim/learn/hints.h"

#include <string.h>

static bool add_cell(struct hint *hint, uint32_t character, struct error *error)
{
    if (hint->length == MAX_CHARACTERS)
        return FAIL(error, "has more than the limit of %d characters", MAX_CHARACTERS);
    hint->cells[hint->length++] = (struct cell_seen){character, 0};
    return true;
}

/* A mark with no character of its own before it stands after a blank one. */
static bool add_mark(struct hint *hint, char mark, struct error *error)
{
    const bool needs_blank = hint->length == 0 || hint->cells[hint->length - 1].mark != 0;
    if (needs_blank && !add_cell(hint, ' ', error))
        return false;
    hint->cells[hint->length - 1].mark = mark;
    return true;
}

static bool read_text(struct hint *hint, const char *text, struct error *error)
{
    enum { NO_BREAK_SPACE = 0xA0, MINUS_SIGN = 0x2212 };
    for (size_t length = 0; *text != '\0'; text += length) {
        uint32_t typed = 0;
        unsigned unused[MOST_FORMS];
        length = utf8_decode(text, &typed);
        length += length == 0;
        typed = typed == '\n' || typed == NO_BREAK_SPACE ? ' ' : typed;
        typed = typed == MINUS_SIGN ? '-' : typed;
        const bool is_mark = typed == '.' || typed == ',' || typed == ':';
        if (!is_mark && patterns_for(16, typed, unused) == 0)
            return FAIL(error,
                        "segments have no usual form of \"%.*s\"; type only the characters, points "
                        "and colons, and leave icons out",
                        (int)length, text);
        if (!(is_mark ? add_mark(hint, typed == ':' ? ':' : '.', error)
                      : add_cell(hint, typed, error)))
            return false;
    }
    return true;
}

bool hint_read(struct hint *hint, const char *given, struct error *error)
{
    const char *equals = strchr(given, '=');
    if (equals == NULL || equals[1] == '\0')
        return FAIL(error, "should read TIME=TEXT, as in 2.5s=12.34");
    char time[64];
    snprintf(time, sizeof time, "%.*s", (int)(equals - given), given);
    *hint = (struct hint){0};
    struct text copy = text_in(hint->given, sizeof hint->given);
    text_add_printable(&copy, given);
    return parse_time(time, &hint->time, error) && read_text(hint, equals + 1, error);
}

bool hints_add(struct hints *hints, const char *given, struct error *error)
{
    if (hints->count == MAX_HINTS)
        return FAIL(error, "--saw is given more often than the limit of %d times", MAX_HINTS);
    if (!hint_read(&hints->list[hints->count], given, error))
        return FAIL_IN(error, "--saw %.60s", given);
    hints->count++;
    return true;
}

bool hint_look_up(struct hint *hint, const struct evidence *evidence, picos end,
                  struct error *error)
{
    const struct sighting *sighting = evidence_at(evidence, hint->time);
    /* The last reading stays, and the user's clock is not the analyzer's. */
    if (hint->time > end + PICOS_PER_SECOND)
        return FAIL(error, "the capture ends at %s; give a time within it", time_text(end).text);
    if (hint->time >= evidence->left_out_from)
        return FAIL(error, "only the first %d readings are used, up to %s; give an earlier time",
                    MAX_SIGHTINGS, time_text(evidence->left_out_from).text);
    if (sighting == NULL || !sighting->showing)
        return FAIL(error, "nothing has settled on the display by then; `segsim replay --csv -` "
                           "lists the readings and their times");
    hint->lit = sighting->lit;
    return true;
}

bool hints_look_up(struct hints *hints, const struct evidence *evidence, picos end,
                   struct error *error)
{
    for (struct hint *hint = hints->list; hint < hints->list + hints->count; hint++) {
        if (!hint_look_up(hint, evidence, end, error))
            return FAIL_IN(error, "--saw %s", hint->given);
    }
    return true;
}

struct dots lit_in_any(const struct hints *hints)
{
    struct dots lit = {0};
    for (size_t h = 0; h < hints->count; h++)
        lit = dots_union(lit, hints->list[h].lit);
    return lit;
}

bool hints_have_gaps(const struct hints *hints)
{
    for (const struct hint *hint = hints->list; hint < hints->list + hints->count; hint++) {
        for (size_t i = 1; i < hint->length; i++) {
            if (hint->cells[i].character == ' ' && hint->cells[i - 1].character != ' ')
                return true;
        }
    }
    return false;
}

bool character_shows(const struct character *character, const struct hint *hint, uint32_t typed)
{
    unsigned forms[MOST_FORMS];
    const size_t count = patterns_for(character->segments, typed, forms);
    const unsigned pattern = character_pattern(character, &hint->lit);
    for (size_t i = 0; i < count; i++) {
        if (forms[i] == pattern)
            return true;
    }
    return false;
}
