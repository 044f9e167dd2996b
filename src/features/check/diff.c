#include "src/features/check/diff.h"

#include "engine/edit/changes.h"
#include "engine/tree/splitting.h"
#include "src/base/memory.h"
#include "src/page/say.h"
#include "src/page/values.h"
#include "src/repair/checkup_json.h"
#include "src/repair/checkup_words.h"
#include "src/repair/likeness_words.h"
#include "src/repair/marked.h"
#include "src/source/uses.h"

enum {
    HINT_TIMES = 3,
    SHARE = 3, /* of the effort, for one comparison */
};

typedef struct {
    Checkup old, new;
    RxWork work;
    Likeness likeness;
} Diff;

/* A slow input is the text that a fix was written for, so it is likely to tell the two apart. */
static void compare(Diff *diff, const RxPattern *old, const RxPattern *new)
{
    RxText hints[HINT_TIMES];
    const RxSearch *search = &diff->old.question.search;
    Pairing pairing = {old, new, search->all, hints, 0, search->offset};
    while (checkup_is_slow(&diff->old) && pairing.hint_count < HINT_TIMES) {
        uint32_t times = (uint32_t)pairing.hint_count + 1;
        hints[pairing.hint_count] =
            rx_witness_text(&diff->old.diagnosis->worst, times, &diff->work.arena);
        if (!hints[pairing.hint_count++].data)
            memory_exhausted();
    }
    uint64_t share = diff->work.effort.work / SHARE;
    diff->likeness = likeness_find(&diff->work, share, &pairing);
    likeness_complete(&diff->work, share / 2, &pairing, &diff->likeness);
}

static bool is_unknown(const Likeness *likeness)
{
    return likeness->equivalence == RX_EQUIVALENCE_TESTED && likeness->tested == 0;
}

static void add_growth(Page *page, const char *name, const Checkup *checkup)
{
    const RxDiagnosis *d = checkup->diagnosis;
    page_printf(page, ROLE_HEADING, "%s: ", name);
    view_growth(page, d->growth);
    if (d->growth.kind == RX_GROWTH_LINEAR)
        say(page, d->proved ? ", proved" : ", as far as a search can tell");
    if (checkup_is_slow(checkup)) {
        RxWitness witness = checkup_witness(checkup);
        say(page, ", on ");
        view_witness(page, &witness);
    }
    if (checkup_overflows(checkup))
        SAY(page, "; {} runs out of stack on a long subject", as_words(d->overflow.engine));
    say(page, ".");
    page_end_wrapped(page, 2);
}

static void view_diff(Page *page, const Diff *diff)
{
    if (!rx_text_equal(diff->old.question.pattern, diff->new.question.pattern))
        view_marked_change(page, diff->old.question.pattern, diff->new.question.pattern);
    if (diff->old.question.setup.options != diff->new.question.setup.options)
        page_paragraph(page, ROLE_PLAIN, "The two have different options, and each keeps its own.");
    if (is_unknown(&diff->likeness))
        say(page, "The patterns could not be compared within the budget.");
    else
        view_likeness(page, &diff->old.question, &diff->new.question, &diff->likeness);
    page_end_wrapped(page, 0);
    add_growth(page, "Old growth", &diff->old);
    add_growth(page, "New growth", &diff->new);
}

static void set_side(json_t *answer, const char *key, const Checkup *checkup)
{
    json_t *side = json_object();
    value_set_bytes(side, "pattern", checkup->question.pattern);
    value_set_checkup(side, checkup);
    json_object_set_new(answer, key, side);
}

static void set_diff(json_t *answer, const Diff *diff)
{
    RxEdits edits = rx_edits_between(diff->old.question.pattern, diff->new.question.pattern);
    value_set_likeness(answer, &diff->likeness);
    if (diff->likeness.equivalence == RX_EQUIVALENCE_TESTED)
        json_object_set_new(answer, "tested", json_integer(diff->likeness.tested));
    json_object_set_new(answer, "edits", value_edits(&edits));
    set_side(answer, "old", &diff->old);
    set_side(answer, "new", &diff->new);
}

static Status report(Call *call, const Diff *diff)
{
    if (call->answer)
        set_diff(call->answer, diff);
    else
        view_diff(call->out, diff);
    if (likeness_differs(&diff->likeness))
        return STATUS_NO;
    return is_unknown(&diff->likeness) ? STATUS_LIMIT : STATUS_OK;
}

/* With the options that the call really searches with. */
static RxPattern *compile_for_call(Question *question, RxError *error)
{
    RxPattern *pattern = question_compile(question, error);
    if (!pattern || !question->split || !rx_splits_lines(rx_pattern_tree(pattern)))
        return pattern;
    rx_pattern_free(pattern);
    question->setup.options |= RX_MULTILINE;
    return question_compile(question, error);
}

static Status run_diff(Call *call, Question old, Question new, uint64_t budget_ms)
{
    RxError error;
    RxPattern *pattern = compile_for_call(&new, &error);
    if (!pattern)
        return call_fail_in(call, &error, new.pattern);
    RxPattern *original = compile_for_call(&old, &error);

    RxEffort effort = checkup_effort(&old, budget_ms);
    Diff diff = {.work = rx_work_start(&effort)};
    bool checked = original && checkup_run_with(&old, original, budget_ms, &diff.old, &error) &&
                   checkup_run_with(&new, pattern, budget_ms, &diff.new, &error);
    if (checked)
        compare(&diff, original, pattern);
    Status status = checked && rx_work_survived(&diff.work, &error) ? report(call, &diff)
                                                                    : call_fail_with(call, &error);
    rx_work_end(&diff.work);
    checkup_free(&diff.old);
    checkup_free(&diff.new);
    rx_pattern_free(original);
    rx_pattern_free(pattern);
    return status;
}

/* The new code gives its pattern and its flags; the call stays that of the old. */
static Status diff_with_code(Call *call, Question old, RxText code, uint64_t budget_ms)
{
    const RxOptionSet of_call = RX_UTF | RX_BYTES | RX_ANCHORED | RX_ENDANCHORED;
    const char *language = source_language_at((size_t)call_number(call, FLAG_FROM_SOURCE, 0));
    SourceUses found = {0};
    RxError error;
    const SourceUse *use =
        source_read_pasted(source_language_named(language), code, &found, &error);
    Question new = old;
    if (use) {
        new.pattern = use->pattern;
        new.setup.options = (old.setup.options & of_call) | (use->options & ~of_call);
    }
    Status status = use ? run_diff(call, old, new, budget_ms) : call_fail_in(call, &error, code);
    source_uses_free(&found);
    return status;
}

Status check_diff(Call *call, uint64_t budget_ms)
{
    if (!call_has(call, FLAG_OTHER))
        return call_fail(call, "%s",
                         call->place == IN_BATCH ? "the request needs `other`, the new pattern"
                         : call->place == IN_SHELL
                             ? "the new pattern is missing: rxdbg diff OLD NEW"
                             : "the new pattern is missing: diff NEW");
    Question old = debugger_question(call->debugger), new = old;
    new.pattern = call->flags[FLAG_OTHER].text;
    return call_has(call, FLAG_FROM_SOURCE) ? diff_with_code(call, old, new.pattern, budget_ms)
                                            : run_diff(call, old, new, budget_ms);
}
