#include "frontend/render/terminal.h"

#include "sim/simulation/light.h"

#include <string.h>

enum { GLYPH_ROWS = 5, GLYPH_COLUMNS = 5, LEFT = 2, WRAP_AT = 116, MOST_SPACED_CHARACTERS = 11 };

struct pen {
    struct canvas *canvas;
    const struct panel *panel;
    const struct chip *chip;
    int row; /* the top of the block being drawn */
    int column;
    int height; /* of that block */
    enum element_kind block;
};

/* A cell shows if all of these strokes are lit. */
static const struct {
    stroke_set strokes;
    int row, column;
    const char *glyph;
} stroke_cells[] = {
    {STROKE_A1, 0, 1, "━"}, {STROKE_A, 0, 2, "━"}, {STROKE_A2, 0, 3, "━"}, {STROKE_F, 1, 0, "┃"},
    {STROKE_H, 1, 1, "╲"},  {STROKE_I, 1, 2, "┃"}, {STROKE_J, 1, 3, "╱"},  {STROKE_B, 1, 4, "┃"},
    {STROKE_G1, 2, 1, "━"}, {STROKE_G, 2, 2, "━"}, {STROKE_G2, 2, 3, "━"}, {STROKE_E, 3, 0, "┃"},
    {STROKE_K, 3, 1, "╱"},  {STROKE_L, 3, 2, "┃"}, {STROKE_M, 3, 3, "╲"},  {STROKE_C, 3, 4, "┃"},
    {STROKE_D1, 4, 1, "━"}, {STROKE_D, 4, 2, "━"}, {STROKE_D2, 4, 3, "━"},
};

static void put(struct canvas *canvas, int row, int column, const char *text, enum ink ink)
{
    for (; *text != '\0' && row < CANVAS_ROWS && column < CANVAS_COLUMNS; column++) {
        uint32_t code_point = 0;
        const size_t length = utf8_decode(text, &code_point);
        if (length == 0)
            return;
        struct cell *cell = &canvas->cells[row][column];
        *cell = (struct cell){.ink = (uint8_t)ink};
        memcpy(cell->glyph, text, length);
        text += length;
        canvas->rows = row < canvas->rows ? canvas->rows : row + 1;
        canvas->columns = column < canvas->columns ? canvas->columns : column + 1;
    }
}

static void write_at(struct pen *pen, int row, int column, const char *text, enum ink ink)
{
    put(pen->canvas, pen->row + row, pen->column + column, text, ink);
    pen->height = row < pen->height ? pen->height : row + 1;
}

static void new_block(struct pen *pen)
{
    pen->row += pen->height;
    pen->column = LEFT;
    pen->height = 0;
}

static enum ink ink_of(bool lit)
{
    return lit ? INK_LIT : INK_UNLIT;
}

static bool mark_is_lit(const struct pen *pen, const struct element *element, size_t index)
{
    return dot_is_lit(pen->chip, panel_marks(pen->panel, element)[index].dot);
}

static void draw_character(struct pen *pen, const struct element *element)
{
    const stroke_set outer =
        STROKE_A | STROKE_B | STROKE_C | STROKE_D | STROKE_E | STROKE_F | STROKE_G;
    bool point = false;
    const stroke_set lit = panel_lit_strokes(pen->panel, element, pen->chip, &point);
    for (size_t i = 0; i < COUNT_OF(stroke_cells); i++) {
        const bool on = (lit & stroke_cells[i].strokes) == stroke_cells[i].strokes;
        if (on || (stroke_cells[i].strokes & outer) != 0)
            write_at(pen, stroke_cells[i].row, stroke_cells[i].column, stroke_cells[i].glyph,
                     ink_of(on));
    }
    write_at(pen, GLYPH_ROWS - 1, GLYPH_COLUMNS, point ? "●" : " ", INK_LIT);
    pen->column += GLYPH_COLUMNS + (pen->panel->element_count > MOST_SPACED_CHARACTERS ? 1 : 2);
}

static void draw_punctuation(struct pen *pen, const struct element *element)
{
    const enum ink ink = ink_of(mark_is_lit(pen, element, 0));
    if (element->kind == ELEMENT_COLON)
        write_at(pen, 1, 0, "●", ink);
    write_at(pen, element->kind == ELEMENT_COLON ? 3 : GLYPH_ROWS - 1, 0, "●", ink);
    pen->column += 3;
}

/* Column numbers run downward, tens over units, so that 32 of them fit a terminal. */
static void label_matrix(struct pen *pen, const struct element *matrix)
{
    char label[NAME_SIZE];
    write_at(pen, 1, 0, matrix_pin(pen->panel, matrix, 0, true).prefix, INK_PLAIN);
    for (size_t i = 0; i < matrix->columns; i++) {
        snprintf(label, sizeof label, "%2u", matrix_pin(pen->panel, matrix, i, true).number);
        write_at(pen, 0, 7 + 2 * (int)i, (char[]){label[0], '\0'}, INK_PLAIN);
        write_at(pen, 1, 7 + 2 * (int)i, label + 1, INK_PLAIN);
    }
    int row = 2;
    for (size_t i = 0; i < matrix->mark_count; i += matrix->columns) {
        const struct pin_label pin = matrix_pin(pen->panel, matrix, i, false);
        snprintf(label, sizeof label, "%s%u", pin.prefix, pin.number);
        write_at(pen, row++, 0, label, INK_PLAIN);
    }
}

