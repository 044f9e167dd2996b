#include "engine/base/text.h"
#include "src/command/allowance.h"
#include "src/command/editing.h"
#include "src/features/check/diff.h"
#include "src/features/check/each.h"
#include "src/features/check/report.h"
#include "src/input/words.h"
#include "src/page/say.h"
#include "src/repair/checkup_json.h"

static const char *next_steps(const Call *call, bool has_fixes)
{
    if (call->place == IN_SHELL)
        return "Add `--open` to step through the slow input in the debugger.";
    if (call->console->in_tui)
        return has_fixes ? "Press `i` to load the slow input, or a fix's number to take it."
                         : "Press `i` to load the slow input.";
    return has_fixes ? "`check --open` loads the slow input, and `apply N` takes a fix."
                     : "`check --open` loads the slow input.";
}

static void suggest_next(Call *call, const Checkup *checkup, uint64_t budget_ms)
{
    if (checkup->diagnosis->growth.kind == RX_GROWTH_UNKNOWN) {
        SAY(call->out, "`check --budget MS` allows more work than the {} ms' worth that it had.",
            as_number((RxCount)budget_ms));
        page_end_wrapped(call->out, 0);
    } else if (checkup_is_slow(checkup) && !call_has(call, FLAG_OPEN)) {
        page_gap(call->out);
        say(call->out, next_steps(call, checkup->fixes->count > 0));
        page_end_wrapped(call->out, 0);
    }
}

/* Makes the longest slow input that was measured another subject, and the current one. */
static void load_slow_input(const Checkup *checkup, Debugger *debugger)
{
    RxArena arena = {0};
    RxText text = checkup_slow_input(checkup, &arena);
    if (!rx_text_equal(text, debugger_subject(debugger)))
        debugger_add_subject(debugger, text);
    rx_arena_free(&arena);
}

static void open_slow_input(Call *call, const Checkup *checkup)
{
    if (!checkup_is_slow(checkup)) {
        call_note(call, "There is no slow input to open.");
        return;
    }
    if (call->place == IN_PROMPT)
        debugger_remember(call->debugger);
    load_slow_input(checkup, call->debugger);
    if (call->place == IN_SHELL && !call->answer)
        call->console->request = REQUEST_TUI;
    if (call->place != IN_PROMPT || call->answer)
        return;
    if (call->console->in_tui)
        say(call->out, "The subject is now the slow input; `u` goes back.");
    else
        SAY(call->out, "The subject is now the slow input, {}. Try `step`, `heat` or `tui`.",
            as_quoted(debugger_subject(call->debugger)));
    page_end_wrapped(call->out, 0);
    editing_report(call, false);
}

/* At a prompt, flags such as -i hold for one command, and so would the subject that it sets. */
static bool has_passing_settings(const Call *call)
{
    for (size_t i = 0; i < call->uses.count && call->place != IN_SHELL; i++)
        if (flag_table[call->uses.items[i].id].role != FLAG_ROLE_OWN &&
            call->uses.items[i].id != FLAG_JSON)
            return call->place != IN_BATCH;
    return false;
}

static Status check(Call *call)
{
    RxGrowth allowed;
    uint64_t budget_ms;
    if (call_read_allowed(call, &allowed) != STATUS_OK ||
        call_read_budget(call, &budget_ms) != STATUS_OK)
        return STATUS_ERROR;
    bool opens = call_has(call, FLAG_OPEN);
    if (call_has(call, FLAG_EACH))
        return opens ? call_fail(call, "--open takes one pattern, so it does not go with --each")
                     : check_each(call, allowed, budget_ms);

    if (opens && has_passing_settings(call))
        return call_fail(call, "--open takes no settings here: change them with `set` first");
    /* At a prompt, --open comes after the report, and need not repeat it. */
    bool reports = call->answer || !opens || call->place == IN_SHELL;
    Checkup checkup;
    RxError error;
    Question question = debugger_question(call->debugger);
    if (!checkup_run_with(&question, call->debugger->pattern, budget_ms, &checkup, &error) ||
        (reports && !checkup_find_fixes(&checkup, budget_ms, &error)))
        return call_fail_with(call, &error);
    RxGrowth growth = checkup.diagnosis->growth;
    checkup.quoting = &call->debugger->settings.quoting;
    if (call->answer) {
        value_set_checkup(call->answer, &checkup);
    } else if (reports) {
        view_checkup(call->out, &checkup, call->console->in_tui);
        suggest_next(call, &checkup, budget_ms);
    }
    if (opens)
        open_slow_input(call, &checkup);
    checkup_free(&checkup);
    if (growth.kind == RX_GROWTH_UNKNOWN)
        return STATUS_LIMIT;
    return rx_growth_exceeds(growth, allowed) ? STATUS_NO : STATUS_OK;
}

