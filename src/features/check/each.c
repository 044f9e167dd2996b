#include "src/features/check/each.h"

#include <inttypes.h>

#include "src/command/editing.h"
#include "src/command/pasting.h"
#include "src/features/check/report.h"
#include "src/input/line_reader.h"
#include "src/input/words.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/repair/checkup_json.h"

#define GROWTH_COLUMN 7
#define PATTERN_COLUMN 25
#define PATTERN_WIDTH 100

typedef struct {
    Call *call;
    Debugger *scratch; /* takes each pattern in turn, so that the user's own stays */
    RxGrowth allowed;
    uint64_t budget_ms;
    size_t total, too_slow, unknown, bad;
} Audit;

static bool set_pattern(const Audit *audit, RxText line, RxError *error)
{
    const char *language = call_string(audit->call, FLAG_FROM_SOURCE);
    if (!language) {
        debugger_set_pattern(audit->scratch, line);
        return true;
    }
    SourceUses found = {0};
    const SourceUse *use = source_read_pasted(source_language_named(language), line, &found, error);
    if (use) {
        debugger_set_settings(audit->scratch, &audit->call->debugger->settings);
        pasting_apply(audit->call, audit->scratch, use, source_widest_call(use));
    }
    source_uses_free(&found);
    return use != NULL;
}

static void add_row_start(Page *page, uint64_t number, bool fails)
{
    page_printf(page, ROLE_DIM, "%*" PRIu64 "  ", GROWTH_COLUMN - 2, number);
    page_add(page, ROLE_BAD, fails ? "FAIL " : "     ");
}

static void add_row_end(Page *page, RxText line)
{
    page_add(page, ROLE_PLAIN, " ");
    page_pad(page, PATTERN_COLUMN);
    page_add_shortened(page, ROLE_CODE, line, 0, RX_MIN(page_room(page), PATTERN_WIDTH));
    page_end_line(page);
}

static json_t *item_value(uint64_t number, RxText line)
{
    json_t *item = json_pack("{sI ss}", "line", (json_int_t)number, "status", "ok");
    value_set_bytes(item, "pattern", line);
    return item;
}

/* Each returns whether to go on. */
static bool report_bad(Audit *audit, uint64_t number, RxText line, const RxError *error)
{
    Call *call = audit->call;
    audit->bad++;
    if (call->answer) {
        json_t *item = item_value(number, line);
        value_set_error(item, error);
        return call_add_to_list(call, item);
    }
    add_row_start(call->out, number, false);
    page_add(call->out, ROLE_BAD, "error");
    add_row_end(call->out, line);
    page_pad(call->out, PATTERN_COLUMN);
    page_add(call->out, ROLE_PLAIN, error->message);
    page_end_wrapped(call->out, PATTERN_COLUMN);
    return call_flush(call);
}

static bool report_growth(Audit *audit, uint64_t number, RxText line, const Checkup *checkup)
{
    Call *call = audit->call;
    const RxDiagnosis *diagnosis = checkup->diagnosis;
    bool fails = checkup_is_slow(checkup) && rx_growth_exceeds(diagnosis->growth, audit->allowed);
    bool unknown = diagnosis->growth.kind == RX_GROWTH_UNKNOWN;
    audit->too_slow += fails;
    audit->unknown += unknown;
    if (call->answer) {
        json_t *item = item_value(number, line);
        value_set_checkup(item, checkup);
        json_object_set_new(item, "allowed", json_boolean(!fails && !unknown));
        return call_add_to_list(call, item);
    }
    add_row_start(call->out, number, fails);
    view_growth(call->out, diagnosis->growth);
    add_row_end(call->out, line);
    if (fails || unknown) {
        page_pad(call->out, PATTERN_COLUMN);
        say(call->out, unknown ? diagnosis->reason : "slow on ");
        if (fails)
            view_witness(call->out, &diagnosis->worst);
        page_end_wrapped(call->out, PATTERN_COLUMN);
    }
    return call_flush(call);
}

static bool check_line(Audit *audit, uint64_t number, RxText line)
{
    Checkup checkup;
    RxError error;
    bool read = set_pattern(audit, line, &error);
    Question question = debugger_question(audit->scratch);
    if (!read || !checkup_run(&question, audit->budget_ms, &checkup, &error))
        return error.status != RX_STOPPED && report_bad(audit, number, line, &error);
    bool going = report_growth(audit, number, line, &checkup);
    checkup_free(&checkup);
    return going;
}

static Status summarise(const Audit *audit)
{
    Call *call = audit->call;
    if (call->answer) {
        json_object_update_new(
            call->answer, json_pack("{sI sI sI sI}", "checked", (json_int_t)audit->total,
                                    "too_slow", (json_int_t)audit->too_slow, "unknown",
                                    (json_int_t)audit->unknown, "errors", (json_int_t)audit->bad));
    } else {
        SAY(call->out, "{}: {} worse than {}", as_count((RxCount)audit->total, "pattern"),
            as_number((RxCount)audit->too_slow),
            as_words(call_has(call, FLAG_ALLOW) ? call_string(call, FLAG_ALLOW) : "linear"));
        if (audit->unknown > 0)
            SAY(call->out, ", {} unknown", as_number((RxCount)audit->unknown));
        if (audit->bad > 0)
            SAY(call->out, ", {}", as_count((RxCount)audit->bad, "error"));
        say(call->out, ".");
        page_end_wrapped(call->out, 0);
    }
    return audit->too_slow  ? STATUS_NO
           : audit->bad     ? STATUS_ERROR
           : audit->unknown ? STATUS_LIMIT
                            : STATUS_OK;
}

Status check_each(Call *call, RxGrowth allowed, uint64_t budget_ms)
{
    RxError error;
    LineReaderOptions options = {.format = editing_format(call)};
    LineReader *reader = line_reader_open(call_string(call, FLAG_EACH), options, &error);
    if (!reader)
        return call_fail(call, "%s", error.message);
    Audit audit = {call, debugger_copy(call->debugger), allowed, budget_ms, .total = 0};
    if (call->answer)
        call_open_list(call, "patterns");

    LineStatus status = LINE_READ;
    for (bool going = true; going;) {
        RxText line;
        status = line_reader_next(reader, &line, &error);
        if (status == LINE_END || status == LINE_FAILED)
            break;
        if (status == LINE_READ && text_trim(line).length == 0)
            continue;
        audit.total++;
        call_progress(call, "checking line %" PRIu64, line_reader_number(reader));
        going = status == LINE_READ
                    ? check_line(&audit, line_reader_number(reader), line)
                    : report_bad(&audit, line_reader_number(reader), rx_text(""), &error);
    }
    line_reader_close(reader);
    debugger_free(audit.scratch);
    /* A guard that checks nothing must not pass. */
    if (status == LINE_END && audit.total == 0)
        return call_fail(call, "%s has no patterns", input_name(call_string(call, FLAG_EACH)));
    if (status == LINE_END)
        return summarise(&audit);
    if (status == LINE_FAILED)
        return call_fail(call, "%s", error.message);
    rx_error_set(&error, RX_STOPPED, (RxSpan){0, 0}, "stopped at pattern %zu", audit.total);
    return call_fail_with(call, &error);
}