static void draw_cells(struct pen *pen, const struct element *element, int top, int left)
{
    for (size_t i = 0; i < element->mark_count; i++) {
        const bool lit = mark_is_lit(pen, element, i);
        write_at(pen, top + (int)(i / element->columns), left + 2 * (int)(i % element->columns),
                 lit ? "■" : "·", lit ? INK_LIT : INK_PLAIN);
    }
    pen->column += left + 2 * (int)element->columns + 1;
}

static void draw_word(struct pen *pen, const char *word, enum ink ink)
{
    write_at(pen, 0, 0, word, ink);
    pen->column += (int)utf8_length(word) + 1;
}

/* Characters stand in rows, matrices side by side, and the small things in lines of their own. */
static enum element_kind block_of(const struct element *element)
{
    if (element->kind == ELEMENT_POINT || element->kind == ELEMENT_COLON)
        return ELEMENT_CHARACTER;
    return element->kind == ELEMENT_BAR || element->kind == ELEMENT_LABEL ? ELEMENT_ICON
                                                                          : element->kind;
}

static void draw_element(struct pen *pen, const struct element *element)
{
    switch (element->kind) {
    case ELEMENT_CHARACTER:
        draw_character(pen, element);
        break;
    case ELEMENT_POINT:
    case ELEMENT_COLON:
        draw_punctuation(pen, element);
        break;
    case ELEMENT_MATRIX:
        if (element->pin_labels)
            label_matrix(pen, element);
        draw_cells(pen, element, element->pin_labels ? 2 : 0, element->pin_labels ? 7 : 0);
        break;
    case ELEMENT_BAR:
        if (element->name[0] != '\0')
            draw_word(pen, element->name, INK_PLAIN);
        draw_cells(pen, element, 0, 0);
        break;
    case ELEMENT_ICON:
        draw_word(pen, element->label[0] != '\0' ? element->label : element->name,
                  ink_of(mark_is_lit(pen, element, 0)));
        break;
    case ELEMENT_LABEL:
        draw_word(pen, element->label, INK_PLAIN);
        break;
    case ELEMENT_KEY:
        break;
    }
}

static void draw_frame(struct canvas *canvas)
{
    const int bottom = canvas->rows < CANVAS_ROWS ? canvas->rows : CANVAS_ROWS - 1;
    const int right =
        canvas->columns + 1 < CANVAS_COLUMNS ? canvas->columns + 1 : CANVAS_COLUMNS - 1;
    for (int column = 0; column < right; column++) {
        put(canvas, 0, column, column == 0 ? "╭" : "─", INK_PLAIN);
        put(canvas, bottom, column, column == 0 ? "╰" : "─", INK_PLAIN);
    }
    for (int row = 1; row < bottom; row++) {
        put(canvas, row, 0, "│", INK_PLAIN);
        put(canvas, row, right, "│", INK_PLAIN);
    }
    put(canvas, 0, right, "╮", INK_PLAIN);
    put(canvas, bottom, right, "╯", INK_PLAIN);
}

void canvas_draw(struct canvas *canvas, const struct panel *panel, const struct chip *chip)
{
    memset(canvas, 0, sizeof *canvas);
    canvas->rows = 1;
    canvas->look = panel->look;
    struct pen pen = {canvas, panel, chip, .row = 1, .column = LEFT};
    const struct element *last_character = NULL;
    for (const struct element *element = panel->elements;
         element < panel->elements + panel->element_count; element++) {
        if (element->kind == ELEMENT_CHARACTER && !panel_reads(panel, element, chip))
            continue;
        if (block_of(element) != pen.block || panel_starts_row(last_character, element) ||
            pen.column > WRAP_AT)
            new_block(&pen);
        pen.block = block_of(element);
        last_character = element->kind == ELEMENT_CHARACTER ? element : last_character;
        draw_element(&pen, element);
    }
    draw_frame(canvas);
}

void canvas_print_row(FILE *file, const struct canvas *canvas, int row, bool colour)
{
    const char *const styles[] = {[INK_PLAIN] = "\033[0m",
                                  [INK_LIT] =
                                      canvas->look == LOOK_GLASS ? "\033[0;1m" : "\033[0;1;91m",
                                  [INK_UNLIT] = "\033[0;2;90m"};
    uint8_t ink = INK_PLAIN;
    for (int column = 0; column < canvas->columns; column++) {
        const struct cell *cell = &canvas->cells[row][column];
        if (colour && cell->ink != ink)
            fputs(styles[cell->ink], file);
        ink = cell->ink;
        fputs(cell->glyph[0] == '\0' || (ink == INK_UNLIT && !colour) ? " " : cell->glyph, file);
    }
}
