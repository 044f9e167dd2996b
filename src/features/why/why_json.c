#include "src/features/why/why_json.h"

#include "src/features/why/wording.h"
#include "src/page/prose.h"
#include "src/page/values.h"

static void set_outcome(json_t *object, RxStatus status, const RxSpan *groups, uint32_t count)
{
    json_object_set_new(object, "status", json_string(status == RX_OK ? "match" : "nomatch"));
    if (status == RX_OK)
        json_object_set_new(object, "matches", json_pack("[o]", value_groups(groups, count)));
}

static json_t *change_json(const Why *why, const Change *change)
{
    Settings settings = change_settings(change, why->debugger->settings);
    Page page = {.backquotes = true};
    word_change(&page, why, change, READER_IN_SHELL);
    json_t *object = json_pack("{s:o, s:s, s:o}", "text", prose_take(&page), "flavor",
                               rx_flavor_name(settings.flavor), "options",
                               value_options(settings_options(&settings)));
    value_set_bytes(object, "pattern", change->pattern);
    if (change->subject.data)
        value_set_bytes(object, "subject", change->subject);
    if (change->any_newline)
        json_object_set_new(object, "newline", json_string("anycrlf"));
    if (change->moves_start)
        json_object_set_new(object, "offset", json_integer(0));
    set_outcome(object, change->status, change->groups, change->group_count);
    return object;
}

static json_t *finding_json(const Why *why, const Finding *finding)
{
    json_t *changes = json_array();
    for (size_t i = 0; i < finding->change_count; i++)
        json_array_append_new(changes, change_json(why, &finding->changes[i]));
    Page page = {.backquotes = true};
    word_finding(&page, why, finding);
    json_t *object = json_pack("{s:s, s:o, s:o}", "reason", reason_name(finding->reason), "text",
                               prose_take(&page), "changes", changes);
    if (!span_is_empty(finding->item) || finding->node)
        json_object_set_new(
            object, "span",
            value_span(span_is_empty(finding->item) ? finding->node->span : finding->item));
    return object;
}

void why_set_json(json_t *answer, const Why *why)
{
    if (why->status == RX_OK || why->status == RX_NO_MATCH)
        set_outcome(answer, why->status, why->groups, why->group_count);
    else
        value_set_error(answer, &why->error);
    const Furthest *furthest = &why->furthest;
    if (furthest->step > 0) {
        Page page = {.backquotes = true};
        word_furthest(&page, why);
        json_object_set_new(answer, "furthest",
                            json_pack("{s:o, s:o, s:I, s:o}", "step",
                                      why_step_is_traced(why)
                                          ? json_integer((json_int_t)furthest->step)
                                          : json_null(),
                                      "span", value_span(furthest->item), "pos",
                                      (json_int_t)furthest->pos, "text", prose_take(&page)));
    }
    json_t *findings = json_array();
    for (size_t i = 0; i < why->findings.count; i++)
        json_array_append_new(findings, finding_json(why, &why->findings.items[i]));
    json_object_set_new(answer, "findings", findings);
}
