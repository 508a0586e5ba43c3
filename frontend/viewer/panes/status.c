/* The bottom line: what is under the pointer, messages, and progress. */
#include "frontend/viewer/panes/paint.h"

#include <math.h>

enum { BAR_WIDTH = 160 };

/* Returns the width that it took. */
static double draw_progress(cairo_t *cr, const struct viewer *viewer, struct box line)
{
    if (viewer->complete || viewer->kind == FEED_FIRMWARE)
        return 0;
    if (viewer->kind == FEED_STREAM || viewer->progress < 0)
        return draw_text(cr, line, ALIGN_RIGHT, TONE_DIM, "listening") + PADDING;
    const struct box bar = {line.x + line.width - BAR_WIDTH, line.y + line.height / 2 - 3,
                            BAR_WIDTH, 6};
    fill_rounded(cr, bar, TONE_RAISED, 1);
    fill_rounded(cr, (struct box){bar.x, bar.y, fmax(6, bar.width * viewer->progress), bar.height},
                 TONE_ACCENT, 1);
    line.width -= BAR_WIDTH + PADDING;
    return BAR_WIDTH + 2 * PADDING + draw_text(cr, line, ALIGN_RIGHT, TONE_DIM, "loading");
}

void draw_status(cairo_t *cr, const struct viewer *viewer)
{
    struct box line = box_grown(viewer->layout.status, -PADDING - 6, 0);
    line.width -= draw_progress(cr, viewer, line);
    char words[MESSAGE_SIZE];
    struct text text = text_in(words, sizeof words);
    enum tone tone = TONE_TEXT;
    describe_target(&text, viewer, &viewer->hover);
    if (viewer->message.text[0] != '\0' && (text.length == 0 || viewer->message_age < 2)) {
        text = text_in(words, sizeof words);
        text_add(&text, "%s", viewer->message.text);
        tone = viewer->failed ? TONE_BAD : TONE_ACCENT;
    } else if (text.length == 0) {
        text_add(&text, "Space plays and pauses. Arrows step. Point at a segment to see its pins.");
        tone = TONE_DIM;
    }
    /* What does not fit one line grows upward, over the waves. */
    const double height = LINE_HEIGHT * (double)count_wrapped_lines(words, characters_in(line));
    const struct box block = {line.x, line.y + line.height - 4 - height, line.width, height};
    if (height > LINE_HEIGHT)
        fill_rounded(cr, box_grown(block, PADDING, 3), TONE_RAISED, 1);
    draw_wrapped(cr, block, tone, words);
}
