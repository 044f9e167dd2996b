#include "src/features/lessons/verdict.h"

#include "src/page/say.h"

void verdict_free(Verdict *verdict)
{
    ruling_free(&verdict->ruling);
    rx_arena_free(&verdict->arena);
    *verdict = (Verdict){0};
}

const char *verdict_name(const Verdict *verdict)
{
#define VERDICT_NAME(constant, name) name,
    static const char *const names[] = {VERDICT_LIST(VERDICT_NAME)};
#undef VERDICT_NAME
    return names[verdict->kind];
}

bool verdict_has_subject(const Verdict *verdict)
{
    const Expectation *wanted = verdict->ruling.expectation;
    return wanted && wanted->kind != EXPECT_GROWTH && verdict->ruling.kind != RULING_NO_GROUP;
}

static Piece as_text(RxText text)
{
    const size_t width = 60;
    Piece piece = as_quoted(text);
    piece.width = width;
    return piece;
}

/* The judge's own words speak of what was expected; a learner reads of what the answer does. */
static void explain_ruling(Page *page, const Ruling *ruling)
{
    const Expectation *wanted = ruling->expectation;
    const Outcome *outcome = &ruling->outcome;
    Piece subject = as_text(outcome->subject);
    RxText found = outcome_text(outcome, 0, ruling->group);
    if (ruling->kind == RULING_NO_GROUP) {
        SAY(page, "it has no group {}", as_code(wanted->group));
    } else if (ruling->kind == RULING_UNDECIDED) {
        SAY(page, "it comes to no result on {}: {}", subject, as_words(outcome->error.message));
    } else if (wanted->kind == EXPECT_STEPS) {
        SAY(page, "it takes {}{} on {}, and the limit is {}",
            as_words(outcome_ran(outcome) ? "" : "over "), as_count(ruling->steps, "step"), subject,
            as_number((RxCount)wanted->bound));
    } else if (wanted->kind == EXPECT_MATCH) {
        SAY(page, "it should match {}, but does not", subject);
    } else if (wanted->kind == EXPECT_NO_MATCH) {
        SAY(page, "it should not match {}, but ", subject);
        SAY(page, found.length == outcome->subject.length ? "does" : "finds {} in it",
            as_text(found));
    } else if (wanted->kind == EXPECT_GROWTH) {
        ruling_say(page, ruling);
    } else if (wanted->kind != EXPECT_CAPTURE || !wanted->text.data) {
        SAY(page, "on {}, the task ", subject);
        ruling_say(page, ruling);
    } else {
        SAY(page, "in {} ", subject);
        if (ruling->group == 0)
            SAY(page, "it finds {}", as_text(found));
        else
            SAY(page, found.length > 0 ? "group {} holds {}" : "group {} holds nothing",
                as_code(wanted->group), as_text(found));
        SAY(page, " instead of {}", as_text(wanted->text));
    }
}

void verdict_explain(Page *page, const Verdict *verdict)
{
    if (verdict->ruling.expectation)
        explain_ruling(page, &verdict->ruling);
    else if (verdict->kind == VERDICT_RIGHT)
        say(page, "it is right");
    else if (verdict->kind == VERDICT_MISPREDICTED)
        say(page, "that is not what happens");
    else
        page_add(page, ROLE_PLAIN, verdict->error.message);
}
