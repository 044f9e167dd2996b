#include "src/features/why/why_json.h"

#include "src/command/flags.h"
#include "src/features/why/wording.h"
#include "src/page/prose.h"
#include "src/page/values.h"

#define MOST_MATCHES 1000

static const char *reason_name(const Finding *finding)
{
#define REASON_NAME(constant, name) name,
    static const char *const names[] = {REASON_LIST(REASON_NAME)};
#undef REASON_NAME
    return finding->reason == REASON_SLIP ? slip_name(finding->slip->slip.kind)
                                          : names[finding->reason];
}

static void set_outcome(json_t *object, const Outcome *outcome)
{
    if (!outcome_ran(outcome)) {
        value_set_error(object, &outcome->error);
        return;
    }
    json_object_set_new(object, "status",
                        json_string(outcome->status == RX_OK ? "match" : "nomatch"));
    if (outcome->replaced.data)
        value_set_bytes(object, "result", buffer_text(&outcome->replaced));
    if (outcome->status != RX_OK)
        return;
    json_t *matches = json_array();
    for (size_t i = 0; i < RX_MIN(outcome_match_count(outcome), MOST_MATCHES); i++)
        json_array_append_new(matches, value_groups(outcome->spans.items + i * outcome->group_count,
                                                    outcome->group_count));
    json_object_set_new(object, "matches", matches);
}

/* The request that asks the changed question, with the page's text. */
static json_t *request_json(const Why *why, const Question *question, Page *text)
{
    const RxFlavor *flavor = question->setup.flavor;
    RxOptionSet options = question_setup(question).options;
    if (RX_HAS(flavor, IMPLIES_UTF))
        options &= ~(RxOptionSet)RX_UTF;
    json_t *object = json_pack("{s:o, s:s, s:o}", "text", prose_take(text), "flavor",
                               rx_flavor_name(flavor), "options", value_options(options));
    value_set_bytes(object, "pattern", question->pattern);
    if (question->replacement.data)
        value_set_bytes(object, "replace", question->replacement);
    if (question->split)
        json_object_set_new(object, "split", json_true());
    if (question->setup.newline != RX_NEWLINE_LF)
        value_set_bytes(object, "newline",
                        flag_choice(&flag_table[FLAG_NEWLINE], question->setup.newline));
    if (question->setup.bsr != RX_BSR_UNICODE)
        value_set_bytes(object, "bsr", flag_choice(&flag_table[FLAG_BSR], question->setup.bsr));
    if (question->search.offset > 0 || why->question.search.offset > 0)
        json_object_set_new(object, "offset", json_integer((json_int_t)question->search.offset));
    Buffer literal = {0};
    if (why_literal(why, question, &literal))
        value_set_bytes(object, "literal", buffer_text(&literal));
    buffer_free(&literal);
    return object;
}

static json_t *offer_json(const Why *why, const Offer *offer)
{
    Page page = {.backquotes = true};
    word_offer(&page, why, offer, READER_IN_SHELL);
    json_t *object = request_json(why, &offer->question, &page);
    if (offer->question.search.all && !offer->question.split)
        json_object_set_new(object, "all", json_true());
    if (offer->subject.data)
        value_set_bytes(object, "subject", offer->subject);
    set_outcome(object, &offer->outcome);
    return object;
}

static json_t *finding_json(const Why *why, const Finding *finding)
{
    json_t *changes = json_array();
    for (size_t i = 0; i < finding->offer_count; i++)
        json_array_append_new(changes, offer_json(why, &finding->offers[i]));
    Page page = {.backquotes = true};
    word_finding(&page, why, finding);
    json_t *object = json_pack("{s:s, s:o, s:o}", "reason", reason_name(finding), "text",
                               prose_take(&page), "changes", changes);
    if (!span_is_empty(finding->item))
        json_object_set_new(object, "span", value_span(finding->item));
    if (finding->match > 0)
        json_object_set_new(object, "match", json_integer((json_int_t)finding->match));
    return object;
}

/* ---- Examples ---- */

