#include "tests/suites.h"
#include "tests/support/scratch.h"

#include <string.h>

static struct chip showing(const char *name, const uint8_t *cells, size_t count)
{
    struct chip chip;
    chip_init(&chip, part_find(name));
    chip_assume_running(&chip, 0);
    struct ram ram = {0};
    memcpy(ram.cells, cells, count);
    chip_set_ram(&chip, &ram);
    return chip;
}

static void assert_text(const char *chip_name, const char *panel_name, const char *wanted,
                        const uint8_t *cells, size_t count)
{
    const struct chip chip = showing(chip_name, cells, count);
    struct panel *panel = panel_named(chip_name, panel_name);
    char shown[PANEL_TEXT_SIZE];
    struct text text = text_in(shown, sizeof shown);
    panel_text(panel, &chip, &text);
    ck_assert_str_eq(shown, wanted);
    ck_assert(panel_shows(panel, &chip, wanted));
    ck_assert(panel_write(panel, wanted, &(struct ram){0}));
    panel_free(panel);
}

START_TEST(the_led_panels_are_wired_as_their_modules)
{
    assert_text("fm1637", "clock4", "12:39", BYTES(0x86, 0xDB, 0x4F, 0x6F));
    assert_text("fm1637", "clock4", "1239", BYTES(0x06, 0x5B, 0x4F, 0x6F));
    assert_text("fm1637", "digits4", "1. ?-", BYTES(0x86, 0x00, 0x49, 0x40));
    assert_text("fm1637", "digits6", "123456", BYTES(0x4F, 0x5B, 0x06, 0x7D, 0x6D, 0x66));
    assert_text("fm1624", "digits", "1 2    ", BYTES(0x06, 0xFF, 0, 0, 0x5B));
    assert_text("fm1624", "anode10", "7        1", BYTES(1, 0, 1, 2, 1, 2));
    assert_text("tm1638", "led-key", "°C      ", BYTES(0x63, 1, 0x39));
}
END_TEST

START_TEST(the_lcd_panels_are_wired_as_their_glass)
{
    /* From the right: 7 (a, b, c) behind a point, then 4 (b, c, f, g). */
    assert_text("ht1621", "pdc6x1", "    4.7", BYTES(0xF, 0x0, 0x6, 0xC));
    /* T (both top bars and both stems) at the left, with its point; X in the last place. */
    const uint8_t cells[42] = {2, 1, 8, 2, [36] = 1, 2, 3, 0, [41] = 2};
    assert_text("fcd1622", "dm8ba10", "T.        X", cells, sizeof cells);
}
END_TEST

START_TEST(expectations_compare_shapes)
{
    struct panel *panel = panel_named("fm1637", "digits");
    struct chip chip = showing("fm1637", BYTES(0x76, 0x79, 0x38, 0x38, 0x3F));
    ck_assert(panel_shows(panel, &chip, "HELLO"));
    ck_assert(panel_shows(panel, &chip, "HELL0 "));
    ck_assert(!panel_shows(panel, &chip, "HELL"));
    ck_assert(!panel_shows(panel, &chip, "HELLO."));
    ck_assert(!panel_shows(panel, &chip, "HELLo"));
    chip = showing("fm1637", BYTES(0x7D, 0x7C, 0x07, 0x27, 0x6F, 0x67));
    ck_assert(panel_shows(panel, &chip, "667799"));
    ck_assert(!panel_shows(panel, &chip, "6677990"));
    ck_assert(!panel_write(panel, "12:00", &(struct ram){0}));
    ck_assert(!panel_write(panel, "MW", &(struct ram){0}));
    panel_free(panel);
}
END_TEST

START_TEST(every_shape_matches_its_own_reading)
{
    for (unsigned strokes = 0; strokes <= UINT16_MAX; strokes++) {
        if (!font_matches(16, (stroke_set)strokes, font_read(16, (stroke_set)strokes)))
            ck_abort_msg("%04X", strokes);
    }
    ck_assert_uint_eq(font_read(14, STROKE_A | STROKE_I | STROKE_L), 'T');
}
END_TEST

