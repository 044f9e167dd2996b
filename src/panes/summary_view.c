/* The outcome of a match and what it cost. */
#include "src/debugger/search.h"
#include "src/narrate/narrate.h"
#include "src/page/values.h"
#include "src/panes/syntax_colour.h"
#include "src/panes/window.h"

/* The steps that the second, optimised run may execute. */
#define SHORTCUT_BUDGET 3000000
/* That run needs the pattern compiled again, which for a longer one doubles the memory in use. */
#define LONGEST_WEIGHED_PATTERN ((size_t)32 << 10)
/* Shortcuts are mentioned when they save a tenth of the steps, and this many more. */
#define NOTABLE_SAVING 2

static void add_settings(Page *page, const Settings *settings, RxOptionSet options, bool brief)
{
    page_add(page, ROLE_PLAIN, rx_flavor_name(settings->flavor));
    /* "utf" would be taken for JavaScript's flag u. */
    if (!(options & RX_UTF) || !(brief || RX_HAS(settings->flavor, IMPLIES_UTF)))
        page_add(page, ROLE_PLAIN, options & RX_UTF ? "  utf" : "  bytes");
    options &= ~(RxOptionSet)(RX_UTF | RX_BYTES);
    const char *lead = " /";
    const RxOption *option;
    for (size_t i = 0; brief && (option = rx_known_option(i)); i++) {
        if (options & option->bit && strlen(option->letters) == 1) {
            page_printf(page, ROLE_SYNTAX_OPTION, "%s%s", lead, option->letters);
            options &= ~option->bit;
            lead = "";
        }
    }
    if (brief && settings->all)
        page_printf(page, ROLE_SYNTAX_OPTION, "%sg", lead);
    for (size_t i = 0; (option = rx_known_option(i)); i++) {
        if (options & option->bit)
            page_printf(page, ROLE_SYNTAX_OPTION, " %s", option->name);
    }
    page_add(page, ROLE_SYNTAX_OPTION, settings->all && !brief ? " all" : "");
    page_add(page, ROLE_SYNTAX_OPTION, settings->split ? " split" : "");
    page_add(page, ROLE_SYNTAX_OPTION, settings->optimize ? " optimize" : "");
    page_add(page, ROLE_SYNTAX_OPTION, settings->detail == DETAIL_COARSE ? " coarse" : "");
}

void view_settings(Page *page, const Debugger *debugger)
{
    add_settings(page, &debugger->settings, settings_options(&debugger->settings), false);
}

void view_settings_in_force(Page *page, Debugger *debugger, bool brief)
{
    RxOptionSet options = settings_options(&debugger->settings);
    if (debugger->pattern)
        options |=
            syntax_options(debugger).everywhere & ~rx_pattern_tree(debugger->pattern)->options;
    add_settings(page, &debugger->settings, options, brief);
}

void view_position(Page *page, Debugger *debugger)
{
    bool has_step = debugger->pattern && debugger_step(debugger);
    const RxSummary *summary = debugger_summary(debugger);
    NumberText last = has_step && !summary->exact
                          ? number_text(summary->steps)
                          : offset_text(page, has_step ? summary->last_step : 0);
    page_printf(page, ROLE_HEADING, "step %s of %s%s",
                offset_text(page, has_step ? debugger_step_number(debugger) : 0).text, last.text,
                has_step && summary->status == RX_PAUSED ? "+" : "");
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
    } else if (!status_is_answer(summary->status)) {
        page_add(page, ROLE_BAD, failures[summary->status]);
    } else if (summary->match_count == 0) {
        page_add(page, ROLE_BAD, "no match");
    } else if (summary->match_count == 1) {
        RxSpan match = rx_trace_match(trace, 0)[0];
        page_printf(page, ROLE_GOOD, "match at %s..%s", offset_text(page, match.start).text,
                    offset_text(page, match.end).text);
    } else {
        page_printf(page, ROLE_GOOD, "%s matches", number_text((RxCount)summary->match_count).text);
    }
}

void view_outcome_of(Page *page, Debugger *debugger, size_t subject)
{
    const RxSummary *summary = debugger_record_subject(debugger, subject, 0);
    add_outcome(page, summary, debugger->subjects.items[subject].trace);
}

void view_outcome(Page *page, Debugger *debugger)
{
    if (!debugger->has_pattern)
        page_add(page, ROLE_DIM, "no pattern");
    else if (!debugger->pattern)
        page_add(page, ROLE_BAD, "bad pattern");
    else
        view_outcome_of(page, debugger, debugger->current);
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
    if (debugger->settings.optimize || debugger->interrupted ||
        debugger->source.length > LONGEST_WEIGHED_PATTERN)
        return plain->over_match_limit;
    Debugger *optimised = debugger_copy(debugger);
    Settings settings = debugger->settings;
    settings.optimize = true;
    debugger_set_settings(optimised, &settings);
    RxStatus status = debugger_record(optimised, SHORTCUT_BUDGET);
    const RxSummary *quick = debugger_summary(optimised);
    bool finished = status_is_answer(status);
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
    SAY(page, status_is_answer(summary->status) ? ", in {} with {}" : " after {} with {}",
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
