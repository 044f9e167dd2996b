/* `expect`: the checks that make a script a regression test. */
#include <ctype.h>

#include "engine/analysis/growth.h"
#include "src/base/memory.h"
#include "src/commands/dispatch.h"
#include "src/commands/editing.h"
#include "src/commands/matching.h"
#include "src/commands/script.h"
#include "src/input/words.h"
#include "src/views/say.h"

#define EXPECT_WORDS "match nomatch capture unset matches steps growth"

typedef struct {
    Call *call;
    RxText rest; /* what follows the kind of expectation */
    Page reason; /* why it is not met; empty if it is */
} Expectation;

typedef struct {
    size_t count;  /* of the matches */
    RxSpan *first; /* its groups, or NULL */
} Found;

static Status search(Call *call, bool all, Found *found)
{
    Debugger *debugger = call->debugger;
    RxSearch search = debugger_search(debugger);
    RxError error;
    *found = (Found){0};
    RxMatcher *matcher =
        rx_matcher_new(debugger->pattern, debugger_subject(debugger), &search, &error);
    if (!matcher)
        return call_fail_with(call, &error);
    RxMatch match;
    RxStatus status;
    while ((status = rx_matcher_next(matcher, &match, &error)) == RX_OK) {
        if (found->count++ == 0) {
            found->first = memory_alloc(match.group_count, sizeof(RxSpan));
            memcpy(found->first, match.groups, match.group_count * sizeof(RxSpan));
        }
        if (!all)
            break;
    }
    rx_matcher_free(matcher);
    Status outcome = matching_outcome(call, status, &error, (RxText){0});
    return outcome == STATUS_NO ? STATUS_OK : outcome;
}

static RxText text_of(const Expectation *expectation, RxSpan span)
{
    span.start = RX_MIN(span.start, span.end);
    return rx_text_slice(debugger_subject(expectation->call->debugger), span);
}

static Piece the_subject(const Expectation *expectation)
{
    return as_quoted(debugger_subject(expectation->call->debugger));
}

/* What is wanted of a group in the first match. */
typedef struct {
    uint32_t group;
    bool is_set;
    RxText text; /* NULL data for any */
} Wish;

static void say_wish(Page *page, Wish wish)
{
    if (wish.group == 0)
        say(page, wish.text.data ? "expected the match " : "expected a match");
    else
        SAY(page, "expected group {} {}", as_offset(wish.group),
            as_words(!wish.is_set     ? "to be unset"
                     : wish.text.data ? "to hold "
                                      : "to be set"));
    if (wish.text.data)
        SAY(page, "{}", as_quoted(wish.text));
}

static Status check_wish(Expectation *expectation, Wish wish)
{
    Page *reason = &expectation->reason;
    Found found;
    Status status = search(expectation->call, false, &found);
    RxSpan span = found.first ? found.first[wish.group] : (RxSpan){RX_UNSET, RX_UNSET};
    bool is_set = span.start != RX_UNSET;
    bool met = found.first && is_set == wish.is_set &&
               (!wish.text.data || rx_text_equal(text_of(expectation, span), wish.text));
    if (status == STATUS_OK && !met) {
        say_wish(reason, wish);
        if (!found.first)
            SAY(reason, ", but there is no match in {}", the_subject(expectation));
        else if (is_set)
            SAY(reason, ", but it is {} at {}", as_quoted(text_of(expectation, span)),
                as_span(span));
        else
            say(reason, ", but it is unset");
    }
    free(found.first);
    return status;
}

static Status check_text(Expectation *expectation, uint32_t group)
{
    Buffer text = {0};
    RxError error;
    RxText typed = text_trim(expectation->rest);
    Status status;
    if (read_text(typed, editing_format(expectation->call).bytes, &text, &error))
        status = check_wish(expectation,
                            (Wish){group, true, typed.length ? buffer_text(&text) : (RxText){0}});
    else
        status = call_refuse(expectation->call, &error);
    buffer_free(&text);
    return status;
}

static Status refuse_surplus(Expectation *expectation)
{
    RxText surplus = text_trim(expectation->rest);
    if (surplus.length == 0)
        return STATUS_OK;
    return call_fail(expectation->call, "`expect` did not expect \"%.*s\"", BRIEFLY(surplus));
}