/* Stored panels must open for ever, so this file is never edited. */
START_TEST(a_version_1_file_with_every_feature_opens_whole)
{
    const char *path = "tests/sim/stored/panel-v1.json";
    assert_text("fcd1622", path, "1.:H\n7", BYTES(0x6, 0x8, 0x6, 0xF, 0, 0, 0, 0, 0x7, 0, 0x1));
    struct panel *panel = panel_named("fcd1622", path);
    struct dot dot;
    ck_assert_uint_eq(panel->element_count, 11);
    ck_assert(panel_find_icon(panel, "level3", &dot, &(struct error){""}));
    ck_assert_uint_eq(dot.seg, 7);
    ck_assert_uint_eq(dot.common, 2);
    ck_assert(!panel_find_icon(panel, "level4", &dot, &(struct error){""}));
    panel_free(panel);
}
END_TEST

static void assert_mistake(const char *json, const char *words)
{
    struct error error = {""};
    ck_assert_ptr_null(panel_open(part_find("fm1637"), scratch_text("p.json", json), &error));
    assert_contains(error.text, "p.json");
    assert_contains(error.text, words);
}

#define WITH(element)                                                                              \
    "{\"version\": 1, \"elements\": [{\"type\": \"colon\", \"name\": \"c\", \"at\": "              \
    "\"SEG1:GRID1\"}, " element "]}"

START_TEST(a_mistake_names_its_element)
{
    assert_mistake(WITH("{\"type\": \"8seg\"}"), "element 2: \"type\" should be one of 7seg");
    assert_mistake(WITH("{\"type\": \"icon\", \"name\": \"kg\", \"at\": \"SEG9:GRID1\"}"),
                   "element 2 (\"kg\"): uses SEG9, which the FM1637 lacks");
    assert_mistake(WITH("{\"type\": \"point\", \"at\": \"SEG1:COM0\"}"), "is for an LCD driver");
    assert_mistake(WITH("{\"type\": \"point\", \"at\": \"SEG1\"}"), "no GRID pin is given");
    assert_mistake(WITH("{\"type\": \"point\", \"ta\": \"SEG1:GRID1\"}"), "unknown key \"ta\"");
    assert_mistake(WITH("{\"type\": \"point\", \"name\": \"C\"}"),
                   "an earlier element has this name");
    assert_mistake(WITH("{\"type\": \"7seg\", \"strokes\": \"SEG1-6\"}"), "has 6 pins; give 7");
    assert_mistake(WITH("{\"type\": \"7seg\", \"strokes\": {\"z\": \"SEG1\"}}"),
                   "unknown key \"z\"");
    assert_mistake(WITH("{\"type\": \"bar\", \"at\": \"SEG1-8:GRID1\", \"size\": 900}"),
                   "limit of 4000 units");
    assert_mistake(WITH("{\"type\": \"bar\", \"at\": \"SEG1-999:GRID1\"}"), "limit of 256 pins");
    assert_mistake(WITH("{\"type\": \"label\", \"label\": \"V\", \"x\": 1e999}"),
                   "\"x\" should be a number");
}
END_TEST

START_TEST(a_broken_file_gives_its_line)
{
    assert_mistake("{\"version\": 1,\n\n \"elements\": [:]}", "p.json:3: not valid JSON");
    assert_mistake("{\"version\": 1,\n}", "a comma stands before the closing bracket");
    assert_mistake("{\"version\": 1, \"description\": \"\xB0\"}", "save it as UTF-8");
    assert_mistake("{\"version\": 1, \"version\": 1}", "given twice");
    assert_mistake("{\"elements\": []}", "\"version\" is missing");
    assert_mistake("{\"version\": 2}", "use a newer segsim");
    assert_mistake("[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "limit of 32 levels");
    assert_mistake("", "empty");
}
END_TEST

START_TEST(a_pin_that_the_package_lacks_is_a_warning)
{
    struct panel *panel = panel_named("fm1906", "pdc6x1");
    assert_contains(panel->warning.text,
                    "uses SEG0-1, 3, 5, 7, 9, 11, which the FM1906 has no pins for");
    panel_free(panel);
    panel = panel_named("fm1905", "raw");
    ck_assert_str_eq(panel->warning.text, "");
    ck_assert_uint_eq(panel->mark_count, 24);
    panel_free(panel);
}
END_TEST

Suite *panel_suite(void)
{
    return SUITE_OF("panels", the_led_panels_are_wired_as_their_modules,
                    the_lcd_panels_are_wired_as_their_glass, expectations_compare_shapes,
                    every_shape_matches_its_own_reading,
                    a_version_1_file_with_every_feature_opens_whole, a_mistake_names_its_element,
                    a_broken_file_gives_its_line, a_pin_that_the_package_lacks_is_a_warning);
}
