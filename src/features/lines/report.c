#include "src/features/lines/report.h"

#include <inttypes.h>
#include <stdio.h>

#include "src/page/say.h"
#include "src/page/values.h"

enum {
    RANKED_TEXT_WIDTH = 100, /* on a page without a width */
    NARROWEST_TEXT = 16,
};

const char *line_outcome_name(RxStatus status)
{
    if (status_is_answer(status))
        return status == RX_OK ? "match" : "nomatch";
    return status_is_limit(status) ? "limit" : "error";
}

static void add_outcome(Page *page, RxStatus status)
{
    if (status == RX_OK)
        page_add(page, ROLE_GOOD, "match   ");
    else if (status == RX_NO_MATCH)
        page_add(page, ROLE_PLAIN, "no match");
    else
        page_add(page, ROLE_BAD, status_is_limit(status) ? "gave up " : "error   ");
}

void view_tried_line(Page *page, const TriedLine *line, bool with_outcome, unsigned flags)
{
    page_printf(page, ROLE_DIM, "%" PRIu64 ": ", line->number);
    if (with_outcome) {
        add_outcome(page, line->status);
        page_add(page, ROLE_PLAIN, "  ");
    }
    /* With \K, a match can start after its end. */
    RxSpan match = {RX_MIN(line->match.start, line->match.end), line->match.end};
    RxSpan after = {match.end, (uint32_t)line->text.length};
    page_add_text(page, ROLE_PLAIN, (RxText){line->text.data, match.start}, flags);
    page_add_text(page, ROLE_MATCHED, rx_text_slice(line->text, match), flags);
    page_add_text(page, ROLE_PLAIN, rx_text_slice(line->text, after), flags);
    page_end_line(page);
}

void view_ranking(Page *page, const Ranking *ranking, unsigned flags)
{
    int steps_width = (int)strlen("steps");
    uint64_t highest = 1000; /* as wide as the heading */
    for (size_t i = 0; i < ranking->lines.count; i++) {
        const TriedLine *line = &ranking->lines.items[i];
        steps_width = RX_MAX(steps_width, (int)strlen(number_text(line->steps).text));
        highest = RX_MAX(highest, line->number);
    }
    int number_width = snprintf(NULL, 0, "%" PRIu64, highest);
    page_printf(page, ROLE_HEADING, "%*s  %*s  result    text", steps_width, "steps", number_width,
                "line");
    page_end_line(page);
    for (size_t i = 0; i < ranking->lines.count; i++) {
        const TriedLine *line = &ranking->lines.items[i];
        page_printf(page, ROLE_PLAIN, "%*s  %*" PRIu64 "  ", steps_width,
                    number_text(line->steps).text, number_width, line->number);
        add_outcome(page, line->status);
        page_add(page, ROLE_PLAIN, "  ");
        size_t width = page->width ? RX_MAX(page_room(page), NARROWEST_TEXT) : RANKED_TEXT_WIDTH;
        page_add_shortened(page, ROLE_PLAIN, line->text, flags, width);
        page_end_line(page);
    }
}
