#include "src/features/lessons/block_view.h"

#include "src/base/text.h"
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
    for (; pattern.length > 0; label = "") {
        start_row(page, ROLE_DIM, label);
        page_add_text(page, ROLE_CODE, text_take_line(&pattern), 0);
        page_end_line(page);
    }
}

static void add_texts(Page *page, const Expectation *wanted)
{
    for (size_t i = 0; i < wanted->text_count; i++) {
        say(page, i > 0 ? ", " : "");
        if (wanted->texts[i].data)
            page_add_quoted(page, wanted->texts[i], PAGE_UNLIMITED);
        else
            say(page, "null");
    }
    say(page, wanted->text_count == 0 ? "none" : "");
}

static void add_expectation(Page *page, const Expectation *wanted)
{
    if (wanted->kind == EXPECT_GROWTH) {
        page_printf(page, ROLE_DIM, "with %s%s growth", wanted->relation->words, wanted->text.data);
        return;
    }
    if (wanted->kind == EXPECT_MATCH_COUNT) {
        page_printf(page, ROLE_DIM, "finding %s", wanted->relation->words);
        SAY(page, "{}", as_count((RxCount)wanted->bound, "match|matches"));
    } else if (wanted->kind == EXPECT_ALL || wanted->kind == EXPECT_PARTS) {
        page_add(page, ROLE_DIM, wanted->kind == EXPECT_ALL ? "all matches: " : "split into: ");
        add_texts(page, wanted);
    } else if (wanted->kind == EXPECT_RESULT) {
        page_add(page, ROLE_DIM, "giving ");
    } else if (rx_text_equal(wanted->group, rx_text("0"))) {
        page_add(page, ROLE_DIM, "finding ");
    } else {
        page_printf(page, ROLE_DIM, "group %s: ", wanted->group.data);
        say(page, wanted->kind == EXPECT_UNSET ? "unset" : wanted->text.data ? "" : "set");
    }
    if (wanted->text.data)
        page_add_quoted(page, wanted->text, PAGE_UNLIMITED);
}

static void add_score(Page *page, const Scorecard *scores, size_t index)
{
    bool passes = scores->passes[index];
    page_add(page, ROLE_CARET, scores->current == index ? ">" : " ");
    page_add_glyph(page, passes ? ROLE_GOOD : ROLE_BAD, passes ? GLYPH_TICK : GLYPH_FAILED, 1);
    page_add(page, ROLE_PLAIN, " ");
}

static void draw_example(Page *page, const Block *block, size_t index, const Scorecard *scores)
{
    const Example *example = &block->examples.items[index];
    bool first = index == 0 || example_matches(example) != example_matches(example - 1);
    start_row(page, example_matches(example) ? ROLE_GOOD : ROLE_BAD,
              !first                     ? ""
              : example_matches(example) ? "match"
                                         : "reject");
    if (scores)
        add_score(page, scores, index);
    page_add_quoted(page, example->subject, PAGE_UNLIMITED);
    page_end_line(page);
    for (size_t i = 1; i < example->expectations.count; i++) {
        if (example->expectations.items[i].kind == EXPECT_STEPS)
            continue;
        start_row(page, ROLE_PLAIN, "");
        page_add(page, ROLE_PLAIN, scores ? "     " : "  ");
        add_expectation(page, &example->expectations.items[i]);
        page_end_line(page);
    }
}

static void draw_exercise(Page *page, const Block *block, const Scorecard *scores)
{
    draw_pattern(page, "mend", block->question.pattern);
    if (block->question.replacement.data) {
        start_row(page, ROLE_DIM, "replace");
        say(page, block->question.search.all ? "every match with " : "the first match with ");
        SAY(page, block->question.replacement.length > 0 ? "{}" : "nothing",
            as_whole_code(block->question.replacement));
        page_end_line(page);
    }
    for (size_t i = 0; i < block->examples.count; i++)
        draw_example(page, block, i, scores);
    if (block->budget > 0) {
        start_row(page, ROLE_DIM, "limit");
        SAY(page, "{} for each", as_count((RxCount)block->budget, "step"));
        page_end_line(page);
    }
}

void block_draw_examples(Page *page, const Block *block, const Scorecard *scores)
{
    page_gap(page);
    size_t first_line = page_line_count(page);
    for (size_t i = 0; i < block->examples.count; i++)
        draw_example(page, block, i, scores);
    page_align_table(page, first_line, OVERFLOW_WRAP);
}

void block_draw_settings(Page *page, const Block *block)
{
    page_gap(page);
    size_t first_line = page_line_count(page);
    draw_settings(page, block);
    page_align_table(page, first_line, OVERFLOW_WRAP);
}

void block_draw(Page *page, const Block *block, const Scorecard *scores)
{
    page_gap(page);
    size_t first_line = page_line_count(page);
    draw_settings(page, block);
    if (block->kind == BLOCK_EXERCISE) {
        draw_exercise(page, block, scores);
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
