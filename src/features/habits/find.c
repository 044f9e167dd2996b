#include "src/features/habits/find.h"

#include "src/page/say.h"
#include "src/panes/step_line.h"

static bool is_capital(char byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static bool has_capitals(RxText text)
{
    for (size_t i = 0; i < text.length; i++)
        if (is_capital(text.data[i]))
            return true;
    return false;
}

static bool stands_at(const char *place, RxText needle, bool exact)
{
    for (size_t i = 0; i < needle.length; i++) {
        int byte = !exact && is_capital(place[i]) ? place[i] - 'A' + 'a' : place[i];
        if (byte != needle.data[i])
            return false;
    }
    return true;
}

size_t find_next(RxText text, RxText needle, size_t from)
{
    bool exact = has_capitals(needle);
    for (size_t at = from; needle.length > 0 && at + needle.length <= text.length; at++)
        if (stands_at(text.data + at, needle, exact))
            return at;
    return NOT_FOUND;
}

size_t find_previous(RxText text, RxText needle, size_t end)
{
    if (needle.length == 0 || needle.length > text.length)
        return NOT_FOUND;
    bool exact = has_capitals(needle);
    for (size_t at = RX_MIN(end, text.length - needle.length + 1); at-- > 0;)
        if (stands_at(text.data + at, needle, exact))
            return at;
    return NOT_FOUND;
}

typedef struct {
    const Debugger *debugger;
    RxText needle;
    Page page;
} StepReader;

static bool mentions_needle(const RxStep *step, void *data)
{
    StepReader *reader = data;
    page_clear(&reader->page);
    SAY(&reader->page, "{} ", as_words(rx_step_kind_name(step->kind)));
    step_line_narrate(&reader->page, reader->debugger, step);
    return find_next(buffer_text(&reader->page.text), reader->needle, 0) != NOT_FOUND;
}

/* Leaves the steps of the range that are nearest to its start, and takes them off the budget. */
static bool fit_range(StepRange *range, uint64_t last, uint64_t *budget)
{
    range->high = RX_MIN(range->high, last);
    uint64_t length = range->high >= range->low ? range->high - range->low + 1 : 0;
    uint64_t excess = length - RX_MIN(length, *budget);
    if (range->backward)
        range->low += excess;
    else
        range->high -= excess;
    *budget -= length - excess;
    return excess == 0;
}

StepFind find_step(Debugger *debugger, RxText needle, bool backward, uint64_t most)
{
    StepReader reader = {debugger, needle, {.coloured = true}};
    RxQuery query = {.confirm = mentions_needle, .data = &reader};
    uint64_t here = debugger_step_number(debugger);
    debugger_reach(debugger, RX_MIN(here, RX_MAX_STEP - most - 1) + most + 1);
    StepRange ranges[] = {backward ? steps_before(here) : steps_after(here),
                          {backward ? here : 1, backward ? RX_MAX_STEP : here, backward}};
    StepFind found = {0};
    for (size_t i = 0; i < RX_COUNT_OF(ranges) && found.step == 0 && !found.cut_short; i++) {
        found.cut_short = !fit_range(&ranges[i], debugger_summary(debugger)->last_step, &most);
        found.step = search_steps(debugger, ranges[i], &query);
    }
    page_free(&reader.page);
    return found;
}

static void list_places(Page *page, RxText subject, RxText needle)
{
    const size_t most_listed = 10;
    size_t count = 0;
    for (size_t at = find_next(subject, needle, 0); at != NOT_FOUND;
         at = find_next(subject, needle, at + needle.length)) {
        if (count++ < most_listed)
            SAY(page, count == 1 ? "The subject has it at {}" : ", {}", as_offset(at));
    }
    if (count > most_listed)
        SAY(page, " and {}", as_count((RxCount)(count - most_listed), "more place"));
    say(page, count > 0 ? "." : "The subject does not have it.");
    page_end_wrapped(page, 2);
}

Status find_command(Call *call)
{
    Debugger *debugger = call->debugger;
    if (call->rest.length == 0)
        return call_fail(call, "say what to find, as in `find gives back`");
    list_places(call->out, debugger_subject(debugger), call->rest);
    StepFind found = find_step(debugger, call->rest, false, FIND_MOST_STEPS);
    if (found.step > 0) {
        debugger_goto(debugger, found.step);
        if (!call->console->in_tui)
            view_where(call->out, debugger, (Window){0});
        return STATUS_OK;
    }
    if (debugger->interrupted)
        return STATUS_LIMIT;
    SAY(call->out, found.cut_short ? "None of the next {} mentions it." : "No step mentions it.",
        as_count(FIND_MOST_STEPS, "step"));
    page_end_wrapped(call->out, 2);
    return found.cut_short ? STATUS_LIMIT : STATUS_OK;
}
