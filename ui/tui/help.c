#include "ui/tui/help.h"

#include "src/page/say.h"
#include "ui/tui/keys.h"

#define HINT_GAP "  "

typedef struct {
    const char *arrow, *word, *sign;
} Arrow;

static const Arrow ARROWS[] = {
    {"←", "Left", "<-"}, {"→", "Right", "->"}, {"↑", "Up", "^"}, {"↓", "Down", "v"}};

/* On an ASCII page an arrow becomes a word, or a sign where there is little room. */
static void add_keys(Page *page, RxText label, bool brief)
{
    for (size_t at = 0; at < label.length;) {
        RxText character = {label.data + at,
                            rx_utf8_width((RxText){label.data + at, label.length - at})};
        at += character.length;
        for (size_t i = 0; page->ascii && i < RX_COUNT_OF(ARROWS); i++)
            if (rx_text_equal(character, rx_text(ARROWS[i].arrow)))
                character = rx_text(brief ? ARROWS[i].sign : ARROWS[i].word);
        page_add_text(page, ROLE_HEADING, character, 0);
    }
}

static void write_heading(Page *page, const char *title)
{
    page_gap(page);
    page_add(page, ROLE_SYNTAX_REFERENCE, title);
    page_end_line(page);
}

static void write_key(Page *page, const Key *key)
{
    const size_t help_column = 13;
    page_pad(page, 2);
    add_keys(page, rx_text(key->label), false);
    page_pad(page, RX_MAX(page_column(page) + 2, help_column));
    say(page, key->help);
    page_end_wrapped(page, help_column);
}

static void write_groups(Page *page, bool basic_only)
{
    for (size_t i = 0; key_group_at(i); i++) {
        const KeyGroup *group = key_group_at(i);
        if (!basic_only)
            write_heading(page, group->title);
        for (const Key *key = group->keys; key < group->keys + group->count; key++)
            if (key->label && (key->basic || !basic_only))
                write_key(page, key);
    }
}

/* Sets the lines in as many columns as the page has room for. */
static void add_in_columns(Page *page, const Page *lines, size_t columns)
{
    size_t height = (page_line_count(lines) + columns - 1) / columns;
    for (size_t row = 0; row < height; row++) {
        for (size_t line = row; line < page_line_count(lines); line += height) {
            page_pad(page, line / height * (page->width / columns));
            page_add_line(page, lines, line);
        }
        page_end_line(page);
    }
}

void help_write(Page *page, Tui *tui)
{
    enum {
        COLUMN_WIDTH = 66
    };
    (void)tui;
    size_t columns = RX_MAX(page->width / COLUMN_WIDTH, (size_t)1);
    Page lines = {.width = page->width / columns - (columns > 1), .ascii = page->ascii};
    write_heading(&lines, "To begin with");
    write_groups(&lines, true);
    write_groups(&lines, false);
    add_in_columns(page, &lines, columns);
    page_free(&lines);
}

static void add_hint(Page *page, const Key *key)
{
    const char *gap = strstr(key->hint, HINT_GAP);
    page->link = (Link){0};
    page_add(page, ROLE_PLAIN, page_column(page) > 0 ? HINT_GAP : "");
    page->link = (Link){LINK_LIST_INDEX, (uint64_t)key->keys[0]};
    add_keys(page, (RxText){key->hint, (size_t)(gap - key->hint)}, true);
    page_add(page, ROLE_PLAIN, gap + 1);
}

/* Returns whether any were left out. */
static bool add_hints(Page *page, const Tui *tui, int highest_rank)
{
    bool left_out = false;
    page_clear(page);
    for (size_t i = 0; key_group_at(i); i++) {
        const KeyGroup *group = key_group_at(i);
        for (const Key *key = group->keys; key < group->keys + group->count; key++) {
            if (!key->hint || !key_applies(tui, group, key))
                continue;
            if (key->rank <= highest_rank)
                add_hint(page, key);
            else
                left_out = true;
        }
    }
    return left_out;
}

void help_write_hints(Page *page, const Tui *tui)
{
    int rank = 0;
    while (add_hints(page, tui, rank) && page_column(page) <= page->width)
        rank++;
    if (page_column(page) > page->width)
        add_hints(page, tui, rank - 1);
    page_end_clipped(page);
}

void help_write_manual(Buffer *out)
{
    buffer_add_string(
        out, "# Keys\n\n"
             "<!-- Made from the table in ui/tui/keys.c. To update this page, run the tests with\n"
             "RXDBG_UPDATE_DOCS=1. -->\n\n"
             "The keys of the full-screen debugger; `?` shows the same list there. The line above "
             "the last\nshows those that are most useful at the moment. Editing and the command "
             "line are GNU Readline's,\nso `~/.inputrc` applies to them. "
             "[tutorial.md](tutorial.md) shows the keys at work.\n");
    for (size_t i = 0; key_group_at(i); i++) {
        const KeyGroup *group = key_group_at(i);
        buffer_printf(out, "\n## %s\n\n| key | what it does |\n|---|---|\n", group->title);
        for (const Key *key = group->keys; key < group->keys + group->count; key++)
            if (key->label)
                buffer_printf(out, "| `%s` | %s |\n", key->label, key->help);
    }
}