static Status expect_match(Expectation *expectation)
{
    return check_text(expectation, 0);
}

static Status expect_no_match(Expectation *expectation)
{
    Found found = {0};
    Status status = refuse_surplus(expectation);
    if (status == STATUS_OK)
        status = search(expectation->call, false, &found);
    if (found.first)
        SAY(&expectation->reason, "expected no match in {}, but {} matches at {}",
            the_subject(expectation), as_quoted(text_of(expectation, found.first[0])),
            as_span(found.first[0]));
    free(found.first);
    return status;
}

static Status expect_capture(Expectation *expectation)
{
    uint32_t group;
    Status status = call_read_group(expectation->call, take_word(&expectation->rest), &group);
    return status == STATUS_OK ? check_text(expectation, group) : status;
}

static Status expect_unset(Expectation *expectation)
{
    uint32_t group;
    Status status = call_read_group(expectation->call, take_word(&expectation->rest), &group);
    if (status == STATUS_OK && group == 0)
        status = call_fail(expectation->call, "group 0 is the match: write `expect nomatch`");
    if (status == STATUS_OK)
        status = refuse_surplus(expectation);
    return status == STATUS_OK ? check_wish(expectation, (Wish){.group = group}) : status;
}

typedef struct {
    const char *sign, *words;
    bool less, equal, more; /* the ways in which the value may stand to the bound */
} Relation;

static const Relation relations[] = {
    {"<=", "at most ", true, true, false},   {"==", "", false, true, false},
    {">=", "at least ", false, true, true},  {"<", "fewer than ", true, false, false},
    {">", "more than ", false, false, true}, {"=", "", false, true, false},
};
static const Relation *const at_most = &relations[0], *const exactly = &relations[1];

/* Takes a sign, or its words, off the start of the text. */
static const Relation *take_relation(RxText *text, const Relation *otherwise)
{
    *text = text_trim(*text);
    for (const Relation *relation = relations; relation < relations + RX_COUNT_OF(relations);
         relation++) {
        const char *spellings[] = {relation->sign, relation->words};
        for (size_t i = 0; i < RX_COUNT_OF(spellings); i++) {
            size_t length = strlen(spellings[i]);
            if (length <= text->length && word_is((RxText){text->data, length}, spellings[i])) {
                *text = text_trim((RxText){text->data + length, text->length - length});
                return relation;
            }
        }
    }
    return otherwise;
}

static bool relation_holds(const Relation *relation, RxCount value, RxCount bound)
{
    return value < bound ? relation->less : value > bound ? relation->more : relation->equal;
}

static Status expect_matches(Expectation *expectation)
{
    const Relation *relation = take_relation(&expectation->rest, exactly);
    uint64_t bound;
    if (!read_number(expectation->rest, &bound))
        return call_fail(expectation->call, "`expect matches` takes a number");
    Found found;
    Status status = search(expectation->call, true, &found);
    if (status == STATUS_OK && !relation_holds(relation, (RxCount)found.count, (RxCount)bound))
        SAY(&expectation->reason, "expected {}{}, but found {}", as_words(relation->words),
            as_count((RxCount)bound, "match|matches"), as_number((RxCount)found.count));
    free(found.first);
    return status;
}

static Status expect_steps(Expectation *expectation)
{
    Call *call = expectation->call;
    const Relation *relation = take_relation(&expectation->rest, at_most);
    uint64_t bound;
    if (!read_number(expectation->rest, &bound))
        return call_fail(call, "`expect steps` takes a number, the most steps allowed");
    /* Once past the bound the answer is known, so a runaway match need not finish. */
    debugger_reach(call->debugger, RX_MIN(bound, RX_MAX_STEP) + 1);
    editing_record_briefly(call->debugger, call->debugger->current);
    const RxSummary *summary = debugger_summary(call->debugger);
    bool has_ended = summary->status == RX_OK || summary->status == RX_NO_MATCH;
    if (!has_ended && summary->steps <= (RxCount)bound)
        return matching_outcome(call, summary->status, &summary->error, (RxText){0});
    if (!relation_holds(relation, summary->steps, (RxCount)bound))
        SAY(&expectation->reason, "expected {}{}, but it takes {}{} on {}",
            as_words(relation->words), as_count((RxCount)bound, "step"),
            as_words(has_ended ? "" : "more than "), as_number(summary->steps),
            the_subject(expectation));
    return STATUS_OK;
}

