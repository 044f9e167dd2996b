/* `match`, which records nothing. */
#include <stdlib.h>

#include "src/examples/outcome.h"
#include "src/features/stepping/matching.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/panes/views.h"

#define LINES_PER_FLUSH 512

/* Returns whether to go on. */
static bool show_match(Call *call, const RxMatch *match, size_t number)
{
    if (call->answer)
        return call_add_groups_to_list(call, match->groups, match->group_count);
    view_match(call->out, call->debugger, number, match);
    return page_line_count(call->out) < LINES_PER_FLUSH || call_flush(call);
}

static void show_total(Call *call, size_t count, RxText mark)
{
    bool counting = call_has(call, FLAG_COUNT_MATCHES);
    if (call->answer) {
        if (counting)
            json_object_set_new(call->answer, "count", value_count((RxCount)count));
    } else if (counting) {
        page_printf(call->out, ROLE_PLAIN, "%zu", count);
        page_end_line(call->out);
    } else if (count == 0) {
        page_add(call->out, ROLE_BAD, "no match");
        if (mark.data)
            SAY(call->out, ", mark {}", as_quoted(mark));
        page_end_line(call->out);
    }
}

static Status list_matches(Call *call)
{
    Debugger *debugger = call->debugger;
    RxSearch search = debugger_search(debugger);
    RxError error;
    RxMatcher *matcher =
        rx_matcher_new(debugger->pattern, debugger_subject(debugger), &search, &error);
    if (!matcher)
        return call_fail_with(call, &error);
    bool counting = call_has(call, FLAG_COUNT_MATCHES), all = counting || search.all;
    if (call->answer && !counting)
        call_open_list(call, "matches");

    RxMatch match = {0};
    RxStatus status = rx_matcher_next(matcher, &match, &error);
    Buffer first_mark = {0};
    if (match.mark.data)
        buffer_add(&first_mark, match.mark);
    size_t count = 0;
    while (status == RX_OK) {
        count++;
        bool wanted = counting || show_match(call, &match, all ? count : 0);
        status = all && wanted ? rx_matcher_next(matcher, &match, &error) : RX_NO_MATCH;
    }
    RxText mark = {first_mark.data, first_mark.length};
    if (debugger->interrupted)
        status = RX_STOPPED;
    if (status == RX_NO_MATCH)
        show_total(call, count, mark);
    Status outcome = call_report_outcome(call, status == RX_NO_MATCH && count > 0 ? RX_OK : status,
                                         &error, mark);
    buffer_free(&first_mark);
    rx_matcher_free(matcher);
    return outcome;
}

/* A subject from a file comes out byte for byte; one that was typed gets a line end. */
static void print_result(Call *call, RxText result)
{
    call_write(call, result);
    bool is_raw = call->place == IN_SHELL && !call->console->out_outlet.is_terminal;
    if (is_raw ? !call_has(call, FLAG_SUBJECT_FILE) : result.length == 0)
        call_write(call, rx_text("\n"));
}

/* A result that is all that was asked for is printed bare, so that it can be piped on. */
static bool wants_only_the_result(const Call *call)
{
    return !call->answer &&
           (call->place == IN_SHELL || call_has(call, FLAG_REPLACE) || call_has(call, FLAG_SPLIT));
}

static Status show_replaced(Call *call, const Question *question)
{
    Debugger *debugger = call->debugger;
    RxError error;
    char *result = NULL;
    size_t length = 0;
    RxStatus status = rx_replace(debugger->pattern, debugger_subject(debugger), &question->search,
                                 question->replacement, &result, &length, &error);
    if (!status_is_answer(status))
        return call_report_outcome(call, status, &error, (RxText){0});
    if (call->answer) {
        value_set_bytes(call->answer, "result", (RxText){result, length});
    } else {
        if (!wants_only_the_result(call))
            page_paragraph(call->out, ROLE_HEADING, "result");
        print_result(call, (RxText){result, length});
    }
    free(result);
    return status == RX_OK ? STATUS_OK : STATUS_NO;
}

static bool has_part_that_is_no_text(const Outcome *outcome)
{
    for (size_t i = 0; i < outcome->parts.count; i++)
        if (rx_utf8_valid_length(outcome_part(outcome, i)) < outcome_part(outcome, i).length)
            return true;
    return false;
}

static void answer_parts(Call *call, const Outcome *outcome, bool is_utf)
{
    bool as_hex = !is_utf && has_part_that_is_no_text(outcome);
    call_open_list(call, as_hex ? "parts_hex" : "parts");
    for (size_t i = 0; i < outcome->parts.count; i++) {
        RxText part = outcome_part(outcome, i);
        json_t *value = !part.data ? json_null()
                        : as_hex   ? value_hex(part)
                                   : value_units(outcome->subject, outcome->parts.items[i]);
        if (!call_add_to_list(call, value))
            return;
    }
}

static void print_parts(Call *call, const Outcome *outcome, bool is_utf)
{
    Page *page = call->out;
    if (outcome->parts.count == 0)
        page_paragraph(page, ROLE_PLAIN, "no parts");
    for (size_t i = 0; i < outcome->parts.count; i++) {
        page_printf(page, ROLE_DIM, "part %zu  ", i + 1);
        if (!outcome_part(outcome, i).data) {
            page_add(page, ROLE_DIM, "null: its group took no part");
        } else if (is_utf) {
            page_add_quoted_units(page, outcome->subject, outcome->parts.items[i], SIZE_MAX);
        } else {
            page_add(page, ROLE_DIM, "\"");
            page_add_text(page, ROLE_PLAIN, outcome_part(outcome, i), SHOW_BYTES);
            page_add(page, ROLE_DIM, "\"");
        }
        page_end_line(page);
        if (page_line_count(page) >= LINES_PER_FLUSH && !call_flush(call))
            return;
    }
}

static Status show_parts(Call *call, const Question *question)
{
    Debugger *debugger = call->debugger;
    Outcome outcome = outcome_find_with(question, debugger->pattern, debugger_subject(debugger));
    Status status = outcome.status == RX_OK ? STATUS_OK : STATUS_NO;
    if (outcome_ran(&outcome))
        (call->answer ? answer_parts : print_parts)(call, &outcome,
                                                    settings_options(&debugger->settings) & RX_UTF);
    else
        status = call_report_outcome(call, outcome.status, &outcome.error, (RxText){0});
    outcome_free(&outcome);
    return status;
}

Status matching_show_result(Call *call, Status so_far)
{
    Question question = debugger_question(call->debugger);
    if (so_far > STATUS_NO || !(question.split || question.replacement.data))
        return so_far;
    return question.split ? show_parts(call, &question) : show_replaced(call, &question);
}

Status matching_match(Call *call)
{
    if (call_has(call, FLAG_COUNT_MATCHES)) {
        if (call_has(call, FLAG_REPLACE) || call_has(call, FLAG_SPLIT))
            return call_fail(call, "give -c or --%s, not both",
                             call_has(call, FLAG_SPLIT) ? "split" : "replace");
        return list_matches(call);
    }
    Question question = debugger_question(call->debugger);
    if (!question.split && !question.replacement.data)
        return list_matches(call);
    if (!call->answer && !wants_only_the_result(call))
        return matching_show_result(call, list_matches(call));
    Status status = matching_show_result(call, STATUS_OK);
    return call->answer && status <= STATUS_NO ? list_matches(call) : status;
}
