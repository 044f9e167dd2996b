#include "src/features/lessons/block_view.h"

#include "src/features/lessons/prediction.h"
#include "src/page/say.h"

static void start_row(Page *page, Role role, const char *label)
{
    page_printf(page, role, "  %s", label);
    page_end_cell(page, CELL_LEFT);
}

static void draw_settings(Page *page, const Block *block)
{
    if (block->question.setup.flavor != rx_flavor_at(0)) {
        start_row(page, ROLE_DIM, "flavor");
        page_add(page, ROLE_WARNING, rx_flavor_name(block->question.setup.flavor));
        page_end_line(page);
    }
    RxOptionSet options = block->question.setup.options & ~(RxOptionSet)RX_UTF;
    if (!options)
        return;
    start_row(page, ROLE_DIM, "options");
    const RxOption *option;
    for (size_t i = 0, shown = 0; (option = rx_known_option(i)); i++) {
        if (options & option->bit)
            page_printf(page, ROLE_WARNING, "%s%s", shown++ ? " " : "", option->name);
    }
    page_end_line(page);
}

static void draw_pattern(Page *page, const char *label, RxText pattern)
{
    for (const char *at = pattern.data; at && *at; label = "") {
        size_t length = strcspn(at, "\n");
        start_row(page, ROLE_DIM, label);
        page_add_text(page, ROLE_CODE, (RxText){at, length}, 0);
        page_end_line(page);
        at += length + (at[length] == '\n');
    }
}

static void draw_example(Page *page, const Example *example, bool first)
{
    const char *label = example_matches(example) ? "match" : "reject";
    start_row(page, example_matches(example) ? ROLE_GOOD : ROLE_BAD, first ? label : "");
    page_add_quoted(page, example->subject, PAGE_UNLIMITED);
    page_end_line(page);
    for (size_t i = 0; i < example->expectations.count; i++) {
        const Expectation *capture = &example->expectations.items[i];
        if (capture->kind != EXPECT_CAPTURE)
            continue;
        start_row(page, ROLE_PLAIN, "");
        if (rx_text_equal(capture->group, rx_text("0")))
            page_add(page, ROLE_DIM, "  finding ");
        else
            page_printf(page, ROLE_DIM, "  group %s: ", capture->group.data);
        page_add_quoted(page, capture->text, PAGE_UNLIMITED);
        page_end_line(page);
    }
}

static void draw_exercise(Page *page, const Block *block)
{
    draw_pattern(page, "mend", block->question.pattern);
    const Example *examples = block->examples.items;
    for (size_t i = 0; i < block->examples.count; i++)
        draw_example(page, &examples[i],
                     i == 0 || example_matches(&examples[i]) != example_matches(&examples[i - 1]));
    if (block->budget > 0) {
        start_row(page, ROLE_DIM, "limit");
        SAY(page, "{} for each", as_count(block->budget, "step"));
        page_end_line(page);
    }
}

void block_draw_settings(Page *page, const Block *block)
{
    page_gap(page);
    size_t first_line = page_line_count(page);
    draw_settings(page, block);
    page_align_table(page, first_line, OVERFLOW_WRAP);
}

void block_draw(Page *page, const Block *block)
{
    page_gap(page);
    size_t first_line = page_line_count(page);
    draw_settings(page, block);
    if (block->kind == BLOCK_EXERCISE) {
        draw_exercise(page, block);
    } else {
        draw_pattern(page, "pattern", block->question.pattern);
        start_row(page, ROLE_DIM, "subject");
        page_add_quoted(page, block->subject, PAGE_UNLIMITED);
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_WRAP);
    if (block->kind == BLOCK_PREDICT) {
        page_gap(page);
        prediction_draw(page, block);
    }
}
