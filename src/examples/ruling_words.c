/* Why an expectation does not hold, in a sentence. */
#include "src/examples/judge.h"
#include "src/page/say.h"

static void say_group(Page *page, const Ruling *ruling)
{
    const Expectation *wanted = ruling->expectation;
    const Outcome *outcome = &ruling->outcome;
    if (ruling->group == 0)
        say(page, wanted->text.data ? "expected the match " : "expected a match");
    else
        SAY(page, "expected group {} {}", as_offset(ruling->group),
            as_words(wanted->kind == EXPECT_UNSET ? "to be unset"
                     : wanted->text.data          ? "to hold "
                                                  : "to be set"));
    if (wanted->text.data)
        SAY(page, "{}", as_quoted(wanted->text));
    RxText found = outcome_text(outcome, 0, ruling->group);
    if (outcome->status == RX_NO_MATCH)
        SAY(page, ", but there is no match in {}", as_quoted(outcome->subject));
    else if (found.data)
        SAY(page, ", but it is {} at {}", as_quoted(found),
            as_span(outcome_span(outcome, 0, ruling->group)));
    else
        say(page, ", but it is unset");
}

static Piece as_text_or_null(RxText text)
{
    return text.data ? as_quoted(text) : as_words("null");
}

static void say_texts(Page *page, const Ruling *ruling)
{
    const Expectation *wanted = ruling->expectation;
    bool splits = wanted->kind == EXPECT_PARTS;
    Piece noun = as_words(splits ? "part" : "match"), number = as_offset(ruling->index + 1);
    size_t count = ruling_text_count(ruling);
    if (ruling->index < RX_MIN(count, wanted->text_count)) {
        SAY(page, "expected {} {} to be {}, but it is {}", noun, number,
            as_text_or_null(wanted->texts[ruling->index]),
            as_text_or_null(ruling_text(ruling, ruling->index)));
        return;
    }
    SAY(page, "expected {}, but found {}: ",
        as_count((RxCount)wanted->text_count, splits ? "part" : "match|matches"),
        as_number((RxCount)count));
    if (count < wanted->text_count)
        SAY(page, "{} is missing", as_text_or_null(wanted->texts[count]));
    else
        SAY(page, "{} is not wanted", as_text_or_null(ruling_text(ruling, ruling->index)));
}

static void say_failure(Page *page, const Ruling *ruling)
{
    const Expectation *wanted = ruling->expectation;
    const Outcome *outcome = &ruling->outcome;
    switch (wanted->kind) {
    case EXPECT_NO_MATCH:
        SAY(page, "expected no match in {}, but {} matches at {}", as_quoted(outcome->subject),
            as_quoted(outcome_text(outcome, 0, 0)), as_span(outcome_span(outcome, 0, 0)));
        break;
    case EXPECT_MATCH_COUNT:
        SAY(page, "expected {}{}, but found {}", as_words(wanted->relation->words),
            as_count((RxCount)wanted->bound, "match|matches"),
            as_number((RxCount)outcome_match_count(outcome)));
        break;
    case EXPECT_STEPS:
        SAY(page, "expected {}{}, but it takes {}{} on {}", as_words(wanted->relation->words),
            as_count((RxCount)wanted->bound, "step"),
            as_words(outcome_ran(outcome) ? "" : "more than "), as_number(ruling->steps),
            as_quoted(outcome->subject));
        break;
    case EXPECT_GROWTH:
        SAY(page, "expected {}{} growth, but it is {}: `check` says why",
            as_words(wanted->relation->words), as_words(wanted->text.data),
            as_words(rx_growth_name(ruling->growth)));
        break;
    case EXPECT_ALL:
    case EXPECT_PARTS:
        say_texts(page, ruling);
        break;
    case EXPECT_RESULT:
        SAY(page, "expected the result {}, but it is {}", as_quoted(wanted->text),
            as_quoted(buffer_text(&outcome->replaced)));
        break;
    default:
        say_group(page, ruling);
    }
}

void ruling_say(Page *page, const Ruling *ruling)
{
    if (ruling->kind == RULING_NO_GROUP)
        SAY(page, "the pattern has no group {}", as_quoted(ruling->expectation->group));
    else if (ruling->kind == RULING_UNDECIDED)
        page_add_text(page, ROLE_PLAIN, rx_text(ruling->outcome.error.message), 0);
    else if (ruling->kind == RULING_FAILS)
        say_failure(page, ruling);
}
