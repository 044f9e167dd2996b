#include "src/features/stepping/json.h"

#include "engine/tree/tree.h"
#include "src/base/memory.h"
#include "src/narrate/narrate.h"
#include "src/page/values.h"

static void set(json_t *object, const char *key, json_t *value)
{
    json_object_set_new_nocheck(object, key, value);
}

static json_t *heat_list(const RxHeat *heat, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) {
        if (heat[i].steps == 0)
            continue;
        json_t *entry = json_object();
        set(entry, "span", value_span(heat[i].span));
        set(entry, "steps", value_count(heat[i].steps));
        json_array_append_new(list, entry);
    }
    return list;
}

/* The totals of an inexact trace are all floating-point, also one that would fit an integer. */
static json_t *total(const RxSummary *summary, RxCount count)
{
    return summary->exact || count > (RxCount)RX_MAX_STEP ? value_count(count)
                                                          : json_real((double)count);
}

void value_set_profile(json_t *object, RxTrace *trace)
{
    const RxProfile *profile = rx_trace_profile(trace);
    if (!profile)
        memory_exhausted();
    const RxSummary *summary = rx_trace_summary(trace);
    set(object, "steps", total(summary, summary->steps));
    set(object, "backtracks", total(summary, summary->backtracks));
    set(object, "exact", json_boolean(summary->exact && count_is_exact(summary->steps)));
    set(object, "characters_read", total(summary, summary->characters_read));
    set(object, "peak_choices", json_integer(summary->peak_choices));
    set(object, "executed", value_count((RxCount)summary->executed));
    set(object, "over_match_limit", json_boolean(summary->over_match_limit));
    set(object, "heat", heat_list(profile->pattern, profile->pattern_count));
    set(object, "subject_heat", heat_list(profile->subject, profile->subject_count));
}

static void set_rare_members(json_t *object, const RxStep *step)
{
    if (step->mark.data)
        value_set_bytes(object, "mark", step->mark);
    if (step->kind == RX_STEP_CALLOUT && step->callout_text.data)
        value_set_bytes(object, "callout_text", step->callout_text);
    else if (step->kind == RX_STEP_CALLOUT && step->node && step->node->kind == RX_NODE_CALLOUT)
        set(object, "callout", json_integer(step->callout_number));
    if (step->variable_count == 0)
        return;
    json_t *variables = json_object();
    for (uint32_t i = 0; i < step->variable_count; i++)
        value_set_by_name(variables, step->variables[i].name,
                          json_integer(step->variables[i].value));
    set(object, "variables", variables);
}

static void set_host_members(json_t *object, const RxStep *step)
{
    if (step->leftwards)
        set(object, "leftwards", json_true());
    if (step->cleared_count == 0)
        return;
    json_t *groups = json_array();
    for (uint32_t i = 0; i < step->cleared_count; i++)
        json_array_append_new(groups, json_integer(step->cleared[i]));
    set(object, "cleared", groups);
}

json_t *value_step(const Debugger *debugger, const RxStep *step)
{
    Buffer text = {0};
    narrate_step_text(&text, debugger->pattern, debugger_subject(debugger), step);
    json_t *object = json_object();
    set(object, "step", value_count((RxCount)step->number));
    set(object, "kind", json_string_nocheck(rx_step_kind_name(step->kind)));
    set(object, "span", value_span(step->span));
    set(object, "pos", json_integer(step->pos));
    set(object, "end", json_integer(step->end));
    set(object, "pc", json_integer(step->pc));
    set(object, "options", value_options(step->option_set));
    set(object, "captures", value_groups(step->captures, step->group_count));
    set(object, "choices", json_integer(step->choices));
    set(object, "depth", json_integer(step->depth));
    set(object, "text", value_prose(buffer_text(&text)));
    set_rare_members(object, step);
    set_host_members(object, step);
    buffer_free(&text);
    return object;
}

json_t *value_scopes(const RxPattern *pattern)
{
    const RxTree *tree = rx_pattern_tree(pattern);
    json_t *list = json_array();
    for (uint32_t i = 0; i < tree->scope_count; i++) {
        const RxScope *scope = &tree->scopes[i];
        json_t *entry = json_object();
        set(entry, "span", value_span(scope->span));
        set(entry, "options", value_options(scope->options));
        if (scope->setting)
            set(entry, "set_by", value_span(scope->setting->span));
        json_array_append_new(list, entry);
    }
    return list;
}

json_t *value_instruction(uint32_t pc, const RxInstruction *instruction)
{
    json_t *entry = json_object();
    set(entry, "pc", json_integer(pc));
    set(entry, "op", json_string(instruction->name));
    set(entry, "operands", value_prose(rx_text(instruction->operands)));
    set(entry, "span", value_span(instruction->span));
    set(entry, "options", value_options(instruction->options));
    return entry;
}

json_t *value_shortcuts(const RxPattern *pattern)
{
    json_t *list = json_array();
    char sentence[256];
    for (size_t i = 0; rx_shortcut_at(pattern, i, sentence, sizeof sentence); i++)
        json_array_append_new(list, value_prose(rx_text(sentence)));
    return list;
}
