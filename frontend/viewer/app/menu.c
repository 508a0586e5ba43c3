#include "frontend/viewer/app/menu.h"

#include <math.h>
#include <string.h>

enum {
    WIDTH = 680,
    TOP = 48,
    MARGIN = 14,
    ITEM_HEIGHT = 22,
    ENTRY_HEIGHT = 28,
    MOST_LINES = 20,
    MOST_NOTE_LINES = 5
};

void menu_add(struct menu *menu, const char *label, const char *remark, int64_t value)
{
    if (menu->count == MAX_MENU_ITEMS)
        return;
    struct menu_item *item = &menu->items[menu->count++];
    snprintf(item->label, sizeof item->label, "%s", label);
    snprintf(item->remark, sizeof item->remark, "%s", remark);
    item->value = value;
}

void menu_offer(struct menu *menu, const char *label, const char *remark, int64_t value)
{
    if (menu->typed[0] == '\0' || contains_ignoring_case(label, menu->typed) ||
        contains_ignoring_case(remark, menu->typed))
        menu_add(menu, label, remark, value);
}

void menu_type(struct menu *menu, const char *characters)
{
    struct text text = {menu->typed, sizeof menu->typed, strlen(menu->typed)};
    text_add(&text, "%.*s", (int)strcspn(characters, "\r\n"), characters);
}

void menu_erase(struct menu *menu)
{
    const size_t length = utf8_length(menu->typed);
    menu->typed[utf8_prefix(menu->typed, length > 0 ? length - 1 : 0)] = '\0';
}

struct menu_layout menu_arrange(const struct menu *menu, struct point window)
{
    struct menu_layout layout;
    const struct box column = {round((window.x - WIDTH) / 2) + MARGIN, 0, WIDTH - 2 * MARGIN, 0};
    const double note_lines =
        fmin(MOST_NOTE_LINES, (double)count_wrapped_lines(menu->note.text, characters_in(column)));
    layout.title = (struct box){column.x, TOP + MARGIN / 2.0, column.width, TITLE_HEIGHT};
    layout.note = (struct box){column.x, layout.title.y + TITLE_HEIGHT, column.width,
                               note_lines * LINE_HEIGHT};
    layout.entry =
        (struct box){column.x, layout.note.y + layout.note.height + 4, column.width, ENTRY_HEIGHT};
    const double top = layout.entry.y + ENTRY_HEIGHT + 6;
    layout.lines = (size_t)fmax(1, fmin(MOST_LINES, (window.y - top - TOP) / ITEM_HEIGHT));
    layout.list = (struct box){column.x, top, column.width,
                               ITEM_HEIGHT * fmin((double)menu->count, (double)layout.lines)};
    layout.whole =
        (struct box){column.x - MARGIN, TOP, WIDTH, top + layout.list.height + MARGIN / 2.0 - TOP};
    return layout;
}

struct box menu_item_box(const struct menu *menu, const struct menu_layout *layout, size_t index)
{
    if (index < menu->first || index >= menu->first + layout->lines)
        return (struct box){0};
    return (struct box){layout->list.x,
                        layout->list.y + ITEM_HEIGHT * (double)(index - menu->first),
                        layout->list.width, ITEM_HEIGHT};
}

size_t menu_item_at(const struct menu *menu, struct point window, struct point point)
{
    const struct menu_layout layout = menu_arrange(menu, window);
    size_t index = 0;
    while (index < menu->count && !box_contains(menu_item_box(menu, &layout, index), point))
        index++;
    return index;
}

void menu_move(struct menu *menu, struct point window, int steps)
{
    const size_t lines = menu_arrange(menu, window).lines;
    menu->selected = (size_t)fmax(0, fmin((double)menu->count - 1, (double)menu->selected + steps));
    if (menu->selected < menu->first)
        menu->first = menu->selected;
    if (menu->selected >= menu->first + lines)
        menu->first = menu->selected + 1 - lines;
}
