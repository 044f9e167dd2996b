/* The outcome of a match and what it cost. */
#include <inttypes.h>

#include "src/debugger/search.h"
#include "src/narrate/narrate.h"
#include "src/panes/window.h"

/* The steps that the second, optimised run may execute. */
#define SHORTCUT_BUDGET 3000000
/* Shortcuts are mentioned when they save a tenth of the steps, and this many more. */
#define NOTABLE_SAVING 2

void view_settings(Page *page, const Debugger *debugger)
{
    const Settings *settings = &debugger->settings;
    page_add(page, ROLE_PLAIN, rx_flavor_name(settings->flavor));
    RxOptionSet options = settings_options(settings);
    page_add(page, ROLE_PLAIN, options & RX_UTF ? "  utf" : "  bytes");
    const RxOption *option;
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        if (options & option->bit & ~(RxOptionSet)RX_UTF)
            page_printf(page, ROLE_SYNTAX_OPTION, " %s", option->name);
    }
    page_add(page, ROLE_SYNTAX_OPTION, settings->all ? " all" : "");
    page_add(page, ROLE_SYNTAX_OPTION, settings->optimize ? " optimize" : "");
    page_add(page, ROLE_SYNTAX_OPTION, settings->detail == DETAIL_COARSE ? " coarse" : "");
}

void view_position(Page *page, Debugger *debugger)
{
    bool has_step = debugger->pattern && debugger_step(debugger);
    const RxSummary *summary = debugger_summary(debugger);
    page_printf(page, ROLE_HEADING, "step %" PRIu64 " of ",
                has_step ? debugger_step_number(debugger) : 0);
    if (has_step && !summary->exact)
        page_add(page, ROLE_HEADING, number_text(summary->steps).text);
    else
        page_printf(page, ROLE_HEADING, "%" PRIu64, has_step ? summary->last_step : 0);
    page_add(page, ROLE_HEADING, has_step && summary->status == RX_PAUSED ? "+" : "");
}

static void add_outcome(Page *page, const RxSummary *summary, const RxTrace *trace)
{
    static const char *const failures[] = {
        [RX_BAD_PATTERN] = "bad pattern", [RX_BAD_SUBJECT] = "bad subject",
        [RX_BAD_TEMPLATE] = "error",      [RX_RUN_ERROR] = "match error",
        [RX_STEP_LIMIT] = "step limit",   [RX_MEMORY_LIMIT] = "memory limit",
        [RX_NO_MEMORY] = "out of memory", [RX_STOPPED] = "stopped",
    };
    if (summary->status == RX_PAUSED) {
        page_add(page, ROLE_WARNING, "unfinished");
    } else if (summary->status != RX_OK && summary->status != RX_NO_MATCH) {
        page_add(page, ROLE_BAD, failures[summary->status]);
    } else if (summary->match_count == 0) {
        page_add(page, ROLE_BAD, "no match");
    } else if (summary->match_count == 1) {
        RxSpan match = rx_trace_match(trace, 0)[0];
        page_printf(page, ROLE_GOOD, "match at %u..%u", match.start, match.end);
    } else {
        page_printf(page, ROLE_GOOD, "%s matches", number_text((RxCount)summary->match_count).text);
    }
}

void view_outcome(Page *page, Debugger *debugger)
{
    if (!debugger->has_pattern)
        page_add(page, ROLE_DIM, "no pattern");
    else if (!debugger->pattern)
        page_add(page, ROLE_BAD, "bad pattern");
    else
        add_outcome(page, debugger_summary(debugger), debugger_trace(debugger));
}

/* Adds what the optimised trace does differently: its first skip, else its last shortcut. */
static void describe_shortcut(Page *page, Debugger *optimised)
{
    uint64_t last = debugger_summary(optimised)->last_step;
    uint64_t skip =
        search_kinds(optimised, (StepRange){1, RX_MIN(last, SHORTCUT_BUDGET), false}, KIND(SKIP));
    const RxStep *step = skip > 0 ? debugger_step_at(optimised, skip) : NULL;
    if (step) {
        say(page, " They let it ");
        narrate_step(page, optimised->pattern, debugger_subject(optimised), step);
        say(page, ".");
        return;
    }
    char text[256];
    size_t count = 0;
    while (rx_shortcut_at(optimised->pattern, count, text, sizeof text))
        count++;
    if (count > 0 && rx_shortcut_at(optimised->pattern, count - 1, text, sizeof text))
        SAY(page, text[strlen(text) - 1] == '.' ? " {}" : " For one, {}.", as_words(text));
}

