/* The menu, over everything else. */
#include "frontend/viewer/panes/paint.h"

static void draw_entry(cairo_t *cr, const struct menu *menu, struct box box)
{
    const struct box line = box_grown(box, -PADDING, 0);
    const size_t length = utf8_length(menu->typed);
    const size_t room = characters_in(line) - 1;
    fill_rounded(cr, box, TONE_WINDOW, 1);
    if (length == 0)
        draw_text(cr, box_after(line, 4), ALIGN_LEFT, TONE_FAINT, menu->kind->prompt);
    const double width =
        draw_text(cr, line, ALIGN_LEFT, TONE_TEXT,
                  menu->typed + utf8_prefix(menu->typed, length > room ? length - room : 0));
    fill_box(cr, (struct box){line.x + width + 1, box.y + 6, 1.5, box.height - 12}, TONE_ACCENT, 1);
}

void draw_menu(cairo_t *cr, const struct menu *menu, struct point window)
{
    const struct menu_layout layout = menu_arrange(menu, window);
    fill_rounded(cr, box_grown(layout.whole, 1, 1), TONE_FAINT, 1);
    fill_rounded(cr, layout.whole, TONE_PANE, 1);
    use_font(cr, 13, true);
    draw_text(cr, layout.title, ALIGN_LEFT, TONE_TEXT, menu->kind->title);
    use_font(cr, FONT_SIZE, false);
    draw_wrapped(cr, layout.note, menu->is_complaint ? TONE_BAD : TONE_DIM, menu->note.text);
    draw_entry(cr, menu, layout.entry);
    for (size_t i = menu->first; i < menu->count && i < menu->first + layout.lines; i++) {
        struct box box = menu_item_box(menu, &layout, i);
        if (i == menu->selected)
            fill_rounded(cr, box, TONE_ACCENT, 0.22);
        box = box_grown(box, -PADDING, 0);
        box.width -= draw_text(cr, box, ALIGN_RIGHT, TONE_DIM, menu->items[i].remark) + PADDING;
        draw_text(cr, box, ALIGN_LEFT, TONE_TEXT, menu->items[i].label);
    }
    if (menu->count <= layout.lines)
        return;
    const double share = layout.list.height / (double)menu->count;
    fill_rounded(cr,
                 (struct box){layout.list.x + layout.list.width + 4,
                              layout.list.y + share * (double)menu->first, 4,
                              share * (double)layout.lines},
                 TONE_FAINT, 1);
}
