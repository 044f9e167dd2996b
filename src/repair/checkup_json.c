#include "src/repair/checkup_json.h"

#include "src/page/values.h"
#include "src/repair/checkup_words.h"

static const char *const cause_names[] = {
    [RX_CAUSE_NESTED] = "nested", [RX_CAUSE_OVERLAP] = "overlap", [RX_CAUSE_TRADE] = "trade",
    [RX_CAUSE_SLIDE] = "slide",   [RX_CAUSE_OTHER] = "other",     [RX_CAUSE_RESTART] = "restart",
};

static void value_set_growth(json_t *object, RxGrowth growth)
{
    json_object_set_new(object, "growth", json_string(rx_growth_kind_name(growth.kind)));
    json_object_set_new(object, "degree",
                        growth.degree ? json_integer(growth.degree) : json_null());
}

static json_t *part_value(const RxWitness *witness, uint32_t index)
{
    json_t *part = json_object();
    value_set_bytes(part, "prefix", witness->parts[index].prefix);
    value_set_bytes(part, "pump", witness->parts[index].pump);
    return part;
}

static json_t *witness_value(const RxWitness *witness)
{
    json_t *value = part_value(witness, 0);
    value_set_bytes(value, "suffix", witness->suffix);
    return value;
}

static json_t *spans_value(const RxSpan *spans, uint32_t count)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < count; i++)
        json_array_append_new(list, value_span(spans[i]));
    return list;
}

static json_t *length_value(size_t length)
{
    return length ? json_integer((json_int_t)length) : json_null();
}

static void set_witnesses(json_t *object, const RxDiagnosis *diagnosis)
{
    json_t *parts = json_array();
    json_object_set_new(object, "witness", witness_value(&diagnosis->witness));
    for (uint32_t i = 0; i < diagnosis->worst.part_count; i++)
        json_array_append_new(parts, part_value(&diagnosis->worst, i));
    json_t *worst = json_pack("{so}", "parts", parts);
    value_set_bytes(worst, "suffix", diagnosis->worst.suffix);
    json_object_set_new(object, "worst", worst);
}

static json_t *sample_value(const RxSample *sample)
{
    return json_pack("{sI sI so so}", "times", (json_int_t)sample->times, "length",
                     (json_int_t)sample->length, "steps", value_count(sample->steps),
                     "characters_read", value_count(sample->characters_read));
}

static json_t *ways_value(const RxBlame *blame)
{
    json_t *ways = json_array();
    for (const RxWay *way = blame->ways; way < blame->ways + 2 && way->count > 0; way++) {
        json_t *pieces = json_array();
        for (const RxPiece *piece = way->pieces; piece < way->pieces + way->count; piece++) {
            bool skipped = piece->item.start == piece->item.end;
            json_array_append_new(pieces,
                                  json_pack("{so so}", "text", value_span(piece->text), "item",
                                            skipped ? json_null() : value_span(piece->item)));
        }
        json_array_append_new(ways, pieces);
    }
    return ways;
}

static void set_evidence(json_t *object, const Checkup *checkup)
{
    const RxDiagnosis *diagnosis = checkup->diagnosis;
    json_t *samples = json_array();
    for (uint32_t i = 0; i < diagnosis->series.count; i++)
        json_array_append_new(samples, sample_value(&diagnosis->series.samples[i]));
    json_object_set_new(object, "cause", json_string(cause_names[diagnosis->blame.cause]));
    set_witnesses(object, diagnosis);
    value_set_bytes(object, "ambiguous", diagnosis->blame.shared);
    json_object_set_new(object, "ways", ways_value(&diagnosis->blame));
    json_object_set_new(object, "samples", samples);
    json_object_set_new(object, "other_culprits",
                        spans_value(diagnosis->accomplices, diagnosis->accomplice_count));
    json_object_set_new(object, "second_length", length_value(diagnosis->second_length));
    json_object_set_new(object, "safe_length", length_value(checkup_safe_length(checkup)));
    json_object_set_new(object, "capped", json_boolean(diagnosis->capped));
    json_object_set_new(object, "scans_only", json_boolean(diagnosis->scans_only));
    json_object_set_new(object, "only_sliding", json_boolean(diagnosis->only_sliding));
    json_object_set_new(object, "hidden", json_boolean(diagnosis->hidden));
    if (diagnosis->open_suffix.data)
        value_set_bytes(object, "open_suffix", diagnosis->open_suffix);
}