/* Returns whether the real engine would still reach its match limit. */
static bool weigh_shortcuts(Page *page, Debugger *debugger)
{
    const RxSummary *plain = debugger_summary(debugger);
    if (debugger->settings.optimize || debugger->interrupted)
        return plain->over_match_limit;
    Debugger *optimised = debugger_copy(debugger);
    Settings settings = debugger->settings;
    settings.optimize = true;
    debugger_set_settings(optimised, &settings);
    RxStatus status = debugger_record(optimised, SHORTCUT_BUDGET);
    const RxSummary *quick = debugger_summary(optimised);
    bool finished = status == RX_OK || status == RX_NO_MATCH;
    if (finished && quick->steps + NOTABLE_SAVING <= plain->steps * 0.9L) {
        SAY(page, "{} has shortcuts that would make this {}.",
            as_words(rx_flavor_title(settings.flavor)), as_count(quick->steps, "step"));
        describe_shortcut(page, optimised);
        say(page, " `--optimize` shows them.");
        page_end_wrapped(page, 0);
    }
    bool over = finished ? quick->over_match_limit : plain->over_match_limit;
    debugger_free(optimised);
    return over;
}

static void add_summary(Page *page, Debugger *debugger, Window window, bool detailed)
{
    const RxSummary *summary = debugger_summary(debugger);
    view_outcome(page, debugger);
    SAY(page,
        summary->status == RX_OK || summary->status == RX_NO_MATCH ? ", in {} with {}"
                                                                   : " after {} with {}",
        as_count(summary->steps, "step"), as_count(summary->backtracks, "backtrack"));
    page_end_wrapped(page, 2);
    if (detailed) {
        SAY(page, "{} read; peak stack depth {}", as_count(summary->characters_read, "character"),
            as_count(summary->peak_choices, "choice"));
        page_end_wrapped(page, 2);
    }
    if (window.height == 0 ? weigh_shortcuts(page, debugger) : summary->over_match_limit) {
        page_add(page, ROLE_WARNING, "warning: ");
        say(page, "the real PCRE2 would probably hit its default match limit here, and report an "
                  "error instead of an answer. The `check` command finds the cause.");
        page_end_wrapped(page, 2);
    }
}

void view_summary(Page *page, Debugger *debugger, Window window)
{
    if (!window_need_tree(page, debugger, window))
        return;
    size_t first_line = page_line_count(page);
    add_summary(page, debugger, window, false);
    window_crop(page, first_line, window);
}

void view_profile(Page *page, Debugger *debugger, Window window)
{
    if (!window_need_tree(page, debugger, window))
        return;
    size_t first_line = page_line_count(page);
    add_summary(page, debugger, window, true);
    view_heat(page, debugger, (Window){0});
    window_crop(page, first_line, window);
}

void view_subjects(Page *page, Debugger *debugger, Window window)
{
    const size_t beside = 40;
    if (!debugger->has_subject) {
        window_remark(page, window, "no subject yet");
        return;
    }
    Slice slice = window_slice(page, window, debugger->subjects.count, debugger->current);
    size_t first_line = page_line_count(page);
    for (size_t i = slice.first; i < slice.end; i++) {
        page->link = (Link){LINK_LIST_INDEX, i};
        page_printf(page, ROLE_CARET, "%c %zu", i == debugger->current ? '>' : ' ', i + 1);
        page_end_cell(page, CELL_LEFT);
        page_add_quoted(page, debugger->subjects.items[i].text,
                        page->width == 0 ? beside : RX_MAX(page->width, beside + 10) - beside);
        page_end_cell(page, CELL_LEFT);
        if (debugger->pattern) {
            const RxSummary *summary = debugger_record_subject(debugger, i, 0);
            add_outcome(page, summary, debugger->subjects.items[i].trace);
            page_end_cell(page, CELL_LEFT);
            SAY(page, "{}", as_count(summary->steps, "step"));
        }
        page_end_line(page);
    }
    page_align_table(page, first_line, window_overflow(window));
}
