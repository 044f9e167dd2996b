#include "ui/tui/options.h"

#include "src/page/say.h"
#include "ui/tui/screen.h"

enum {
    ROW_COUNT = SETTING_COUNT + RX_KNOWN_OPTION_COUNT
};

typedef struct {
    char letter; /* or 0 */
    const char *name, *meaning;
    bool on, available;
} Row;

/* The letter that sets it in a pattern, and Perl's u for utf. */
static char letter_of(const RxOption *option)
{
    if (option->bit == RX_UTF)
        return 'u';
    return (char)(strlen(option->letters) == 1 ? option->letters[0] : 0);
}

static Row row_at(const Debugger *debugger, size_t index)
{
    const Settings *settings = &debugger->settings;
    switch (index) {
    case SETTING_FLAVOR:
        return (Row){'F', "flavor", rx_flavor_title(settings->flavor), false, true};
    case SETTING_ALL:
        return (Row){'g', "all", "find every match, not only the first", settings->all, true};
    case SETTING_OPTIMIZE:
        return (Row){'O', "optimize", "take the real engine's shortcuts", settings->optimize, true};
    case SETTING_REPLACE:
        return (Row){'%', "replace", "put a replacement in place of the match",
                     debugger->replacement.data != NULL, true};
    case SETTING_SPLIT:
        return (Row){'|', "split", "cut the subject at the matches", settings->split, true};
    default:
        break;
    }
    const RxOption *option = rx_known_option(index - SETTING_COUNT);
    return (Row){letter_of(option), option->name, option->meaning,
                 (settings_options(settings) & option->bit) != 0,
                 (rx_flavor_option_set(settings->flavor) & option->bit) != 0};
}

void options_write(Page *page, Tui *tui)
{
    for (size_t i = 0; i < ROW_COUNT; i++) {
        Row row = row_at(tui->debugger, i);
        page->link = (Link){LINK_LIST_INDEX, i};
        if (i == tui->option)
            page_focus_here(page);
        page_add(page, ROLE_CARET, i == tui->option ? "> " : "  ");
        page_printf(page, ROLE_CODE, "%c ", row.letter ? row.letter : ' ');
        const char *box = i == SETTING_FLAVOR || !row.available ? "    " : row.on ? "[x] " : "[ ] ";
        page_add(page, row.on ? ROLE_GOOD : ROLE_PLAIN, box);
        page_add(page, i == tui->option ? ROLE_CURRENT : ROLE_PLAIN, row.name);
        page_end_cell(page, CELL_LEFT);
        page_add(page, row.available ? ROLE_PLAIN : ROLE_DIM,
                 row.available ? row.meaning : "not in this flavor");
        page_end_line(page);
    }
    page_align_table(page, 0, OVERFLOW_WRAP);
}

void options_move(Tui *tui, int rows)
{
    tui->option = (size_t)RX_MIN(RX_MAX((int)tui->option + rows, 0), ROW_COUNT - 1);
}

static const RxFlavor *flavor_after(const RxFlavor *flavor)
{
    size_t index = 0;
    while (rx_flavor_at(index) && rx_flavor_at(index) != flavor)
        index++;
    return rx_flavor_at(index + 1) ? rx_flavor_at(index + 1) : rx_flavor_at(0);
}

void options_change(Tui *tui, size_t row)
{
    Settings settings = tui->debugger->settings;
    Row before = row_at(tui->debugger, row);
    if (!before.available) {
        SAY(screen_message(tui), "{} has no option {}.", as_words(rx_flavor_title(settings.flavor)),
            as_words(before.name));
        return;
    }
    if (row == SETTING_FLAVOR)
        settings.flavor = flavor_after(settings.flavor);
    else if (row == SETTING_ALL)
        settings.all = !settings.all;
    else if (row == SETTING_OPTIMIZE)
        settings.optimize = !settings.optimize;
    else if (row == SETTING_SPLIT)
        settings.split = !settings.split;
    else if (row == SETTING_REPLACE)
        settings.split = false;
    else
        settings_switch(&settings, rx_known_option(row - SETTING_COUNT)->bit, !before.on);
    debugger_remember(tui->debugger);
    if (row == SETTING_REPLACE)
        debugger_set_replacement(tui->debugger, before.on ? (RxText){0} : rx_text(""));
    debugger_set_settings(tui->debugger, &settings);

    Row after = row_at(tui->debugger, row);
    if (row == SETTING_FLAVOR)
        SAY(screen_message(tui), "The flavor is now {}.", as_words(after.meaning));
    else if (after.on)
        SAY(screen_message(tui), "{} is on: {}.", as_words(after.name), as_words(after.meaning));
    else
        SAY(screen_message(tui), "{} is off.", as_words(after.name));
}

void options_choose(Tui *tui, size_t row)
{
    tui->option = row;
    options_change(tui, row);
}

bool options_press(Tui *tui, int letter)
{
    size_t chosen = ROW_COUNT; /* flavors use one letter for different options */
    for (size_t i = 0; letter != 0 && i < ROW_COUNT; i++) {
        Row row = row_at(tui->debugger, i);
        if (row.letter == letter && (chosen == ROW_COUNT || row.available))
            chosen = i;
    }
    if (chosen < ROW_COUNT)
        options_choose(tui, chosen);
    return chosen < ROW_COUNT;
}