static json_t *overflow_value(const RxOverflow *overflow)
{
    return json_pack("{ss so so sI so}", "engine", overflow->engine, "loop",
                     value_span(overflow->loop), "witness", witness_value(&overflow->witness),
                     "times", (json_int_t)overflow->times, "length",
                     length_value(rx_witness_length(&overflow->witness, overflow->times)));
}

void value_set_likeness(json_t *object, const Likeness *likeness)
{
    json_object_set_new(object, "equivalence",
                        json_string(rx_equivalence_name(likeness->equivalence)));
    if (!likeness_differs(likeness)) {
        json_object_set_new(object, "every_match", json_boolean(likeness->every_match));
        return;
    }
    value_set_bytes(object, "example", likeness->example);
    if (likeness->offset > 0)
        json_object_set_new(object, "example_offset", json_integer((json_int_t)likeness->offset));
    json_object_set_new(object, "effect", json_string(effect_name(likeness->effect)));
}

json_t *value_edits(const RxEdits *edits)
{
    json_t *list = json_array();
    for (const RxEdit *edit = edits->items; edit < edits->items + edits->count; edit++) {
        json_t *value = json_pack("{so}", "span", value_span(edit->span));
        value_set_bytes(value, "text", edit->text);
        json_array_append_new(list, value);
    }
    return list;
}

static json_t *fix_value(const Checkup *checkup, const Fix *fix)
{
    json_t *object = json_object();
    Buffer literal = {0};
    value_set_bytes(object, "pattern", fix->pattern);
    if (checkup_literal(checkup, fix, &literal))
        value_set_bytes(object, "literal", buffer_text(&literal));
    buffer_free(&literal);
    json_object_set_new(object, "edits", value_edits(&fix->edits));
    value_set_likeness(object, &fix->likeness);
    json_object_set_new(object, "change", json_string(fix->change));
    if (fix->needs)
        json_object_set_new(object, "needs", json_string(fix->needs));
    value_set_growth(object, fix->growth);
    json_object_set_new(object, "growth_proved", json_boolean(fix->growth_proved));
    if (fix->overflows)
        json_object_set_new(object, "overflows", json_true());
    if (checkup_is_slow(checkup)) {
        json_object_set_new(object, "before", sample_value(&fix->before));
        json_object_set_new(object, "after", sample_value(&fix->after));
    }
    return object;
}

void value_set_checkup(json_t *object, const Checkup *checkup)
{
    const RxDiagnosis *diagnosis = checkup->diagnosis;
    value_set_growth(object, diagnosis->growth);
    json_object_set_new(object, "proved", json_boolean(diagnosis->proved));
    if (diagnosis->reason)
        json_object_set_new(object, "reason", json_string(diagnosis->reason));

    if (diagnosis->saved_by) {
        json_t *unoptimized = json_pack("{ss}", "optimization", diagnosis->saved_by);
        value_set_growth(unoptimized, diagnosis->unoptimized);
        json_object_set_new(object, "unoptimized", unoptimized);
    }
    if (checkup_overflows(checkup))
        json_object_set_new(object, "stack", overflow_value(&diagnosis->overflow));
    json_object_set_new(object, "culprits",
                        spans_value(diagnosis->blame.culprits, diagnosis->blame.culprit_count));
    if (checkup_is_slow(checkup))
        set_evidence(object, checkup);
    if (!checkup->fixes)
        return;
    json_t *fixes = json_array();
    for (uint32_t i = 0; i < checkup->fixes->count; i++)
        json_array_append_new(fixes, fix_value(checkup, &checkup->fixes->items[i]));
    json_object_set_new(object, "fixes", fixes);
}
