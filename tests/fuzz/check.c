/* SETTINGS tab PATTERN tab SUBJECT. Every fix that `check` offers must be what it says it is. */
#include "src/examples/outcome.h"
#include "src/features/check/report.h"
#include "src/repair/checkup_json.h"
#include "tests/fuzz/targets.h"

enum {
    BUDGET_MS = 20,
    MAX_STEPS = 20000,
};

/* Whether both patterns answer on the subject, and with other spans. */
static bool is_told_apart(Question question, RxText fixed, RxText subject, size_t offset)
{
    question.search =
        (RxSearch){.offset = offset, .all = question.search.all, .max_steps = MAX_STEPS};
    Outcome old = outcome_find(&question, subject);
    question.pattern = fixed;
    Outcome new = outcome_find(&question, subject);
    bool differs = old.spans.count != new.spans.count ||
                   (old.spans.count > 0 && memcmp(old.spans.items, new.spans.items,
                                                  old.spans.count * sizeof(RxSpan)) != 0);
    differs = differs && outcome_ran(&old) && outcome_ran(&new);
    outcome_free(&old);
    outcome_free(&new);
    return differs;
}

static void require_true_fix(const Checkup *checkup, const Fix *fix, RxText subject)
{
    const Question *question = &checkup->question;
    RxArena arena = {0};
    REQUIRE(rx_text_equal(rx_edits_apply(&fix->edits, question->pattern, &arena), fix->pattern));
    rx_arena_free(&arena);
    if (fix->likeness.equivalence == RX_EQUIVALENCE_PROVED)
        REQUIRE(!is_told_apart(*question, fix->pattern, subject, question->search.offset));
    if (likeness_differs(&fix->likeness))
        REQUIRE(
            is_told_apart(*question, fix->pattern, fix->likeness.example, fix->likeness.offset));
}

static void require_true_report(const Checkup *checkup, RxText subject)
{
    const RxDiagnosis *d = checkup->diagnosis;
    for (uint32_t i = 0; i < d->accomplice_count; i++)
        REQUIRE(d->accomplices[i].end <= checkup->question.pattern.length);
    for (uint32_t i = 0; i < checkup->fixes->count; i++)
        require_true_fix(checkup, &checkup->fixes->items[i], subject);
    Page page = {.width = 40};
    view_checkup(&page, checkup, subject.length % 2);
    fuzz_require_harmless(&page);
    page_free(&page);
    json_t *answer = json_object();
    value_set_checkup(answer, checkup);
    json_decref(answer);
}

void fuzz_check(RxText input)
{
    Question question = {0};
    fuzz_read_settings(fuzz_take_field(&input, '\t'), &question.setup, &question.search);
    question.pattern = fuzz_copy(fuzz_take_field(&input, '\t'));
    Checkup checkup;
    RxError error;
    if (checkup_run(&question, BUDGET_MS, &checkup, &error)) {
        REQUIRE(checkup_find_fixes(&checkup, BUDGET_MS, &error));
        require_true_report(&checkup, input);
        checkup_free(&checkup);
    }
    fuzz_free(question.pattern);
}
