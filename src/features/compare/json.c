#include "src/features/compare/json.h"

#include "src/features/compare/report.h"
#include "src/narrate/narrate.h"
#include "src/page/prose.h"
#include "src/page/values.h"

static json_t *flavors_value(const Flavors *flavors)
{
    json_t *names = json_array();
    for (size_t i = 0; i < flavors->count; i++)
        json_array_append_new(names, json_string(rx_flavor_name(flavors->items[i])));
    return names;
}

static json_t *parts_value(const Outcome *outcome, bool is_utf)
{
    json_t *parts = json_array();
    for (size_t i = 0; i < outcome->parts.count; i++) {
        RxText part = outcome_part(outcome, i);
        json_array_append_new(parts, !part.data ? json_null()
                                     : is_utf
                                         ? value_units(outcome->subject, outcome->parts.items[i])
                                         : value_prose(part));
    }
    return parts;
}

/* The flavors, and what `match` answers in them. */
static json_t *camp_value(const Camp *camp, const Question *question)
{
    const Outcome *outcome = &camp->outcome;
    json_t *object = json_pack("{so}", "flavors", flavors_value(&camp->flavors));
    if (!outcome_ran(outcome)) {
        value_set_error(object, &outcome->error);
        return object;
    }
    json_t *matches = json_array();
    for (size_t at = 0; at < outcome->spans.count; at += outcome->group_count)
        json_array_append_new(matches,
                              value_groups(outcome->spans.items + at, outcome->group_count));
    json_object_set_new(object, "status",
                        json_string(outcome->status == RX_OK ? "match" : "nomatch"));
    json_object_set_new(object, "matches", matches);
    if (outcome->has_mark)
        value_set_bytes(object, "mark", buffer_text(&outcome->mark));
    RxOptionSet options = question_options(camp->flavors.items[0], question->setup.options);
    if (question->split)
        json_object_set_new(object, "parts", parts_value(outcome, options & RX_UTF));
    else if (question->replacement.data)
        value_set_bytes(object, "result", buffer_text(&outcome->replaced));
    return object;
}

static json_t *factor_json(const Comparison *comparison, const Difference *difference,
                           Factor factor)
{
    Page page = {0};
    view_factor(&page, comparison, difference, factor);
    return json_pack("{ss si si so}", factor.option ? "option" : "trait",
                     factor.option ? factor.option->name : rx_trait_name(factor.trait), "value",
                     factor_value(factor, difference->flavors.items[0]), "base_value",
                     factor_value(factor, comparison->base), "text", prose_take(&page));
}

static json_t *path_value(const Path *path, RxText subject)
{
    const RxStep *step = path->step;
    if (!step)
        return json_null();
    Page page = {0};
    narrate_step(&page, path->pattern, subject, step);
    return json_pack("{ss so sI sI so}", "kind", rx_step_kind_name(step->kind), "span",
                     value_span(step->span), "pos", (json_int_t)step->pos, "end",
                     (json_int_t)step->end, "text", prose_take(&page));
}

static json_t *parting_value(const Parting *parting, RxText subject)
{
    if (parting->step == 0)
        return json_null();
    return json_pack("{sI sb so so}", "step", (json_int_t)parting->step, "first", parting->first,
                     "base", path_value(&parting->paths[0], subject), "other",
                     path_value(&parting->paths[1], subject));
}

static json_t *readings_value(const Readings *readings)
{
    if (!readings->differ)
        return json_null();
    Page base = {0}, other = {0};
    reading_describe(&base, &readings->sides[0]);
    reading_describe(&other, &readings->sides[1]);
    return json_pack("{so so so}", "span", value_span(readings->span), "base", prose_take(&base),
                     "other", prose_take(&other));
}

static json_t *difference_value(const Comparison *comparison, const Difference *difference)
{
    json_t *causes = json_array();
    for (size_t i = 0; i < difference->cause.count; i++)
        json_array_append_new(causes,
                              factor_json(comparison, difference, difference->cause.factors[i]));
    RxText subject = comparison->subject;
    return json_pack("{so so so so}", "flavors", flavors_value(&difference->flavors), "causes",
                     causes, "parting", parting_value(&difference->parting, subject), "reading",
                     readings_value(&difference->readings));
}

static void set_dropped_options(json_t *answer, const Comparison *comparison)
{
    json_t *dropped = json_object();
    for (const Camp *camp = comparison->camps; camp < comparison->camps + comparison->camp_count;
         camp++) {
        for (size_t i = 0; i < camp->flavors.count; i++) {
            RxOptionSet options = comparison_dropped_options(comparison, camp->flavors.items[i]);
            if (options)
                json_object_set_new(dropped, rx_flavor_name(camp->flavors.items[i]),
                                    value_options(options));
        }
    }
    if (json_object_size(dropped) > 0)
        json_object_set(answer, "without_options", dropped);
    json_decref(dropped);
}

void comparison_to_json(json_t *answer, const Comparison *comparison)
{
    const char *status = !comparison_is_complete(comparison) ? "limit"
                         : comparison->camp_count == 1       ? "agree"
                                                             : "differ";
    json_t *results = json_array(), *differences = json_array();
    for (size_t i = 0; i < comparison->camp_count; i++)
        json_array_append_new(results, camp_value(&comparison->camps[i], &comparison->question));
    for (size_t i = 0; i < comparison->difference_count; i++)
        json_array_append_new(differences,
                              difference_value(comparison, &comparison->differences[i]));
    json_object_set_new(answer, "status", json_string(status));
    json_object_set_new(answer, "base", json_string(rx_flavor_name(comparison->base)));
    json_object_set_new(answer, "results", results);
    json_object_set_new(answer, "differences", differences);
    set_dropped_options(answer, comparison);
}
