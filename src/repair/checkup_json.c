#include "src/repair/checkup_json.h"

#include "src/page/values.h"

static const char *const cause_names[] = {
    [RX_CAUSE_NESTED] = "nested", [RX_CAUSE_OVERLAP] = "overlap", [RX_CAUSE_TRADE] = "trade",
    [RX_CAUSE_SLIDE] = "slide",   [RX_CAUSE_OTHER] = "other",
};

static void set_growth(json_t *object, RxGrowth growth)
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

static void set_witnesses(json_t *object, const RxDiagnosis *diagnosis)
{
    json_t *witness = part_value(&diagnosis->witness, 0), *parts = json_array();
    value_set_bytes(witness, "suffix", diagnosis->witness.suffix);
    json_object_set_new(object, "witness", witness);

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

static void set_evidence(json_t *object, const RxDiagnosis *diagnosis)
{
    json_t *samples = json_array();
    for (uint32_t i = 0; i < diagnosis->series.count; i++)
        json_array_append_new(samples, sample_value(&diagnosis->series.samples[i]));
    json_object_set_new(object, "cause", json_string(cause_names[diagnosis->blame.cause]));
    set_witnesses(object, diagnosis);
    value_set_bytes(object, "ambiguous", diagnosis->blame.shared);
    json_object_set_new(object, "ways", ways_value(&diagnosis->blame));
    json_object_set_new(object, "samples", samples);
    json_object_set_new(object, "second_length",
                        diagnosis->second_length
                            ? json_integer((json_int_t)diagnosis->second_length)
                            : json_null());
    json_object_set_new(object, "capped", json_boolean(diagnosis->capped));
    json_object_set_new(object, "scans_only", json_boolean(diagnosis->scans_only));
    json_object_set_new(object, "only_sliding", json_boolean(diagnosis->only_sliding));
    json_object_set_new(object, "hidden", json_boolean(diagnosis->hidden));
    if (diagnosis->open_suffix.data)
        value_set_bytes(object, "open_suffix", diagnosis->open_suffix);
}

static json_t *fix_value(const RxFix *fix)
{
    json_t *object = json_object();
    value_set_bytes(object, "pattern", fix->pattern);
    json_object_set_new(object, "equivalence", json_string(rx_equivalence_name(fix->equivalence)));
    if (fix->equivalence == RX_EQUIVALENCE_DIFFERS)
        value_set_bytes(object, "example", fix->example);
    json_object_set_new(object, "change", json_string(fix->change));
    set_growth(object, fix->growth);
    json_object_set_new(object, "growth_proved", json_boolean(fix->growth_proved));
    json_object_set_new(object, "before", sample_value(&fix->before));
    json_object_set_new(object, "after", sample_value(&fix->after));
    return object;
}

void value_set_checkup(json_t *object, const Checkup *checkup)
{
    const RxDiagnosis *diagnosis = checkup->diagnosis;
    set_growth(object, diagnosis->growth);
    json_object_set_new(object, "proved", json_boolean(diagnosis->proved));
    if (diagnosis->reason)
        json_object_set_new(object, "reason", json_string(diagnosis->reason));

    json_t *culprits = json_array();
    for (uint32_t i = 0; i < diagnosis->blame.culprit_count; i++)
        json_array_append_new(culprits, value_span(diagnosis->blame.culprits[i]));
    json_object_set_new(object, "culprits", culprits);
    if (checkup_is_slow(checkup))
        set_evidence(object, diagnosis);
    if (!checkup->fixes)
        return;
    json_t *fixes = json_array();
    for (uint32_t i = 0; i < checkup->fixes->count; i++)
        json_array_append_new(fixes, fix_value(&checkup->fixes->items[i]));
    json_object_set_new(object, "fixes", fixes);
}
