/* The manual shows the program as it is. To update it, run these tests with RXDBG_UPDATE_DOCS=1. */
#include <poll.h>

#include "src/input/save.h"
#include "tests/terminal/tour.h"
#include "ui/tui/help.h"

#define CAPTURE_START "```screen\n"
#define CAPTURE_END "```\n"

TestSuite(manual, .timeout = 120, .fini = pty_finish);

static bool is_updating(void)
{
    return getenv("RXDBG_UPDATE_DOCS") != NULL;
}

Test(manual, lists_the_keys_of_the_table)
{
    const char *path = project_path("docs/keys.md");
    const char *page = scratch_read(path).data, *tables = strstr(page, "## Marks\n");
    cr_assert_not_null(tables);
    Buffer wanted = {0};
    buffer_add(&wanted, (RxText){page, (size_t)(tables - page)});
    help_write_manual(&wanted);
    if (is_updating())
        cr_expect(input_save_file(path, buffer_text(&wanted), NULL));
    cr_expect(rx_text_equal(scratch_read(path), buffer_text(&wanted)),
              "docs/keys.md is out of date: run this test with RXDBG_UPDATE_DOCS=1");
    buffer_free(&wanted);
}

/* The keys that the tutorial asks for before each of its captures, and the rows that it shows. */
static const struct {
    const char *keys;
    int first_row, last_row;
} CAPTURES[] = {
    {"", 0, 23},
    {RIGHT RIGHT, 1, 11},
    {"t", 1, 20},
    {"Eg2 128\r", 4, 21},
    {"p" HOME RIGHT RIGHT RIGHT RIGHT "?", 0, 7},
    {"\rs node7.LOG\rogio", 0, 21},
    {"%$2-$1", 1, 21},
    {CTRL_G "g6\rb" HOME "c", 0, 7},
    {"D\rExp" CTRL_U "^(\\w+\\s?)*$\t" CTRL_U "a sentence that ends with a full stop.\r", 0, 23},
    {"1", 0, 6},
};

static void add_rows(Buffer *out, int first_row, int last_row)
{
    enum {
        SETTLING_TIME = 2000
    };
    poll(NULL, 0, SETTLING_TIME);
    pty_expect("rxdbg");
    const char *line = pty_screen();
    for (int row = 0; row <= last_row; row++) {
        size_t length = strcspn(line, "\n") + 1;
        if (row >= first_row)
            buffer_add(out, (RxText){line, length});
        line += length;
    }
}

/* A failure shows the real screen, to compare with the capture. */
Test(manual, the_tutorial_has_real_captures)
{
    const char *path = project_path("docs/tutorial.md");
    const char *rest = scratch_read(path).data;
    Buffer page = {0};
    OPEN(USUAL, "(\\w+)(\\d+)\\.log", "node128.log");
    for (size_t i = 0; i < RX_COUNT_OF(CAPTURES); i++) {
        const char *start = strstr(rest, CAPTURE_START);
        cr_assert_not_null(start, "capture %zu is missing", i + 1);
        start += strlen(CAPTURE_START);
        buffer_add(&page, (RxText){rest, (size_t)(start - rest)});
        rest = strstr(start, CAPTURE_END);
        cr_assert_not_null(rest);

        size_t capture = page.length;
        pty_send(CAPTURES[i].keys);
        if (is_updating())
            add_rows(&page, CAPTURES[i].first_row, CAPTURES[i].last_row);
        else
            buffer_add(&page, (RxText){start, (size_t)(rest - start)});
        cr_assert_gt(page.length, capture, "capture %zu is empty", i + 1);
        pty_expect(page.data + capture);
    }
    cr_expect_null(strstr(rest, CAPTURE_START), "a capture is not tested");
    buffer_add_string(&page, rest);
    if (is_updating())
        cr_expect(input_save_file(path, buffer_text(&page), NULL));
    buffer_free(&page);
    tour_quit();
}