static bool growth_is_met(RxGrowth found, const Relation *relation, RxGrowth bound, RxText name)
{
    if (relation == exactly && word_is(name, rx_growth_kind_name(found.kind)))
        return true;
    bool more = rx_growth_exceeds(found, bound), less = rx_growth_exceeds(bound, found);
    return found.kind != RX_GROWTH_UNKNOWN && relation_holds(relation, more, less);
}

static Status expect_growth(Expectation *expectation)
{
    Call *call = expectation->call;
    const Relation *relation = take_relation(&expectation->rest, exactly);
    char name[32];
    snprintf(name, sizeof name, "%.*s", BRIEFLY(expectation->rest));
    for (char *letter = name; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    RxGrowth bound;
    if (!rx_growth_named(name, &bound))
        return call_fail(call, "`expect growth` takes linear, quadratic, cubic, polynomial or "
                               "exponential, perhaps after <=");
    RxConfig config = debugger_config(call->debugger);
    RxSearch search = debugger_search(call->debugger);
    RxEffort effort = {.poll = search.poll, .poll_data = search.poll_data};
    RxError error;
    RxDiagnosis *diagnosis = rx_diagnose(call->debugger->source, &config, &effort, &error);
    if (!diagnosis)
        return call_fail_with(call, &error);
    if (!growth_is_met(diagnosis->growth, relation, bound, rx_text(name)))
        SAY(&expectation->reason, "expected {}{} growth, but it is {}: `check` says why",
            as_words(relation->words), as_words(name), as_words(rx_growth_name(diagnosis->growth)));
    rx_diagnosis_free(diagnosis);
    return STATUS_OK;
}

static Status check(Expectation *expectation)
{
    static const struct {
        const char *word;
        Status (*check)(Expectation *expectation);
    } kinds[] = {
        {"match", expect_match},     {"nomatch", expect_no_match}, {"no-match", expect_no_match},
        {"capture", expect_capture}, {"unset", expect_unset},      {"matches", expect_matches},
        {"steps", expect_steps},     {"growth", expect_growth},
    };
    RxText word = take_word(&expectation->rest);
    if (word_is(word, "no") && word_is(take_word(&expectation->rest), "match"))
        return expect_no_match(expectation);
    for (size_t i = 0; i < RX_COUNT_OF(kinds); i++)
        if (word_is(word, kinds[i].word))
            return kinds[i].check(expectation);
    return call_fail(expectation->call, "`expect` takes one of these, not \"%.*s\": " EXPECT_WORDS,
                     BRIEFLY(word));
}

Status script_expect(Call *call)
{
    Console *console = call->console;
    Expectation expectation = {call, call->rest, {.ascii = call->out->ascii}};
    Status status = check(&expectation);
    console->expectations += status == STATUS_OK;
    if (page_column(&expectation.reason) > 0) {
        console->failed_expectations++;
        page_end_line(&expectation.reason);
        call_locate(call);
        page_add(console->messages, ROLE_BAD, "failed: ");
        page_add_line(console->messages, &expectation.reason, 0);
        page_end_wrapped(console->messages, 2);
        status = STATUS_NO;
    } else if (status == STATUS_OK && call->place == IN_PROMPT) {
        page_add(call->out, ROLE_GOOD, "ok");
        page_end_line(call->out);
    }
    page_free(&expectation.reason);
    return status;
}

void script_complete_expect(Completion *completion)
{
    completion_offer_first(completion, EXPECT_WORDS);
    if (word_is(completion->before, "capture") || word_is(completion->before, "unset"))
        completion_offer_groups(completion);
    if (word_is(completion->before, "growth")) {
        completion->before.length = 0;
        completion_offer_first(completion, "linear quadratic cubic polynomial exponential");
    }
}
