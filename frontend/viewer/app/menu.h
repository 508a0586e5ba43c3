/* The one dialog: a line to type in, over a list to choose from. */
#ifndef SEGSIM_FRONTEND_VIEWER_APP_MENU_H
#define SEGSIM_FRONTEND_VIEWER_APP_MENU_H

#include "frontend/viewer/layout.h"

#include <limits.h>

enum { MAX_MENU_ITEMS = 600 };

struct app;

struct menu_item {
    char label[272];
    char remark[96];
    int64_t value;
};

struct menu_kind {
    const char *title;
    const char *prompt; /* in the line, while that is empty */

    /* Adds the items for what has been typed. */
    void (*fill)(struct app *app);

    /* The menu has closed, and `item` is NULL if it had none. */
    void (*choose)(struct app *app, const struct menu_item *item, const char *typed);
};

struct menu {
    const struct menu_kind *kind; /* NULL while it is closed */
    struct message note;
    bool is_complaint; /* the note */
    char typed[PATH_MAX];
    size_t count;
    size_t selected;
    size_t first; /* in sight */
    struct menu_item items[MAX_MENU_ITEMS];
};

void menu_add(struct menu *menu, const char *label, const char *remark, int64_t value);

/* Only if the label or the remark has what was typed. */
void menu_offer(struct menu *menu, const char *label, const char *remark, int64_t value);

void menu_type(struct menu *menu, const char *characters);
void menu_erase(struct menu *menu);

struct menu_layout {
    struct box whole;
    struct box title;
    struct box note;
    struct box entry;
    struct box list;
    size_t lines;
};

struct menu_layout menu_arrange(const struct menu *menu, struct point window);

/* Empty if it is out of sight. */
struct box menu_item_box(const struct menu *menu, const struct menu_layout *layout, size_t index);

/* `count` if there is none. */
size_t menu_item_at(const struct menu *menu, struct point window, struct point point);

/* Moves the selection, and scrolls to keep it in sight. */
void menu_move(struct menu *menu, struct point window, int steps);

#endif