static json_t *prose_of(void (*word)(Page *, const Why *), const Why *why)
{
    Page page = {.backquotes = true};
    word(&page, why);
    return prose_take(&page);
}

static json_t *cure_json(const Why *why, const Cure *cure)
{
    Page page = {.backquotes = true};
    word_cure(&page, why, cure, READER_IN_SHELL);
    json_t *object = request_json(why, &cure->question, &page), *reasons = json_array();
    json_object_set_new(object, "all",
                        json_boolean(cure->question.search.all && !cure->question.split));
    for (size_t i = 0; i < cure->mend_count; i++)
        json_array_append_new(reasons, json_string(slip_name(cure->mends[i].slip.kind)));
    json_object_set_new(object, "reasons", reasons);
    json_object_set_new(object, "span", value_span(cure->changed));
    if (cure->is_slower)
        json_object_set_new(object, "slower", json_string(rx_growth_name(cure->growth)));
    if (cure->failures > 0)
        json_object_set_new(object, "failures", json_integer((json_int_t)cure->failures));
    return object;
}

static void set_astray(json_t *answer, const Why *why)
{
    const Astray *astray = &why->wishes.astray;
    RxSpan item = astray->kind == ASTRAY_FAILS ? astray->failure.item
                  : astray->item               ? astray->item->span
                                               : NO_SPAN;
    json_object_set_new(
        answer, "astray",
        json_pack("{s:I, s:o, s:I, s:o, s:o}", "example", (json_int_t)why->wishes.explained, "step",
                  astray->step > 0 ? json_integer((json_int_t)astray->step) : json_null(), "match",
                  (json_int_t)astray->miss.match, "span", value_span(item), "text",
                  prose_of(word_astray, why)));
}

static void set_wishes(json_t *answer, const Why *why)
{
    const Cures *cures = why->wishes.cures;
    json_t *holds = json_array(), *list = json_array();
    for (size_t i = 0; i < why->wishes.list.count; i++)
        json_array_append_new(holds, json_boolean(cures->holds[i]));
    for (size_t i = 0; i < cures->count; i++)
        json_array_append_new(list, cure_json(why, &cures->items[i]));
    json_object_set_new(answer, "holds", holds);
    json_object_set_new(answer, "cures", list);
    const Contradiction *clash = &cures->contradiction;
    if (clash->expectations[0])
        json_object_set_new(answer, "contradiction",
                            json_pack("{s:[II], s:o}", "examples", (json_int_t)clash->examples[0],
                                      (json_int_t)clash->examples[1], "text",
                                      prose_of(word_contradiction, why)));
    else if (why->wishes.astray.kind != ASTRAY_UNKNOWN)
        set_astray(answer, why);
    if (cures->nearest.mend_count > 0)
        json_object_set_new(answer, "nearest", cure_json(why, &cures->nearest));
    if (why_is_in_doubt(why)) {
        json_t *doubt = json_pack("{s:[iI], s:o}", "cures", 0, (json_int_t)cures->doubt.rival,
                                  "text", prose_of(word_doubt, why));
        value_set_bytes(doubt, "subject", cures->doubt.subject);
        json_object_set_new(answer, "question", doubt);
    }
}

void why_set_json(json_t *answer, const Why *why)
{
    set_outcome(answer, &why->outcome);
    const Furthest *furthest = &why->furthest;
    if (furthest->step > 0)
        json_object_set_new(
            answer, "furthest",
            json_pack("{s:o, s:o, s:I, s:o}", "step",
                      why_step_is_traced(why) ? json_integer((json_int_t)furthest->step)
                                              : json_null(),
                      "span", value_span(furthest->item), "pos", (json_int_t)furthest->pos, "text",
                      prose_of(word_furthest, why)));
    json_t *findings = json_array();
    for (size_t i = 0; i < why->findings.count; i++)
        json_array_append_new(findings, finding_json(why, &why->findings.items[i]));
    json_object_set_new(answer, "findings", findings);
    if (why->wishes.cures)
        set_wishes(answer, why);
}
