#include "src/features/lines/search.h"

#include "src/base/memory.h"
#include "src/base/text.h"
#include "src/page/values.h"

LineStatus line_source_next(LineSource *source, RxText *line, RxError *error)
{
    if (source->reader) {
        LineStatus status = line_reader_next(source->reader, line, error);
        source->number = line_reader_number(source->reader);
        return status;
    }
    if (source->rest.length == 0)
        return LINE_END;
    *line = text_take_line(&source->rest);
    source->number++;
    return LINE_READ;
}

/* A line that ends before the start offset cannot match, which is no error. */
static bool is_too_short(TriedLine *line, const RxSearch *search)
{
    line->status = RX_NO_MATCH;
    return search->offset > line->text.length;
}

void line_match(TriedLine *line, const RxPattern *pattern, const RxSearch *search, RxError *error)
{
    if (is_too_short(line, search))
        return;
    RxMatcher *matcher = rx_matcher_new(pattern, line->text, search, error);
    RxMatch match;
    line->status = matcher ? rx_matcher_next(matcher, &match, error) : error->status;
    if (matcher && line->status == RX_OK)
        line->match = match.groups[0];
    rx_matcher_free(matcher);
}

void line_count_steps(TriedLine *line, const RxPattern *pattern, const RxSearch *search,
                      RxError *error)
{
    if (is_too_short(line, search))
        return;
    RxTrace *trace = rx_trace_new(pattern, line->text, search, error);
    if (!trace) {
        line->status = error->status;
        return;
    }
    line->status = rx_trace_record(trace, RX_TO_THE_END);
    const RxSummary *summary = rx_trace_summary(trace);
    line->steps = summary->steps;
    if (line->status == RX_OK)
        line->match = rx_trace_match(trace, 0)[0];
    else if (line->status != RX_NO_MATCH)
        *error = summary->error;
    rx_trace_free(trace);
}

static int compare_cost(const void *first, const void *second)
{
    const TriedLine *a = first;
    const TriedLine *b = second;
    if (status_is_limit(a->status) != status_is_limit(b->status))
        return status_is_limit(a->status) ? -1 : 1;
    if (a->steps != b->steps)
        return a->steps > b->steps ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

static void keep_first(Ranking *ranking, size_t count)
{
    while (ranking->lines.count > count)
        free((char *)ranking->lines.items[--ranking->lines.count].text.data);
}

void ranking_settle(Ranking *ranking)
{
    if (ranking->lines.count > 0)
        qsort(ranking->lines.items, ranking->lines.count, sizeof(TriedLine), compare_cost);
    if (ranking->most > 0 && ranking->lines.count > ranking->most) {
        keep_first(ranking, ranking->most);
        ranking->trimmed = true;
    }
}

void ranking_offer(Ranking *ranking, const TriedLine *line)
{
    if (ranking->trimmed && compare_cost(line, &ranking->lines.items[ranking->most - 1]) > 0)
        return;
    TriedLine kept = *line;
    kept.text.data = memory_copy_text(line->text);
    PUSH(&ranking->lines, kept);
    if (ranking->most > 0 && ranking->lines.count / 2 >= ranking->most)
        ranking_settle(ranking);
}

void ranking_free(Ranking *ranking)
{
    keep_first(ranking, 0);
    free(ranking->lines.items);
}