static Status diff(Call *call)
{
    uint64_t budget_ms;
    return call_read_budget(call, &budget_ms) == STATUS_OK ? check_diff(call, budget_ms)
                                                           : STATUS_ERROR;
}

static Status take_fix(Call *call, const Checkup *checkup, uint64_t number)
{
    uint32_t count = checkup->fixes->count;
    if (!checkup_is_slow(checkup) && !checkup_overflows(checkup))
        return call_fail(call,
                         "there is nothing to fix: `check` finds no slow input for this pattern");
    if (number < 1 || number > count)
        return call_fail(call, "there is no such fix: `check` offers %u for this pattern", count);
    const Fix *fix = &checkup->fixes->items[number - 1];
    if (call->console->in_tui) {
        say(call->out, "Now ");
        view_growth(call->out, fix->growth);
        say(call->out,
            likeness_differs(&fix->likeness) ? ", but matches differ" : ", with the same matches");
        say(call->out, "; `u` goes back.");
        page_end_line(call->out);
    } else if (call->place == IN_PROMPT) {
        SAY(call->out, "The pattern is now {}", as_whole_code(fix->pattern));
        page_end_line(call->out);
        view_fix_effects(call->out, checkup, fix, 0);
        say(call->out, "`undo` goes back.");
        page_end_line(call->out);
    }
    debugger_set_pattern(call->debugger, fix->pattern);
    return editing_report(call, true);
}

static Status apply(Call *call)
{
    uint64_t number = 1, budget_ms;
    if (call->operand_count > 0 && !read_number(rx_text(call->operands[0]), &number))
        return call_fail(call, "give the number of a fix that `check` lists, as in `apply 1`");
    if (call_read_budget(call, &budget_ms) != STATUS_OK)
        return STATUS_ERROR;
    Checkup checkup;
    RxError error;
    Question question = debugger_question(call->debugger);
    if (!checkup_run_with(&question, call->debugger->pattern, budget_ms, &checkup, &error) ||
        !checkup_find_fixes(&checkup, budget_ms, &error))
        return call_fail_with(call, &error);
    Status status = take_fix(call, &checkup, number);
    checkup_free(&checkup);
    return status;
}

const Command check_commands[] = {
    {
        .name = "check",
        .summary = "find out whether the pattern can hang, why, and how to fix it",
        .help =
            "It needs no subject. It says how the work grows with the input (linear, polynomial "
            "or exponential), marks the part that is to blame, gives an input that shows it, "
            "and offers fixes that it has checked. The exit status is 1 when the growth is "
            "worse than --allow, which is linear unless given, and 3 when it is unknown.",
        .places = IN_ALL,
        .needs = NEEDS_PATTERN,
        .flags = FLAGS(FLAG_EACH, FLAG_ALLOW, FLAG_BUDGET, FLAG_OPEN),
        .text = check,
        .json = check,
    },
    {
        .name = "apply",
        .usage = "[N]",
        .summary = "replace the pattern with a fix that `check` offers",
        .help = "N is the fix's number in the report, 1 unless given. `undo` goes back.",
        .places = IN_SESSION,
        .needs = NEEDS_PATTERN,
        .flags = FLAGS(FLAG_BUDGET),
        .max_operands = 1,
        .changes = true,
        .text = apply,
    },
    {
        .name = "diff",
        .since = RELEASE_0_2,
        .usage = "NEW",
        .summary = "compare the pattern with another: its matches, and its growth",
        .help = "Use it to check a fix of your own. It proves that the two find the same match "
                "with the same captures (with -g, the same matches), or gives the shortest "
                "subject on which they differ. The exit status is 1 when they differ, and 3 when "
                "it cannot tell.",
        .places = IN_ALL,
        .needs = NEEDS_PATTERN,
        .flags = FLAGS(FLAG_OTHER, FLAG_BUDGET),
        .trails = true,
        .text = diff,
        .json = diff,
    },
    {0},
};
