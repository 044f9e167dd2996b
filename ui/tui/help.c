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
        if (!basic_only && group->title)
            write_heading(page, group->title);
        for (const Key *key = group->keys; key < group->keys + group->count; key++)
            if (key->label && (key->basic || !basic_only))
                write_key(page, key);
    }
}

/* What the marks mean: the mark, its ASCII form, and the words. */
static const char *const LEGEND[][3] = {
    {"╭──╮ ┬", "/--\\ v", "above the subject: a match, and a match of one character"},
    {"|", "|", "above it: a match of no characters"},
    {"^", "^", "below pattern and subject: the item and the place of the current step"},
    {"----", "----", "what this attempt has matched so far"},
    {"1 2 3", "1 2 3", "the text of that group; `+` for groups after the ninth"},
    {"<<", "<<", "text that the step gives back; `>>` in a lookbehind that runs leftwards"},
    {">>", ">>", "text that a shortcut of the real engine passes over"},
    {"~~", "~~", "text that `/` has found"},
    {"●", "*", "a breakpoint"},
    {"iii ···", "iii ...",
     "below the pattern: where an option that changes is on, and where none is"},
    {"· ⇥ ↵ ␍", "\\t \\n \\r", "a space, a tab, a line feed and a carriage return"},
    {"✓ ✗", "+ x", "a subject gives what is expected of it, or does not"},
    {"…", "~", "a line or text is cut: give its pane the focus, and press `z`"},
    {"↑ ↓", "^ v", "in a title: the pane has more above, or below"},
    {"▁▃▅█", "_:=#",
     "the timeline: the lowest place in the subject at that time, and this step; under a "
     "pattern or subject, heat"},
};

static void write_legend(Page *page)
{
    write_heading(page, "Marks");
    for (size_t i = 0; i < RX_COUNT_OF(LEGEND); i++)
        write_key(page, &(Key){.label = LEGEND[i][page->ascii ? 1 : 0], .help = LEGEND[i][2]});
}

void help_write(Page *page, Tui *tui)
{
    enum {
        COLUMN_WIDTH = 66
    };
    (void)tui;
    size_t columns = RX_MAX(page->width / COLUMN_WIDTH, (size_t)1);
    Page lines = page_like(page, page->width / columns - (columns > 1));
    write_heading(&lines, "To begin with");
    write_groups(&lines, true);
    write_legend(&lines);
    write_groups(&lines, false);
    page_add_in_columns(page, &lines, (page_line_count(&lines) + columns - 1) / columns,
                        page->width / columns);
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

static bool holds_choices(const KeyGroup *group)
{
    return group->modes == MODE_COPY || group->modes == MODE_EXPECT;
}

void help_write_menu(Page *page, const Tui *tui)
{
    page_add(page, ROLE_HEADING, tui->mode == MODE_COPY ? "Copy:" : "Expect:");
    for (size_t i = 0; key_group_at(i); i++) {
        const KeyGroup *group = key_group_at(i);
        for (const Key *key = group->keys; key < group->keys + group->count; key++) {
            if (!holds_choices(group) || !key_applies(tui, group, key))
                continue;
            if (page_room(page) <= strlen(key->hint))
                page_end_line(page);
            add_hint(page, key);
        }
    }
    page_end_line(page);
}

/* Returns whether any were left out. */
static bool add_hints(Page *page, const Tui *tui, int highest_rank)
{
    bool left_out = false;
    page_clear(page);
    for (size_t i = 0; key_group_at(i); i++) {
        const KeyGroup *group = key_group_at(i);
        for (const Key *key = group->keys; key < group->keys + group->count; key++) {
            if (!key->hint || holds_choices(group) || !key_applies(tui, group, key))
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

/* A bar would end the cell, even in code. The text lasts until the next call. */
static const char *cell_for(const char *code, Buffer *cell)
{
    buffer_clear(cell);
    buffer_printf(cell, strcmp(code, "|") == 0 ? "`\\%s`" : "`%s`", code);
    return cell->data;
}

void help_write_manual(Buffer *out)
{
    Buffer cell = {0};
    buffer_add_string(out, "## Marks\n\n| mark | in ASCII | what it means |\n|---|---|---|\n");
    for (size_t i = 0; i < RX_COUNT_OF(LEGEND); i++) {
        buffer_printf(out, "| %s ", cell_for(LEGEND[i][0], &cell));
        buffer_printf(out, "| %s | %s |\n", cell_for(LEGEND[i][1], &cell), LEGEND[i][2]);
    }
    buffer_add_string(out, "\n## Keys\n");
    for (size_t i = 0; key_group_at(i); i++) {
        const KeyGroup *group = key_group_at(i);
        if (group->title)
            buffer_printf(out, "\n### %s\n\n| key | what it does |\n|---|---|\n", group->title);
        for (const Key *key = group->keys; key < group->keys + group->count; key++)
            if (key->label)
                buffer_printf(out, "| %s | %s |\n", cell_for(key->label, &cell), key->help);
    }
    buffer_free(&cell);
}
