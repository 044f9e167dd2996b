#include "src/features/lessons/verdict.h"

#include "src/page/say.h"

void verdict_free(Verdict *verdict)
{
    buffer_free(&verdict->subject);
    buffer_free(&verdict->found);
    buffer_free(&verdict->expected);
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
    return verdict->kind == VERDICT_MISSES || verdict->kind == VERDICT_MATCHES ||
           verdict->kind == VERDICT_WRONG_CAPTURE || verdict->kind == VERDICT_TOO_SLOW ||
           verdict->kind == VERDICT_RUNAWAY;
}

static Piece as_text(const Buffer *text)
{
    const size_t width = 60;
    Piece piece = as_quoted(buffer_text(text));
    piece.width = width;
    return piece;
}

static void explain_capture(Page *page, const Verdict *verdict)
{
    SAY(page, "in {} ", as_text(&verdict->subject));
    if (rx_text_equal(verdict->group, rx_text("0")))
        SAY(page, "it finds {}", as_text(&verdict->found));
    else if (verdict->found.length == 0)
        SAY(page, "group {} holds nothing", as_code(verdict->group));
    else
        SAY(page, "group {} holds {}", as_code(verdict->group), as_text(&verdict->found));
    SAY(page, " instead of {}", as_text(&verdict->expected));
}

void verdict_explain(Page *page, const Verdict *verdict)
{
    Piece subject = as_text(&verdict->subject);
    switch (verdict->kind) {
    case VERDICT_RIGHT:
        say(page, "it is right");
        break;
    case VERDICT_MISSES:
        SAY(page, "it should match {}, but does not", subject);
        break;
    case VERDICT_MATCHES:
        if (verdict->found.length == verdict->subject.length)
            SAY(page, "it should not match {}, but does", subject);
        else
            SAY(page, "it should not match {}, but finds {} in it", subject,
                as_text(&verdict->found));
        break;
    case VERDICT_WRONG_CAPTURE:
        explain_capture(page, verdict);
        break;
    case VERDICT_NO_GROUP:
        SAY(page, "it has no group {}", as_code(verdict->group));
        break;
    case VERDICT_MISPREDICTED:
        say(page, "that is not what happens");
        break;
    case VERDICT_TOO_SLOW:
        SAY(page, "it takes {}{} on {}, and the limit is {}",
            as_words(verdict->steps_are_all ? "" : "over "), as_count(verdict->steps, "step"),
            subject, as_number(verdict->budget));
        break;
    case VERDICT_RUNAWAY:
        SAY(page, "it comes to no result on {}: {}", subject, as_words(verdict->error.message));
        break;
    case VERDICT_BAD_PATTERN:
    case VERDICT_UNCLEAR:
    case VERDICT_BAD_QUESTION:
        page_add(page, ROLE_PLAIN, verdict->error.message);
        break;
    }
}
